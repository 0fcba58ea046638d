// Copies a texture level into the heap, with a texel of padding on both sides of each axis.
import { AXES } from '../pipeline/sampler-key.js';
import type { BaseFormat } from '../render-state.js';
import { pack, toByte } from '../scalar/color.js';
import { clamp } from '../scalar/float32.js';
import { DEPTH_MAX } from '../surface.js';
import type { Texture, TextureImage, Wrap } from '../texture.js';

/** Stands for the border colour among source indexes. */
const BORDER = -1;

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

/** Where in the stored image, its border included, position `i` of a padded axis comes from. */
function sourceOf(i: number, size: number, border: number, wrap: Wrap): number {
  if (i > 0 && i <= size) return i - 1 + border;
  const [near, far] = i === 0 ? [border, size - 1 + border] : [size - 1 + border, border];
  if (wrap === 'repeat') return far;
  if (wrap === 'mirror' || wrap === 'clampToEdge') return near;
  return border ? i : BORDER;
}

/** In texels, for each of the three axes. */
export function paddedSize(texture: Texture, { width, height, depth }: TextureImage): number[] {
  return [width, height, depth].map((size, axis) => (axis < AXES[texture.kind] ? size + 2 : 1));
}

export function writePadded(words: Int32Array, start: number, texture: Texture, image: TextureImage): void {
  const { width, height, depth, border } = image;
  const { wrap, format } = texture;
  const axes = AXES[texture.kind];
  const [rowLength, rows, layers] = paddedSize(texture, image);
  const stored =
    texture.depth && !texture.depth.compare ? image.texels.map((z) => depthAsColor(format, z)) : image.texels;
  // A view of the heap's type makes each row a plain memory copy.
  const texels = new Int32Array(stored.buffer, stored.byteOffset, stored.length);
  const outside = borderTexel(texture);
  const [first, last] = [0, width + 1].map((i) => sourceOf(i, width, border, wrap[0]));
  let at = start;
  for (let k = 0; k < layers; k++) {
    const layer = axes > 2 ? sourceOf(k, depth, border, wrap[2]) : 0;
    for (let j = 0; j < rows; j++, at += rowLength) {
      const row = axes > 1 ? sourceOf(j, height, border, wrap[1]) : 0;
      if (layer === BORDER || row === BORDER) {
        words.fill(outside, at, at + rowLength);
        continue;
      }
      const from = (layer * (height + 2 * border) + row) * (width + 2 * border);
      words.set(texels.subarray(from + border, from + border + width), at + 1);
      words[at] = first === BORDER ? outside : texels[from + first];
      words[at + width + 1] = last === BORDER ? outside : texels[from + last];
    }
  }
}
