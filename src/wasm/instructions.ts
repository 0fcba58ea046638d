// The instructions that the kernels use. A plain number as an operand is a constant of the instruction's type.

import { floatBits } from '../support/float32.js';
import type { Code, Double, Expression, Int, Long, Operand, TypeName, Variable, Vector } from './code.js';
import { invariant } from './code.js';
import { signed, signedLong, unsigned } from './leb128.js';

export type IntOperand = Int | number;
export type VectorOperand = Vector | number;

const simd = (opcode: number): Code => [0xfd, unsigned(opcode)];
const bytesOf = ({ buffer }: Int32Array | Float64Array): number[] => Array.from(new Uint8Array(buffer));

export const memoryAccess = (opcode: Code, offset: number): Code => [opcode, 0, unsigned(offset)];
export const STORE_OPCODES = { i32: 0x36, i64: 0x37, f32: 0x38, f64: 0x39, v128: simd(11) } as const;

export function operand<T extends TypeName = 'i32'>(value: Expression<T> | number): Expression<T> {
  return typeof value === 'number' ? { type: 'i32' as T, code: [0x41, signed(value | 0)] } : value;
}

export const int: (value: IntOperand) => Int = operand;

function long(value: Long | bigint): Long {
  return typeof value === 'bigint' ? { type: 'i64', code: [0x42, signedLong(BigInt.asIntN(64, value))] } : value;
}

function double(value: Double | number): Double {
  return typeof value === 'number' ? { type: 'f64', code: [0x44, bytesOf(Float64Array.of(value))] } : value;
}

function load<T extends TypeName>(type: T, opcode: Code): (address: IntOperand, offset?: number) => Expression<T> {
  return (address, offset = 0) => ({ type, code: [int(address).code, memoryAccess(opcode, offset)] });
}

function globalOf<T extends TypeName>(initial: Expression<T>): Variable<T> {
  const index: Code = (linker) => unsigned(linker.globalIndex(index, initial));
  return { type: initial.type, code: [0x23, index], assign: [0x24, index] };
}

/** An integer that the functions of an instance share. It starts as 0, and keeps its value between calls. */
export const global = (): Variable<'i32'> => globalOf(int(0));
export const vectorGlobal = (): Variable<'v128'> => globalOf({ type: 'v128', code: [simd(12), new Array(16).fill(0)] });

/**
 * V8 rebuilds a v128.const from two halves at each use. So a vector constant is a mutable global of its module, which
 * V8 has to load, and a function reads it once.
 */
export function intLanes(...lanes: number[]): Vector {
  const initial: Vector = { type: 'v128', code: () => [simd(12), bytesOf(new Int32Array(lanes))] };
  return invariant({ type: 'v128', code: [0x23, (linker) => unsigned(linker.globalIndex(lanes.join(), initial))] });
}

export const doubleLanes = (a: number, b: number): Vector => intLanes(...new Int32Array(Float64Array.of(a, b).buffer));

export const ints = (x: VectorOperand): Vector => (typeof x === 'number' ? intLanes(x | 0, x | 0, x | 0, x | 0) : x);

export const floats = (x: VectorOperand): Vector => (typeof x === 'number' ? ints(floatBits(x)) : x);
export const shorts = (x: VectorOperand): Vector => (typeof x === 'number' ? ints((x & 0xffff) * 0x10001) : x);
const doubles = (x: VectorOperand): Vector => (typeof x === 'number' ? doubleLanes(x, x) : x);

function unary<T extends TypeName, A extends TypeName>(type: T, opcode: Code): (a: Expression<A>) => Expression<T> {
  return (a) => ({ type, code: [a.code, opcode] });
}

type Binary<A, T extends TypeName> = (a: A, b: A) => Expression<T>;

function binary<T extends TypeName, A>(type: T, convert: (a: A) => Expression, opcode: Code): Binary<A, T> {
  return (a, b) => ({ type, code: [convert(a).code, convert(b).code, opcode] });
}

