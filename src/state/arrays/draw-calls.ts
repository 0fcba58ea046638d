// The calls that draw from vertex arrays. A list keeps the vertices that they refer to when it is compiled.

import { GL } from '../../gl/constants.js';
import { PIECE_MULTIPLE, pieceOverlap } from '../../raster/pieces.js';
import { Attribute, Mode, type Vertices } from '../../raster/vertices.js';
import { checkEnum, checkLength, checkNotNegative } from '../arguments.js';
import { checkUnmapped, elementBuffer } from '../buffers.js';
import type { Context, Problem } from '../context.js';
import { checkDrawState, checkMode, drawVertices, mayRegroupDraws, needsVertices } from '../draw.js';
import { type Data, defineStored, type EntryOptions, type Numbers, type Stored } from '../entry.js';
import { numberType } from '../number-types.js';
import { lacksFixedFunction } from '../profile.js';
import { allAttributes, usedAttributes } from '../used-state.js';
import { gatherIndexed, gatherRange, greatestIndex, keepGathered } from './gather.js';
import { attributesLeftBy, leaveLastElement } from './last-element.js';
import { withShaderSources } from './shader-sources.js';
import { enabledSources, type Source } from './source.js';

/** Where a call's vertices go. */
interface Outlet {
  /** The attributes to gather; 0 when only the call's errors matter. */
  attributes(gl: Context): number;
  take(gl: Context, vertices: Vertices): void;
}

interface CompiledDraws {
  readonly problems: readonly Problem[];
  readonly draws: readonly Vertices[];
}

const INDEX_TYPES = [GL.UNSIGNED_BYTE, GL.UNSIGNED_SHORT, GL.UNSIGNED_INT];
const POINT_SIZES = 1 << Attribute.pointSize;
const NO_FLOATS = new Float32Array(0);

/** A draw of more vertices or indices is gathered a piece at a time, so that it is never held whole as floats. */
const HUGE_DRAW = 1 << 19;
const PIECE = 4096 * PIECE_MULTIPLE;

const DEVICE: Outlet = { attributes: (gl) => (needsVertices(gl) ? usedAttributes(gl) : 0), take: drawVertices };

function drawListed(gl: Context, vertices: Vertices, retained = false): void {
  drawVertices(gl, vertices, retained);
  leaveLastElement(gl, vertices);
}

/** For GL_COMPILE_AND_EXECUTE, which does what calling the list would. */
const COMPILING: Outlet = { attributes: allAttributes, take: drawListed };

/** A draw of no vertices still raises the errors of its state. */
const checkEmptyDraw = (gl: Context, outlet: Outlet): boolean => outlet !== DEVICE || checkDrawState(gl);

/** Null where there is nothing to gather. */
function openArrays(gl: Context, outlet: Outlet, mode: number): Source[] | null {
  const attributes = outlet.attributes(gl);
  const isShaded = attributes !== 0 && outlet === DEVICE && gl.renderState().vertexShader !== null;
  const hasSizes = attributes !== 0 && mode === Mode.points && !isShaded;
  const sources = enabledSources(gl, hasSizes ? attributes | POINT_SIZES : attributes & ~POINT_SIZES);
  if (sources && isShaded) return withShaderSources(gl, sources, attributes);
  // There only a shader can draw.
  if (!sources || (attributes !== 0 && lacksFixedFunction(gl.profile))) return null;
  if (sources[0]?.slot.attribute === Attribute.position) return sources;
  // A device that skips drawing still takes note of the state.
  if (attributes === 0)
    outlet.take(gl, { mode, attributes: 1, data: NO_FLOATS, count: 0, indices: null, indexCount: 0 });
  else if (checkEmptyDraw(gl, outlet))
    gl.warn('no-vertex-array', 'GL_VERTEX_ARRAY is not enabled, so nothing is drawn');
  return null;
}

function isDrawnInPieces(gl: Context, outlet: Outlet, mode: number, count: number): boolean {
  return count > HUGE_DRAW && outlet === DEVICE && pieceOverlap(mode) >= 0 && mayRegroupDraws(gl);
}

/** An array that is too short is left out of the whole draw, with one warning. */
const allReach = (sources: readonly Source[], last: number): boolean => sources.every(({ length }) => last < length);

function forEachPiece(mode: number, count: number, draw: (start: number, count: number) => void): void {
  const overlap = pieceOverlap(mode);
  for (let start = 0; start + overlap < count; start += PIECE) draw(start, Math.min(count - start, PIECE + overlap));
}

function drawRange(gl: Context, outlet: Outlet, mode: number, sources: Source[], first: number, count: number): void {
  if (isDrawnInPieces(gl, outlet, mode, count) && allReach(sources, first + count - 1)) {
    forEachPiece(mode, count, (start, part) => drawRange(gl, outlet, mode, sources, first + start, part));
    return;
  }
  // No array bounds such a draw.
  if (sources[0].step === 0) gl.chargeWork(count);
  const vertices = count > 0 && gatherRange(gl, mode, sources, first, count);
  if (vertices) outlet.take(gl, vertices);
  else checkEmptyDraw(gl, outlet);
}

function indexBytes(gl: Context, data: Data, size: number): Uint8Array | undefined {
  const offset = typeof data === 'number' ? data : 0;
  const bytes = data instanceof Uint8Array ? data : elementBuffer(gl)?.bytes;
  if (!bytes) return gl.warn('missing-array-data', 'the trace holds no data for indices; nothing is drawn');
  if (offset >= 0 && offset + size <= bytes.length) return offset === 0 ? bytes : bytes.subarray(offset);
  return gl.warn('short-data', `the indices need ${offset + size} bytes and have ${bytes.length}; nothing is drawn`);
}

