// How each polygon mode splits into triangles. The split is Mesa's, and the last vertex gives a flat colour.
import type { Heap } from '../memory/heap.js';
import { TRIANGLE_ORDERS } from '../memory/layout.js';
import { Mode } from '../vertices.js';

/** Corner k of triangle t is vertex (t >> 1) · steps[k] + offsets[t & 1][k]. */
interface TriangleOrder {
  readonly steps: readonly number[];
  readonly offsets: readonly (readonly number[])[];
}

// biome-ignore format: a table
const ORDERS: Readonly<Record<number, TriangleOrder>> = {
  [Mode.triangles]:     { steps: [6, 6, 6], offsets: [[0, 1, 2], [3, 4, 5]] },
  [Mode.triangleStrip]: { steps: [2, 2, 2], offsets: [[0, 1, 2], [2, 1, 3]] },
  [Mode.triangleFan]:   { steps: [0, 2, 2], offsets: [[0, 1, 2], [0, 2, 3]] },
  [Mode.quads]:         { steps: [4, 4, 4], offsets: [[0, 1, 3], [1, 2, 3]] },
  [Mode.quadStrip]:     { steps: [2, 2, 2], offsets: [[2, 0, 3], [0, 1, 3]] },
  [Mode.polygon]:       { steps: [2, 2, 0], offsets: [[1, 2, 0], [2, 3, 0]] },
};

/** In the heap, a mode has three vectors: the steps, and the offsets of even and of odd triangles. */
export const ORDER_BYTES = 48;

/** The vectors' last lanes hold `hasEdgeFlags`, and the `outlineOf` a triangle in the middle of a primitive. */
export const TriangleOrderField = { edgeFlags: 12, offsets: 16, outline: 28 } as const;

export function writeTriangleOrders(heap: Heap): void {
  for (const [name, { steps, offsets }] of Object.entries(ORDERS)) {
    const mode = Number(name);
    const byParity = offsets.flatMap((corners, parity) => [...corners, outlineOf(mode, 2 + parity, 5)]);
    heap.i32.set([...steps, Number(hasEdgeFlags(mode)), ...byParity], (TRIANGLE_ORDERS + mode * ORDER_BYTES) >> 2);
  }
}

export function cornerOf(mode: number, triangle: number, corner: number): number {
  const { steps, offsets } = ORDERS[mode];
  return (triangle >> 1) * steps[corner] + offsets[triangle & 1][corner];
}

export function triangleCount(mode: number, vertices: number): number {
  if (mode === Mode.triangles) return (vertices / 3) | 0;
  if (mode === Mode.quads) return (vertices >> 2) * 2;
  return Math.max(0, (mode === Mode.quadStrip ? vertices & ~1 : vertices) - 2);
}

/** How many points, segments or triangles a draw has. */
export function assembledCount(mode: number, vertices: number): number {
  if (mode >= Mode.triangles) return triangleCount(mode, vertices);
  if (mode === Mode.lines) return vertices >> 1;
  return mode === Mode.points || (mode === Mode.lineLoop && vertices > 1) ? vertices : vertices - 1;
}

/** The GL primitive that a triangle is part of. */
export function primitiveOf(mode: number, triangle: number): number {
  if (mode === Mode.polygon) return 0;
  return mode === Mode.quads || mode === Mode.quadStrip ? triangle >> 1 : triangle;
}

/** Bit k says that the edge from corner k lies on the GL primitive's outline. */
export function outlineOf(mode: number, triangle: number, triangles: number): number {
  if (mode === Mode.quads || mode === Mode.quadStrip) return triangle & 1 ? 0b011 : 0b101;
  if (mode === Mode.polygon) return 0b001 | (triangle === triangles - 1 ? 0b010 : 0) | (triangle === 0 ? 0b100 : 0);
  return 0b111;
}

export const hasEdgeFlags = (mode: number): boolean =>
  mode === Mode.triangles || mode === Mode.quads || mode === Mode.polygon;
