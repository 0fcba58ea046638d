// The hot path: numbers into the current values, and a vertex into the open glBegin.

import { GL } from '../gl/constants.js';
import { TEXTURE_UNITS } from '../raster/render-state.js';
import { Attribute } from '../raster/vertices.js';
import { badEnum } from './arguments.js';
import type { Context } from './context.js';
import { storedAttribute } from './current.js';
import type { AttributeFormat, EntryPoint } from './entry.js';
import { MAY_BE_IN_PRIMITIVE } from './excerpt.js';
import { OUTSIDE } from './immediate.js';

/** Missing components are 0, 0 and 1. */
export function convertAttribute(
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

/** Readies a logical attribute for a write by the running call, and returns its place in `gl.current`. */
export function openAttribute(gl: Context, attribute: number): number {
  const stored = storedAttribute(attribute, gl.colorIndex);
  gl.immediate.willChange(stored);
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
  } else if (isTextureUnit(target)) {
    convertAttribute(format, numbers, start, gl.current, openAttribute(gl, format.attribute + target - GL.TEXTURE0));
  } else {
    gl.functionName = entry.name;
    badUnit(gl, 'target', target);
  }
}
