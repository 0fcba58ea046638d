// Colours of four fragments, a channel in each 16-bit lane. Twin: scalar/color.ts.

import type { Int, Vector } from '../../wasm/code.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import { f32x4, i8x16, i16x8, i32x4, ints, uniform, type VectorOperand, v128 } from '../../wasm/instructions.js';
import type { Compare } from '../render-state.js';
import { ROUNDER } from '../scalar/float32.js';

/** Each fragment keeps its 32-bit lane, so that packing needs no shuffle. */
export interface QuadColor {
  readonly rb: Vector;
  readonly ga: Vector;
}

export type Half = keyof QuadColor;

export const byHalves = (f: FunctionBuilder, half: (name: Half) => Vector): QuadColor => ({
  rb: f.let(half('rb')),
  ga: f.let(half('ga')),
});

export const halfOf = (pixels: Vector, half: Half): Vector =>
  half === 'rb' ? v128.and(pixels, 0x00ff00ff) : i16x8.shrU(pixels, 8);
export const pack = ({ rb, ga }: QuadColor): Vector => v128.or(rb, i16x8.shl(ga, 8));

export const uniformColor = (block: Int, offset: number): QuadColor => ({
  rb: uniform(block, offset),
  ga: uniform(block, offset + 4),
});

/** The low 16 bits of each lane of `low`, and the high 16 of `high`. */
export const joinLanes = (low: Vector, high: Vector): Vector => i16x8.shuffle(low, high, [0, 9, 2, 11, 4, 13, 6, 15]);

function spread(f: FunctionBuilder, value: Vector, lanes: number[]): Vector {
  const bound = f.let(value);
  return f.let(i16x8.shuffle(bound, bound, lanes));
}

/** Copies each lane's low 16 bits into its high 16, or the other way. */
export const spreadLow = (f: FunctionBuilder, value: Vector): Vector => spread(f, value, [0, 0, 2, 2, 4, 4, 6, 6]);
export const spreadHigh = (f: FunctionBuilder, value: Vector): Vector => spread(f, value, [1, 1, 3, 3, 5, 5, 7, 7]);

/** Leaves 0 to 255 in each lane's low 16 bits. */
export const toByte = (value: Vector): Vector => f32x4.add(f32x4.mul(f32x4.clamp(value, 0, 1), 255), ROUNDER);

/** For a value that is never halfway between two whole numbers. */
export const nearestByte = (value: Vector): Vector => v128.and(f32x4.add(value, ROUNDER), 255);

export const joinChannels = (channels: readonly Vector[]): Vector =>
  channels.reduce((texels, channel, i) => v128.or(texels, i32x4.shl(channel, 8 * i)));

export const invert = (channels: Vector): Vector => v128.xor(channels, 0x00ff00ff);

export function over255(f: FunctionBuilder, x: Vector): Vector {
  const biased = f.let(i16x8.add(x, 128));
  return i16x8.shrU(i16x8.add(biased, i16x8.shrU(biased, 8)), 8);
}

export const multiply = (f: FunctionBuilder, a: Vector, b: Vector): Vector => over255(f, i16x8.mul(a, b));

/** `a` by `weight`, and `b` by the rest. */
export const mix = (f: FunctionBuilder, a: Vector, b: Vector, weight: Vector): Vector =>
  over255(f, i16x8.add(i16x8.mul(a, weight), i16x8.mul(b, invert(weight))));

/** From `a` towards `b` by `weight` over 256. The step may wrap, since only its low byte is added. */
export function lerp(f: FunctionBuilder, a: Vector, b: Vector, weight: Vector): Vector {
  const from = f.let(a);
  return f.let(i8x16.add(from, i16x8.shrU(i16x8.add(i16x8.mul(i16x8.sub(b, from), weight), 128), 8)));
}

export function compare(func: Compare, a: VectorOperand, b: VectorOperand): Vector {
  if (func === 'never' || func === 'always') return ints(func === 'never' ? 0 : -1);
  const { lt, eq, le, gt, ne, ge } = i32x4;
  return { less: lt, equal: eq, lequal: le, greater: gt, notequal: ne, gequal: ge }[func](a, b);
}

/** Rounds a depth in steps of the 24-bit buffer. Each of the two terms is exact on one side of 2^23, and low on the other. */
export function toDepth(f: FunctionBuilder, steps: Vector): Vector {
  const z = f.let(f32x4.clamp(steps, 0, 0xffffff));
  return f.let(i32x4.max(i32x4.sub(z, 0x4a800000), i32x4.sub(f32x4.add(z, ROUNDER), 0x4b000000)));
}
