// Selection: the name stack, and a record of it for each run of primitives that hit the view volume.

import { GL } from '../gl/constants.js';
import type { PrimitiveSink, ShadedVertex } from '../raster/vertices.js';
import { clamp } from './arguments.js';
import type { Context } from './context.js';
import { defineEntries } from './entry.js';
import { stateError } from './excerpt.js';
import { RENDER_MODE } from './render-mode-state.js';
import { appendResults, defineResultBuffer, emptyResults } from './result-buffer.js';
import { hidden, scalar, variablesOf } from './table.js';
import { clampedDepth } from './transformation.js';

const MAX_NAMES = 64;
/** The work of each vertex of a hit. */
const HIT_STEPS = 3;

const variable = variablesOf('miscellaneous');
export const SELECTION = defineResultBuffer(GL.SELECTION_BUFFER_SIZE);
const NAMES = variable(hidden<readonly number[]>([]));
/** The least and greatest depth of the hits since the last record. */
const HIT_DEPTHS = variable(hidden<readonly number[] | null>(null));
const RECORDS = variable(hidden(0));
variable({ ...scalar(GL.NAME_STACK_DEPTH, 'int', 0), read: (gl) => gl.get(NAMES).length });
variablesOf('implementation', { implementation: true })(scalar(GL.MAX_NAME_STACK_DEPTH, 'int', MAX_NAMES));

export function noteHit(gl: Context, depth: number): void {
  const z = clamp(depth);
  const depths = gl.get(HIT_DEPTHS);
  if (!depths) gl.set(HIT_DEPTHS, [z, z]);
  else if (z < depths[0] || z > depths[1]) gl.set(HIT_DEPTHS, [Math.min(depths[0], z), Math.max(depths[1], z)]);
}

export function selectionSink(gl: Context): PrimitiveSink {
  const hit = (vertices: readonly ShadedVertex[]): void => {
    gl.chargeWork(vertices.length * HIT_STEPS);
    for (const vertex of vertices) noteHit(gl, clampedDepth(gl, vertex.window[2]));
  };
  return { point: (vertex) => hit([vertex]), line: (from, to) => hit([from, to]), polygon: hit };
}

function writeRecord(gl: Context): void {
  const depths = gl.get(HIT_DEPTHS);
  if (!depths) return;
  const names = gl.get(NAMES);
  appendResults(gl, SELECTION, [names.length, ...depths.map((z) => Math.round(z * 0xffffffff)), ...names]);
  gl.set(RECORDS, gl.get(RECORDS) + 1);
  gl.set(HIT_DEPTHS, null);
}

function setNames(gl: Context, names: readonly number[]): void {
  writeRecord(gl);
  gl.set(NAMES, names);
}

export function startSelection(gl: Context): void {
  emptyResults(gl, SELECTION);
  gl.set(RECORDS, 0);
}

/** Returns the number of records. */
export function finishSelection(gl: Context): number {
  setNames(gl, []);
  return gl.get(RECORDS);
}

/** The name stack's calls do nothing outside selection mode. */
function whileSelecting(run: (gl: Context, names: readonly number[], name: number) => void) {
  return (gl: Context, name: number): void => {
    if (gl.get(RENDER_MODE) === GL.SELECT) run(gl, gl.get(NAMES), name >>> 0);
  };
}

defineEntries({
  glInitNames: whileSelecting((gl) => setNames(gl, [])),
  glLoadName: whileSelecting((gl, names, name) => {
    if (names.length > 0) setNames(gl, names.with(-1, name));
    else
      stateError(
        gl,
        [gl.writerOf(RENDER_MODE)],
        GL.INVALID_OPERATION,
        'the name stack is empty; call glPushName first',
      );
  }),
  glPushName: whileSelecting((gl, names, name) => {
    if (names.length < MAX_NAMES) setNames(gl, [...names, name]);
    else
      stateError(
        gl,
        [gl.writerOf(RENDER_MODE)],
        GL.STACK_OVERFLOW,
        `the name stack is full at a depth of ${MAX_NAMES}`,
      );
  }),
  glPopName: whileSelecting((gl, names) => {
    if (names.length > 0) setNames(gl, names.slice(0, -1));
    else stateError(gl, [gl.writerOf(RENDER_MODE)], GL.STACK_UNDERFLOW, 'the name stack has nothing to pop');
  }),
});
