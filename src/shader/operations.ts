// The operations on values, with what each gives. These define the results: a kernel must match them to the bit.
import { floatBits, floatOfBits, max, min } from '../support/float32.js';
import type { ScalarType } from './ir.js';

export interface OperationRule {
  /** `any` stands for one type throughout. */
  readonly args: readonly (ScalarType | 'any')[];
  readonly result: ScalarType | 'any';
  evaluate(a: number, b: number, c: number): number;
}

/** Processors differ in the bits of a NaN, so every NaN shows as this one. */
export const NAN_BITS = 0x7fc00000;

export const bitsOfFloat = (x: number): number => (Number.isNaN(x) ? NAN_BITS : floatBits(x));
export { floatOfBits };

function roundToEven(x: number): number {
  const up = Math.round(x);
  return up - x === 0.5 && up % 2 !== 0 ? up - 1 : up;
}

type Evaluate = OperationRule['evaluate'];
const fround = Math.fround;
const rule = (args: OperationRule['args'], result: OperationRule['result'], evaluate: Evaluate): OperationRule => ({
  args,
  result,
  evaluate,
});
const unary = (type: ScalarType, evaluate: Evaluate): OperationRule => rule([type], type, evaluate);
const binary = (type: ScalarType, evaluate: Evaluate): OperationRule => rule([type, type], type, evaluate);
const comparison = (type: ScalarType, holds: (a: number, b: number) => boolean): OperationRule =>
  rule([type, type], 'bool', (a, b) => (holds(a, b) ? 1 : 0));

export const OPERATIONS = {
  add: binary('float', (a, b) => fround(a + b)),
  sub: binary('float', (a, b) => fround(a - b)),
  mul: binary('float', (a, b) => fround(a * b)),
  div: binary('float', (a, b) => fround(a / b)),
  min: binary('float', min),
  max: binary('float', max),
  neg: unary('float', (a) => -a),
  abs: unary('float', Math.abs),
  sqrt: unary('float', (a) => fround(Math.sqrt(a))),
  floor: unary('float', Math.floor),
  ceil: unary('float', Math.ceil),
  trunc: unary('float', Math.trunc),
  nearest: unary('float', roundToEven),
  lt: comparison('float', (a, b) => a < b),
  le: comparison('float', (a, b) => a <= b),
  eq: comparison('float', (a, b) => a === b),
  ne: comparison('float', (a, b) => a !== b),

  iadd: binary('int', (a, b) => (a + b) | 0),
  isub: binary('int', (a, b) => (a - b) | 0),
  imul: binary('int', Math.imul),
  /** A division by zero gives 0, and so does its remainder. */
  idiv: binary('int', (a, b) => (a / b) | 0),
  irem: binary('int', (a, b) => (a % b) | 0),
  udiv: binary('int', (a, b) => ((a >>> 0) / (b >>> 0)) | 0),
  urem: binary('int', (a, b) => ((a >>> 0) % (b >>> 0)) | 0),
  iand: binary('int', (a, b) => a & b),
  ior: binary('int', (a, b) => a | b),
  ixor: binary('int', (a, b) => a ^ b),
  /** A shift takes the low five bits of its count. */
  shl: binary('int', (a, b) => a << b),
  ishr: binary('int', (a, b) => a >> b),
  ushr: binary('int', (a, b) => (a >>> b) | 0),
  ilt: comparison('int', (a, b) => a < b),
  ult: comparison('int', (a, b) => a >>> 0 < b >>> 0),
  ieq: comparison('int', (a, b) => a === b),

  and: binary('bool', (a, b) => a & b),
  or: binary('bool', (a, b) => a | b),
  xor: binary('bool', (a, b) => a ^ b),
  not: unary('bool', (a) => a ^ 1),
  select: rule(['bool', 'any', 'any'], 'any', (condition, a, b) => (condition ? a : b)),

  /** Towards zero, and within the type's range. NaN gives 0. */
  floatToInt: rule(['float'], 'int', (a) => Math.max(-0x80000000, Math.min(0x7fffffff, a)) | 0),
  floatToUint: rule(['float'], 'int', (a) => Math.max(0, Math.min(0xffffffff, a)) | 0),
  intToFloat: rule(['int'], 'float', fround),
  uintToFloat: rule(['int'], 'float', (a) => fround(a >>> 0)),
  bitsOfFloat: rule(['float'], 'int', bitsOfFloat),
  floatOfBits: rule(['int'], 'float', floatOfBits),
} satisfies Record<string, OperationRule>;

export type Operation = keyof typeof OPERATIONS;
