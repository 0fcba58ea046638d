// Writes a trace with its edits made, as calls that any replayer can run.
import { Session, type SessionOptions } from '../replay/session.js';
import type { Call, CallRecord } from '../trace/call.js';
import type { OutputFormat } from '../trace/convert/formats.js';
import { writeCalls } from '../trace/cut.js';
import { RecordCall } from '../trace/record-call.js';

export interface WriteEditedOptions extends SessionOptions {
  readonly format: OutputFormat;
  /** Hears of each call that is written. An added one has the number of the call that it goes with. */
  onCall?(call: Call, newNumber: number): void;
  onProgress?(share: number): void;
}

const CALLS_PER_BATCH = 1024;

/** The calls are numbered anew. It replays without drawing, since undoing an edit takes the state. Returns warnings. */
export function writeEdited(input: string, output: string, options: WriteEditedOptions): string[] {
  const session = new Session(input, options);
  const { driver, reader } = session;
  const losses: string[] = [];
  let batch: CallRecord[] = [];
  let [taken, ended] = [0, false];
  const next = (): Call | null => {
    while (taken === batch.length && !ended) {
      [batch, taken] = [[], 0];
      ended = driver.run([], driver.index + CALLS_PER_BATCH) === 'ended';
    }
    return taken < batch.length ? new RecordCall(batch[taken++]) : null;
  };
  try {
    driver.skipping = true;
    driver.listen({ executed: (call) => batch.push(call.toRecord()), afterCall: () => false });
    writeCalls({ header: reader.header, progress: 0, next }, output, {
      format: options.format,
      inputs: [input],
      choose: (call, index) => {
        options.onCall?.(call, index);
        return true;
      },
      onProgress: () => options.onProgress?.(reader.progress),
      onLoss: (loss) => losses.push(`${output}: ${loss}`),
    });
    return [...session.warnings, ...losses];
  } finally {
    session.close();
  }
}
