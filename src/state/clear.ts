import { GL } from '../gl/constants.js';
import { SRGB8_ALPHA8 } from '../raster/color-format.js';
import type { Clear } from '../raster/device.js';
import { colorMaskAt, type Target } from '../raster/render-state.js';
import { encodeColor, toPixel } from '../raster/scalar/color-encoding.js';
import { DEPTH_MAX, narrowDepth } from '../raster/surface.js';
import { badValue, checkEnum, checkLength, clamp, floats } from './arguments.js';
import { asFragmentsSee, keptColor } from './color-clamping.js';
import type { Context } from './context.js';
import { stencilMaxOf } from './drawable.js';
import { defineEntries, type Numbers, setter } from './entry.js';
import { DEPTH_WRITEMASK } from './fragment-tests.js';
import { noteDrawn } from './framebuffers/drawn-images.js';
import { DRAW_BINDING, drawsToWindow, MAX_DRAW_BUFFERS } from './framebuffers/objects.js';
import { checkComplete, drawFramebuffer } from './framebuffers/resolved.js';
import { ACCUMULATION_CLEARS } from './hooks.js';
import { RENDER_MODE } from './render-mode-state.js';
import { STENCIL_MAX, STENCIL_WRITEMASK } from './stencil.js';
import { scalar, variablesOf, vector } from './table.js';

const BUFFER_BITS = GL.COLOR_BUFFER_BIT | GL.DEPTH_BUFFER_BIT | GL.STENCIL_BUFFER_BIT | GL.ACCUM_BUFFER_BIT;
const PIXELS_PER_STEP = 256;

const variable = variablesOf('framebuffer control');
const COLOR = variable({
  ...vector(GL.COLOR_CLEAR_VALUE, 'color', [0, 0, 0, 0]),
  shown: asFragmentsSee,
  attrib: GL.COLOR_BUFFER_BIT,
});
const INDEX = variable({ ...scalar(GL.INDEX_CLEAR_VALUE, 'float', 0), attrib: GL.COLOR_BUFFER_BIT });
const DEPTH = variable({ ...scalar(GL.DEPTH_CLEAR_VALUE, 'normalized', 1), attrib: GL.DEPTH_BUFFER_BIT });
const STENCIL = variable({ ...scalar(GL.STENCIL_CLEAR_VALUE, 'int', 0), attrib: GL.STENCIL_BUFFER_BIT });

function packedColor(gl: Context): number {
  if (gl.colorIndex) return gl.get(INDEX) & 0xff;
  return (
    gl.get(COLOR).reduce((packed, value, channel) => packed | (Math.round(clamp(value) * 255) << (channel * 8)), 0) >>>
    0
  );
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
  if (!checkComplete(gl, DRAW_BINDING) || gl.get(RENDER_MODE) !== GL.RENDER) return;
  const hasColor = (mask & GL.COLOR_BUFFER_BIT) !== 0;
  const colors = { color: hasColor ? packedColor(gl) : null, floatColor: hasColor ? gl.get(COLOR) : undefined };
  clearBuffers(gl, gl.renderState().target, mask, { ...colors, depth: gl.get(DEPTH), stencil: gl.get(STENCIL) });
  if (mask & GL.ACCUM_BUFFER_BIT && drawsToWindow(gl)) for (const clear of ACCUMULATION_CLEARS) clear(gl);
}

interface ClearValues extends Pick<Clear, 'color' | 'floatColor'> {
  readonly depth: number;
  readonly stencil: number;
}

function clearBuffers(
  gl: Context,
  target: Target,
  mask: number,
  { color, floatColor, depth, stencil }: ClearValues,
): void {
  const framebuffer = drawFramebuffer(gl);
  gl.chargeWork((target.surface.width * target.surface.height) / PIXELS_PER_STEP);
  gl.observer?.clear?.(gl, mask, target);
  noteDrawn(gl, mask);
  const storedDepth = narrowDepth(Math.round(depth * DEPTH_MAX), framebuffer.bits.depth);
  // An image's own format says how a colour is encoded.
  const encodes = target.srgb && !target.surface.images && floatColor;
  gl.device.clear(target, {
    color: encodes ? encodeColor(SRGB8_ALPHA8, floatColor)[0] >>> 0 : color,
    floatColor,
    depthStencil: (storedDepth | ((stencil & stencilMaxOf(framebuffer)) << 24)) >>> 0,
    depthStencilMask: depthStencilMask(gl, mask),
  });
}

