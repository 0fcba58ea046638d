// The calls that describe, switch and ask about generic attributes' arrays.

import { GL } from '../../gl/constants.js';
import { type Answer, answer, type QueryType } from '../answer.js';
import { badEnum, badValue, checkEnum, checkNotNegative } from '../arguments.js';
import type { Context } from '../context.js';
import { ASKS, type Data, defineUnlisted, setter } from '../entry.js';
import { answerCurrentGeneric } from '../generic-values.js';
import { INTEGER_TYPES } from '../number-types.js';
import { answerVariable } from '../queries.js';
import type { AnyVariable } from '../table.js';
import { checkGenericIndex } from '../vertex-attributes.js';
import { checkArrayObject } from './array-binding.js';
import { GENERIC_ARRAY, GENERICS_IN_USE, IS_INTEGER, IS_NORMALIZED } from './arrays.js';
import { IntegerReading } from './element-format.js';
import { checkPointer, describeArray } from './pointer-calls.js';

const QUERIES: ReadonlyMap<number, AnyVariable> = new Map(
  [
    GENERIC_ARRAY.enabled,
    GENERIC_ARRAY.size,
    GENERIC_ARRAY.stride,
    GENERIC_ARRAY.type,
    GENERIC_ARRAY.buffer,
    IS_NORMALIZED,
    IS_INTEGER,
  ].map((variable: AnyVariable) => [variable.pname as number, variable]),
);

function noteInUse(gl: Context, index: number): void {
  if (index >= gl.get(GENERICS_IN_USE)) gl.set(GENERICS_IN_USE, index + 1);
}

function checkSize(gl: Context, size: number, type: number, reading: IntegerReading): boolean {
  if (GENERIC_ARRAY.sizes.includes(size)) return true;
  if (size !== GL.BGRA || reading === IntegerReading.Integer) badValue(gl, 'size', size, 'be from 1 to 4');
  else if (type === GL.UNSIGNED_BYTE && reading === IntegerReading.Normalized) return true;
  else gl.error(GL.INVALID_OPERATION, 'size is GL_BGRA, which takes only normalized GL_UNSIGNED_BYTE');
  return false;
}

function setPointer(
  gl: Context,
  index: number,
  size: number,
  type: number,
  reading: IntegerReading,
  stride: number,
  pointer: Data,
): void {
  if (!checkGenericIndex(gl, index) || !checkArrayObject(gl) || !checkNotNegative(gl, 'stride', stride)) return;
  if (!checkEnum(gl, 'type', type, reading === IntegerReading.Integer ? INTEGER_TYPES : GENERIC_ARRAY.types)) return;
  if (!checkSize(gl, size, type, reading) || !checkPointer(gl, pointer)) return;
  noteInUse(gl, index);
  describeArray(gl, GENERIC_ARRAY, index, size, type, stride, pointer);
  gl.set(IS_NORMALIZED, reading === IntegerReading.Normalized, index);
  gl.set(IS_INTEGER, reading === IntegerReading.Integer, index);
}

const switching = (on: boolean) => (gl: Context, index: number) => {
  if (!checkGenericIndex(gl, index)) return;
  noteInUse(gl, index);
  gl.set(GENERIC_ARRAY.enabled, on, index);
};

function getAttribute(
  gl: Context,
  index: number,
  pname: number,
  as: QueryType | 'signed' | 'unsigned',
): Answer | undefined {
  if (!checkGenericIndex(gl, index)) return undefined;
  if (pname === GL.CURRENT_VERTEX_ATTRIB) return answerCurrentGeneric(gl, index, as);
  const variable = QUERIES.get(pname);
  if (!variable) return badEnum(gl, 'pname', pname, [...QUERIES.keys(), GL.CURRENT_VERTEX_ATTRIB]);
  return answerVariable(gl, variable, as === 'signed' || as === 'unsigned' ? 'int' : as, index);
}

function glGetVertexAttribPointerv(gl: Context, index: number, pname: number): Answer | undefined {
  if (!checkGenericIndex(gl, index) || !checkEnum(gl, 'pname', pname, [GL.VERTEX_ATTRIB_ARRAY_POINTER]))
    return undefined;
  const pointer = gl.get(GENERIC_ARRAY.pointer, index);
  return answer(typeof pointer === 'number' ? pointer : 0, 'int', 'double', false);
}

defineUnlisted(
  {
    glVertexAttribPointer: (
      gl,
      index: number,
      size: number,
      type: number,
      normalized: number,
      stride: number,
      data: Data,
    ) => setPointer(gl, index, size, type, normalized ? IntegerReading.Normalized : IntegerReading.Plain, stride, data),
    glVertexAttribIPointer: (gl, index: number, size: number, type: number, stride: number, data: Data) =>
      setPointer(gl, index, size, type, IntegerReading.Integer, stride, data),
  },
  // More arguments decide whether it fails than the call filter compares, so no such call stands for another.
  { pointsInto: 'vertices', skipping: { checked: 0 } },
);
defineUnlisted(
  { glEnableVertexAttribArray: switching(true), glDisableVertexAttribArray: switching(false) },
  setter(1, 1, { state: 'generic array' }),
);

const GETTERS = { iv: 'int', fv: 'float', dv: 'double', Iiv: 'signed', Iuiv: 'unsigned' } as const;
for (const [suffix, as] of Object.entries(GETTERS)) {
  const run = (gl: Context, index: number, pname: number): Answer | undefined => getAttribute(gl, index, pname, as);
  defineUnlisted({ [`glGetVertexAttrib${suffix}`]: run }, ASKS);
}
defineUnlisted({ glGetVertexAttribPointerv }, ASKS);
