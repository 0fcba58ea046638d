// Picks calls by number, frame and thread, and writes them as a new trace: apitrace's plain `trim`.
import { extname } from 'node:path';
import type { Call, CallRecord, TraceReader } from './call.js';
import type { CallSet } from './call-set.js';
import type { OutputFormat } from './convert/formats.js';
import { type CreateWriterOptions, createWriter } from './convert/writers.js';
import { traitsOf } from './traits.js';

/** A call is wanted when it is in either set, or when there is neither. */
export interface CutOptions {
  readonly calls?: CallSet;
  /** From 0. A frame includes the call that ends it. */
  readonly frames?: CallSet;
  /** Leaves out the calls of other threads. */
  readonly onlyThreads?: readonly number[];
}

export interface WriteCallsOptions extends CreateWriterOptions {
  /** `index` counts the calls that were read before. */
  choose(call: Call, index: number): boolean | 'stop';
  /** Calls to add before a chosen one, on its thread. */
  before?(index: number): readonly CallRecord[];
  readonly onProgress?: (share: number) => void;
  /** Hears what the output's format could not hold. */
  readonly onLoss?: (loss: string) => void;
}

const CALLS_PER_REPORT = 1 << 14;

export class Cut {
  readonly lastCall: number;
  private readonly lastFrame: number;

  constructor(private readonly options: CutOptions) {
    const { calls, frames } = options;
    this.lastCall = calls?.last ?? (frames ? -1 : Infinity);
    this.lastFrame = frames?.last ?? -1;
  }

  get wantsAll(): boolean {
    return !this.options.calls && !this.options.frames;
  }

  wants(call: Call, frame: number): boolean {
    const { calls, frames, onlyThreads } = this.options;
    if (onlyThreads && !onlyThreads.includes(call.thread)) return false;
    if (frames && frame >= frames.first && frames.containsNumber(frame, traitsOf(call.signature))) return true;
    return calls ? calls.contains(call) : !frames;
  }

  /** The first number from `no` on, within one frame, of a call that may be wanted or be the last to read. */
  nextOfNote(no: number, frame: number): number {
    const { calls, frames } = this.options;
    if (frames ? frames.nextPossible(frame) === frame : !calls) return no;
    const last = frame > this.lastFrame || no <= this.lastCall ? Math.max(no, this.lastCall) : Infinity;
    return Math.min(calls?.nextPossible(no) ?? Infinity, last);
  }

  /** About how many frames lie between the start of one, at call `no`, and the next call that may be wanted. */
  framesToNext(no: number, frame: number, callsPerFrame: number): number {
    const { calls, frames } = this.options;
    if (this.wantsAll) return 0;
    const toCall = ((calls?.nextPossible(no) ?? Infinity) - no) / callsPerFrame;
    return Math.min(toCall, (frames?.nextPossible(frame) ?? Infinity) - frame);
  }

  isPast(no: number, frame: number): boolean {
    return no > this.lastCall && frame > this.lastFrame;
  }
}

/** An apitrace file, unless the name asks for text or protobuf. */
export function cutFormat(path: string): OutputFormat {
  return (['txt', 'pb'] as const).find((format) => extname(path).toLowerCase() === `.${format}`) ?? 'trace';
}

/** As apitrace does, it numbers the calls anew and makes them complete. Returns how many there are. */
export function writeCalls(
  reader: Pick<TraceReader, 'header' | 'progress' | 'next'>,
  path: string,
  options: WriteCallsOptions,
): number {
  const writer = createWriter(path, { header: reader.header, ...options });
  try {
    let written = 0;
    let afterGap = false;
    for (let index = 0, call = reader.next(); call !== null; index++, call = reader.next()) {
      const choice = options.choose(call, index);
      if (choice === 'stop') break;
      const records = choice ? [...(options.before?.(index) ?? []), call.toRecord()] : [];
      // An excerpt stays one when its first call is dropped.
      afterGap ||= call.afterGap === true;
      for (const record of records) {
        writer.write({ ...record, no: written++, thread: call.thread, incomplete: false, afterGap });
        afterGap = false;
      }
      if (index % CALLS_PER_REPORT === 0) options.onProgress?.(reader.progress);
    }
    writer.close();
    for (const loss of writer.losses ?? []) options.onLoss?.(loss);
    return written;
  } finally {
    writer.abort();
  }
}

/** Writes the wanted calls and no others, and returns their number. */
export function cutTrace(
  reader: TraceReader,
  output: string,
  options: CutOptions & Pick<WriteCallsOptions, 'inputs' | 'onProgress' | 'onLoss'>,
): number {
  const cut = new Cut(options);
  let frame = 0;
  const choose = (call: Call): boolean | 'stop' => {
    if (cut.isPast(call.no, frame)) return 'stop';
    const wanted = cut.wants(call, frame);
    if (traitsOf(call.signature).endsFrame) frame++;
    return wanted;
  };
  return writeCalls(reader, output, { ...options, format: cutFormat(output), choose });
}
