// Vector maths on four vertices or fragments at once. Twin: scalar/float32.ts and scalar/vector3.ts.

import type { Int, Vector } from '../../wasm/code.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import { f32x4, floats, i32x4, type VectorOperand, v128 } from '../../wasm/instructions.js';
import { MAX_WINDOW_COORDINATE, SUBPIXELS } from '../memory/layout.js';
import { EXP2_SERIES, LOG2_OF_ZERO, LOG2_SERIES, ROUNDER, TINY } from '../scalar/float32.js';

const { add, sub, mul, div } = f32x4;

/** One vector for each component. */
export type Components = readonly Vector[];

/** One lane's value, in every lane. */
export const lane = (vector: Vector, i: number): Vector => i32x4.shuffle(vector, vector, [i, i, i, i]);

/** Of four integers. */
export function largestLane(f: FunctionBuilder, four: Vector): Int {
  const two = f.let(i32x4.max(four, i32x4.shuffle(four, four, [2, 3, 0, 1])));
  return f.let(i32x4.lane(i32x4.max(two, i32x4.shuffle(two, two, [1, 0, 3, 2])), 0));
}

export const uniforms = (block: Int, offset: number, count: number): Components =>
  Array.from({ length: count }, (_, i) => v128.splat32(block, offset + 4 * i));

/** Over as many components as `a` has. */
export const dot = (a: Components, b: Components): Vector =>
  a.map((component, i) => mul(component, b[i])).reduce((sum, term) => add(sum, term));

export function normalize(f: FunctionBuilder, v: Components): Components {
  const scale = f.let(div(1, f32x4.sqrt(f32x4.max(TINY, dot(v, v)))));
  return v.map((component) => f.let(mul(component, scale)));
}

/** The matrix is stored by columns of four; `rows` of the product are computed. */
export function transform(f: FunctionBuilder, block: Int, offset: number, v: Components, rows: number): Components {
  const row = (r: number): Components => v.map((_, column) => v128.splat32(block, offset + 16 * column + 4 * r));
  return Array.from({ length: rows }, (_, r) => f.let(dot(v, row(r))));
}

/** Turns four vertices' vectors into four components' vectors, and back. */
export function transpose(f: FunctionBuilder, vectors: Components): Components {
  const [a, b, c, d] = vectors.map((vector) => f.let(vector));
  const pairs = (lanes: number[]): Vector[] => [f.let(i32x4.shuffle(a, b, lanes)), f.let(i32x4.shuffle(c, d, lanes))];
  return [pairs([0, 4, 1, 5]), pairs([2, 6, 3, 7])].flatMap(([ab, cd]) => [
    f.let(i32x4.shuffle(ab, cd, [0, 1, 4, 5])),
    f.let(i32x4.shuffle(ab, cd, [2, 3, 6, 7])),
  ]);
}

/** From a window coordinate to subpixels. */
export function toFixed(coordinate: Vector): Vector {
  const bounded = f32x4.clamp(sub(coordinate, 0.5), -MAX_WINDOW_COORDINATE, MAX_WINDOW_COORDINATE);
  return i32x4.fromFloats(f32x4.nearest(mul(bounded, SUBPIXELS)));
}

export function polynomial(series: readonly number[], x: Vector): Vector {
  return series.slice(1).reduce((sum, term) => add(mul(sum, x), term), floats(series[0]));
}

export function exp2(f: FunctionBuilder, exponent: Vector): Vector {
  const x = f.let(f32x4.clamp(exponent, -60, 60));
  const whole = f.let(f32x4.floor(x));
  return mul(polynomial(EXP2_SERIES, f.let(sub(x, whole))), i32x4.shl(add(whole, ROUNDER + 127), 23));
}

export function pow(f: FunctionBuilder, value: Vector, exponent: VectorOperand): Vector {
  const base = f.let(value);
  const mantissa = f.let(v128.or(v128.and(base, 0x7fffff), 0x3f800000));
  const y = f.let(div(sub(mantissa, 1), add(mantissa, 1)));
  const whole = f32x4.fromInts(i32x4.sub(i32x4.shr(base, 23), 127));
  const logarithm = add(whole, mul(y, polynomial(LOG2_SERIES, f.let(mul(y, y)))));
  return exp2(f, mul(v128.select(f32x4.gt(base, 0), logarithm, floats(LOG2_OF_ZERO)), exponent));
}
