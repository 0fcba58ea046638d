// The accumulation buffer: 16 bits a channel, from -1 to 1 (OpenGL 1.5, section 4.2.4).

import { GL } from '../../gl/constants.js';
import type { Rect, Target } from '../../raster/render-state.js';
import { checkEnum, clamp } from '../arguments.js';
import type { Context } from '../context.js';
import type { Accumulation } from '../drawable.js';
import { defineEntries } from '../entry.js';
import { DRAW_BINDING, READ_BINDING } from '../framebuffers/objects.js';
import { ACCUMULATION_CLEARS } from '../hooks.js';
import { RENDER_MODE } from '../render-mode-state.js';
import { variablesOf, vector } from '../table.js';
import { chargePixels } from './client-memory.js';
import { checkReadBuffer, readColorBuffer, writableRect } from './framebuffer.js';
import { finiteFloat } from './numbers.js';
import { toByte } from './transfer.js';

const ONE = 0x7fff;
const OPERATIONS = [GL.ACCUM, GL.LOAD, GL.RETURN, GL.MULT, GL.ADD];

const CLEAR_VALUE = variablesOf('framebuffer control', { attrib: GL.ACCUM_BUFFER_BIT })(
  vector(GL.ACCUM_CLEAR_VALUE, 'color', [0, 0, 0, 0]),
);

/** A copy at the size that the surface has now. */
function copyOfBuffer({ drawable: { accumulation: old, surface } }: Context): Accumulation {
  const { width, height } = surface;
  const values = new Int16Array(4 * width * height);
  for (let y = 0; old && y < Math.min(height, old.height); y++) {
    const start = 4 * y * old.width;
    values.set(old.values.subarray(start, start + 4 * Math.min(width, old.width)), 4 * y * width);
  }
  return { width, height, values };
}

/** Visits the rows of `rect`: `start` and `end` bound one in the buffer, and `packed` is its start in the rectangle. */
function forEachRow(rect: Rect, width: number, visit: (start: number, end: number, packed: number) => void): void {
  for (let y = 0; y < rect.height; y++) {
    const start = 4 * ((rect.y + y) * width + rect.x);
    visit(start, start + 4 * rect.width, 4 * y * rect.width);
  }
}

/** Each channel becomes `keep` times itself, plus the term that its byte of `bytes` picks. */
function combine(gl: Context, rect: Rect, keep: number, bytes: Uint8Array, terms: Float64Array): void {
  const buffer = copyOfBuffer(gl);
  const { values } = buffer;
  forEachRow(rect, buffer.width, (start, end, packed) => {
    for (let i = start, at = packed; i < end; i++) {
      values[i] = Math.floor(Math.max(-ONE, Math.min(ONE, values[i] * keep + terms[bytes[at++]])) + 0.5);
    }
  });
  gl.drawable.accumulation = buffer;
}

function returnColors(gl: Context, target: Target, rect: Rect, factor: number): void {
  const { width, values } = copyOfBuffer(gl);
  const pixels = new Uint32Array(rect.width * rect.height);
  const bytes = new Uint8Array(pixels.buffer);
  const scale = factor / ONE;
  forEachRow(rect, width, (start, end, packed) => {
    for (let i = start, at = packed; i < end; i++) bytes[at++] = toByte(values[i] * scale);
  });
  for (const buffer of target.buffers) gl.device.write(target.surface, buffer, rect, pixels, target.colorMask);
}

function operate(gl: Context, target: Target, op: number, value: number): void {
  const rect = writableRect(target);
  if (rect.width === 0) return;
  if (op === GL.RETURN) return returnColors(gl, target, rect, value);
  if (op === GL.ACCUM || op === GL.LOAD) {
    const pixels = readColorBuffer(gl, rect);
    const terms = Float64Array.from({ length: 256 }, (_, byte) => (byte / 255) * value * ONE);
    const bytes = new Uint8Array(pixels.buffer, pixels.byteOffset, pixels.byteLength);
    return combine(gl, rect, op === GL.LOAD ? 0 : 1, bytes, terms);
  }
  const zeros = new Uint8Array(4 * rect.width * rect.height);
  combine(gl, rect, op === GL.MULT ? value : 1, zeros, Float64Array.of(op === GL.ADD ? value * ONE : 0));
}

function chargeForBuffer(gl: Context): void {
  const { width, height } = gl.drawable.surface;
  chargePixels(gl, { width, height, depth: 4 });
  gl.shared.checkRoom(16 * width * height);
}

function glAccum(gl: Context, op: number, value: number): void {
  if (!checkEnum(gl, 'op', op, OPERATIONS)) return;
  if (gl.colorIndex) return gl.error(GL.INVALID_OPERATION, 'a colour-index window has no accumulation buffer');
  if (gl.get(DRAW_BINDING) !== 0)
    return gl.error(GL.INVALID_OPERATION, 'a framebuffer object has no accumulation buffer');
  if (gl.readDrawable !== gl.drawable || gl.get(READ_BINDING) !== 0) {
    return gl.error(GL.INVALID_OPERATION, 'the context reads from one drawable and draws to another');
  }
  if (((op === GL.ACCUM || op === GL.LOAD) && !checkReadBuffer(gl)) || gl.get(RENDER_MODE) !== GL.RENDER) return;
  const state = gl.renderState();
  gl.observer?.pixels?.(gl, state);
  chargeForBuffer(gl);
  operate(gl, state.target, op, finiteFloat(value));
}

function clearAccumulation(gl: Context): void {
  chargeForBuffer(gl);
  const buffer = copyOfBuffer(gl);
  const color = gl.get(CLEAR_VALUE).map((channel) => Math.round(channel * ONE));
  forEachRow(writableRect(gl.renderState().target), buffer.width, (start, end) => {
    for (let i = start; i < end; i++) buffer.values[i] = color[i & 3];
  });
  gl.drawable.accumulation = buffer;
}

ACCUMULATION_CLEARS.push(clearAccumulation);

defineEntries({ glAccum }, { draws: 'accumulation' });
defineEntries({
  glClearAccum: (gl, ...color: number[]) =>
    gl.set(
      CLEAR_VALUE,
      color.map((channel) => clamp(finiteFloat(channel), -1, 1)),
    ),
});
