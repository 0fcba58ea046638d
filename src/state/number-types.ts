// The C types that vertex data comes in.
import { GL } from '../gl/constants.js';
import { fromHalf } from '../support/half-float.js';

/** 1 as OpenGL ES's fixed-point type has it. */
export const FIXED_ONE = 0x10000;

export interface NumberType {
  /** As in glColor3ub. */
  readonly suffix: string;
  readonly bytes: number;
  /** A colour or normal is the number times `scale`, plus `bias` (table 2.6 of the specification). */
  readonly scale: number;
  readonly bias: number;
  read(view: DataView, offset: number): number;
}

function integer(suffix: string, bytes: number, read: NumberType['read']): NumberType {
  const largest = 0xffffffff >>> (32 - 8 * bytes);
  const signed = suffix.length === 1;
  return { suffix, bytes, scale: (signed ? 2 : 1) / largest, bias: signed ? 1 / largest : 0, read };
}

const NUMBER_TYPES: ReadonlyMap<number, NumberType> = new Map([
  [GL.BYTE, integer('b', 1, (view, at) => view.getInt8(at))],
  [GL.UNSIGNED_BYTE, integer('ub', 1, (view, at) => view.getUint8(at))],
  [GL.SHORT, integer('s', 2, (view, at) => view.getInt16(at, true))],
  [GL.UNSIGNED_SHORT, integer('us', 2, (view, at) => view.getUint16(at, true))],
  [GL.INT, integer('i', 4, (view, at) => view.getInt32(at, true))],
  [GL.UNSIGNED_INT, integer('ui', 4, (view, at) => view.getUint32(at, true))],
  [GL.HALF_FLOAT, { suffix: 'h', bytes: 2, scale: 1, bias: 0, read: (view, at) => fromHalf(view.getUint16(at, true)) }],
  [GL.FLOAT, { suffix: 'f', bytes: 4, scale: 1, bias: 0, read: (view, at) => view.getFloat32(at, true) }],
  [GL.DOUBLE, { suffix: 'd', bytes: 8, scale: 1, bias: 0, read: (view, at) => view.getFloat64(at, true) }],
]);

/** These lists are of the types that calls such as glColor3ub come in. Only arrays have halves. */
export const ALL_TYPES: readonly number[] = [...NUMBER_TYPES.keys()].filter((type) => type !== GL.HALF_FLOAT);
export const INTEGER_TYPES: readonly number[] = ALL_TYPES.filter((type) => type < GL.FLOAT);
export const COORDINATE_TYPES: readonly number[] = [GL.SHORT, GL.INT, GL.FLOAT, GL.DOUBLE];
export const NORMAL_TYPES: readonly number[] = [GL.BYTE, ...COORDINATE_TYPES];
export const INDEX_TYPES: readonly number[] = [GL.UNSIGNED_BYTE, ...COORDINATE_TYPES];
export const FLOAT_TYPES: readonly number[] = [GL.FLOAT, GL.DOUBLE];

/** Only arrays have it, and only in OpenGL ES. */
const FIXED: NumberType = {
  suffix: 'x',
  bytes: 4,
  scale: 1,
  bias: 0,
  read: (view, at) => view.getInt32(at, true) / FIXED_ONE,
};

export function numberType(type: number): NumberType {
  return type === GL.FIXED ? FIXED : (NUMBER_TYPES.get(type) as NumberType);
}
