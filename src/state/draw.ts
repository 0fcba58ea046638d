// Where all geometry leaves the state machine.

import { GL } from '../gl/constants.js';
import { MATERIAL_BITS } from '../raster/generic-attributes.js';
import type { RenderState } from '../raster/render-state.js';
import { drawnCount, floatsPerVertex, Mode, type Vertices } from '../raster/vertices.js';
import { badEnum } from './arguments.js';
import type { Context, Problem } from './context.js';
import { chargeDraw } from './fill.js';
import { noteFragments, samplesDrawnImage } from './framebuffers/drawn-images.js';
import { DRAW_CHECKS } from './hooks.js';
import { drawByMaterial, shadersReadMaterials } from './material-draws.js';
import { captureSink } from './render-mode.js';
import { RENDER_MODE } from './render-mode-state.js';
import { suitedTo } from './shader-inputs.js';
import { recordDraw } from './used-state.js';

/** The steps that a draw costs besides its vertices. */
const DRAW_STEPS = 16;

export function isMode(mode: number): boolean {
  return mode >= Mode.points && mode <= Mode.polygon && Number.isInteger(mode);
}

export function checkMode(gl: Context, mode: number): boolean {
  if (!isMode(mode)) badEnum(gl, 'mode', mode, 'a primitive, from GL_POINTS to GL_POLYGON');
  return isMode(mode);
}

/** False while nothing would look at a draw's vertices, so that they need not be gathered. */
export function needsVertices(gl: Context): boolean {
  return gl.observer?.skippedDraw === undefined || gl.observer.draw !== undefined || gl.get(RENDER_MODE) !== GL.RENDER;
}

/** Whether only pixels come of a draw, so that nobody can tell if it is cut into pieces or joined to the next. */
export function mayRegroupDraws(gl: Context): boolean {
  return (
    gl.observer?.draw === undefined &&
    gl.recorder === null &&
    gl.get(RENDER_MODE) === GL.RENDER &&
    !gl.device.isWatched() &&
    !samplesDrawnImage(gl)
  );
}

/** Whether the state lets anything be drawn; raises the error if not. */
export function checkDrawState(gl: Context): boolean {
  if (!gl.mayRefuseDraws) return true;
  for (let i = 0; i < DRAW_CHECKS.length; i++) if (!DRAW_CHECKS[i](gl)) return false;
  return true;
}

const drawProblems = (gl: Context): Problem[] => gl.defer(checkDrawState);

/** Whether a draw would raise an error now. Asking raises none, and is no read for the record of accesses. */
export function refusesDraws(gl: Context): boolean {
  if (!gl.mayRefuseDraws) return false;
  const problems = gl.recorder === null ? drawProblems(gl) : gl.readingFor(null, () => drawProblems(gl));
  return problems.length > 0 && problems.some(({ kind }) => typeof kind === 'number');
}

type Override = (state: RenderState) => RenderState;

/** `retained` vertices never change, and will come again. `override` is for a draw that passes by some stages. */
export function drawVertices(gl: Context, vertices: Vertices, retained = false, override?: Override): void {
  if (gl.listDepth > 0) gl.chargeWork(DRAW_STEPS + vertices.count);
  if (!checkDrawState(gl)) return;
  if (needsVertices(gl)) submit(gl, vertices, retained, override);
  else gl.observer?.skippedDraw?.(gl);
}

function submit(gl: Context, vertices: Vertices, retained: boolean, override?: Override): void {
  const state = gl.renderState();
  if (override) submitIn(gl, override(state), vertices, retained);
  else if (shadersReadMaterials(gl)) submitByMaterial(gl, vertices, retained);
  else submitIn(gl, state, vertices, retained);
}

function submitByMaterial(gl: Context, vertices: Vertices, retained: boolean): void {
  // The parts cannot tell the record of accesses what the first vertex took.
  if (gl.recorder !== null) recordDraw(gl, gl.recorder, vertices);
  drawByMaterial(gl, vertices, (part) => submitIn(gl, gl.renderState(), part, retained && part === vertices));
}

function submitIn(gl: Context, state: RenderState, given: Vertices, retained: boolean): void {
  const vertices = (given.attributes & MATERIAL_BITS) === 0 ? given : suitedTo(state, given);
  chargeDraw(gl, state, vertices);
  if (gl.recorder !== null) recordDraw(gl, gl.recorder, given === gl.immediate ? given : vertices);
  if (gl.observer !== null) gl.observer.draw?.(gl, state, vertices);
  if (gl.get(RENDER_MODE) !== GL.RENDER) {
    gl.chargeWork(drawnCount(vertices));
    gl.device.capture(state, vertices, captureSink(gl));
    return;
  }
  noteFragments(gl, state);
  if (retained && vertices === given) gl.device.drawRetained(state, vertices);
  else gl.device.draw(state, vertices);
}

/** A copy that owns its memory. */
export function copyVertices(vertices: Vertices): Vertices {
  const { mode, attributes, data, count, indices, indexCount } = vertices;
  const floats = data.slice(0, count * floatsPerVertex(attributes));
  const copy = { mode, attributes, data: floats, count, indices: indices?.slice(0, indexCount) ?? null, indexCount };
  return vertices.hasGenerics ? { ...copy, hasGenerics: true } : copy;
}
