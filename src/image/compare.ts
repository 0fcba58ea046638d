// Measures how far two pictures are apart, and whether a tolerance covers it.

import type { Rect } from '../raster/render-state.js';
import type { Picture } from '../replay/picture.js';
import { type Size, sameSize } from '../support/geometry.js';
import { countOf } from '../support/wording.js';
import type { PictureTolerance } from './tolerance.js';

export interface Tolerance extends PictureTolerance {
  readonly alpha?: boolean;
}

export interface PictureDifference {
  readonly match: boolean;
  readonly pixels: number;
  /** How many differ at all. */
  readonly differing: number;
  /** How many differ by more than the tolerance. */
  readonly off: number;
  /** The largest difference in a channel. */
  readonly largest: number;
  /** In dB; null for equal pictures. */
  readonly psnr: number | null;
}

export interface Measured {
  readonly difference: PictureDifference;
  /** For each pixel, its largest difference in a channel. */
  readonly distances: Uint8Array;
  /** 1 for each pixel past the tolerance. */
  readonly offMask: Uint8Array;
  /** For each of those, its distance less what a shift explains, where that is allowed. */
  readonly excess: Uint8Array;
}

type Channels = Uint8Array;

const channelOf = (pixel: number, channel: number): number => (pixel >>> (8 * channel)) & 255;

function limitTest({ levels, fuzz = 0 }: Tolerance): (apart: Channels) => boolean {
  if (levels !== undefined) return (apart) => Math.max(apart[0], apart[1], apart[2], apart[3]) > levels;
  const most = Math.floor(255 * fuzz);
  // The weights of ITU-R BT.601 in 16 bits, which is how apitrace rounds its grey.
  return (apart) => (apart[0] * 19595 + apart[1] * 38470 + apart[2] * 7471 + 0x8000) >> 16 > most || apart[3] > most;
}

/** How far a level lies outside those of the nine pixels around a place. A shift by a fraction blends them. */
function distanceFromAround({ width, height, pixels }: Picture, at: number, channel: number, level: number): number {
  const x = at % width;
  const y = (at - x) / width;
  let low = 255;
  let high = 0;
  for (let row = Math.max(0, y - 1); row <= Math.min(height - 1, y + 1); row++) {
    for (let column = Math.max(0, x - 1); column <= Math.min(width - 1, x + 1); column++) {
      const near = channelOf(pixels[row * width + column], channel);
      low = Math.min(low, near);
      high = Math.max(high, near);
    }
  }
  return Math.max(0, low - level, level - high);
}

/** Looks both ways, so that a thin line that one picture lacks is not taken for a shift. */
function unexplained(a: Picture, b: Picture, at: number, apart: Channels): Channels {
  for (let channel = 0; channel < 4; channel++) {
    if (apart[channel] === 0) continue;
    apart[channel] = Math.max(
      distanceFromAround(a, at, channel, channelOf(b.pixels[at], channel)),
      distanceFromAround(b, at, channel, channelOf(a.pixels[at], channel)),
    );
  }
  return apart;
}

/** A copy of `b`, with the pixels of `a` in the masks. */
function masked(a: Picture, b: Picture, masks: readonly Rect[]): Picture {
  const pixels = b.pixels.slice();
  for (const { x, y, width, height } of masks) {
    const [left, right] = [x, x + width].map((column) => Math.max(0, Math.min(column, a.width)));
    for (let row = Math.max(0, y); row < Math.min(a.height, y + height); row++)
      pixels.set(a.pixels.subarray(row * a.width + left, row * a.width + right), row * a.width + left);
  }
  return { ...b, pixels };
}

const EXACT: Tolerance = { levels: 0 };

/** Undefined where nothing is set. A PSNR by itself limits no single pixel, and otherwise each has to be exact. */
export function completeTolerance(given: Tolerance): Tolerance | undefined {
  const { levels, fuzz, minPsnr, share } = given;
  if (Object.values(given).every((value) => value === undefined)) return undefined;
  if (levels !== undefined || fuzz !== undefined) return given;
  return { ...given, levels: minPsnr !== undefined && share === undefined ? 255 : 0 };
}

/** Null where the sizes differ. */
export function comparePictures(a: Picture, b: Picture, tolerance = EXACT): Measured | null {
  if (!sameSize(a, b)) return null;
  if (tolerance.masks?.length) return comparePictures(a, masked(a, b, tolerance.masks), { ...tolerance, masks: [] });
  const { shift = false, share = 0, minPsnr = 0, alpha = false } = tolerance;
  const pixels = a.pixels.length;
  const channels = alpha ? 4 : 3;
  const compared = alpha ? -1 : 0xffffff;
  const isPast = limitTest(tolerance);
  const [distances, offMask, apart] = [new Uint8Array(pixels), new Uint8Array(pixels), new Uint8Array(4)];
  const excess = new Uint8Array(pixels);
  let [differing, off, largest, squares] = [0, 0, 0, 0];
  for (let at = 0; at < pixels; at++) {
    if (((a.pixels[at] ^ b.pixels[at]) & compared) === 0) continue;
    for (let channel = 0; channel < channels; channel++) {
      apart[channel] = Math.abs(channelOf(a.pixels[at], channel) - channelOf(b.pixels[at], channel));
      squares += apart[channel] * apart[channel];
    }
    distances[at] = Math.max(apart[0], apart[1], apart[2], apart[3]);
    largest = Math.max(largest, distances[at]);
    differing++;
    if (!isPast(apart) || (shift && !isPast(unexplained(a, b, at, apart)))) continue;
    offMask[at] = 1;
    excess[at] = Math.max(apart[0], apart[1], apart[2], apart[3]);
    off++;
  }
  const psnr = squares === 0 ? null : 10 * Math.log10((255 * 255 * pixels * channels) / squares);
  const match = 100 * off <= share * pixels && (psnr ?? Infinity) >= minPsnr;
  return { difference: { match, pixels, differing, off, largest, psnr }, distances, offMask, excess };
}

export const psnrText = (psnr: number | null): string => (psnr === null ? 'infinite' : `${psnr.toFixed(1)} dB`);

const sizeText = ({ width, height }: Size): string => `${width}x${height}`;

function shareText(count: number, total: number): string {
  const percent = (100 * count) / total;
  return percent < 0.01 ? 'under 0.01%' : `${Number(percent.toFixed(2))}%`;
}

/** "4,102 pixels differ (1.14%) by up to 87 levels, PSNR 31.2 dB". */
export function differenceText({ pixels, differing, off, largest, psnr }: PictureDifference): string {
  if (differing === 0) return 'the pixels are the same';
  const count = `${countOf(differing, 'pixel differs', 'pixels differ')} (${shareText(differing, pixels)})`;
  const some = off === 0 ? 'none' : `${countOf(off, 'pixel')} (${shareText(off, pixels)})`;
  const past = off === differing ? '' : `, ${some} past the tolerance`;
  return `${count} by up to ${countOf(largest, 'level')}${past}, PSNR ${psnrText(psnr)}`;
}

/** The same for any two pictures. */
export function comparisonText(a: Picture, b: Picture, measured: Measured | null): string {
  return measured ? differenceText(measured.difference) : `the sizes differ: ${sizeText(a)} and ${sizeText(b)}`;
}
