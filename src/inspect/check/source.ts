import { variableOf } from '../../state/find-variable.js';
import type { Context } from '../../state/index.js';

/** Where a piece of state comes from: "call 12" or "the default". */
export function sourceOf(gl: Context, pname: number): string {
  const writer = gl.writerOf(variableOf(pname));
  return writer < 0 ? 'the default' : `call ${writer}`;
}
