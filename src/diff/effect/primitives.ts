// A draw as a row of points, segments or triangles, however it was submitted.

import { assembledCount, cornerOf } from '../../raster/geometry/triangle-order.js';
import { drawnCount, floatsPerVertex, Mode, primitiveSize, type Vertices } from '../../raster/vertices.js';
import { wordsOf } from '../../support/bytes.js';
import { mix } from '../scan/hash.js';

export interface PrimitiveRange {
  readonly first: number;
  readonly count: number;
}

/** Corners are places in the order in which the vertices are drawn. */
export interface Corners {
  readonly mode: number;
  readonly corners: readonly number[];
}

const NEGATIVE_ZERO = 1 << 31;

export const primitiveCount = (vertices: Vertices): number =>
  Math.max(0, assembledCount(vertices.mode, drawnCount(vertices)));

export const cornerCount = (mode: number): number => (mode >= Mode.triangles ? 3 : mode === Mode.points ? 1 : 2);

export function cornerAt(vertices: Vertices, primitive: number, corner: number): number {
  const { mode } = vertices;
  if (mode >= Mode.triangles) return cornerOf(mode, primitive, corner);
  return ((mode === Mode.lines ? 2 * primitive : primitive) + corner) % drawnCount(vertices);
}

/** In the draw's own mode where that can be done, since outlines and stipples depend on it. */
export function cornersOf(vertices: Vertices, { first, count }: PrimitiveRange): Corners {
  const { mode } = vertices;
  const inRow = (from: number, length: number): Corners => ({
    mode,
    corners: Array.from({ length }, (_, i) => from + i),
  });
  if (count === primitiveCount(vertices)) return inRow(0, drawnCount(vertices));
  if (mode === Mode.quads && (first | count) % 2 === 0) return inRow(2 * first, 2 * count);
  const size = cornerCount(mode);
  return {
    mode: [Mode.points, Mode.lines, Mode.triangles][size - 1],
    corners: Array.from({ length: size * count }, (_, i) => cornerAt(vertices, first + Math.floor(i / size), i % size)),
  };
}

/** Some primitives of a draw, with a vertex for each of `cornersOf`. */
export function pieceOf(vertices: Vertices, range: PrimitiveRange): Vertices {
  const { attributes, indices, hasGenerics } = vertices;
  const { mode, corners } = cornersOf(vertices, range);
  const stride = floatsPerVertex(attributes);
  const data = new Float32Array(corners.length * stride);
  const [from, to] = [wordsOf(vertices.data), wordsOf(data)];
  for (let i = 0; i < corners.length; i++) {
    const start = (indices ? indices[corners[i]] : corners[i]) * stride;
    for (let k = 0; k < stride; k++) to[i * stride + k] = from[start + k];
  }
  return { mode, attributes, data, count: corners.length, indices: null, indexCount: 0, hasGenerics };
}

/** Of four floats, given as their bits. Both zeros hash alike. */
export function mixVector(seed: number, words: Int32Array, at: number): number {
  let hash = seed;
  for (let i = at; i < at + 4; i++) hash = mix(hash, words[i] === NEGATIVE_ZERO ? 0 : words[i]);
  return hash;
}

/** For each vertex in the order of drawing. */
export function positionKeys(vertices: Vertices): Int32Array {
  const { indices } = vertices;
  const [words, stride] = [wordsOf(vertices.data), floatsPerVertex(vertices.attributes)];
  const keys = new Int32Array(drawnCount(vertices));
  for (let i = 0; i < keys.length; i++) keys[i] = mixVector(0, words, (indices ? indices[i] : i) * stride);
  return keys;
}

/** For each primitive in turn, its corners. */
export function allCorners(vertices: Vertices): Int32Array {
  const [size, count] = [cornerCount(vertices.mode), primitiveCount(vertices)];
  const corners = new Int32Array(size * count);
  if (primitiveSize(vertices.mode) === size) for (let i = 0; i < corners.length; i++) corners[i] = i;
  else for (let i = 0; i < corners.length; i++) corners[i] = cornerAt(vertices, Math.floor(i / size), i % size);
  return corners;
}

/** Writes the outline of the quad that a triangle makes with the next one, if they share an edge. */
function joinTriangles(corners: Int32Array, triangle: number, positions: Int32Array, quads: Int32Array): boolean {
  const own = 3 * triangle;
  const next = own + 3;
  for (let i = 0; i < 3; i++) {
    const from = corners[own + i];
    const to = corners[own + ((i + 1) % 3)];
    for (let k = 0; k < 3; k++) {
      if (positions[corners[next + k]] !== positions[to]) continue;
      if (positions[corners[next + ((k + 1) % 3)]] !== positions[from]) continue;
      for (let at = 4 * triangle; at <= 4 * triangle + 4; at += 4) {
        quads[at] = from;
        quads[at + 1] = corners[next + ((k + 2) % 3)];
        quads[at + 2] = to;
        quads[at + 3] = corners[own + ((i + 2) % 3)];
      }
      return true;
    }
  }
  return false;
}

/** For each primitive, the four corners of the quad that it is half of, or -1. A quad can be split along either diagonal. */
export function quadsOf(vertices: Vertices, positions: Int32Array, corners = allCorners(vertices)): Int32Array {
  const count = primitiveCount(vertices);
  const quads = new Int32Array(4 * count).fill(-1);
  if (vertices.mode < Mode.triangles) return quads;
  for (let triangle = 0; triangle + 1 < count; triangle++)
    if (joinTriangles(corners, triangle, positions, quads)) triangle++;
  return quads;
}
