import type { Limits } from '../support/limits.js';
import type { ByteSource } from '../support/platform.js';
import type { TraceReader } from './call.js';
import { TraceInput } from './input.js';
import { openInput } from './open-input.js';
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
  /** Recognises the format by the file's first bytes, of which it gets up to 4096. */
  recognises(head: Uint8Array): boolean;
  /** The reader owns the input, and closes it. */
  open(input: TraceInput, options: ReaderOptions): TraceReader;
}

/** In the order in which they are tried. */
export const FORMATS: readonly TraceFormat[] = [protobufFormat, textFormat];

/** Opens a trace in any format, recognised by its content. `-` is standard input. */
export function openTrace(from: string | ByteSource, options: OpenOptions = {}): TraceReader {
  return openInput(new TraceInput(from, options.seekable), FORMATS, options);
}
