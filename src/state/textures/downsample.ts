// The next mipmap level of an image: a linear sample at the centre of each new texel, which is a box filter
// wherever a size is even.
import { CHANNELS, WIDE_PLANES } from '../../raster/color-format.js';
import { DEPTH_MAX } from '../../raster/surface.js';
import { type FloatColors, planeOf } from '../pixels/float-colors.js';
import type { ImageSize } from '../pixels/layout.js';

/** An image's texels. The sizes leave out the border, which the first `dimensions` axes have. */
export interface Texels extends ImageSize {
  readonly border: number;
  readonly texels: Uint32Array;
}

export function halved({ width, height, depth }: ImageSize): ImageSize {
  return { width: Math.max(1, width >> 1), height: Math.max(1, height >> 1), depth: Math.max(1, depth >> 1) };
}

/** Two neighbours along an axis, as offsets into the texels, and the second one's share. */
interface Tap {
  readonly first: number;
  readonly second: number;
  readonly weight: number;
}

function tapsAlong(size: number, border: number, stride: number): Tap[] {
  const count = Math.max(1, size >> 1);
  const taps = Array.from({ length: count }, (_, i): Tap => {
    const centre = ((i + 0.5) * size) / count - 0.5;
    const first = Math.floor(centre);
    const second = Math.min(first + 1, size - 1);
    return { first: (first + border) * stride, second: (second + border) * stride, weight: centre - first };
  });
  if (border === 0) return taps;
  const edge = (index: number): Tap => ({ first: index * stride, second: index * stride, weight: 0 });
  return [edge(0), ...taps, edge(size + 1)];
}

/** Averages squares of four, two channels at a time. */
function boxFilter({ width, height, texels }: Texels): Uint32Array {
  const out = new Uint32Array((width * height) >> 2);
  const lanes = 0x00ff00ff;
  const half = 0x00020002;
  for (let y = 0, i = 0; y < height; y += 2) {
    for (let at = y * width, end = at + width; at < end; at += 2) {
      const a = texels[at] | 0;
      const b = texels[at + 1] | 0;
      const c = texels[at + width] | 0;
      const d = texels[at + width + 1] | 0;
      const even = (a & lanes) + (b & lanes) + (c & lanes) + (d & lanes) + half;
      const odd = ((a >> 8) & lanes) + ((b >> 8) & lanes) + ((c >> 8) & lanes) + ((d >> 8) & lanes) + half;
      out[i++] = ((even >> 2) & lanes) | (((odd >> 2) & lanes) << 8);
    }
  }
  return out;
}

function filtered(valueAt: (at: number) => number, x: Tap, y: Tap, z: Tap): number {
  let sum = 0;
  for (let corner = 0; corner < (z.weight === 0 ? 4 : 8); corner++) {
    const at =
      (corner & 1 ? x.second : x.first) + (corner & 2 ? y.second : y.first) + (corner & 4 ? z.second : z.first);
    const inSlice = (corner & 1 ? x.weight : 1 - x.weight) * (corner & 2 ? y.weight : 1 - y.weight);
    if (inSlice !== 0) sum += inSlice * (corner & 4 ? z.weight : 1 - z.weight) * valueAt(at);
  }
  return sum;
}

type Shape = Omit<Texels, 'texels'>;
type TexelVisitor = (i: number, x: Tap, y: Tap, z: Tap) => void;

/** The texels of the next level. */
function texelsBelow(
  { width, height, depth, border }: Shape,
  dimensions: number,
): { count: number; visit(each: TexelVisitor): void } {
  const rowBorder = dimensions > 1 ? border : 0;
  const rowLength = width + 2 * border;
  const columns = tapsAlong(width, border, 1);
  const rows = tapsAlong(height, rowBorder, rowLength);
  const slices = tapsAlong(depth, dimensions > 2 ? border : 0, rowLength * (height + 2 * rowBorder));
  return {
    count: columns.length * rows.length * slices.length,
    visit(each) {
      let i = 0;
      for (const z of slices) for (const y of rows) for (const x of columns) each(i++, x, y, z);
    },
  };
}

/** Indexes cannot be averaged, so the first of each group stands for it. */
export function downsample(image: Texels, dimensions: number, content: 'color' | 'depth' | 'index'): Uint32Array {
  const { width, height, depth, border, texels } = image;
  if (content === 'color' && border === 0 && depth === 1 && width % 2 === 0 && height % 2 === 0)
    return boxFilter(image);
  const { count, visit } = texelsBelow(image, dimensions);
  const out = new Uint32Array(count);
  const averageField = (shift: number, mask: number): void => {
    const valueAt = (at: number): number => (texels[at] >>> shift) & mask;
    visit((i, x, y, z) => {
      out[i] |= Math.round(filtered(valueAt, x, y, z)) << shift;
    });
  };
  if (content === 'depth') averageField(0, DEPTH_MAX);
  else if (content === 'color') for (const channel of CHANNELS) averageField(8 * channel, 0xff);
  else
    visit((i, x, y, z) => {
      out[i] = texels[x.first + y.first + z.first];
    });
  return out;
}

export function downsampleColors(shape: Shape, colors: FloatColors, dimensions: number): FloatColors {
  const { count, visit } = texelsBelow(shape, dimensions);
  const out = new Float32Array(WIDE_PLANES * count);
  for (const channel of CHANNELS) {
    const [from, to] = [planeOf(colors, channel), planeOf(out, channel)];
    const valueAt = (at: number): number => from[at];
    visit((i, x, y, z) => {
      to[i] = filtered(valueAt, x, y, z);
    });
  }
  return out;
}
