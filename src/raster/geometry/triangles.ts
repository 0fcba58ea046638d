// Sets up filled triangles (OpenGL 1.1, section 3.5). Twins: simd/triangle-kernel.ts and simd/smooth-triangles.ts.
import { Extra, Fill, SUBPIXELS, Vertex } from '../memory/layout.js';
import { firstPixel, type PrimitiveWriter } from './primitive-writer.js';
import type { Appearance } from './stage.js';
import { planeOf, signedArea } from './triangle-plane.js';

const CORNERS = [0, 1, 2];

/** `smoothed` has a bit for each edge that is antialiased: it moves out by half a pixel and fades over one. */
export function setUpTriangle(writer: PrimitiveWriter, corners: number[], smoothed: number, look: Appearance): boolean {
  const { heap } = writer;
  const area = signedArea(heap, corners[0], corners[1], corners[2]);
  if (area === 0) return false;
  const x = corners.map((vertex) => heap.int(vertex + Vertex.fixedX));
  const y = corners.map((vertex) => heap.int(vertex + Vertex.fixedY));
  const spare = smoothed ? SUBPIXELS / 2 : 0;
  const box = [Math.min(...x) - spare, Math.min(...y) - spare, Math.max(...x) + spare, Math.max(...y) + spare];
  const turn = Math.sign(area);
  for (const from of CORNERS) {
    const to = (from + 1) % 3;
    if (y[from] === y[to] && !(smoothed & (1 << from))) box[turn * (x[to] - x[from]) > 0 ? 1 : 3] = y[from];
  }
  if (!writer.open(Fill.fill, firstPixel(box[0]), firstPixel(box[1]), firstPixel(box[2]), firstPixel(box[3])))
    return false;
  for (const from of CORNERS) {
    const to = (from + 1) % 3;
    const dx = turn * (x[to] - x[from]);
    const dy = turn * (y[to] - y[from]);
    const length = Math.sqrt(dx * dx + dy * dy);
    const out = smoothed & (1 << from) ? spare / length : 0;
    writer.edge(x[from] + Math.round(dy * out), y[from] - Math.round(dx * out), dx, dy);
    // The weight of the opposite corner, times its height in pixels, is the distance from this edge.
    const fade = out ? [Math.abs(area) / length / SUBPIXELS, 0.5] : [0, 1];
    heap.setFloats(writer.primitive + Extra.coverage + 8 * ((from + 2) % 3), fade, 2);
  }
  const { gradients } = planeOf(heap, corners[0], corners[1], corners[2]);
  writer.gradients(gradients[0], gradients[1], gradients[2], gradients[3]);
  return writer.close(corners[0], corners[1], corners[2], look);
}
