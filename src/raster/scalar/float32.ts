// Single-precision arithmetic, step by step as the vector instructions do it.
import { floatBits, floatOfBits, max, min } from '../../support/float32.js';

export { floatBits, max, min };

export const add = (a: number, b: number): number => Math.fround(a + b);
export const sub = (a: number, b: number): number => Math.fround(a - b);
export const mul = (a: number, b: number): number => Math.fround(a * b);
export const div = (a: number, b: number): number => Math.fround(a / b);
export const sqrt = (a: number): number => Math.fround(Math.sqrt(a));

/** NaN gives `low`. */
export const clamp = (x: number, low: number, high: number): number => min(high, max(low, x));

/** Added to a float from 0 to 2^23, this leaves the nearest integer in the low bits. */
export const ROUNDER = 8388608;
/** The same for a double of either sign. */
export const DOUBLE_ROUNDER = 6755399441055744;

/** To the nearest integer, ties to even. */
export const round = (x: number): number => x + DOUBLE_ROUNDER - DOUBLE_ROUNDER;

/** Highest power first: the Taylor series of 2^x. */
export const EXP2_SERIES = [1.540353e-4, 1.3333558e-3, 9.618129e-3, 5.550411e-2, 0.2402265, Math.LN2, 1].map(
  Math.fround,
);
/** Highest power first, in y²: log2 m = y · series, for y = (m - 1) / (m + 1). */
export const LOG2_SERIES = [9, 7, 5, 3, 1].map((n) => Math.fround((2 * Math.LOG2E) / n));
/** Stands for log2 0: any exponent but 0 makes the power vanish. */
export const LOG2_OF_ZERO = Math.fround(-1e30);
/** Keeps a zero vector from being divided by zero. */
export const TINY = Math.fround(1e-36);

/** The largest finite float. */
export const LARGEST = Math.fround(3.4028234e38);

export function polynomial(series: readonly number[], x: number): number {
  let sum = series[0];
  for (let i = 1; i < series.length; i++) sum = add(mul(sum, x), series[i]);
  return sum;
}

export function exp2(exponent: number): number {
  const x = clamp(exponent, -60, 60);
  const whole = Math.floor(x);
  return mul(polynomial(EXP2_SERIES, sub(x, whole)), floatOfBits((whole + 127) << 23));
}

/** A base that is not positive counts as 0. */
export function pow(base: number, exponent: number): number {
  if (!(base > 0)) return exp2(mul(LOG2_OF_ZERO, exponent));
  const bits = floatBits(base);
  const mantissa = floatOfBits((bits & 0x7fffff) | 0x3f800000);
  const y = div(sub(mantissa, 1), add(mantissa, 1));
  const logarithm = add((bits >> 23) - 127, mul(y, polynomial(LOG2_SERIES, mul(y, y))));
  return exp2(mul(logarithm, exponent));
}
