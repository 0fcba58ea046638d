// The rasterization of lines.
import { GL } from '../gl/constants.js';
import { badValue, clamp } from './arguments.js';
import type { Context } from './context.js';
import { Dirty, definePart } from './dirty.js';
import { defineEntries } from './entry.js';
import { MAX_WIDTH } from './implementation.js';
import { capability, rowsOf, scalar } from './table.js';

const row = rowsOf('rasterization', { attrib: GL.LINE_BIT, dirty: Dirty.line });
const WIDTH = row(scalar(GL.LINE_WIDTH, 'float', 1));
const SMOOTH = row(capability(GL.LINE_SMOOTH));
const STIPPLE = row(capability(GL.LINE_STIPPLE));
const PATTERN = row(scalar(GL.LINE_STIPPLE_PATTERN, 'mask', 0xffff));
const REPEAT = row(scalar(GL.LINE_STIPPLE_REPEAT, 'int', 1));

function glLineWidth(gl: Context, width: number): void {
  if (width > 0) gl.set(WIDTH, Math.fround(width));
  else badValue(gl, 'width', width, 'be positive');
}

function glLineStipple(gl: Context, factor: number, pattern: number): void {
  gl.set(REPEAT, clamp(factor, 1, 256));
  gl.set(PATTERN, pattern & 0xffff);
}

defineEntries({ glLineWidth, glLineStipple });

definePart(Dirty.line, (gl, state) => {
  const stipple = gl.get(STIPPLE) ? { factor: gl.get(REPEAT), pattern: gl.get(PATTERN) } : null;
  state.line = { width: Math.min(gl.get(WIDTH), MAX_WIDTH), smooth: gl.get(SMOOTH), stipple };
});
