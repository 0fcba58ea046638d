// What `check`, the debugger and the differ can hear from a context. `gl.callNo`, `gl.listCallNo` and
// `gl.functionName` say which call is running.

import type { RenderState, Target } from '../raster/render-state.js';
import type { Vertices } from '../raster/vertices.js';
import type { Access } from './access.js';
import type { Context } from './context.js';
import type { Argument } from './entry.js';
import type { ClientImage, PixelStore } from './pixels/layout.js';
import type { AnyVariable } from './table.js';

/** A call as a display list holds it. */
export interface ListCall {
  readonly name: string;
  /** Client memory that was read when the list was compiled shows as null. */
  readonly args: readonly Argument[];
  /** The number of the call that was compiled. */
  readonly callNo: number;
}

export interface Observer {
  /** `reason` starts with the function's name. */
  error?(gl: Context, code: number, reason: string): void;
  warning?(gl: Context, kind: string, reason: string): void;
  /** Before geometry goes to the device, also in selection and feedback. The observer may not keep `vertices`. */
  draw?(gl: Context, state: RenderState, vertices: Vertices): void;
  /** Set while the device skips drawing. Geometry that nobody looks at is then not gathered, and this comes instead. */
  skippedDraw?(gl: Context): void;
  /** Before glDrawPixels, glCopyPixels, glBitmap or glAccum touches a buffer. */
  pixels?(gl: Context, state: RenderState): void;
  /** Before the buffers in `mask`, of glClear's bits, are cleared. */
  clear?(gl: Context, mask: number, target: Target): void;
  /** Before a blit writes the buffers in `mask`. */
  blit?(gl: Context, mask: number, target: Target): void;
  /** Before a call reads pixels that it is given. The bytes may be too few, and the observer may not keep them. */
  unpack?(gl: Context, image: ClientImage, store: PixelStore): void;
  /** Before a variable is set, even to the value that it has. Current values and materials go unheard. */
  write?(gl: Context, variable: AnyVariable, instance: number, value: unknown): void;
  /** Each entry in the record of what the running call reads and writes. Set the observer with `Context.observe`. */
  access?(access: Access): void;
  /** Before a list runs. */
  list?(gl: Context, name: number): void;
  /**
   * Before each call of a list; `depth` is 1 in a list that the trace calls. With this set, lists run call by call.
   * Returning true abandons the rest of the trace's call.
   */
  listCall?(gl: Context, call: ListCall, list: number, depth: number): boolean | undefined;
}
