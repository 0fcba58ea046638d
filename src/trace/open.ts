import type { ByteSource } from '../support/platform.js';
import type { TraceReader } from './call.js';
import { TraceInput } from './input.js';
import { type OpenOptions, openInput, type TraceFormat } from './open-input.js';
import { protobufFormat } from './protobuf/reader.js';
import { textFormat } from './text/reader.js';

export type { OpenOptions };

/** In the order in which they are tried. */
export const FORMATS: readonly TraceFormat[] = [protobufFormat, textFormat];

/** Opens a trace in any format, recognised by its content. `-` is standard input. */
export function openTrace(from: string | ByteSource, options: OpenOptions = {}): TraceReader {
  return openInput(new TraceInput(from, options.seekable), FORMATS, options);
}