/** The part of a target that one of a fragment's colours goes to. */
function outputOf(target: Target, index: number): Target {
  const places = target.buffers.flatMap((_, place) => ((target.outputs?.[place].index ?? 0) === index ? place : []));
  const buffers = places.map((place) => target.buffers[place]);
  return { ...target, buffers, colorMask: colorMaskAt(target, places[0] ?? 0), outputs: undefined };
}

const BUFFER_MASKS: ReadonlyMap<number, number> = new Map([
  [GL.COLOR, GL.COLOR_BUFFER_BIT],
  [GL.DEPTH, GL.DEPTH_BUFFER_BIT],
  [GL.STENCIL, GL.STENCIL_BUFFER_BIT],
  [GL.DEPTH_STENCIL, GL.DEPTH_BUFFER_BIT | GL.STENCIL_BUFFER_BIT],
]);

/** glClearBuffer, for the buffers that one of its forms takes. Depth comes first in `values`, and stencil last. */
function clearOne(gl: Context, buffers: readonly number[], buffer: number, index: number, values: Numbers): void {
  if (!checkEnum(gl, 'buffer', buffer, buffers)) return;
  const isColor = buffer === GL.COLOR;
  if (!(index >= 0 && index < (isColor ? MAX_DRAW_BUFFERS : 1)))
    return badValue(
      gl,
      'drawbuffer',
      index,
      isColor ? `be from 0 to ${MAX_DRAW_BUFFERS - 1}` : 'be 0 for depth and stencil',
    );
  if (!checkLength(gl, 'value', values, isColor ? 4 : 1)) return;
  if (!checkComplete(gl, DRAW_BINDING) || gl.get(RENDER_MODE) !== GL.RENDER) return;
  const { target } = gl.renderState();
  const floatColor = isColor ? floats(values, 4) : undefined;
  clearBuffers(gl, isColor ? outputOf(target, index) : target, BUFFER_MASKS.get(buffer) as number, {
    color: floatColor ? toPixel(floatColor) >>> 0 : null,
    floatColor,
    depth: clamp(values[0]),
    stencil: values[buffer === GL.DEPTH_STENCIL ? 1 : 0],
  });
}

const clearing =
  (...buffers: number[]) =>
  (gl: Context, buffer: number, index: number, values: Numbers) =>
    clearOne(gl, buffers, buffer, index, values);

defineEntries(
  {
    glClearBufferfv: clearing(GL.COLOR, GL.DEPTH),
    glClearBufferiv: clearing(GL.COLOR, GL.STENCIL),
    glClearBufferuiv: clearing(GL.COLOR),
    glClearBufferfi: (gl, buffer: number, index: number, ...values: number[]) =>
      clearOne(gl, [GL.DEPTH_STENCIL], buffer, index, values),
  },
  { draws: 'clear' },
);

const CLEARS = setter(1, 1, { except: (args) => ((args[0] as number) & GL.ACCUM_BUFFER_BIT) !== 0 });
defineEntries({ glClear }, { ...CLEARS, draws: 'clear' });
defineEntries({ glClearColor: (gl, ...color: number[]) => gl.set(COLOR, keptColor(color)) }, setter(0));
defineEntries({ glClearDepth: (gl, depth: number) => gl.set(DEPTH, clamp(depth)) }, setter(0));
defineEntries({ glClearIndex: (gl, index: number) => gl.set(INDEX, Math.fround(index)) });
defineEntries({ glClearStencil: (gl, stencil: number) => gl.set(STENCIL, stencil) });
