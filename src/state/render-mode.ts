// Switching between drawing, selection and feedback.

import { GL } from '../gl/constants.js';
import { enumName } from '../gl/enums.js';
import type { PrimitiveSink, ShadedVertex } from '../raster/vertices.js';
import { type Answer, answer } from './answer.js';
import { checkEnum, checkNotNegative } from './arguments.js';
import type { Context } from './context.js';
import { defineUnlisted } from './entry.js';
import { FROM_THE_START, knows, stateError } from './excerpt.js';
import { FEEDBACK, FEEDBACK_TYPE, FEEDBACK_TYPES, feedBack, feedbackSink } from './feedback.js';
import { RENDER_MODE } from './render-mode-state.js';
import { emptyResults, type ResultBuffer } from './result-buffer.js';
import { finishSelection, SELECTION, selectionSink, startSelection } from './selection.js';

/** Takes the primitives while the mode is not GL_RENDER. */
export function captureSink(gl: Context): PrimitiveSink {
  return gl.get(RENDER_MODE) === GL.SELECT ? selectionSink(gl) : feedbackSink(gl);
}

/** Feeds back a pixel operation at a valid raster position. True where the mode says not to draw it. */
export function capturePixels(gl: Context, token: number, vertex: ShadedVertex): boolean {
  const mode = gl.get(RENDER_MODE);
  if (mode === GL.FEEDBACK) feedBack(gl, [token], [vertex]);
  return mode !== GL.RENDER;
}

function bufferOf(mode: number): ResultBuffer {
  return mode === GL.SELECT ? SELECTION : FEEDBACK;
}

function leaveMode(gl: Context): Answer {
  const mode = gl.get(RENDER_MODE);
  if (mode === GL.RENDER) return answer(0, 'int');
  const records = mode === GL.SELECT ? finishSelection(gl) : null;
  const { values, overflowed } = gl.get(bufferOf(mode).results);
  const written = mode === GL.SELECT ? Uint32Array.from(values) : Float32Array.from(values);
  const uncertain = gl.unknown.has('draw results');
  return {
    ...answer(overflowed ? -1 : (records ?? values.length), 'int'),
    uncertain,
    bytes: new Uint8Array(written.buffer),
  };
}

function glRenderMode(gl: Context, mode: number): Answer | undefined {
  if (!checkEnum(gl, 'mode', mode, [GL.RENDER, GL.SELECT, GL.FEEDBACK])) return undefined;
  if (mode !== GL.RENDER) gl.recorder?.read(gl, bufferOf(mode).size);
  if (mode !== GL.RENDER && gl.writerOf(bufferOf(mode).size) < 0 && knows(gl, ...FROM_THE_START)) {
    const needed = mode === GL.SELECT ? 'glSelectBuffer' : 'glFeedbackBuffer';
    return gl.error(GL.INVALID_OPERATION, `${enumName(mode)} has no buffer to fill; call ${needed} first`);
  }
  const result = gl.readingFor('output', () => leaveMode(gl));
  startSelection(gl);
  emptyResults(gl, FEEDBACK);
  gl.set(RENDER_MODE, mode);
  return result;
}

function checkIdle(gl: Context, mode: number): boolean {
  if (gl.get(RENDER_MODE) !== mode) return true;
  stateError(
    gl,
    [gl.writerOf(RENDER_MODE)],
    GL.INVALID_OPERATION,
    `its buffer is in use: call ${gl.writerOf(RENDER_MODE)} entered ${enumName(mode)} mode`,
  );
  return false;
}

function glSelectBuffer(gl: Context, size: number): void {
  if (checkNotNegative(gl, 'size', size) && checkIdle(gl, GL.SELECT)) gl.set(SELECTION.size, size);
}

function glFeedbackBuffer(gl: Context, size: number, type: number): void {
  if (!checkIdle(gl, GL.FEEDBACK) || !checkNotNegative(gl, 'size', size)) return;
  if (!checkEnum(gl, 'type', type, FEEDBACK_TYPES)) return;
  gl.set(FEEDBACK.size, size);
  gl.set(FEEDBACK_TYPE, type);
}

defineUnlisted({ glRenderMode, glSelectBuffer, glFeedbackBuffer });
