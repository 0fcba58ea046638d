// Tells from a draw's vertices alone that it misses a pixel, which saves waiting for the rasterizer.
import type { Matrix, RenderState, Vec4 } from '../../raster/render-state.js';
import { floatsPerVertex, Mode, type Vertices } from '../../raster/vertices.js';

/** In pixels, for snapping and antialiasing. */
const MARGIN = 2;
/** Well above what single precision loses, relative to the size of the terms. */
const ROUNDING = 4e-6;

/** A plane after `matrix`, as a plane before it. */
function pullBack([a, b, c, d]: Vec4, m: Matrix, of: (value: number) => number): Vec4 {
  return [0, 4, 8, 12].map((at) => a * of(m[at]) + b * of(m[at + 1]) + c * of(m[at + 2]) + d * of(m[at + 3]));
}

/** How far from its vertices' hull a primitive can cover a pixel. */
function reachOf({ polygon, line, point }: RenderState, mode: number): number {
  if (mode >= Mode.triangles && polygon.frontMode === 'fill' && polygon.backMode === 'fill') return MARGIN;
  return MARGIN + Math.max(line.width, point.size, point.minSize, point.attenuation ? point.maxSize : 0);
}

function allBeyond(clipPlane: Vec4, { modelview, projection }: RenderState, vertices: Vertices): boolean {
  const [a, b, c, d] = pullBack(pullBack(clipPlane, projection, Number), modelview, Number);
  const [ea, eb, ec, ed] = pullBack(pullBack(clipPlane.map(Math.abs), projection, Math.abs), modelview, Math.abs);
  const { data } = vertices;
  const stride = floatsPerVertex(vertices.attributes);
  for (let at = 0; at < vertices.count * stride; at += stride) {
    const [x, y, z, w] = [data[at], data[at + 1], data[at + 2], data[at + 3]];
    const error = ROUNDING * (ea * Math.abs(x) + eb * Math.abs(y) + ec * Math.abs(z) + ed * Math.abs(w));
    if (!(a * x + b * y + c * z + d * w > error)) return false;
  }
  return true;
}

/** False is no promise that it hits. */
export function surelyMisses(state: RenderState, vertices: Vertices, x: number, y: number): boolean {
  const { viewport } = state;
  const reach = reachOf(state, vertices.mode);
  const [halfWidth, halfHeight] = [viewport.width / 2, viewport.height / 2];
  const [dx, dy] = [viewport.x + halfWidth - x - 0.5, viewport.y + halfHeight - y - 0.5];
  const sides = [
    [halfWidth, 0, 0, dx - reach],
    [-halfWidth, 0, 0, -dx - reach],
    [0, halfHeight, 0, dy - reach],
    [0, -halfHeight, 0, -dy - reach],
  ];
  return sides.some((side) => allBeyond(side, state, vertices));
}
