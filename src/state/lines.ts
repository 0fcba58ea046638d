// The rasterization of lines.
import { GL } from '../gl/constants.js';
import { badValue, clamp } from './arguments.js';
import type { Context } from './context.js';
import { Dirty, defineDerivedState } from './dirty.js';
import { defineEntries, setter } from './entry.js';
import { MAX_WIDTH } from './implementation.js';
import { capability, scalar, variablesOf } from './table.js';

const variable = variablesOf('rasterization', { attrib: GL.LINE_BIT, dirty: Dirty.line });
const WIDTH = variable(scalar(GL.LINE_WIDTH, 'float', 1));
const SMOOTH = variable(capability(GL.LINE_SMOOTH));
const STIPPLE = variable(capability(GL.LINE_STIPPLE));
const PATTERN = variable(scalar(GL.LINE_STIPPLE_PATTERN, 'mask', 0xffff));
const REPEAT = variable(scalar(GL.LINE_STIPPLE_REPEAT, 'int', 1));

function glLineWidth(gl: Context, width: number): void {
  if (width > 0) gl.set(WIDTH, Math.fround(width));
  else badValue(gl, 'width', width, 'be positive');
}

function glLineStipple(gl: Context, factor: number, pattern: number): void {
  gl.set(REPEAT, clamp(factor, 1, 256));
  gl.set(PATTERN, pattern & 0xffff);
}

defineEntries({ glLineWidth }, setter(1));
defineEntries({ glLineStipple }, setter(0));

defineDerivedState(Dirty.line, (gl, state) => {
  const stipple = gl.get(STIPPLE) ? { factor: gl.get(REPEAT), pattern: gl.get(PATTERN) } : null;
  state.line = { width: Math.min(gl.get(WIDTH), MAX_WIDTH), smooth: gl.get(SMOOTH), stipple };
});
