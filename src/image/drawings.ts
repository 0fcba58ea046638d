// Pictures about pictures: heat maps and thumbnails.

import type { Picture } from '../replay/picture.js';
import type { Measured } from './compare.js';

/** Red, green and blue at differences of 1, 4, 16, 64 and 255 levels. */
export const HEAT_STOPS: readonly (readonly number[])[] = [
  [110, 70, 225],
  [200, 55, 190],
  [250, 70, 80],
  [255, 165, 30],
  [255, 250, 150],
];
/** For a pixel that differs within the tolerance. */
export const TOLERATED: readonly number[] = [25, 95, 105];

const pack = ([red, green, blue]: readonly number[]): number => red | (green << 8) | (blue << 16);

/** The scale is logarithmic, so that one level shows. */
function heatColor(distance: number): number {
  const place = Math.log2(Math.max(1, distance)) / 2;
  const stop = Math.floor(place);
  const blend = (from: number, i: number): number => from + (HEAT_STOPS[stop + 1][i] - from) * (place - stop);
  return pack(HEAT_STOPS[stop].map(blend));
}

/** A few dark greys, which pack well. */
function dimmed(pixel: number): number {
  const brightness = (pixel & 255) + 2 * ((pixel >> 8) & 255) + ((pixel >> 16) & 255);
  return (12 + 7 * (brightness >> 7)) * 0x010101;
}

/** The differences, over a dimmed copy of `picture`. */
export function heatMap(picture: Picture, { distances, offMask }: Measured): Picture {
  const colors = Uint32Array.from({ length: 256 }, (_, distance) => heatColor(distance));
  const tolerated = pack(TOLERATED);
  const pixels = picture.pixels.map((pixel, at) => {
    if (offMask[at]) return colors[distances[at]];
    return distances[at] > 0 ? tolerated : dimmed(pixel);
  });
  return { ...picture, pixels };
}

/** Averages squares of pixels, until neither side is longer than `longest`. */
export function thumbnail(picture: Picture, longest: number): Picture {
  const factor = Math.ceil(Math.max(picture.width, picture.height) / longest);
  const [width, height] = [Math.ceil(picture.width / factor), Math.ceil(picture.height / factor)];
  const sums = new Uint32Array(4 * width * height);
  for (let y = 0; y < picture.height; y++) {
    for (let x = 0; x < picture.width; x++) {
      const pixel = picture.pixels[y * picture.width + x];
      const at = 4 * (Math.floor(y / factor) * width + Math.floor(x / factor));
      for (let channel = 0; channel < 3; channel++) sums[at + channel] += (pixel >>> (8 * channel)) & 255;
      sums[at + 3]++;
    }
  }
  const average = (_: unknown, at: number): number => pack([0, 1, 2].map((i) => sums[4 * at + i] / sums[4 * at + 3]));
  return { width, height, pixels: Uint32Array.from({ length: width * height }, average) };
}

const PICKED = 0xffff00ff;

/** The picture at a third of its brightness, with magenta where `mask` is set. */
export function pickedOut(picture: Picture, mask: Uint8Array): Picture {
  const dimmed = (pixel: number): number => 0xff000000 | (((pixel >>> 2) & 0x3f3f3f) + ((pixel >>> 4) & 0x0f0f0f));
  return { ...picture, pixels: picture.pixels.map((pixel, i) => (mask[i] ? PICKED : dimmed(pixel))) };
}
