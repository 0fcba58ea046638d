// Tells from a draw's vertices alone which of its primitives miss a pixel, which saves waiting for the rasterizer.

import type { Matrix, RenderState, Vec4 } from '../../raster/render-state.js';
import { drawnCount, floatsPerVertex, Mode, type Vertices } from '../../raster/vertices.js';
import { selectVertices } from '../draw-inputs.js';

/** In pixels, for snapping and antialiasing. */
const MARGIN = 2;
/** Well above what single precision loses, relative to the size of the terms. */
export const ROUNDING = 4e-6;

/** A plane after `m`, as a plane before it. */
const pullBack = (p: Vec4, m: Matrix): Vec4 => [
  p[0] * m[0] + p[1] * m[1] + p[2] * m[2] + p[3] * m[3],
  p[0] * m[4] + p[1] * m[5] + p[2] * m[6] + p[3] * m[7],
  p[0] * m[8] + p[1] * m[9] + p[2] * m[10] + p[3] * m[11],
  p[0] * m[12] + p[1] * m[13] + p[2] * m[14] + p[3] * m[15],
];

/** The sizes of the terms that `pullBack` sums. */
function magnitudes(p: Vec4, m: Matrix): Vec4 {
  const sums = [0, 0, 0, 0];
  for (let i = 0; i < 16; i++) sums[i >> 2] += Math.abs(p[i & 3] * m[i]);
  return sums;
}

/** How far from its vertices' hull a primitive can cover a pixel. */
export function reachOf({ polygon, line, point }: RenderState, mode: number): number {
  if (mode >= Mode.triangles && polygon.frontMode === 'fill' && polygon.backMode === 'fill') return MARGIN;
  return MARGIN + Math.max(line.width, point.size, point.minSize, point.attenuation ? point.maxSize : 0);
}

let outcodes = new Uint8Array(1024);

/** Sets `bit` in the outcode of each vertex that is surely beyond the plane. Returns whether all are. */
function markBeyond(clipPlane: Vec4, bit: number, { modelview, projection }: RenderState, vertices: Vertices): boolean {
  const plane = pullBack(pullBack(clipPlane, projection), modelview);
  const sizes = magnitudes(magnitudes(clipPlane, projection), modelview);
  const { data, count } = vertices;
  const stride = floatsPerVertex(vertices.attributes);
  let beyond = 0;
  for (let vertex = 0, at = 0; vertex < count; vertex++, at += stride) {
    const x = data[at];
    const y = data[at + 1];
    const z = data[at + 2];
    const w = data[at + 3];
    const size = sizes[0] * Math.abs(x) + sizes[1] * Math.abs(y) + sizes[2] * Math.abs(z) + sizes[3] * Math.abs(w);
    if (!(plane[0] * x + plane[1] * y + plane[2] * z + plane[3] * w > ROUNDING * size)) continue;
    outcodes[vertex] |= bit;
    beyond++;
  }
  return beyond === count;
}

export interface NearPrimitives {
  readonly vertices: Vertices;
  /** Each one's number in the whole draw; null where they are the whole draw. */
  readonly numbers: readonly number[] | null;
}

/** Of separate triangles or quads, those whose corners share no outcode. */
function withoutOutsiders(vertices: Vertices, corners: number): NearPrimitives | null {
  const { indices } = vertices;
  const numbers: number[] = [];
  const kept: number[] = [];
  for (let first = 0, end = drawnCount(vertices) - corners; first <= end; first += corners) {
    let shared = -1;
    for (let i = first; i < first + corners; i++) shared &= outcodes[indices ? indices[i] : i];
    if (shared !== 0) continue;
    numbers.push(first / corners);
    for (let i = first; i < first + corners; i++) kept.push(i);
  }
  return kept.length === 0 ? null : { vertices: selectVertices(vertices, kept), numbers };
}

/** The part of a draw that may cover a pixel; null where it surely misses. */
export function primitivesNear(state: RenderState, vertices: Vertices, x: number, y: number): NearPrimitives | null {
  if (state.vertexShader) return { vertices, numbers: null };
  const { viewport } = state;
  const { mode, count } = vertices;
  const reach = reachOf(state, mode);
  const [halfWidth, halfHeight] = [viewport.width / 2, viewport.height / 2];
  const [dx, dy] = [viewport.x + halfWidth - x - 0.5, viewport.y + halfHeight - y - 0.5];
  if (outcodes.length < count) outcodes = new Uint8Array(count);
  outcodes.fill(0, 0, count);
  const misses =
    markBeyond([halfWidth, 0, 0, dx - reach], 1, state, vertices) ||
    markBeyond([-halfWidth, 0, 0, -dx - reach], 2, state, vertices) ||
    markBeyond([0, halfHeight, 0, dy - reach], 4, state, vertices) ||
    markBeyond([0, -halfHeight, 0, -dy - reach], 8, state, vertices);
  if (misses) return null;
  if (mode === Mode.triangles || mode === Mode.quads) return withoutOutsiders(vertices, mode === Mode.quads ? 4 : 3);
  return { vertices, numbers: null };
}
