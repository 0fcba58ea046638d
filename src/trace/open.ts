import type { ByteSource } from '../support/platform.js';
import type { TraceReader } from './call.js';
import { TraceInput } from './input.js';
import { isSurelyApitrace, type OpenOptions, openInput } from './open-input.js';
import { otherFormats } from './other-formats.js';
import { RecordSource } from './record-source.js';

export type { OpenOptions };

/** Opens a trace in any format, recognised by its content. `-` is standard input. */
export function openTrace(from: string | ByteSource, options: OpenOptions = {}): TraceReader {
  if (from instanceof RecordSource) return from.openReader();
  const input = new TraceInput(from, options.seekable);
  const isFile = typeof from === 'string' && from !== '-' && input.source.size !== undefined;
  if (isFile) input.chunksAhead = options.readAhead?.open(from);
  return openInput(input, isSurelyApitrace(input.head) ? [] : otherFormats(), options);
}
