// Tells what a driver gets wrong from what rasterizers honestly differ by: rounding, and edges that lie a pixel apart.
import { comparePictures } from '../image/compare.js';
import type { Rect } from '../raster/render-state.js';
import type { Picture } from '../replay/picture.js';
import { type Size, sameSize } from '../support/geometry.js';
import type { BufferKind } from './snapshot-stream.js';

export interface DriverSlack {
  /** By how many levels of 255 a channel may lie outside those of the nine pixels around it in the other picture. */
  readonly levels: number;
  /** How many pixels that are off must touch each other to be wrong. */
  readonly pixels: number;
}

export const DEFAULT_SLACK: DriverSlack = { levels: 16, pixels: 24 };

/** Of 24 bits. It covers a buffer of 16, and the units of a polygon offset. */
const DEPTH_SLACK = 1 << 11;

export interface Disagreement extends Size {
  /** For each pixel, the largest difference in a channel; in depth or stencil, 255 where it is off. */
  readonly distances: Uint8Array;
  /** 1 for each pixel that the slack does not explain. */
  readonly off: Uint8Array;
  /** 1 for those of them that lie in a large enough patch. */
  readonly wrong: Uint8Array;
  /** Of the wrong ones. The pictures agree where it is 0. */
  readonly count: number;
}

/** The lower left part, where GL's origin is. */
export function cropped(picture: Picture, { width, height }: Size): Picture {
  if (sameSize(picture, { width, height })) return picture;
  const pixels = new Uint32Array(width * height);
  for (let y = 0; y < height; y++)
    pixels.set(picture.pixels.subarray(y * picture.width, y * picture.width + width), y * width);
  return { width, height, pixels };
}

export const commonSize = (a: Size, b: Size): Size => ({
  width: Math.min(a.width, b.width),
  height: Math.min(a.height, b.height),
});

/** Keeps the marked pixels that touch, by a side or a corner, in patches of `least` or more. */
export function largePatches(marks: Uint8Array, width: number, least: number): { wrong: Uint8Array; count: number } {
  const [left, wrong] = [marks.slice(), new Uint8Array(marks.length)];
  let count = 0;
  for (let start = left.indexOf(1); start >= 0; start = left.indexOf(1, start)) {
    const patch = [start];
    left[start] = 0;
    for (const at of patch) {
      const x = at % width;
      for (let row = at - width; row <= at + width; row += width) {
        for (let near = row - Number(x > 0); near <= row + Number(x < width - 1); near++) {
          if (near < 0 || left[near] !== 1) continue;
          left[near] = 0;
          patch.push(near);
        }
      }
    }
    if (patch.length < least) continue;
    for (const at of patch) wrong[at] = 1;
    count += patch.length;
  }
  return { wrong, count };
}

export function boundsOf(marks: Uint8Array, width: number): Rect {
  let [left, right] = [width, -1];
  for (let at = marks.indexOf(1); at >= 0; at = marks.indexOf(1, at + 1)) {
    left = Math.min(left, at % width);
    right = Math.max(right, at % width);
  }
  const [bottom, top] = [marks.indexOf(1), marks.lastIndexOf(1)].map((at) => Math.floor(at / width));
  return { x: left, y: bottom, width: right - left + 1, height: top - bottom + 1 };
}

function compareValues(a: Picture, b: Picture, slack: number): { distances: Uint8Array; offMask: Uint8Array } {
  const [distances, offMask] = [new Uint8Array(a.pixels.length), new Uint8Array(a.pixels.length)];
  for (let at = 0; at < offMask.length; at++) {
    if (Math.abs(a.pixels[at] - b.pixels[at]) <= slack) continue;
    distances[at] = 255;
    offMask[at] = 1;
  }
  return { distances, offMask };
}

/** Of two sizes, it compares the part that both have. */
export function disagreementOf(
  first: Picture,
  second: Picture,
  slack = DEFAULT_SLACK,
  kind: BufferKind = 'color',
): Disagreement {
  const size = commonSize(first, second);
  const [a, b] = [cropped(first, size), cropped(second, size)];
  const { distances, offMask } =
    (kind === 'color' && comparePictures(a, b, { levels: slack.levels, shift: true })) ||
    compareValues(a, b, kind === 'depth' ? DEPTH_SLACK : 0);
  return { ...size, distances, off: offMask, ...largePatches(offMask, size.width, slack.pixels) };
}
