// The instructions that the kernels use. A plain number as an operand is a constant of the instruction's type.

import { floatBits } from '../raster/scalar/float32.js';
import { signed, unsigned } from '../support/leb128.js';
import {
  type Code,
  type Double,
  type Expression,
  type Float,
  type Int,
  invariant,
  isInvariant,
  type TypeName,
  type Vector,
} from './code.js';
import { constantAddress } from './constants.js';

export type IntOperand = Int | number;
export type VectorOperand = Vector | number;

const simd = (opcode: number): Code => [0xfd, unsigned(opcode)];
const at = (offset: number): Code => [0, unsigned(offset)];

export function int(value: IntOperand): Int {
  return typeof value === 'number' ? { type: 'i32', code: [0x41, signed(value | 0)] } : value;
}

function double(value: Double | number): Double {
  if (typeof value !== 'number') return value;
  return { type: 'f64', code: [0x44, [...new Uint8Array(Float64Array.of(value).buffer)]] };
}

function load<T extends TypeName>(type: T, opcode: Code): (address: IntOperand, offset?: number) => Expression<T> {
  return (address, offset = 0) => ({ type, code: [int(address).code, opcode, at(offset)] });
}

/** The bytes of a store instruction of the value's type. */
export function storeCode(address: IntOperand, offset: number, value: Expression<TypeName>): Code {
  const opcode = { i32: 0x36, f32: 0x38, f64: 0x39, v128: simd(11) }[value.type];
  return [int(address).code, value.code, opcode, at(offset)];
}

const loadVector = load('v128', simd(0));

export const intLanes = (...lanes: number[]): Vector =>
  invariant(loadVector(0, constantAddress(lanes.map((lane) => lane | 0))));

export const doubleLanes = (a: number, b: number): Vector => intLanes(...new Int32Array(Float64Array.of(a, b).buffer));

const splats = new Map<number, Vector>();

export function ints(x: VectorOperand): Vector {
  if (typeof x !== 'number') return x;
  const splat = splats.get(x) ?? intLanes(x, x, x, x);
  splats.set(x, splat);
  return splat;
}

export const floats = (x: VectorOperand): Vector => (typeof x === 'number' ? ints(floatBits(x)) : x);
export const shorts = (x: VectorOperand): Vector => (typeof x === 'number' ? ints((x & 0xffff) * 0x10001) : x);
const doubles = (x: VectorOperand): Vector => (typeof x === 'number' ? doubleLanes(x, x) : x);

function unary<T extends TypeName, A extends TypeName>(type: T, opcode: Code): (a: Expression<A>) => Expression<T> {
  return (a) => ({ type, code: [a.code, opcode] });
}

function binary<T extends TypeName, A>(
  type: T,
  operand: (a: A) => Expression<TypeName>,
  opcode: Code,
): (a: A, b: A) => Expression<T> {
  return (a, b) => ({ type, code: [operand(a).code, operand(b).code, opcode] });
}

type Lanewise = (a: VectorOperand, b: VectorOperand) => Vector;
const onFloats = (opcode: number): Lanewise => binary('v128', floats, simd(opcode));
const onInts = (opcode: number): Lanewise => binary('v128', ints, simd(opcode));
const onShorts = (opcode: number): Lanewise => binary('v128', shorts, simd(opcode));
const onDoubles = (opcode: number): Lanewise => binary('v128', doubles, simd(opcode));
const onVector = (opcode: number): ((a: Vector) => Vector) => unary('v128', simd(opcode));
const onInt = (opcode: number): ((a: IntOperand, b: IntOperand) => Int) => binary('i32', int, opcode);
const onDouble = (opcode: number): ((a: Double | number, b: Double | number) => Double) =>
  binary('f64', double, opcode);

function shift(opcode: number): (a: Vector, count: number) => Vector {
  return (a, count) => ({ type: 'v128', code: [a.code, int(count).code, simd(opcode)] });
}

function loadLane(opcode: number): (into: Vector, lane: number, address: Int, offset?: number) => Vector {
  return (into, lane, address, offset = 0) => ({
    type: 'v128',
    code: [address.code, into.code, simd(opcode), at(offset), lane],
  });
}

function shuffle(laneBytes: number): (a: Vector, b: Vector, lanes: readonly number[]) => Vector {
  return (a, b, lanes) => {
    const bytes: number[] = [];
    for (const lane of lanes) for (let i = 0; i < laneBytes; i++) bytes.push(lane * laneBytes + i);
    return { type: 'v128', code: [a.code, b.code, simd(13), bytes] };
  };
}

export function select<T extends TypeName>(condition: Int, yes: Expression<T>, no: Expression<T>): Expression<T> {
  return { type: yes.type, code: [yes.code, no.code, condition.code, 0x1b] };
}

