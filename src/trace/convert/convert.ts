import { existsSync } from 'node:fs';
import { TraceError } from '../../support/errors.js';
import type { Limits } from '../../support/limits.js';
import type { ByteSource } from '../../support/platform.js';
import { ApitraceWriter } from '../apitrace/writer.js';
import type { TraceReader, TraceWriter } from '../call.js';
import { openTrace } from '../open.js';
import { EntryOrder } from './entry-order.js';
import { formatOfPath, type OutputFormat } from './formats.js';
import { createWriter } from './writers.js';

const CALLS_PER_REPORT = 4096;

export interface ConvertOptions {
  /** By default the output's extension decides. */
  readonly format?: OutputFormat;
  readonly limits?: Partial<Limits>;
  /** Further files that the output may not replace. */
  readonly inputs?: readonly string[];
  /** Whether a damaged input leaves no output, in place of the calls before the damage. */
  readonly wholeOnly?: boolean;
  readonly onProgress?: (share: number) => void;
}

export interface Conversion {
  readonly calls: number;
  readonly warnings: readonly string[];
}

function copyOne(reader: TraceReader, writer: TraceWriter): boolean {
  const call = reader.next();
  if (call) writer.write(call.toRecord());
  return call !== null;
}

function copyAll(reader: TraceReader, writer: TraceWriter, output: string, options: ConvertOptions): Conversion {
  const { onProgress, wholeOnly } = options;
  const order = writer instanceof ApitraceWriter ? new EntryOrder(reader, writer) : undefined;
  let calls = 0;
  try {
    while (order ? order.copyNext() : copyOne(reader, writer)) {
      if (++calls % CALLS_PER_REPORT === 0) onProgress?.(reader.progress);
    }
  } catch (error) {
    // The calls before the damage are worth keeping, but not at the price of an older, whole file.
    if (!(error instanceof TraceError) || wholeOnly || calls === 0 || output === '-' || existsSync(output)) throw error;
    writer.close();
    throw new TraceError(error.file, error.offset, `${error.cause} (${output} holds the calls before it: ${calls})`);
  }
  writer.close();
  const renumbered = `${output}: calls are renumbered, since an apitrace file cannot hold a gap in their numbers`;
  const losses = Array.from(writer.losses ?? [], (loss) => `${output}: ${loss}`);
  return { calls, warnings: [...reader.warnings, ...losses, ...(order?.renumbered ? [renumbered] : [])] };
}

/** Rewrites a trace of any format in another. `-` is standard input or output. */
export function convertTrace(input: string | ByteSource, output: string, options: ConvertOptions = {}): Conversion {
  const { format = formatOfPath(output), limits, inputs = [] } = options;
  const reader = openTrace(input, { limits, seekable: format === 'trace' });
  let writer: TraceWriter | undefined;
  try {
    writer = createWriter(output, {
      header: reader.header,
      format,
      inputs: typeof input === 'string' ? [input, ...inputs] : inputs,
    });
    return copyAll(reader, writer, output, options);
  } finally {
    writer?.abort();
    reader.close();
  }
}