function drawIndexed(
  gl: Context,
  outlet: Outlet,
  mode: number,
  sources: Source[],
  count: number,
  type: number,
  data: Data,
): void {
  const { bytes } = numberType(type);
  const indices = count > 0 && indexBytes(gl, data, count * bytes);
  if (indices && isDrawnInPieces(gl, outlet, mode, count) && allReach(sources, greatestIndex(indices, bytes, count))) {
    forEachPiece(mode, count, (start, part) =>
      drawIndexed(gl, outlet, mode, sources, part, type, indices.subarray(start * bytes)),
    );
    return;
  }
  const vertices = indices && gatherIndexed(gl, mode, sources, indices, bytes, count);
  if (vertices) outlet.take(gl, vertices);
  else checkEmptyDraw(gl, outlet);
}

function checkIndices(gl: Context, mode: number, type: number): boolean {
  if (!checkMode(gl, mode) || !checkEnum(gl, 'type', type, INDEX_TYPES)) return false;
  const buffer = elementBuffer(gl);
  return !buffer || checkUnmapped(gl, buffer);
}

function checkCounts(gl: Context, parameter: string, values: Numbers, drawcount: number): boolean {
  if (!checkLength(gl, parameter, values, drawcount)) return false;
  for (let i = 0; i < drawcount; i++) if (!checkNotNegative(gl, `${parameter}[${i}]`, values[i])) return false;
  return true;
}

function drawArrays(gl: Context, outlet: Outlet, mode: number, first: number, count: number): void {
  if (!checkNotNegative(gl, 'count', count) || !checkMode(gl, mode) || !checkNotNegative(gl, 'first', first)) return;
  const sources = openArrays(gl, outlet, mode);
  if (sources) drawRange(gl, outlet, mode, sources, first, count);
}

function drawElements(gl: Context, outlet: Outlet, mode: number, count: number, type: number, indices: Data): void {
  const sources = checkNotNegative(gl, 'count', count) && checkIndices(gl, mode, type) && openArrays(gl, outlet, mode);
  if (sources) drawIndexed(gl, outlet, mode, sources, count, type, indices);
}

/** The indices themselves say which elements are read, so a wrong range does no harm. */
function drawRangeElements(
  gl: Context,
  outlet: Outlet,
  mode: number,
  start: number,
  end: number,
  count: number,
  type: number,
  indices: Data,
): void {
  if (end < start) gl.error(GL.INVALID_VALUE, `end is ${end}; it must not be less than start, ${start}`);
  else drawElements(gl, outlet, mode, count, type, indices);
}

function multiDrawArrays(
  gl: Context,
  outlet: Outlet,
  mode: number,
  firsts: Numbers,
  counts: Numbers,
  drawcount: number,
): void {
  if (!checkNotNegative(gl, 'drawcount', drawcount) || !checkMode(gl, mode)) return;
  if (!checkCounts(gl, 'count', counts, drawcount) || !checkCounts(gl, 'first', firsts, drawcount)) return;
  const sources = openArrays(gl, outlet, mode);
  for (let i = 0; sources && i < drawcount; i++) {
    gl.chargeWork(Math.min(counts[i], sources[0].length));
    drawRange(gl, outlet, mode, sources, firsts[i], counts[i]);
  }
}

function multiDrawElements(
  gl: Context,
  outlet: Outlet,
  mode: number,
  counts: Numbers,
  type: number,
  indices: readonly Data[],
  drawcount: number,
): void {
  if (!checkNotNegative(gl, 'drawcount', drawcount) || !checkCounts(gl, 'count', counts, drawcount)) return;
  const sources = checkIndices(gl, mode, type) && openArrays(gl, outlet, mode);
  const held = elementBuffer(gl)?.bytes.length ?? 0;
  for (let i = 0; sources && i < drawcount; i++) {
    gl.chargeWork(Math.min(counts[i], held));
    drawIndexed(gl, outlet, mode, sources, counts[i], type, indices[i] ?? null);
  }
}

function defineDraw<Args extends unknown[]>(
  name: string,
  draw: (gl: Context, outlet: Outlet, ...args: Args) => void,
  options?: EntryOptions,
): void {
  const stored: Stored<Args, CompiledDraws> = {
    prepare(gl, ...args) {
      const draws: Vertices[] = [];
      let bytes = 0;
      const take = (_: Context, vertices: Vertices): void => {
        const copy = keepGathered(vertices);
        bytes += copy.data.byteLength;
        gl.shared.checkRoom(bytes);
        draws.push(copy);
      };
      return { problems: gl.defer(() => draw(gl, { attributes: allAttributes, take }, ...args)), draws };
    },
    run(gl, { problems, draws }) {
      gl.raise(problems);
      for (const vertices of draws) drawListed(gl, vertices, true);
    },
    leavesCurrent: ({ draws }) => draws.reduce((all, vertices) => all | attributesLeftBy(vertices), 0),
  };
  const run = (gl: Context, ...args: Args): void => draw(gl, gl.openList === null ? DEVICE : COMPILING, ...args);
  defineStored(name, run, stored, { ...options, draws: 'geometry', source: 'arrays' });
}

defineDraw('glDrawArrays', drawArrays, { skipping: { checked: 0 } });
defineDraw('glDrawElements', drawElements, { pointsInto: 'indices', skipping: { checked: 0 } });
defineDraw('glDrawRangeElements', drawRangeElements, { pointsInto: 'indices', skipping: { checked: 0 } });
defineDraw('glMultiDrawArrays', multiDrawArrays);
defineDraw('glMultiDrawElements', multiDrawElements, { pointsInto: 'indices' });
