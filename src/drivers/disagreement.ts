// Tells what a driver gets wrong from what rasterizers honestly differ by: rounding, and edges that lie a pixel apart.
import { comparePictures, type Measured } from '../image/compare.js';
import type { Picture } from '../replay/picture.js';
import { type Size, sameSize } from '../support/geometry.js';
import { DEFAULT_SLACK } from './defaults.js';
import type { BufferKind } from './snapshot-stream.js';

export interface DriverSlack {
  /** By how many levels of 255 a channel may lie outside those of the nine pixels around it in the other picture. */
  readonly levels: number;
  /** How many pixels that are off must touch each other to be wrong. */
  readonly pixels: number;
}

/** A pixel is faint up to this many times the slack, and then counts for as much less in a patch. */
const FAINT = 3;
/** This many times a patch's pixels are wrong also where they lie apart, unless they are faint. Points do. */
const SCATTERED = 2;

/** Of 24 bits. It covers a buffer of 16, and the units of a polygon offset. */
const DEPTH_SLACK = 1 << 11;

export interface Disagreement extends Size {
  /** For each pixel, the largest difference in a channel; in depth or stencil, 255 where it is off. */
  readonly distances: Uint8Array;
  /** 1 for each pixel that the slack does not explain. */
  readonly off: Uint8Array;
  /** 1 for those of them that lie in a large enough patch, or are many and far off. */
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

/** Keeps the marked pixels that touch, by a side or a corner, in patches that weigh `least` or more. */
export function largePatches(
  marks: Uint8Array,
  width: number,
  least: number,
  weightOf = (_at: number): number => 1,
): { wrong: Uint8Array; count: number } {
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
    if (patch.reduce((sum, at) => sum + weightOf(at), 0) < least) continue;
    for (const at of patch) wrong[at] = 1;
    count += patch.length;
  }
  return { wrong, count };
}

function compareValues(a: Picture, b: Picture, slack: number): Omit<Measured, 'difference'> {
  const [distances, offMask] = [new Uint8Array(a.pixels.length), new Uint8Array(a.pixels.length)];
  for (let at = 0; at < offMask.length; at++) {
    if (Math.abs(a.pixels[at] - b.pixels[at]) <= slack) continue;
    distances[at] = 255;
    offMask[at] = 1;
  }
  return { distances, offMask, excess: distances };
}

/** Of two sizes, it compares the part that both have. */
export function disagreementOf(
  first: Picture,
  second: Picture,
  slack: DriverSlack = DEFAULT_SLACK,
  kind: BufferKind = 'color',
): Disagreement {
  const size = commonSize(first, second);
  const [a, b] = [cropped(first, size), cropped(second, size)];
  const { distances, offMask, excess } =
    (kind === 'color' && comparePictures(a, b, { levels: slack.levels, shift: true })) ||
    compareValues(a, b, kind === 'depth' ? DEPTH_SLACK : 0);
  const isFaint = (at: number): boolean => excess[at] <= FAINT * slack.levels;
  const { wrong, count } = largePatches(offMask, size.width, FAINT * slack.pixels, (at) => (isFaint(at) ? 1 : FAINT));
  const scattered: number[] = [];
  for (let at = offMask.indexOf(1); kind === 'color' && at >= 0; at = offMask.indexOf(1, at + 1))
    if (!wrong[at] && !isFaint(at)) scattered.push(at);
  const counted = scattered.length >= SCATTERED * slack.pixels ? scattered : [];
  for (const at of counted) wrong[at] = 1;
  return { ...size, distances, off: offMask, wrong, count: count + counted.length };
}
