// How much each vertex of a primitive gives to a pixel (OpenGL 1.1, sections 3.4.1 and 3.5.1).
import { cornerOf, outlineOf, triangleCount } from '../../raster/geometry/triangle-order.js';
import type { PolygonMode, Rect, Vec4 } from '../../raster/render-state.js';
import { Mode } from '../../raster/vertices.js';
import { clamp, type Point } from '../../support/geometry.js';

/** The points, lines or triangles that a primitive is drawn as, as places in drawing order. The last gives a flat colour. */
export function partsOf(mode: number, primitive: number, count: number, fill: PolygonMode): number[][] {
  if (mode === Mode.points) return [[primitive]];
  if (mode === Mode.lines) return [[2 * primitive, 2 * primitive + 1]];
  if (mode < Mode.triangles) return [[primitive, (primitive + 1) % count]];
  const isQuad = mode === Mode.quads || mode === Mode.quadStrip;
  const length = mode === Mode.polygon ? triangleCount(mode, count) : isQuad ? 2 : 1;
  return Array.from({ length }, (_, i) => primitive * length + i).flatMap((triangle) => {
    const corners = [0, 1, 2].map((corner) => cornerOf(mode, triangle, corner));
    if (fill === 'fill') return [corners];
    const outline = outlineOf(mode, triangle, triangleCount(mode, count));
    const edges = corners.map((from, k) => [from, corners[(k + 1) % 3]]).filter((_, k) => outline & (1 << k));
    return fill === 'line' ? edges : edges.map(([from]) => [from]);
  });
}

/** From each vertex's offset from the pixel, times its w. One is negative for a pixel outside. */
function unscaledWeights(u: readonly number[], v: readonly number[], w: readonly number[]): number[] {
  if (u.length === 1) return [1];
  if (u.length === 3) return [0, 1, 2].map((i) => u[(i + 1) % 3] * v[(i + 2) % 3] - u[(i + 2) % 3] * v[(i + 1) % 3]);
  const [du, dv] = [u, v].map((each) => each[1] * w[0] - each[0] * w[1]);
  return [u[1] * du + v[1] * dv, -(u[0] * du + v[0] * dv)];
}

function summingToOne(terms: readonly number[]): number[] {
  const sum = terms.reduce((a, b) => a + b);
  return terms.map((term) => (sum !== 0 && Number.isFinite(sum) ? term / sum : 1 / terms.length));
}

/**
 * The weights of a part's point that is nearest the pixel's centre, and how many pixels away that is. It works in clip
 * coordinates, so a vertex may lie behind the eye.
 */
export function weightsAt(
  pixel: Point,
  viewport: Rect,
  clips: readonly Vec4[],
): { weights: number[]; distance: number } {
  const { x, y, width, height } = viewport;
  const u = clips.map((clip) => (clip[0] * width) / 2 + (x + width / 2 - pixel.x - 0.5) * clip[3]);
  const v = clips.map((clip) => (clip[1] * height) / 2 + (y + height / 2 - pixel.y - 0.5) * clip[3]);
  const w = clips.map((clip) => clip[3]);
  const weights = summingToOne(summingToOne(unscaledWeights(u, v, w)).map((weight) => clamp(weight, 0, 1)));
  const [atU, atV, atW] = [u, v, w].map((values) => values.reduce((sum, value, i) => sum + weights[i] * value, 0));
  return { weights, distance: atW > 0 ? Math.hypot(atU, atV) / atW : Infinity };
}
