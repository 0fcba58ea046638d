import { GL } from '../gl/constants.js';
import { DEPTH_MAX, narrowDepth } from '../raster/surface.js';
import { clamp, clampedColor } from './arguments.js';
import type { Context } from './context.js';
import { stencilMaxOf } from './drawable.js';
import { defineEntries, setter } from './entry.js';
import { DEPTH_WRITEMASK } from './fragment-tests.js';
import { ACCUMULATION_CLEARS } from './hooks.js';
import { RENDER_MODE } from './render-mode-state.js';
import { STENCIL_MAX, STENCIL_WRITEMASK } from './stencil.js';
import { scalar, variablesOf, vector } from './table.js';

const BUFFER_BITS = GL.COLOR_BUFFER_BIT | GL.DEPTH_BUFFER_BIT | GL.STENCIL_BUFFER_BIT | GL.ACCUM_BUFFER_BIT;
const PIXELS_PER_STEP = 256;

const variable = variablesOf('framebuffer control');
const COLOR = variable({ ...vector(GL.COLOR_CLEAR_VALUE, 'color', [0, 0, 0, 0]), attrib: GL.COLOR_BUFFER_BIT });
const INDEX = variable({ ...scalar(GL.INDEX_CLEAR_VALUE, 'float', 0), attrib: GL.COLOR_BUFFER_BIT });
const DEPTH = variable({ ...scalar(GL.DEPTH_CLEAR_VALUE, 'normalized', 1), attrib: GL.DEPTH_BUFFER_BIT });
const STENCIL = variable({ ...scalar(GL.STENCIL_CLEAR_VALUE, 'int', 0), attrib: GL.STENCIL_BUFFER_BIT });

function packedColor(gl: Context): number {
  if (gl.colorIndex) return gl.get(INDEX) & 0xff;
  return gl.get(COLOR).reduce((packed, value, channel) => packed | (Math.round(value * 255) << (channel * 8)), 0) >>> 0;
}

function depthStencilMask(gl: Context, mask: number): number {
  const depth = mask & GL.DEPTH_BUFFER_BIT && gl.get(DEPTH_WRITEMASK) ? DEPTH_MAX : 0;
  const stencil = mask & GL.STENCIL_BUFFER_BIT ? gl.get(STENCIL_WRITEMASK) & STENCIL_MAX : 0;
  return (depth | (stencil << 24)) >>> 0;
}

function glClear(gl: Context, mask: number): void {
  const strays = (mask & ~BUFFER_BITS) >>> 0;
  if (strays !== 0) {
    const bits = 'GL_COLOR_BUFFER_BIT, GL_DEPTH_BUFFER_BIT, GL_STENCIL_BUFFER_BIT and GL_ACCUM_BUFFER_BIT';
    gl.error(GL.INVALID_VALUE, `mask has the bits 0x${strays.toString(16).toUpperCase()}; it takes only ${bits}`);
    return;
  }
  if (gl.get(RENDER_MODE) !== GL.RENDER) return;
  const { target } = gl.renderState();
  gl.chargeWork((target.surface.width * target.surface.height) / PIXELS_PER_STEP);
  gl.observer?.clear?.(gl, mask, target);
  const depth = narrowDepth(Math.round(gl.get(DEPTH) * DEPTH_MAX), gl.drawable.bits.depth);
  gl.device.clear(target, {
    color: mask & GL.COLOR_BUFFER_BIT ? packedColor(gl) : null,
    depthStencil: (depth | ((gl.get(STENCIL) & stencilMaxOf(gl.drawable)) << 24)) >>> 0,
    depthStencilMask: depthStencilMask(gl, mask),
  });
  if (mask & GL.ACCUM_BUFFER_BIT) for (const clear of ACCUMULATION_CLEARS) clear(gl);
}

const CLEARS = setter(1, 1, { except: (args) => ((args[0] as number) & GL.ACCUM_BUFFER_BIT) !== 0 });
defineEntries({ glClear }, { ...CLEARS, draws: 'clear' });
defineEntries({ glClearColor: (gl, ...color: number[]) => gl.set(COLOR, clampedColor(color)) }, setter(0));
defineEntries({ glClearDepth: (gl, depth: number) => gl.set(DEPTH, clamp(depth)) }, setter(0));
defineEntries({ glClearIndex: (gl, index: number) => gl.set(INDEX, Math.fround(index)) });
defineEntries({ glClearStencil: (gl, stencil: number) => gl.set(STENCIL, stencil) });
