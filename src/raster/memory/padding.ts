// Fills the texel of padding that an image in the heap has on both sides of each axis.
import { RGBA8 } from '../color-format.js';
import { encodeColor } from '../scalar/color-encoding.js';
import { clamp } from '../scalar/float32.js';
import { DEPTH_MAX } from '../surface.js';
import type { Texture, TextureImage } from '../texture.js';
import type { PaddedLayout } from './padded-layout.js';

/** A word for each plane. Fewer than eight bits a channel do not round the border's colour. */
function borderWords({ format: base, stored = RGBA8, depth, borderColor }: Texture): number[] {
  if (depth) return [Math.round(clamp(borderColor[0], 0, 1) * DEPTH_MAX)];
  return encodeColor({ base, encoding: stored.encoding, bits: stored.bits }, borderColor);
}

/** Two textures with the same recipe pad an image alike. */
export function paddingRecipe(texture: Texture): string {
  const { kind, wrap } = texture;
  const bordered = wrap.includes('clamp') || wrap.includes('clampToBorder');
  return `${kind} ${wrap.join()} ${bordered ? borderWords(texture) : ''}`;
}

/** Twice as fast as `set`, which is slow into shared memory. A function of its own gives V8 little to optimise. */
function copyRow(words: Int32Array, to: number, texels: Int32Array, from: number, length: number): void {
  for (let i = 0; i < length; i++) words[to + i] = texels[from + i];
}

/** Copies `count` runs of `length` words, `stride` apart, from one place in the padded image to another. */
function copyRuns(words: Int32Array, to: number, from: number, length: number, count: number, stride: number): void {
  for (let run = 0; run < count * stride; run += stride) {
    for (let i = run; i < run + length; i++) words[to + i] = words[from + i];
  }
}

function fillRuns(words: Int32Array, to: number, texel: number, length: number, count: number, stride: number): void {
  for (let run = 0; run < count * stride; run += stride) {
    for (let i = run; i < run + length; i++) words[to + i] = texel;
  }
}

/** Takes the runs that make up an image's padding, in order. Places count in words. */
export interface PaddingSink {
  copy(to: number, from: number, length: number, count: number, stride: number): void;
  fill(to: number, word: number, length: number, count: number, stride: number): void;
}

export const paddingInto = (words: Int32Array): PaddingSink => ({
  copy: (to, from, length, count, stride) => copyRuns(words, to, from, length, count, stride),
  fill: (to, word, length, count, stride) => fillRuns(words, to, word, length, count, stride),
});

/** Pads both ends of one axis of a plane, whose positions are `step` words apart. */
function padAxis(
  sink: PaddingSink,
  start: number,
  texture: Texture,
  layout: PaddedLayout,
  axis: number,
  plane: number,
): void {
  const step = axis === 0 ? 1 : (axis === 1 ? layout.rowBytes : layout.layerBytes) >> 2;
  const last = layout.paddedSize(axis) - 1;
  const stride = step * (last + 1);
  const count = ((layout.layerBytes >> 2) * layout.paddedSize(2)) / stride;
  const wrap = texture.wrap[axis];
  const clampsToBorder = wrap === 'clamp' || wrap === 'clampToBorder';
  if (clampsToBorder && layout.border) return;
  for (let side = 0; side <= last; side += last) {
    const source = (side === 0) === (wrap === 'repeat') ? last - 1 : 1;
    if (clampsToBorder) sink.fill(start + side * step, borderWords(texture)[plane], step, count, stride);
    else sink.copy(start + side * step, start + source * step, step, count, stride);
  }
}

export function writePadding(sink: PaddingSink, start: number, texture: Texture, layout: PaddedLayout): void {
  for (let plane = 0; plane < layout.planes; plane++) {
    const first = start + plane * (layout.planeBytes >>> 2);
    for (let axis = 0; axis < layout.axes; axis++) padAxis(sink, first, texture, layout, axis, plane);
  }
}

/** For an image that cannot be sampled where it is. */
export function writePadded(
  words: Int32Array,
  start: number,
  texture: Texture,
  layout: PaddedLayout,
  { texels }: TextureImage,
): void {
  const source = new Int32Array(texels.buffer, texels.byteOffset, texels.length);
  const { width, height, depth } = layout.stackedBox();
  for (let z = 0; z < depth; z++) {
    for (let y = 0; y < height; y++)
      copyRow(words, start + (layout.offsetOf(0, y, z) >>> 2), source, (z * height + y) * width, width);
  }
  writePadding(paddingInto(words), start, texture, layout);
}
