// The calls that describe vertex arrays.

import { GL } from '../../gl/constants.js';
import { type Answer, answer } from '../answer.js';
import { badEnum, badValue, checkEnum, checkNotNegative } from '../arguments.js';
import { ARRAY_BUFFER } from '../buffers.js';
import type { Context } from '../context.js';
import { ASKS, type Data, defineUnlisted, setter } from '../entry.js';
import { knows, stateError } from '../excerpt.js';
import { numberType } from '../number-types.js';
import { takesEs } from '../profile.js';
import { scalar, variablesOf } from '../table.js';
import { clientUnit } from '../units.js';
import { takesClientArrays } from './array-objects.js';
import {
  ARRAYS,
  COLOR_ARRAY,
  EDGE_FLAG_ARRAY,
  FOG_COORD_ARRAY,
  INDEX_ARRAY,
  NORMAL_ARRAY,
  POINT_SIZE_ARRAY,
  SECONDARY_COLOR_ARRAY,
  TEXTURE_COORD_ARRAY,
  VERTEX_ARRAY,
  type VertexArray,
} from './arrays.js';
import { copyOfClientArray } from './client-copies.js';

/** Table 2.5 of the specification: the sizes of the texture coordinates, colour, normal and position. */
const INTERLEAVED: ReadonlyMap<number, readonly number[]> = new Map([
  [GL.V2F, [0, 0, 0, 2]],
  [GL.V3F, [0, 0, 0, 3]],
  [GL.C4UB_V2F, [0, 4, 0, 2]],
  [GL.C4UB_V3F, [0, 4, 0, 3]],
  [GL.C3F_V3F, [0, 3, 0, 3]],
  [GL.N3F_V3F, [0, 0, 3, 3]],
  [GL.C4F_N3F_V3F, [0, 4, 3, 3]],
  [GL.T2F_V3F, [2, 0, 0, 3]],
  [GL.T4F_V4F, [4, 0, 0, 4]],
  [GL.T2F_C4UB_V3F, [2, 4, 0, 3]],
  [GL.T2F_C3F_V3F, [2, 3, 0, 3]],
  [GL.T2F_N3F_V3F, [2, 0, 3, 3]],
  [GL.T2F_C4F_N3F_V3F, [2, 4, 3, 3]],
  [GL.T4F_C4F_N3F_V4F, [4, 4, 3, 4]],
]);
const BYTE_COLOR_FORMATS = [GL.C4UB_V2F, GL.C4UB_V3F, GL.T2F_C4UB_V3F];
const INTERLEAVED_ARRAYS = [TEXTURE_COORD_ARRAY, COLOR_ARRAY, NORMAL_ARRAY, VERTEX_ARRAY];

const lockVariable = variablesOf('vertex arrays', { clientAttrib: GL.CLIENT_VERTEX_ARRAY_BIT });
const LOCK_FIRST = lockVariable(scalar(GL.ARRAY_ELEMENT_LOCK_FIRST, 'int', 0));
const LOCK_COUNT = lockVariable({ ...scalar(GL.ARRAY_ELEMENT_LOCK_COUNT, 'int', 0), dependence: 'bracket' });

function keep(gl: Context, pointer: Data): Uint8Array | number {
  return pointer instanceof Uint8Array ? copyOfClientArray(gl, pointer) : (pointer ?? 0);
}

function unitOf(gl: Context, array: VertexArray): number {
  return array === TEXTURE_COORD_ARRAY ? clientUnit(gl) : 0;
}

/** Raises the error for an address in client memory that the bound object does not take. A tracer's copy was taken. */
export function checkPointer(gl: Context, pointer: Data): boolean {
  if (typeof pointer !== 'number' || gl.get(ARRAY_BUFFER) !== 0 || takesClientArrays(gl)) return true;
  const reason = 'no buffer is bound to GL_ARRAY_BUFFER, and a vertex array object takes no array in client memory';
  stateError(gl, [gl.writerOf(ARRAY_BUFFER)], GL.INVALID_OPERATION, reason);
  return false;
}

export function describeArray(
  gl: Context,
  array: VertexArray,
  unit: number,
  size: number,
  type: number,
  stride: number,
  pointer: Data,
): void {
  describe(gl, array, unit, size, type, stride, keep(gl, pointer));
}

function describe(
  gl: Context,
  array: VertexArray,
  unit: number,
  size: number,
  type: number,
  stride: number,
  at: Uint8Array | number,
): void {
  gl.set(array.size, size, unit);
  gl.set(array.type, type, unit);
  gl.set(array.stride, stride, unit);
  gl.set(array.buffer, typeof at === 'number' ? gl.get(ARRAY_BUFFER) : 0, unit);
  gl.set(array.pointer, at, unit);
  gl.set(array.isTracerCopy, gl.isTracerCall && typeof at !== 'number', unit);
}

function formsOf({ profile }: Context, array: VertexArray): Pick<VertexArray, 'sizes' | 'types'> {
  return (profile === 'es1' && array.es) || array;
}

function checkType(gl: Context, array: VertexArray, type: number): boolean {
  // A context that the trace does not make may be ES's. A whole trace must show that by more than a byte array.
  const mayBeEs = gl.profile === 'unknown' && (type === GL.FIXED || !knows(gl, -1));
  if (mayBeEs && array.es?.types.includes(type)) return true;
  return checkEnum(gl, 'type', type, formsOf(gl, array).types);
}

function checkSize(gl: Context, array: VertexArray, size: number, type: number): boolean {
  const { sizes } = formsOf(gl, array);
  const isColor = array === COLOR_ARRAY || array === SECONDARY_COLOR_ARRAY;
  // As in Mesa, both colours take four components, and bytes in Direct3D's order.
  if (sizes.includes(size) || (isColor && (size === 4 || (size === GL.BGRA && type === GL.UNSIGNED_BYTE)))) return true;
  badValue(gl, 'size', size, sizes.length > 1 ? `be from ${sizes[0]} to ${sizes.at(-1)}` : `be ${sizes[0]}`);
  return false;
}

