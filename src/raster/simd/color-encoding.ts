// Between four colours' floats and the words that a format stores. Twin: scalar/color-encoding.ts.

import type { Vector } from '../../wasm/code.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import { f32x4, floats, i32x4, v128 } from '../../wasm/instructions.js';
import {
  type ColorFormat,
  EXPONENT_BITS,
  keptBytesOf,
  maximaOf,
  PER_BYTE,
  SMALLEST_NORMAL_HALF,
  SRGB,
  smallFloatOf,
} from '../color-format.js';
import { Constant } from '../image.js';
import type { BaseFormat } from '../render-state.js';
import { joinChannels, joinLanes, nearestByte, type QuadColor, toByte } from './color.js';
import { type Components, polynomial } from './float-math.js';

const { add, sub, mul, div } = f32x4;

export function encodeSrgb(f: FunctionBuilder, given: Vector): Vector {
  const x = f.let(f32x4.clamp(given, 0, 1));
  const curved = polynomial(SRGB.encoding, f.let(f32x4.sqrt(f32x4.sqrt(x))));
  return v128.select(f32x4.gt(x, SRGB.linearKnee), curved, mul(x, SRGB.slope));
}

/** From 0 to 255. */
function byteOf(pixels: Vector, index: number): Vector {
  const shifted = index === 0 ? pixels : i32x4.shrU(pixels, 8 * index);
  return f32x4.fromInts(index === 3 ? shifted : v128.and(shifted, 255));
}

export const decodeLinearByte = (pixels: Vector, index: number): Vector => mul(byteOf(pixels, index), PER_BYTE);

/** One channel of words of bytes. */
export function decodeByte(f: FunctionBuilder, isSrgb: boolean, pixels: Vector, index: number): Vector {
  const x = f.let(decodeLinearByte(pixels, index));
  if (!isSrgb || index === 3) return x;
  const curved = f32x4.min(1, polynomial(SRGB.decoding, x));
  return f.let(v128.select(f32x4.gt(x, SRGB.encodedKnee), curved, mul(x, 1 / SRGB.slope)));
}

/** Gives the nearest value that a wide format's channel holds. NaN gives 0, and a small float stays finite. */
export function roundWide(f: FunctionBuilder, { encoding, bits }: ColorFormat, index: number, given: Vector): Vector {
  if (encoding === 'unorm') {
    const largest = (1 << bits[index]) - 1;
    return f.let(div(f32x4.nearest(mul(f32x4.clamp(given, 0, 1), largest)), largest));
  }
  const bound = f.let(given);
  const value = f.let(encoding === 'float' ? v128.and(bound, f32x4.eq(bound, bound)) : f32x4.max(0, bound));
  if (bits[index] === 32) return value;
  const { shift, largest } = smallFloatOf(encoding, bits[index]);
  const size = f.let(f32x4.min(largest, f32x4.abs(value)));
  // Adding a number whose last bit is the format's step rounds to that step.
  const rounder = f.let(i32x4.add(i32x4.max(v128.and(size, EXPONENT_BITS), SMALLEST_NORMAL_HALF), shift << 23));
  return f.let(v128.or(sub(add(size, rounder), rounder), v128.and(value, 0x80000000)));
}

/** Each channel from `sources`, which name a channel or a `Constant`. */
export const pickChannels = (sources: readonly number[], channelOf: (source: number) => Vector): Components =>
  sources.map((source) => (source < 0 ? floats(Number(source === Constant.one)) : channelOf(source)));

/** Clamps and rounds. */
export function toQuadColor(f: FunctionBuilder, color: Components): QuadColor {
  const half = (i: number): Vector => f.let(joinLanes(toByte(color[i]), i32x4.shl(toByte(color[i + 2]), 16)));
  return { rb: half(0), ga: half(1) };
}

/** The channels of packed colours that a base format keeps, spread as it stores them. */
function keepBytes(f: FunctionBuilder, base: BaseFormat, given: Vector): Vector {
  const { own, fromRed, ones } = keptBytesOf(base);
  if (own === -1) return given;
  const pixels = f.let(given);
  const kept = v128.or(v128.and(pixels, own), ones);
  return fromRed ? v128.or(kept, i32x4.mul(v128.and(pixels, 255), fromRed)) : kept;
}

/** Drops of packed colours what a format of bytes cannot hold. */
export function reducePixels(f: FunctionBuilder, format: ColorFormat, given: Vector): Vector {
  const maxima = maximaOf(format);
  if (!maxima) return keepBytes(f, format.base, given);
  const kept = f.let(keepBytes(f, format.base, given));
  const nearest = (most: number, i: number): Vector =>
    nearestByte(mul(f32x4.nearest(mul(byteOf(kept, i), most / 255)), 255 / most));
  return joinChannels(maxima.map(nearest));
}