type Lanewise = Binary<VectorOperand, 'v128'>;
const onFloats = (opcode: number): Lanewise => binary('v128', floats, simd(opcode));
const onInts = (opcode: number): Lanewise => binary('v128', ints, simd(opcode));
const onShorts = (opcode: number): Lanewise => binary('v128', shorts, simd(opcode));
const onDoubles = (opcode: number): Lanewise => binary('v128', doubles, simd(opcode));
const onVector = (opcode: number): ((a: Vector) => Vector) => unary('v128', simd(opcode));
const onInt = (opcode: number): Binary<IntOperand, 'i32'> => binary('i32', int, opcode);
const onLong = (opcode: number): Binary<Long | bigint, 'i64'> => binary('i64', long, opcode);
const onDouble = (opcode: number): Binary<Double | number, 'f64'> => binary('f64', double, opcode);

function shift(opcode: number): (a: Vector, count: number) => Vector {
  return (a, count) => ({ type: 'v128', code: [a.code, int(count).code, simd(opcode)] });
}

function loadLane(opcode: number): (into: Vector, lane: number, address: Int, offset?: number) => Vector {
  return (into, lane, address, offset = 0) => ({
    type: 'v128',
    code: [address.code, into.code, memoryAccess(simd(opcode), offset), lane],
  });
}

function shuffle(laneBytes: number): (a: Vector, b: Vector, lanes: readonly number[]) => Vector {
  return (a, b, lanes) => {
    const bytes: number[] = [];
    for (const lane of lanes) for (let i = 0; i < laneBytes; i++) bytes.push(lane * laneBytes + i);
    return { type: 'v128', code: [a.code, b.code, simd(13), bytes] };
  };
}

/** Both values are evaluated. */
export function select<T extends TypeName = 'i32'>(condition: Int, yes: Operand<T>, no: Operand<T>): Expression<T> {
  const { type, code } = operand<T>(yes);
  return { type, code: [code, operand<T>(no).code, condition.code, 0x1b] };
}

/** Signed, unless the name ends in U. */
export const i32 = {
  load: load('i32', 0x28),
  load8U: load('i32', 0x2d),
  load16U: load('i32', 0x2f),
  eqz: unary<'i32', 'i32'>('i32', 0x45),
  eq: onInt(0x46),
  ne: onInt(0x47),
  lt: onInt(0x48),
  ltU: onInt(0x49),
  gt: onInt(0x4a),
  gtU: onInt(0x4b),
  le: onInt(0x4c),
  ge: onInt(0x4e),
  geU: onInt(0x4f),
  ctz: unary<'i32', 'i32'>('i32', 0x68),
  popcnt: unary<'i32', 'i32'>('i32', 0x69),
  add: onInt(0x6a),
  sub: onInt(0x6b),
  mul: onInt(0x6c),
  div: onInt(0x6d),
  divU: onInt(0x6e),
  rem: onInt(0x6f),
  remU: onInt(0x70),
  and: onInt(0x71),
  or: onInt(0x72),
  xor: onInt(0x73),
  shl: onInt(0x74),
  shr: onInt(0x75),
  shrU: onInt(0x76),
  fromLong: unary<'i32', 'i64'>('i32', 0xa7),
  /** Traps on a value that does not fit. */
  fromDouble: unary<'i32', 'f64'>('i32', 0xaa),
  /** Both operands are evaluated twice, as in `max`. */
  min: (a: IntOperand, b: IntOperand): Int => select(i32.lt(a, b), a, b),
  max: (a: IntOperand, b: IntOperand): Int => select(i32.gt(a, b), a, b),
};

/** A constant is a bigint. */
export const i64 = {
  of: long,
  load: load('i64', 0x29),
  /** Adds to the eight aligned bytes that threads share, and gives what they held. */
  atomicAdd: (address: IntOperand, x: Long): Long => ({
    type: 'i64',
    code: [int(address).code, x.code, 0xfe, 0x1f, 3, 0],
  }),
  eqz: unary<'i32', 'i64'>('i32', 0x50),
  geU: binary('i32', long, 0x5a),
  clz: unary<'i64', 'i64'>('i64', 0x79),
  ctz: unary<'i64', 'i64'>('i64', 0x7a),
  add: onLong(0x7c),
  sub: onLong(0x7d),
  mul: onLong(0x7e),
  divU: onLong(0x80),
  and: onLong(0x83),
  or: onLong(0x84),
  xor: onLong(0x85),
  shl: onLong(0x86),
  shrU: onLong(0x88),
  fromIntU: unary<'i64', 'i32'>('i64', 0xad),
  fromDouble: unary<'i64', 'f64'>('i64', 0xb0),
  bitsOf: unary<'i64', 'f64'>('i64', 0xbd),
};

