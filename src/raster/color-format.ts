// How an image or a colour attachment holds colours.
import { Constant } from './image.js';
import type { BaseFormat } from './render-state.js';

/** `unorm` is from 0 to 1. `srgb` is too, with red, green and blue on the sRGB curve. */
export type ColorEncoding = 'unorm' | 'srgb' | 'float' | 'unsignedFloat';

/**
 * Up to eight bits a channel, a texel is one word of bytes. Any other format is *wide*: it has a plane of 32-bit floats
 * for each of red to alpha, laid out as the bytes would be, and rounded to the format's bits.
 */
export interface ColorFormat {
  readonly base: BaseFormat;
  readonly encoding: ColorEncoding;
  /** For red to alpha. */
  readonly bits: readonly number[];
}

export const RGBA8: ColorFormat = { base: 'rgba', encoding: 'unorm', bits: [8, 8, 8, 8] };
export const SRGB8_ALPHA8: ColorFormat = { ...RGBA8, encoding: 'srgb' };
export const WIDE_PLANES = 4;
export const CHANNELS: readonly number[] = [0, 1, 2, 3];

export const isWide = ({ bits }: Pick<ColorFormat, 'bits'>): boolean => bits[0] > 8;
export const planesOf = (format: ColorFormat): number => (isWide(format) ? WIDE_PLANES : 1);
export const isFloat = ({ encoding }: Pick<ColorFormat, 'encoding'>): boolean =>
  encoding === 'float' || encoding === 'unsignedFloat';
/** Whether fixed function's 8-bit arithmetic loses nothing that the format could hold. */
export const holdsLinearBytes = (format: ColorFormat): boolean => format.encoding === 'unorm' && !isWide(format);

/** For red to alpha: the largest number that the channel's bits hold. Null where each has eight. */
export const maximaOf = ({ bits }: Pick<ColorFormat, 'bits'>): number[] | null =>
  bits.every((count) => count === 8) ? null : bits.map((count) => (1 << count) - 1);

const { zero, one } = Constant;

/** Which of a colour's red to alpha each channel of a stored texel is (OpenGL 3.0, tables 3.15 and 3.23). */
export const KEPT_CHANNELS: Readonly<Record<BaseFormat, readonly number[]>> = {
  alpha: [zero, zero, zero, 3],
  luminance: [0, 0, 0, one],
  luminanceAlpha: [0, 0, 0, 3],
  intensity: [0, 0, 0, 0],
  red: [0, zero, zero, one],
  rg: [0, 1, zero, one],
  rgb: [0, 1, 2, one],
  rgba: [0, 1, 2, 3],
};

/** `KEPT_CHANNELS` for a packed colour: the bytes that stay, a 1 in each that repeats red, and those that are full. */
export interface KeptBytes {
  readonly own: number;
  readonly fromRed: number;
  readonly ones: number;
}

export function keptBytesOf(base: BaseFormat): KeptBytes {
  const bytesWhere = (byte: number, holds: (source: number, channel: number) => boolean): number =>
    KEPT_CHANNELS[base].reduce((word, source, i) => (holds(source, i) ? word | (byte << (8 * i)) : word), 0);
  return {
    own: bytesWhere(255, (source, i) => source === i),
    fromRed: bytesWhere(1, (source, i) => source === 0 && i > 0),
    ones: bytesWhere(255, (source) => source === one),
  };
}

export const keepBytes = ({ own, fromRed, ones }: KeptBytes, pixel: number): number =>
  (pixel & own) | Math.imul(pixel & 255, fromRed) | ones;

/** A float with five bits of exponent. `shift` is how many bits of mantissa a 32-bit float has more. */
export function smallFloatOf(encoding: ColorEncoding, bits: number): { shift: number; largest: number } {
  const mantissa = bits - (encoding === 'float' ? 6 : 5);
  return { shift: 23 - mantissa, largest: 65536 - (32768 >> mantissa) };
}

/** The bits of 2^-14, below which a small float has a fixed step. */
export const SMALLEST_NORMAL_HALF = 0x38800000;
export const EXPONENT_BITS = 0x7f800000;

const floats = (series: number[]): number[] => series.map(Math.fround);

/** EXT_texture_sRGB's curve: a line near black, and past it polynomials that are within 1.2e-5 of the power. */
export const SRGB = {
  slope: Math.fround(12.92),
  encodedKnee: Math.fround(0.04045),
  linearKnee: Math.fround(0.0031308),
  /** Highest power first. */
  decoding: floats([-0.048669316, 0.20917585, -0.41550905, 0.70769227, 0.51335263, 0.033049382, 0.00090826279]),
  /** In the fourth root. */
  encoding: floats([-0.063910745, 0.27739868, -0.56451613, 1.2490686, 0.16340047, -0.061440967]),
} as const;

export const PER_BYTE = Math.fround(1 / 255);
