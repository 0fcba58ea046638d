// Turns strips, fans, quads, polygons and loops into indices of independent lines or triangles, so that draws can be joined.
import { cornerOf, triangleCount } from './geometry/triangle-order.js';
import type { RenderState } from './render-state.js';
import { Mode } from './vertices.js';

export function independentMode(mode: number): number {
  if (mode >= Mode.triangles) return Mode.triangles;
  return mode === Mode.points ? Mode.points : Mode.lines;
}

/** Whether that gives the same fragments. A stipple runs along a strip, and outlines and smooth edges leave out inner edges. */
export function drawsAsIndependent({ line, polygon }: RenderState, mode: number): boolean {
  if (mode < Mode.triangles) return mode === Mode.points || line.stipple === null;
  return polygon.frontMode === 'fill' && polygon.backMode === 'fill' && !polygon.smooth;
}

export function independentCount(mode: number, vertices: number): number {
  if (mode >= Mode.triangles) return 3 * triangleCount(mode, vertices);
  if (mode === Mode.points) return vertices;
  if (mode === Mode.lines || vertices < 2) return vertices & ~1;
  return 2 * (mode === Mode.lineLoop ? vertices : vertices - 1);
}

/** By mode: the indices for the most vertices so far. Those for fewer are the first of them. */
const orders: Uint32Array[] = [];
const MOST_KEPT_INDICES = 1 << 12;

function orderOf(mode: number, count: number): Uint32Array {
  if (orders[mode]?.length >= count) return orders[mode];
  const order = new Uint32Array(count > MOST_KEPT_INDICES / 2 ? count : 2 * count);
  const isStrip = mode === Mode.lineStrip || mode === Mode.lineLoop;
  for (let i = 0; i < order.length; i++) {
    if (mode >= Mode.triangles) order[i] = cornerOf(mode, Math.floor(i / 3), i % 3);
    else order[i] = isStrip ? (i + 1) >> 1 : i;
  }
  if (order.length <= MOST_KEPT_INDICES) orders[mode] = order;
  return order;
}

/** Writes `count` indices, as `independentCount` gave, for vertices that are numbered from `first`. */
export function writeIndependent(
  mode: number,
  count: number,
  first: number,
  out: Uint32Array | Int32Array,
  at: number,
): void {
  const order = orderOf(mode, count);
  for (let i = 0; i < count; i++) out[at + i] = first + order[i];
  if (mode === Mode.lineLoop && count > 0) out[at + count - 1] = first;
}
