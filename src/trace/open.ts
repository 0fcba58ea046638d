import { TraceError } from '../support/errors.js';
import { type Limits, resolveLimits } from '../support/limits.js';
import { ApitraceReader } from './apitrace/reader.js';
import type { TraceReader } from './call.js';
import { Input } from './input.js';
import { protobufFormat } from './protobuf/reader.js';
import { textFormat } from './text/reader.js';

export interface OpenOptions {
  readonly limits?: Partial<Limits>;
  /** Whether `seek` will be used. A stream is then kept in a temporary file as it is read. */
  readonly seekable?: boolean;
}

export interface ReaderOptions {
  readonly limits: Limits;
  readonly seekable: boolean;
}

export interface TraceFormat {
  /** Tells the format by the file's first bytes, of which it gets up to 4096. */
  recognises(head: Uint8Array): boolean;
  /** The reader owns the input, and closes it. */
  open(input: Input, options: ReaderOptions): TraceReader;
}

/** In the order in which they are tried. What none of them claims goes to apitrace's reader, since brotli has no signature. */
const FORMATS: readonly TraceFormat[] = [protobufFormat, textFormat];

/** Opens a trace in any format, told by its content. `-` is standard input. */
export function openTrace(path: string, { limits, seekable = false }: OpenOptions = {}): TraceReader {
  const input = new Input(path, seekable);
  try {
    if (input.head.length === 0) throw new TraceError(input.name, undefined, 'not a trace: it is empty');
    const format = FORMATS.find((candidate) => candidate.recognises(input.head));
    const options = { limits: resolveLimits(limits), seekable };
    return format ? format.open(input, options) : new ApitraceReader(input, options);
  } catch (error) {
    input.close();
    throw error;
  }
}
