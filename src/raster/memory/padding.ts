// Fills the texel of padding that an image in the heap has on both sides of each axis.
import { AXES } from '../pipeline/sampler-key.js';
import type { BaseFormat } from '../render-state.js';
import { pack, toByte } from '../scalar/color.js';
import { clamp } from '../scalar/float32.js';
import { DEPTH_MAX } from '../surface.js';
import type { Texture, TextureImage } from '../texture.js';

function expand(format: BaseFormat, r: number, g: number, b: number, a: number): number {
  if (format === 'alpha') return pack([0, 0, 0, a]);
  if (format === 'rgb' || format === 'rgba') return pack([r, g, b, format === 'rgb' ? 255 : a]);
  return pack([r, r, r, format === 'luminance' ? 255 : format === 'intensity' ? r : a]);
}

/** Without a comparison, a depth is sampled as a colour. */
function depthAsColor(format: BaseFormat, depth: number): number {
  const level = toByte(depth / DEPTH_MAX);
  return expand(format, level, level, level, level);
}

function borderTexel({ format, depth, borderColor }: Texture): number {
  const [r, g, b, a] = borderColor.map(toByte);
  if (!depth) return expand(format, r, g, b, a);
  return depth.compare ? Math.round(clamp(borderColor[0], 0, 1) * DEPTH_MAX) : expand(format, r, r, r, r);
}

/** Two textures with the same recipe pad an image alike. */
export function paddingRecipe(texture: Texture): string {
  const { kind, wrap, depth, format } = texture;
  const bordered = wrap.includes('clamp') || wrap.includes('clampToBorder');
  return `${kind} ${wrap.join()} ${bordered ? borderTexel(texture) : ''} ${depth && !depth.compare ? format : ''}`;
}

/** In texels, for each of the three axes. */
export function paddedSize(texture: Texture, { width, height, depth }: TextureImage): number[] {
  const axes = AXES[texture.kind];
  return [width + 2, axes > 1 ? height + 2 : 1, axes > 2 ? depth + 2 : 1];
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

/** Pads both ends of one axis, whose positions are `step` words apart. */
function padAxis(words: Int32Array, start: number, texture: Texture, image: TextureImage, axis: number): void {
  const padded = paddedSize(texture, image);
  const step = axis === 0 ? 1 : axis === 1 ? padded[0] : padded[0] * padded[1];
  const stride = step * padded[axis];
  const count = (padded[0] * padded[1] * padded[2]) / stride;
  const last = padded[axis] - 1;
  const wrap = texture.wrap[axis];
  const clampsToBorder = wrap === 'clamp' || wrap === 'clampToBorder';
  if (clampsToBorder && image.border) return;
  for (let side = 0; side <= last; side += last) {
    const source = (side === 0) === (wrap === 'repeat') ? last - 1 : 1;
    if (clampsToBorder) fillRuns(words, start + side * step, borderTexel(texture), step, count, stride);
    else copyRuns(words, start + side * step, start + source * step, step, count, stride);
  }
}

export function writePadding(words: Int32Array, start: number, texture: Texture, image: TextureImage): void {
  for (let axis = 0; axis < AXES[texture.kind]; axis++) padAxis(words, start, texture, image, axis);
}

/** For an image that cannot be sampled where it is. */
export function writePadded(words: Int32Array, start: number, texture: Texture, image: TextureImage): void {
  const { width, height, depth, border } = image;
  const axes = AXES[texture.kind];
  const asColor = texture.depth && !texture.depth.compare;
  const stored = asColor ? image.texels.map((z) => depthAsColor(texture.format, z)) : image.texels;

  const texels = new Int32Array(stored.buffer, stored.byteOffset, stored.length);
  const length = width + 2 * border;
  const rows = axes > 1 ? height + 2 * border : 1;
  const firstRow = axes > 1 ? 1 - border : 0;
  for (let layer = 0; layer < (axes > 2 ? depth + 2 * border : 1); layer++) {
    const to = start + ((axes > 2 ? layer + 1 - border : 0) * (height + 2) + firstRow) * (width + 2) + 1 - border;
    for (let row = 0; row < rows; row++)
      copyRow(words, to + row * (width + 2), texels, (layer * rows + row) * length, length);
  }
  writePadding(words, start, texture, image);
}
