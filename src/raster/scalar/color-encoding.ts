// Between a colour's floats and the words that a format stores.
import { floatOfBits } from '../../support/float32.js';
import {
  CHANNELS,
  type ColorFormat,
  EXPONENT_BITS,
  isWide,
  KEPT_CHANNELS,
  keepBytes,
  keptBytesOf,
  maximaOf,
  PER_BYTE,
  SMALLEST_NORMAL_HALF,
  SRGB,
  smallFloatOf,
} from '../color-format.js';
import { Constant } from '../image.js';
import { channel, pack, toByte } from './color.js';
import { add, clamp, div, floatBits, max, min, mul, polynomial, round, sqrt, sub } from './float32.js';

const decodeSrgb = (x: number): number =>
  x > SRGB.encodedKnee ? min(1, polynomial(SRGB.decoding, x)) : mul(x, Math.fround(1 / SRGB.slope));

export function encodeSrgb(given: number): number {
  const x = clamp(given, 0, 1);
  return x > SRGB.linearKnee ? polynomial(SRGB.encoding, sqrt(sqrt(x))) : mul(x, SRGB.slope);
}

/** One channel of a word of bytes. */
export function decodeByte(isSrgb: boolean, pixel: number, index: number): number {
  const value = mul(channel(pixel, index), PER_BYTE);
  return isSrgb && index < 3 ? decodeSrgb(value) : value;
}

/** Gives the nearest value that a wide format's channel holds. NaN gives 0, and a small float stays finite. */
export function roundWide({ encoding, bits }: ColorFormat, index: number, given: number): number {
  if (encoding === 'unorm') {
    const largest = (1 << bits[index]) - 1;
    return div(round(mul(clamp(given, 0, 1), largest)), largest);
  }
  const number = Number.isNaN(given) ? 0 : Math.fround(given);
  const value = encoding === 'float' ? number : max(0, number);
  if (bits[index] === 32) return value;
  const { shift, largest } = smallFloatOf(encoding, bits[index]);
  const size = min(largest, Math.abs(value));
  const rounder = floatOfBits(Math.max(floatBits(size) & EXPONENT_BITS, SMALLEST_NORMAL_HALF) + (shift << 23));
  return floatOfBits(floatBits(sub(add(size, rounder), rounder)) | (floatBits(value) & 0x80000000));
}

/** Each channel from `sources`, which name a channel of `values` or a `Constant`. */
export const pickChannels = (sources: readonly number[], values: ArrayLike<number>): number[] =>
  sources.map((source) => (source < 0 ? Number(source === Constant.one) : values[source]));

/** Drops of a packed colour what a format of bytes cannot hold. */
export function reducePixel(format: ColorFormat, pixel: number): number {
  const kept = keepBytes(keptBytesOf(format.base), pixel);
  const nearest = (most: number, i: number): number =>
    Math.round((Math.round((channel(kept, i) * most) / 255) * 255) / most);
  const maxima = maximaOf(format);
  return maxima ? pack(maxima.map(nearest)) : kept;
}

/** A word for each plane, as a clear or a border colour leaves them. */
export function encodeColor(format: ColorFormat, color: ArrayLike<number>): number[] {
  if (isWide(format)) {
    const rounded = CHANNELS.map((i) => roundWide(format, i, color[i]));
    return pickChannels(KEPT_CHANNELS[format.base], rounded).map(floatBits);
  }
  const encoded = (i: number): number => (format.encoding === 'srgb' && i < 3 ? encodeSrgb(color[i]) : color[i]);
  return [reducePixel(format, pack(CHANNELS.map((i) => toByte(encoded(i)))))];
}

/** From a word for each plane. */
export function decodeColor(format: ColorFormat, words: readonly number[]): number[] {
  if (isWide(format)) return words.map(floatOfBits);
  return CHANNELS.map((i) => decodeByte(format.encoding === 'srgb', words[0], i));
}

/** Clamps, rounds and packs, as a kernel does. */
export const toPixel = (color: readonly number[]): number => pack(color.map((c) => round(mul(clamp(c, 0, 1), 255))));
