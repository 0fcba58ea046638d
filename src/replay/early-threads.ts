import { LONG_TRACE_BYTES } from '../raster/queue/thread-rules.js';
import type { ByteSource } from '../support/platform.js';
import type { CallSet } from '../trace/call-set.js';
import { sizeOf } from '../trace/input.js';

/** Whether a replay that takes `pictures` is sure to draw for longer than a thread takes to start. */
export function wantsThreadsAtOnce(path: string | ByteSource, pictures?: CallSet): boolean {
  return (sizeOf(path) ?? 0) >= LONG_TRACE_BYTES && (!pictures || pictures.last === Infinity);
}