export const i32 = {
  load: load('i32', 0x28),
  eqz: unary<'i32', 'i32'>('i32', 0x45),
  eq: onInt(0x46),
  ne: onInt(0x47),
  lt: onInt(0x48),
  gt: onInt(0x4a),
  le: onInt(0x4c),
  ge: onInt(0x4e),
  ctz: unary<'i32', 'i32'>('i32', 0x68),
  popcnt: unary<'i32', 'i32'>('i32', 0x69),
  add: onInt(0x6a),
  sub: onInt(0x6b),
  mul: onInt(0x6c),
  div: onInt(0x6e),
  and: onInt(0x71),
  or: onInt(0x72),
  xor: onInt(0x73),
  shl: onInt(0x74),
  shr: onInt(0x75),
  shrU: onInt(0x76),
  /** Both operands are evaluated twice, as in `max`. */
  min: (a: IntOperand, b: IntOperand): Int => select(i32.lt(a, b), int(a), int(b)),
  max: (a: IntOperand, b: IntOperand): Int => select(i32.gt(a, b), int(a), int(b)),
};

export const f32 = {
  load: load('f32', 0x2a),
  fromDouble: unary<'f32', 'f64'>('f32', 0xb6) as (a: Double) => Float,
};

export const f64 = {
  of: double,
  eq: binary('i32', double, 0x61),
  lt: binary('i32', double, 0x63),
  ge: binary('i32', double, 0x66),
  abs: unary<'f64', 'f64'>('f64', 0x99),
  neg: unary<'f64', 'f64'>('f64', 0x9a),
  add: onDouble(0xa0),
  sub: onDouble(0xa1),
  mul: onDouble(0xa2),
  div: onDouble(0xa3),
  max: onDouble(0xa5),
  fromInt: unary<'f64', 'i32'>('f64', 0xb7),
  fromFloat: unary<'f64', 'f32'>('f64', 0xbb),
};

export const v128 = {
  load: loadVector,
  splat32: load('v128', simd(9)),
  splat64: load('v128', simd(10)),
  load32: load('v128', simd(92)),
  load64: load('v128', simd(93)),
  load32Lane: loadLane(86),
  load64Lane: loadLane(87),
  not: onVector(77),
  and: onInts(78),
  /** `a` and not `b`. */
  andNot: onInts(79),
  or: onInts(80),
  xor: onInts(81),
  select: (mask: Vector, yes: Vector, no: Vector): Vector => ({
    type: 'v128',
    code: [yes.code, no.code, mask.code, simd(82)],
  }),
  any: unary<'i32', 'v128'>('i32', simd(83)),
};

export const i8x16 = {
  shuffle: shuffle(1),
  add: onShorts(110),
  addSaturated: onShorts(112),
  sub: onShorts(113),
};

export const i16x8 = {
  shuffle: shuffle(2),
  shl: shift(139),
  shrU: shift(141),
  add: onShorts(142),
  sub: onShorts(145),
  subSaturated: onShorts(147),
  mul: onShorts(149),
  min: onShorts(150),
  max: onShorts(152),
};

export const i32x4 = {
  shuffle: shuffle(4),
  splat: unary<'v128', 'i32'>('v128', simd(17)),
  lane: (a: Vector, lane: number): Int => ({ type: 'i32', code: [a.code, simd(27), lane] }),
  eq: onInts(55),
  ne: onInts(56),
  lt: onInts(57),
  gt: onInts(59),
  le: onInts(61),
  ge: onInts(63),
  bitmask: unary<'i32', 'v128'>('i32', simd(164)),
  shl: shift(171),
  shr: shift(172),
  shrU: shift(173),
  add: onInts(174),
  sub: onInts(177),
  mul: onInts(181),
  min: onInts(182),
  max: onInts(184),
  /** Multiplies signed 16-bit lanes and adds them in pairs. */
  dot: onInts(186),
  fromFloats: onVector(248),
};

export const f32x4 = {
  splat: unary<'v128', 'f32'>('v128', simd(19)),
  eq: onFloats(65),
  ne: onFloats(66),
  lt: onFloats(67),
  gt: onFloats(68),
  le: onFloats(69),
  ge: onFloats(70),
  floor: onVector(104),
  nearest: onVector(106),
  abs: (a: Vector): Vector => v128.and(a, 0x7fffffff),
  neg: (a: Vector): Vector => v128.xor(a, 0x80000000),
  sqrt: onVector(227),
  add: onFloats(228),
  sub: onFloats(229),
  mul: onFloats(230),
  div: onFloats(231),
  /** As `max`, gives `a` when `b` is NaN. */
  min: onFloats(234),
  max: onFloats(235),
  /** NaN gives `low`. */
  clamp: (x: Vector, low: VectorOperand, high: VectorOperand): Vector => f32x4.min(high, f32x4.max(low, x)),
  fromInts: onVector(250),
};

export const f64x2 = {
  splat: unary<'v128', 'f64'>('v128', simd(20)),
  add: onDoubles(240),
  mul: onDoubles(242),
  min: onDoubles(246),
  max: onDoubles(247),
};

/** `value` comes from memory that the function does not write. At a fixed address, it is read only once. */
const readOnly = <T extends TypeName>(address: Int, value: Expression<T>): Expression<T> =>
  isInvariant(address.code) ? invariant(value) : value;

/** A word of a block, in every lane. */
export const uniform = (block: Int, offset: number): Vector => readOnly(block, v128.splat32(block, offset));
export const uniformVector = (block: Int, offset: number): Vector => readOnly(block, v128.load(block, offset));
export const uniformInt = (block: Int, offset: number): Int => readOnly(block, i32.load(block, offset));
/** The address of a block within a block. */
export const within = (block: Int, offset: number): Int => readOnly(block, i32.add(block, offset));
