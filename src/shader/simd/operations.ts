// The operations on four lanes. A bool is a mask. Twin: ../operations.ts.
import type { Int, Variable, Vector } from '../../wasm/code.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import { f32x4, i32, i32x4, ints, v128 } from '../../wasm/instructions.js';
import { NAN_BITS, type Operation } from '../operations.js';

/** What an operation may use beside its operands, which it may evaluate more than once. */
export interface OperationContext {
  readonly f: FunctionBuilder;
  readonly temporary: Variable<'v128'>;
  /** The second operand, where that is a constant. */
  readonly second: number | undefined;
}

type Emit = (a: Vector, b: Vector, c: Vector, context: OperationContext) => Vector;

/** For what has no vector instruction. */
function byLanes(operation: (a: Int, b: Int) => Int, a: Vector, b: Vector): Vector {
  const result = (lane: number): Int => operation(i32x4.lane(a, lane), i32x4.lane(b, lane));
  return [1, 2, 3].reduce((into, lane) => i32x4.replaceLane(into, lane, result(lane)), i32x4.splat(result(0)));
}

const shift =
  (name: 'shl' | 'shr' | 'shrU'): Emit =>
  (a, b, _, { second }) =>
    second === undefined ? byLanes(i32[name], a, b) : i32x4[name](a, second & 31);

/** The instructions trap on a divisor of 0, and the signed ones can on -1. Both are replaced by 1. */
const divide =
  (name: 'div' | 'rem' | 'divU' | 'remU'): Emit =>
  (a, b, _, { f, temporary }) => {
    const traps = name === 'div' || name === 'rem' ? i32x4.ltU(i32x4.add(b, 1), 2) : i32x4.eq(b, 0);
    f.set(temporary, v128.select(traps, ints(1), b));
    const result = byLanes(i32[name], a, temporary);
    return name === 'div' || name === 'divU' ? v128.select(traps, i32x4.mul(a, b), result) : result;
  };

export const VECTOR_OPERATIONS: Readonly<Record<Operation, Emit>> = {
  add: f32x4.add,
  sub: f32x4.sub,
  mul: f32x4.mul,
  div: f32x4.div,
  min: f32x4.min,
  max: f32x4.max,
  neg: f32x4.neg,
  abs: f32x4.abs,
  sqrt: f32x4.sqrt,
  floor: f32x4.floor,
  ceil: f32x4.ceil,
  trunc: f32x4.trunc,
  nearest: f32x4.nearest,
  lt: f32x4.lt,
  le: f32x4.le,
  eq: f32x4.eq,
  ne: f32x4.ne,

  iadd: i32x4.add,
  isub: i32x4.sub,
  imul: i32x4.mul,
  idiv: divide('div'),
  irem: divide('rem'),
  udiv: divide('divU'),
  urem: divide('remU'),
  iand: v128.and,
  ior: v128.or,
  ixor: v128.xor,
  shl: shift('shl'),
  ishr: shift('shr'),
  ushr: shift('shrU'),
  ilt: i32x4.lt,
  ult: i32x4.ltU,
  ieq: i32x4.eq,

  and: v128.and,
  or: v128.or,
  xor: v128.xor,
  not: v128.not,
  select: v128.select,

  floatToInt: i32x4.fromFloats,
  floatToUint: i32x4.fromFloatsU,
  intToFloat: f32x4.fromInts,
  uintToFloat: f32x4.fromIntsU,
  bitsOfFloat: (a) => v128.select(f32x4.eq(a, a), a, ints(NAN_BITS)),
  floatOfBits: (a) => a,
};
