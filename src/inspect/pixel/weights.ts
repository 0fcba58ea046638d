// How much each vertex of a primitive gives to a pixel (OpenGL 1.1, sections 3.4.1 and 3.5.1).
import { cornerOf, triangleCount } from '../../raster/geometry/triangle-order.js';
import type { Rect, Vec4 } from '../../raster/render-state.js';
import { Mode } from '../../raster/vertices.js';
import { clamp, type Point } from '../../support/geometry.js';

/** The points, lines or triangles that a primitive is drawn as, as places in drawing order. The last gives a flat colour. */
export function partsOf(mode: number, primitive: number, count: number): number[][] {
  if (mode === Mode.points) return [[primitive]];
  if (mode === Mode.lines) return [[2 * primitive, 2 * primitive + 1]];
  if (mode < Mode.triangles) return [[primitive, (primitive + 1) % count]];
  const isQuad = mode === Mode.quads || mode === Mode.quadStrip;
  const length = mode === Mode.polygon ? triangleCount(mode, count) : isQuad ? 2 : 1;
  return Array.from({ length }, (_, i) => [0, 1, 2].map((corner) => cornerOf(mode, primitive * length + i, corner)));
}

/** They sum to 1, and one is negative for a pixel outside. In clip coordinates, so that a vertex may lie behind the eye. */
export function weightsAt(pixel: Point, viewport: Rect, clips: readonly Vec4[]): number[] {
  if (clips.length === 1) return [1];
  const { x, y, width, height } = viewport;
  const u = clips.map((clip) => (clip[0] * width) / 2 + (x + width / 2 - pixel.x - 0.5) * clip[3]);
  const v = clips.map((clip) => (clip[1] * height) / 2 + (y + height / 2 - pixel.y - 0.5) * clip[3]);
  let terms: number[];
  if (clips.length === 2) {
    const [du, dv] = [u, v].map((each) => each[1] * clips[0][3] - each[0] * clips[1][3]);
    terms = [u[1] * du + v[1] * dv, -(u[0] * du + v[0] * dv)];
  } else terms = [0, 1, 2].map((i) => u[(i + 1) % 3] * v[(i + 2) % 3] - u[(i + 2) % 3] * v[(i + 1) % 3]);
  const sum = terms.reduce((a, b) => a + b);
  return sum !== 0 && Number.isFinite(sum) ? terms.map((term) => term / sum) : terms.map(() => 1 / terms.length);
}

/** For a pixel that a wide line or an outline covers from beside the primitive. */
export function withinPrimitive(weights: readonly number[]): number[] {
  const held = weights.map((weight) => clamp(weight, 0, 1));
  const sum = held.reduce((a, b) => a + b);
  return held.map((weight) => weight / sum);
}