function setPointer(gl: Context, array: VertexArray, size: number, type: number, stride: number, pointer: Data): void {
  if (!checkNotNegative(gl, 'stride', stride) || !checkType(gl, array, type)) return;
  if (checkSize(gl, array, size, type) && checkPointer(gl, pointer))
    describeArray(gl, array, unitOf(gl, array), size, type, stride, pointer);
}

function glInterleavedArrays(gl: Context, format: number, stride: number, pointer: Data): void {
  if (!checkNotNegative(gl, 'stride', stride) || !checkEnum(gl, 'format', format, INTERLEAVED)) return;
  const sizes = INTERLEAVED.get(format) as readonly number[];
  const typeOf = (i: number): number => (i === 1 && BYTE_COLOR_FORMATS.includes(format) ? GL.UNSIGNED_BYTE : GL.FLOAT);
  const offsetOf = (part: number): number =>
    sizes.slice(0, part).reduce((sum, size, i) => sum + size * numberType(typeOf(i)).bytes, 0);
  const start = keep(gl, pointer);
  for (const array of ARRAYS) {
    if (array.esOnly) continue;
    const part = INTERLEAVED_ARRAYS.indexOf(array);
    gl.set(array.enabled, sizes[part] > 0, unitOf(gl, array));
    if (!sizes[part]) continue;
    const at = typeof start === 'number' ? start + offsetOf(part) : start.subarray(offsetOf(part));
    describe(gl, array, unitOf(gl, array), sizes[part], typeOf(part), stride || offsetOf(sizes.length), at);
  }
}

function glGetPointerv(gl: Context, pname: number): Answer | undefined {
  const arrays = ARRAYS.filter(({ esOnly }) => !esOnly || takesEs(gl.profile));
  const pnames = [...arrays.map((each) => each.pnames[5]), GL.FEEDBACK_BUFFER_POINTER, GL.SELECTION_BUFFER_POINTER];
  if (!pnames.includes(pname)) return badEnum(gl, 'pname', pname, pnames);
  const array = arrays[pnames.indexOf(pname)];
  const pointer = array ? gl.get(array.pointer, unitOf(gl, array)) : 0;
  return answer(typeof pointer === 'number' ? pointer : 0, 'int', 'double', false);
}

function glLockArraysEXT(gl: Context, first: number, count: number): void {
  if (!checkNotNegative(gl, 'first', first)) return;
  if (count <= 0) badValue(gl, 'count', count, 'be positive');
  else if (gl.get(LOCK_COUNT) > 0 && knows(gl, gl.writerOf(LOCK_COUNT))) {
    gl.error(GL.INVALID_OPERATION, `the arrays are still locked, since call ${gl.writerOf(LOCK_COUNT)}`);
  } else setLock(gl, first, count);
}

function glUnlockArraysEXT(gl: Context): void {
  if (gl.get(LOCK_COUNT) > 0) setLock(gl, 0, 0);
  else stateError(gl, [gl.writerOf(LOCK_COUNT)], GL.INVALID_OPERATION, 'the arrays are not locked');
}

function setLock(gl: Context, first: number, count: number): void {
  gl.set(LOCK_FIRST, first);
  gl.set(LOCK_COUNT, count);
}

// EXT_vertex_array's variants have a count before the pointer.
for (const [name, array] of Object.entries({
  glVertexPointer: VERTEX_ARRAY,
  glColorPointer: COLOR_ARRAY,
  glTexCoordPointer: TEXTURE_COORD_ARRAY,
  glSecondaryColorPointer: SECONDARY_COLOR_ARRAY,
})) {
  const run = (gl: Context, size: number, type: number, stride: number, data: Data, afterCount?: Data): void =>
    setPointer(gl, array, size, type, stride, afterCount === undefined ? data : afterCount);
  defineUnlisted({ [name]: run, [`${name}EXT`]: run }, { ...setter(3), pointsInto: 'vertices' });
}

for (const [name, array] of Object.entries({
  glNormalPointer: NORMAL_ARRAY,
  glIndexPointer: INDEX_ARRAY,
  glFogCoordPointer: FOG_COORD_ARRAY,
})) {
  const run = (gl: Context, type: number, stride: number, data: Data, afterCount?: Data): void =>
    setPointer(gl, array, array.sizes[0], type, stride, afterCount === undefined ? data : afterCount);
  defineUnlisted({ [name]: run, [`${name}EXT`]: run }, { ...setter(2), pointsInto: 'vertices' });
}

const glPointSizePointerOES = (gl: Context, type: number, stride: number, data: Data): void =>
  setPointer(gl, POINT_SIZE_ARRAY, 1, type, stride, data);
const glEdgeFlagPointer = (gl: Context, stride: number, data: Data): void =>
  setPointer(gl, EDGE_FLAG_ARRAY, 1, GL.UNSIGNED_BYTE, stride, data);
const glEdgeFlagPointerEXT = (gl: Context, stride: number, _count: number, flags: ArrayLike<number>): void =>
  glEdgeFlagPointer(gl, stride, Uint8Array.from(flags));

defineUnlisted({ glEdgeFlagPointer, glEdgeFlagPointerEXT, glInterleavedArrays }, { pointsInto: 'vertices' });
defineUnlisted({ glPointSizePointerOES }, { ...setter(2), pointsInto: 'vertices' });
defineUnlisted({ glGetPointerv }, ASKS);
defineUnlisted({ glLockArraysEXT, glUnlockArraysEXT }, { skipping: { checked: 0 } });
