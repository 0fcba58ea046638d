// Checks and conversions that many entry points share.
import { GL } from '../gl/constants.js';
import { enumList, enumName } from '../gl/enums.js';
import type { Context } from './context.js';
import type { Numbers } from './entry.js';
import { skipUnsupportedEnum } from './unsupported-enums.js';

type Choices = readonly number[] | ReadonlyMap<number, unknown>;

/**
 * Raises GL_INVALID_ENUM: "func is GL_LINEAR; it takes GL_NEVER, ... or GL_ALWAYS". An enum of a missing feature gets
 * a warning instead.
 */
export function badEnum(
  gl: Context,
  parameter: string,
  value: number,
  choices: Choices | string,
  of = 'it',
): undefined {
  if (skipUnsupportedEnum(gl, parameter, value)) return;
  const zero = typeof choices !== 'string' && !isAmong(GL.AUX0, choices) ? 'GL_ZERO' : 'GL_NONE';
  const list = typeof choices === 'string' ? choices : enumList('get' in choices ? choices.keys() : choices, zero);
  return gl.error(GL.INVALID_ENUM, `${parameter} is ${enumName(value, '0')}; ${of} takes ${list}`);
}

function isAmong(value: number, choices: Choices): boolean {
  return 'get' in choices ? choices.has(value) : choices.includes(value);
}

/** Whether `value` is among `choices`; raises GL_INVALID_ENUM if not. */
export function checkEnum(gl: Context, parameter: string, value: number, choices: Choices): boolean {
  if (isAmong(value, choices)) return true;
  badEnum(gl, parameter, value, choices);
  return false;
}

/** Raises GL_INVALID_VALUE: "width is -1; it must be positive". */
export function badValue(gl: Context, parameter: string, value: number, rule: string): undefined {
  return gl.error(GL.INVALID_VALUE, `${parameter} is ${shortNumber(value)}; it must ${rule}`);
}

/** Whether `value` is 0 or more; raises GL_INVALID_VALUE if not. */
export function checkNotNegative(gl: Context, parameter: string, value: number): boolean {
  if (value >= 0) return true;
  badValue(gl, parameter, value, 'not be negative');
  return false;
}

/** Whether an array has `count` values; warns if not, since a driver would read past its end. */
export function checkLength(gl: Context, parameter: string, values: Numbers, count: number): boolean {
  if (values.length >= count) return true;
  gl.warn('short-data', `${parameter} has ${values.length} of the ${count} values that it needs; the call is skipped`);
  return false;
}

export function shortNumber(value: number): string {
  return Number.isInteger(value) ? String(value) : String(Number(value.toPrecision(7)));
}

/** NaN gives `low`. */
export function clamp(value: number, low = 0, high = 1): number {
  return value > low ? Math.min(value, high) : low;
}

/** The first `count` values as 32-bit floats. Adding 0 drops the sign of a zero, as a checkpoint would. */
export function floats(values: Numbers, count: number, start = 0): number[] {
  const result: number[] = [];
  for (let i = 0; i < count; i++) result.push(Math.fround(values[start + i]) + 0);
  return result;
}

/** Four values as a colour; integers map linearly, the largest to 1 and the smallest to -1. */
export function colorOf(values: Numbers, integers: boolean): number[] {
  if (!integers) return floats(values, 4);
  return [0, 1, 2, 3].map((i) => Math.fround((2 * values[i] + 1) / 0xffffffff));
}

export function clampedColor(values: Numbers): number[] {
  return floats(values, 4).map((value) => clamp(value));
}
