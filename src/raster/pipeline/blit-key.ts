// What a blit's kernel is specialised on, and where in the source each of its columns and rows lies.

import type { ColorFormat } from '../color-format.js';
import type { Blit, BlitSpan } from '../device.js';
import { type PixelBox, surfaceBox } from './assembly-block.js';

export interface BlitKey {
  /** The destination is an image, and not a window's quads. */
  readonly linear: boolean;
  readonly filters: boolean;
  readonly format: ColorFormat | null;
  /** Depths are narrowed to so many bits. */
  readonly depthBits: number | null;
}

/** Two pixels of the source along one axis, and the second one's weight over 256. */
export type SourceTap = readonly [first: number, second: number, weight: number];

/** Where the centre of a destination pixel lies in the source. */
const centreOf = ({ from, to }: BlitSpan, pixel: number): number =>
  from[0] + ((pixel + 0.5 - to[0]) * (from[1] - from[0])) / (to[1] - to[0]);

/** The first pixel from `low` up to `high` that the span covers with a source inside `size`, and the one past the last. */
function coveredSpan(span: BlitSpan, size: number, low: number, high: number): [number, number] {
  let start = Math.max(low, Math.min(...span.to));
  let end = Math.min(high, Math.max(...span.to));
  const hasSource = (pixel: number): boolean => centreOf(span, pixel) >= 0 && centreOf(span, pixel) < size;
  while (start < end && !hasSource(start)) start++;
  while (start < end && !hasSource(end - 1)) end--;
  return span.from[0] === span.from[1] ? [low, low] : [start, Math.max(start, end)];
}

/** The pixels that a blit writes. */
export function blitBox({ source, destination, scissor, x, y }: Blit): PixelBox {
  const writable = surfaceBox(destination.surface, scissor);
  const [left, right] = coveredSpan(x, source.surface.width, writable[0], writable[2]);
  const [bottom, top] = coveredSpan(y, source.surface.height, writable[1], writable[3]);
  return [left, bottom, right, top];
}

/** A filter reaches past the source rectangle, and stops at the buffer's edge. */
export function sourceTap(span: BlitSpan, size: number, pixel: number, filters: boolean): SourceTap {
  const inside = (place: number): number => Math.max(0, Math.min(size - 1, place));
  const centre = centreOf(span, pixel);
  if (!filters) return [inside(Math.floor(centre)), inside(Math.floor(centre)), 0];
  const fixed = Math.round((centre - 0.5) * 256);
  const first = Math.floor(fixed / 256);
  return [inside(first), inside(first + 1), fixed - 256 * first];
}