export const f32 = {
  load: load('f32', 0x2a),
  fromDouble: unary<'f32', 'f64'>('f32', 0xb6),
};

export const f64 = {
  of: double,
  load: load('f64', 0x2b),
  eq: binary('i32', double, 0x61),
  ne: binary('i32', double, 0x62),
  lt: binary('i32', double, 0x63),
  ge: binary('i32', double, 0x66),
  abs: unary<'f64', 'f64'>('f64', 0x99),
  neg: unary<'f64', 'f64'>('f64', 0x9a),
  ceil: unary<'f64', 'f64'>('f64', 0x9b),
  floor: unary<'f64', 'f64'>('f64', 0x9c),
  nearest: unary<'f64', 'f64'>('f64', 0x9e),
  sqrt: unary<'f64', 'f64'>('f64', 0x9f),
  add: onDouble(0xa0),
  sub: onDouble(0xa1),
  mul: onDouble(0xa2),
  div: onDouble(0xa3),
  min: onDouble(0xa4),
  max: onDouble(0xa5),
  fromInt: unary<'f64', 'i32'>('f64', 0xb7),
  fromLong: unary<'f64', 'i64'>('f64', 0xb9),
  fromFloat: unary<'f64', 'f32'>('f64', 0xbb),
};

export const v128 = {
  load: load('v128', simd(0)),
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

/** The words at four addresses. */
export const gather = ([first, ...others]: readonly Int[]): Vector =>
  others.reduce((into, address, i) => v128.load32Lane(into, i + 1, address), v128.load32(first));

export const i8x16 = {
  shuffle: shuffle(1),
  /** Picks bytes of `a` by the indexes in `b`; one past 15 gives 0. */
  swizzle: onShorts(14),
  /** From signed 16-bit lanes, saturating at 0 and 255. */
  narrow: onShorts(102),
  add: onShorts(110),
  addSaturated: onShorts(112),
  sub: onShorts(113),
};

export const i16x8 = {
  shuffle: shuffle(2),
  /** From signed 32-bit lanes, saturating at 0 and 65535. */
  narrow: onInts(134),
  shl: shift(139),
  shrU: shift(141),
  add: onShorts(142),
  addSaturated: onShorts(144),
  sub: onShorts(145),
  subSaturated: onShorts(147),
  mul: onShorts(149),
  /** The product over 2^15, rounded. */
  mulFraction: onShorts(130),
  min: onShorts(150),
  minU: onShorts(151),
  max: onShorts(152),
};

export const i32x4 = {
  shuffle: shuffle(4),
  splat: unary<'v128', 'i32'>('v128', simd(17)),
  lane: (a: Vector, lane: number): Int => ({ type: 'i32', code: [a.code, simd(27), lane] }),
  replaceLane: (a: Vector, lane: number, x: Int): Vector => ({ type: 'v128', code: [a.code, x.code, simd(28), lane] }),
  /** `a` is evaluated for each. */
  lanes: (a: Vector): Int[] => [0, 1, 2, 3].map((lane) => i32x4.lane(a, lane)),
  eq: onInts(55),
  ne: onInts(56),
  lt: onInts(57),
  ltU: onInts(58),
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
  fromFloatsU: onVector(249),
};

export const f32x4 = {
  splat: unary<'v128', 'f32'>('v128', simd(19)),
  eq: onFloats(65),
  ne: onFloats(66),
  lt: onFloats(67),
  gt: onFloats(68),
  le: onFloats(69),
  ge: onFloats(70),
  ceil: onVector(103),
  floor: onVector(104),
  trunc: onVector(105),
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
  fromIntsU: onVector(251),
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
  address.isInvariant ? invariant(value) : value;

/** A word of a block, in every lane. */
export const uniform = (block: Int, offset: number): Vector => readOnly(block, v128.splat32(block, offset));
export const uniformVector = (block: Int, offset: number): Vector => readOnly(block, v128.load(block, offset));
export const uniformInt = (block: Int, offset: number): Int => readOnly(block, i32.load(block, offset));
/** The address of a block within a block. */
export const within = (block: Int, offset: number): Int => readOnly(block, i32.add(block, offset));
