// Splits a large draw into pieces that draw the same. A piece's vertices stay in the processor's cache from the copy to the
// set-up, any thread can take one, and no memory is needed for the whole.
import { drawnCount, floatsPerVertex, Mode, type Vertices } from './vertices.js';

/** Whole points, lines, triangles and quads, and an even number of a strip's triangles. */
export const PIECE_MULTIPLE = 12;
export const PIECE_VERTICES = 256 * PIECE_MULTIPLE;
/** Pieces of an indexed draw transform the vertices that they share again, so they are larger, and only for a huge draw. */
const PIECE_INDICES = 8 * PIECE_VERTICES;
const MOST_INDEXED_VERTICES = 1 << 18;

/** By mode. A fan, a polygon and a loop go back to their first vertex. */
const OVERLAPS = [0, 0, -1, 1, 0, 2, -1, 0, 2, -1];

/** How many vertices a piece shares with the one before; -1 where the draw cannot be cut. */
export function pieceOverlap(mode: number, mayBeStippled = true): number {
  // A stipple's count runs through a whole line strip.
  return mayBeStippled && mode === Mode.lineStrip ? -1 : OVERLAPS[mode];
}

export function pieceCount(vertices: Vertices, hasLineStipple: boolean): number {
  const { mode, count, indices } = vertices;
  if (count <= (indices ? MOST_INDEXED_VERTICES : PIECE_VERTICES)) return 1;
  if (pieceOverlap(mode, hasLineStipple) < 0) return 1;
  return Math.max(1, Math.ceil((drawnCount(vertices) - OVERLAPS[mode]) / (indices ? PIECE_INDICES : PIECE_VERTICES)));
}

function rangeOf(
  { mode, attributes, data }: Vertices,
  first: number,
  end: number,
  indices: Uint32Array | null,
): Vertices {
  const floats = floatsPerVertex(attributes);
  const part = data.subarray(first * floats, end * floats);
  return { mode, attributes, data: part, count: end - first, indices, indexCount: indices?.length ?? 0 };
}

function inOrder({ mode, attributes, data }: Vertices, order: Uint32Array): Vertices {
  const floats = floatsPerVertex(attributes);
  const part = new Float32Array(order.length * floats);
  for (let i = 0, to = 0; i < order.length; i++) {
    for (let from = order[i] * floats, end = from + floats; from < end; from++) part[to++] = data[from];
  }
  return { mode, attributes, data: part, count: order.length, indices: null, indexCount: 0 };
}

function indexedPiece(vertices: Vertices, order: Uint32Array): Vertices {
  let first = order[0];
  let last = first;
  for (let i = 1; i < order.length; i++) {
    if (order[i] < first) first = order[i];
    if (order[i] > last) last = order[i];
  }
  if (last - first >= order.length) return inOrder(vertices, order);
  const indices = new Uint32Array(order.length);
  for (let i = 0; i < order.length; i++) indices[i] = order[i] - first;
  return rangeOf(vertices, first, last + 1, indices);
}

/** One of the draw's `pieces`, which `pieceCount` gave. */
export function pieceOf(vertices: Vertices, piece: number, pieces: number): Vertices {
  if (pieces === 1) return vertices;
  const { mode, indices } = vertices;
  const size = indices ? PIECE_INDICES : PIECE_VERTICES;
  const end = Math.min(drawnCount(vertices), (piece + 1) * size + OVERLAPS[mode]);
  return indices
    ? indexedPiece(vertices, indices.subarray(piece * size, end))
    : rangeOf(vertices, piece * size, end, null);
}
