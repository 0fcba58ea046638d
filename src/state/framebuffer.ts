// Which pixels and channels may be written, and the target that this gives with the draw buffers.

import { GL } from '../gl/constants.js';
import type { ColorOutput } from '../raster/render-state.js';
import { checkNotNegative } from './arguments.js';
import { skipsBlending } from './blending.js';
import { clampsFragmentColors, clampsVertexColors, FRAMEBUFFER_SRGB } from './color-clamping.js';
import { type Context, FIRST_BIND_HOOKS } from './context.js';
import { Dirty, defineDerivedState } from './dirty.js';
import { drawBuffersOf } from './draw-buffers.js';
import { defineEntries, defineUnlisted, setter } from './entry.js';
import { writableFramebuffer } from './framebuffers/drawn-images.js';
import { DRAW_BINDING, drawsToWindow, FRAMEBUFFER_PARTS, MAX_DRAW_BUFFERS } from './framebuffers/objects.js';
import { checkComplete } from './framebuffers/resolved.js';
import { DRAW_CHECKS } from './hooks.js';
import { capability, scalar, variablesOf, vector } from './table.js';

const scissorVariable = variablesOf('pixel operations', { attrib: GL.SCISSOR_BIT, dirty: Dirty.target });
const SCISSOR_TEST = scissorVariable(capability(GL.SCISSOR_TEST));
const SCISSOR_BOX = scissorVariable(vector(GL.SCISSOR_BOX, 'int', [0, 0, 0, 0]));

const variable = variablesOf('framebuffer control', { attrib: GL.COLOR_BUFFER_BIT, dirty: Dirty.target });
const INDEX_WRITEMASK = variable(scalar(GL.INDEX_WRITEMASK, 'mask', 0xffffffff));
const COLOR_WRITEMASK = variable(vector(GL.COLOR_WRITEMASK, 'boolean', [1, 1, 1, 1]));
/** Four flags for each draw buffer, once they differ; else empty. */
const WRITEMASK_BY_BUFFER = variable<readonly number[]>({
  name: 'GL_COLOR_WRITEMASK_BY_DRAW_BUFFER',
  type: 'boolean',
  initial: [],
  query: null,
  sparse: true,
});

function glScissor(gl: Context, x: number, y: number, width: number, height: number): void {
  if (!checkNotNegative(gl, 'width', width) || !checkNotNegative(gl, 'height', height)) return;
  gl.set(SCISSOR_BOX, [x, y, width, height]);
}

const bit = (flag: number): number => (flag === 0 ? 0 : 1);

function glColorMask(gl: Context, ...flags: number[]): void {
  gl.set(COLOR_WRITEMASK, flags.map(bit));
  if (gl.peek(WRITEMASK_BY_BUFFER).length > 0) gl.set(WRITEMASK_BY_BUFFER, []);
}

/** The colour mask of one draw buffer. */
export function channelsAt(gl: Context, index: number): readonly number[] {
  const all = gl.get(WRITEMASK_BY_BUFFER);
  return all.length > 0 ? all.slice(4 * index, 4 * index + 4) : gl.get(COLOR_WRITEMASK);
}

export function setChannelsAt(gl: Context, index: number, flags: readonly number[]): void {
  const all = Array.from({ length: MAX_DRAW_BUFFERS }, (_, i) => (i === index ? flags.map(bit) : channelsAt(gl, i)));
  gl.set(WRITEMASK_BY_BUFFER, all.flat());
  if (index === 0) gl.set(COLOR_WRITEMASK, all[0]);
}

defineEntries({ glScissor }, setter(4));
defineEntries({ glColorMask }, setter(0));
defineEntries({ glIndexMask: (gl, mask: number) => gl.set(INDEX_WRITEMASK, mask >>> 0) });
// Whatever reads pixels waits for the device, so these two have nothing left to do.
defineUnlisted({ glFlush: () => undefined, glFinish: () => undefined }, { flushes: true, skipping: { checked: 0 } });

FIRST_BIND_HOOKS.push((gl) => {
  const { width, height } = gl.drawable.surface;
  gl.setAs(SCISSOR_BOX, [0, 0, width, height], 0, -1, -1);
});

DRAW_CHECKS.push((gl) => drawsToWindow(gl) || checkComplete(gl, DRAW_BINDING));

function colorMaskOf(gl: Context, index: number): number {
  if (gl.colorIndex) return gl.get(INDEX_WRITEMASK) & 0xff;
  return channelsAt(gl, index).reduce((mask, on, channel) => mask | ((on * 0xff) << (channel * 8)), 0) >>> 0;
}

defineDerivedState(Dirty.target, (gl, state) => {
  const [x, y, width, height] = gl.get(SCISSOR_BOX);
  const framebuffer = writableFramebuffer(gl);
  gl.framebufferParts = framebuffer ? FRAMEBUFFER_PARTS : 0;
  const byOutput = drawBuffersOf(gl, framebuffer);
  const outputs: ColorOutput[] = [];
  for (let index = 0; index < byOutput.length; index++)
    for (const _ of byOutput[index])
      outputs.push({ index, mask: colorMaskOf(gl, index), blends: !skipsBlending(gl, index) });
  const { surface } = framebuffer ?? gl.drawable;
  const srgb = gl.get(FRAMEBUFFER_SRGB) && !gl.colorIndex;
  state.unclampedVertices = !clampsVertexColors(gl, surface) && !gl.colorIndex;
  const arePlain = !srgb && outputs.every(({ index, blends }) => index === 0 && blends);
  state.target = {
    surface,
    srgb,
    unclamped: !clampsFragmentColors(gl, surface),
    buffers: byOutput.length === 1 ? byOutput[0] : byOutput.flat(),
    colorMask: arePlain ? colorMaskOf(gl, 0) : outputs.reduce((all, { mask }) => all | mask, 0) >>> 0,
    indexed: gl.colorIndex,
    scissor: gl.get(SCISSOR_TEST) ? { x, y, width, height } : null,
    outputs: arePlain ? undefined : outputs,
  };
});
