// The hot path: numbers into the current values, and a vertex into the open glBegin.

import { GL } from '../gl/constants.js';
import { FIRST_GENERIC, FIRST_WITHOUT_BIT, genericAttribute } from '../raster/generic-attributes.js';
import { TEXTURE_UNITS } from '../raster/render-state.js';
import { Attribute } from '../raster/vertices.js';
import { GENERIC_ATTRIBUTES } from '../shader/slots.js';
import { badEnum, badValue } from './arguments.js';
import type { Context } from './context.js';
import { storedAttribute } from './current.js';
import type { AttributeFormat, EntryPoint } from './entry.js';
import { MAY_BE_IN_PRIMITIVE } from './excerpt.js';
import { OUTSIDE } from './immediate.js';
import { hidden, variablesOf } from './table.js';

/** The bits of the floats 0, 0, 0 and 1. */
export const INITIAL_WORDS: readonly number[] = [0, 0, 0, 0x3f800000];

/** The bits of what attribute 0 was given outside glBegin. As in Mesa, a vertex shader reads it where no array has it. */
export const GENERIC_ZERO = variablesOf('current values', { attrib: GL.CURRENT_BIT })(hidden(INITIAL_WORDS));

/** Missing components are 0, 0 and 1. */
function convertAttribute(
  format: AttributeFormat,
  numbers: Float64Array,
  start: number,
  out: Float32Array,
  at: number,
): void {
  const { size, scale, bias } = format;
  out[at] = numbers[start] * scale + bias;
  out[at + 1] = size > 1 ? numbers[start + 1] * scale + bias : 0;
  out[at + 2] = size > 2 ? numbers[start + 2] * scale + bias : 0;
  out[at + 3] = size > 3 ? numbers[start + 3] * scale + bias : 1;
}

export function isTextureUnit(target: number): boolean {
  return target >= GL.TEXTURE0 && target < GL.TEXTURE0 + TEXTURE_UNITS;
}

export function badUnit(gl: Context, parameter: string, target: number): undefined {
  return badEnum(gl, parameter, target, `GL_TEXTURE0 to GL_TEXTURE${TEXTURE_UNITS - 1}`);
}

/** Raises the error if it names no attribute. */
export function checkGenericIndex(gl: Context, index: number): boolean {
  if (index >= 0 && index < GENERIC_ATTRIBUTES) return true;
  badValue(gl, 'index', index >>> 0, `be below ${GENERIC_ATTRIBUTES}`);
  return false;
}

/** The value that a call sets does not depend on the answer. */
function hasVertexShader(gl: Context): boolean {
  const state = gl.recorder === null ? gl.renderState() : gl.readingFor(null, () => gl.renderState());
  return state.vertexShader !== null;
}

/** Readies a logical attribute for a write by the running call, and returns its place in `gl.current`. */
export function openAttribute(gl: Context, attribute: number): number {
  const stored = storedAttribute(attribute, gl.colorIndex);
  if (stored < FIRST_WITHOUT_BIT) gl.immediate.willChange(stored);
  else if (gl.immediate.mode !== OUTSIDE && hasVertexShader(gl)) gl.immediate.willChangeGeneric(stored);
  gl.writers[attribute] = gl.callNo;
  gl.listWriters[attribute] = gl.listCallNo;
  return stored * 4;
}

/** Emits a vertex at the position in `gl.current`. */
export function emitVertex(gl: Context, name: string): void {
  if (gl.immediate.mode !== OUTSIDE) gl.immediate.emit();
  else if (gl.observer !== null && !gl.peek(MAY_BE_IN_PRIMITIVE)) {
    gl.functionName = name;
    gl.relyOn('primitive');
    gl.warn('vertex-outside-begin', 'a vertex outside glBegin and glEnd draws nothing');
  }
}

/** The first target that kernels take, and how many. They leave the generic attributes that have no bit of their own. */
export function kernelTargets({ attribute }: AttributeFormat): readonly [first: number, count: number] {
  return attribute === FIRST_GENERIC ? [0, FIRST_WITHOUT_BIT - FIRST_GENERIC + 1] : [GL.TEXTURE0, TEXTURE_UNITS];
}

/** As `openAttribute`, for a valid index. `closeGeneric` follows the write. */
export function openGeneric(gl: Context, index: number): number {
  return index === 0 ? 0 : openAttribute(gl, genericAttribute(index));
}

export function closeGeneric(gl: Context, index: number): void {
  if (index !== 0) return;
  if (gl.immediate.mode !== OUTSIDE) gl.immediate.emit();
  else gl.set(GENERIC_ZERO, Array.from(gl.currentWords.subarray(0, 4)));
}

export function applyAttribute(
  gl: Context,
  entry: EntryPoint,
  target: number,
  numbers: Float64Array,
  start: number,
): void {
  const format = entry.format as AttributeFormat;
  if (format.attribute === Attribute.position) {
    convertAttribute(format, numbers, start, gl.current, 0);
    emitVertex(gl, entry.name);
  } else if (!format.targeted) {
    convertAttribute(format, numbers, start, gl.current, openAttribute(gl, format.attribute));
  } else if (format.attribute === FIRST_GENERIC) {
    gl.functionName = entry.name;
    if (!checkGenericIndex(gl, target)) return;
    convertAttribute(format, numbers, start, gl.current, openGeneric(gl, target));
    closeGeneric(gl, target);
  } else if (isTextureUnit(target)) {
    convertAttribute(format, numbers, start, gl.current, openAttribute(gl, format.attribute + target - GL.TEXTURE0));
  } else {
    gl.functionName = entry.name;
    badUnit(gl, 'target', target);
  }
}
