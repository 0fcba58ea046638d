// A copy of a trace that glretrace draws as we do: in apitrace's format, with its edits made and its windows sized.
import { effectsOf } from '../replay/binding.js';
import { Session, type SessionOptions } from '../replay/session.js';
import { IntList } from '../support/int-list.js';
import { type CallRecord, DEFAULT_HEADER, type TraceHeader, type TraceWriter } from '../trace/call.js';
import { createWriter } from '../trace/convert/writers.js';
import { traitsOf } from '../trace/traits.js';
import { callsForWindows } from './window-growth.js';

/** Its calls are numbered from 0, in the order in which they run. */
export interface StagedTrace {
  readonly path: string;
  /** For each call, its number in the user's trace. An added call has that of the call that it goes with. */
  readonly origins: IntList;
}

export class StagedWriter implements StagedTrace {
  readonly origins = new IntList();
  private readonly writer: TraceWriter;

  private constructor(
    readonly path: string,
    header: TraceHeader,
  ) {
    this.writer = createWriter(path, { header, format: 'trace' });
  }

  static write(path: string, header = DEFAULT_HEADER, fill: (writer: StagedWriter) => void): StagedTrace {
    const staged = new StagedWriter(path, header);
    try {
      fill(staged);
      staged.writer.close();
      return { path, origins: staged.origins };
    } finally {
      staged.writer.abort();
    }
  }

  /** The number of the call that was added last. */
  get last(): number {
    return this.origins.length - 1;
  }

  add(record: CallRecord, origin: number, thread = record.thread): void {
    this.origins.push(origin);
    this.writer.write({ ...record, no: this.last, thread, incomplete: false, afterGap: false, backtrace: undefined });
  }
}

/** glretrace passes over it, and no later call needs its answer. */
function isDispensable({ signature }: CallRecord): boolean {
  const { onlyAsks, window, pointsInto, readsPixels, names } = effectsOf(signature.name);
  return onlyAsks && traitsOf(signature).onlyAsks && (window ?? pointsInto ?? readsPixels ?? names) === null;
}

export interface StageOptions extends SessionOptions {
  /** The number of the last call to copy. */
  readonly last?: number;
}

/**
 * For each call that it adds it leaves out a query, as far as there are any, so that the numbers in a driver's messages
 * are soon the user's again.
 */
export function stageTrace(
  input: string,
  output: string,
  options: StageOptions = {},
): StagedTrace & { readonly warnings: readonly string[] } {
  const { last = Infinity } = options;
  const added = callsForWindows(input, options, last);
  const leftOut = new Set<string>();
  const session = new Session(input, options);
  try {
    const { driver, reader } = session;
    const staged = StagedWriter.write(output, reader.header, (writer) => {
      const [first = []] = added.values();
      /** The first calls are made up for in advance, since programs ask most as they start. */
      let credit = first.length;
      const write = (record: CallRecord): void => {
        const { window, draws } = effectsOf(record.signature.name);
        if (window === 'font' || draws === 'accumulation') leftOut.add(record.signature.name);
        else if (writer.last + credit < record.no || !isDispensable(record)) writer.add(record, record.no);
      };
      const addAfter = (index: number, no: number, thread: number): void => {
        for (const record of added.get(index) ?? []) writer.add(record, no, thread);
        if (added.has(index)) credit = 0;
      };
      driver.skipping = true;
      driver.run([
        {
          beforeCall: (call) => {
            if (driver.index === 0) addAfter(-1, call.no, call.thread);
            if (!driver.edits) write(call.toRecord());
            // Only edits need the state.
            return !driver.edits;
          },
          executed: (call) => write(call.toRecord()),
          afterCall: (call) => {
            addAfter(driver.index, call.no, call.thread);
            return call.no === last;
          },
        },
      ]);
    });
    return {
      ...staged,
      warnings: [
        ...session.warnings,
        ...Array.from(leftOut, (name) => `${name} is left out, since glretrace cannot replay it`),
      ],
    };
  } finally {
    session.close();
  }
}
