// EXT_draw_buffers2: a colour mask and a blend enable for each draw buffer.
import { GL } from '../../gl/constants.js';
import { type Answer, answer, type QueryType, UNKNOWN_ANSWER } from '../answer.js';
import { badEnum, badValue } from '../arguments.js';
import { blendsAt, setBlendAt } from '../blending.js';
import type { Context } from '../context.js';
import { ASKS, defineEntries, defineUnlisted } from '../entry.js';
import { channelsAt, setChannelsAt } from '../framebuffer.js';
import { leaveOut } from '../left-out.js';
import { findVariable } from '../queries.js';
import { MAX_DRAW_BUFFERS } from './objects.js';

function checkIndex(gl: Context, index: number): boolean {
  if (index >= MAX_DRAW_BUFFERS) badValue(gl, 'index', index, `be less than ${MAX_DRAW_BUFFERS}`);
  return index < MAX_DRAW_BUFFERS;
}

/** Later features index other state, by viewport or by texture unit. */
function enableAt(gl: Context, cap: number, index: number, on: boolean): void {
  if (cap === GL.BLEND) return checkIndex(gl, index) ? setBlendAt(gl, index, on) : undefined;
  if (!findVariable(cap)?.enable) return badEnum(gl, 'target', cap, [GL.BLEND]);
  leaveOut(gl, gl.functionName, gl.args);
  gl.warn('unsupported-enum', 'only GL_BLEND can be switched by index; the call has no effect');
}

function getAt(gl: Context, pname: number, index: number, as: QueryType): Answer | undefined {
  if (pname !== GL.BLEND && pname !== GL.COLOR_WRITEMASK) {
    gl.unknown.add('error flag');
    return UNKNOWN_ANSWER;
  }
  if (!checkIndex(gl, index)) return undefined;
  return answer(pname === GL.BLEND ? blendsAt(gl, index) : channelsAt(gl, index), 'boolean', as);
}

defineEntries({
  glEnablei: (gl, cap: number, index: number) => enableAt(gl, cap, index, true),
  glDisablei: (gl, cap: number, index: number) => enableAt(gl, cap, index, false),
  glColorMaski: (gl, index: number, ...flags: number[]) =>
    checkIndex(gl, index) ? setChannelsAt(gl, index, flags) : undefined,
});
const getter = (as: QueryType) => (gl: Context, pname: number, index: number) => getAt(gl, pname, index, as);
defineUnlisted(
  { glGetBooleani_v: getter('boolean'), glGetIntegeri_v: getter('int'), glIsEnabledi: getter('boolean') },
  ASKS,
);
