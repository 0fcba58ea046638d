// A triangle's area, its plane in the window, and the polygon offset (OpenGL 1.1, section 3.5.5).
import type { Heap } from '../memory/heap.js';
import { AssemblyBlock, SUBPIXELS, Vertex } from '../memory/layout.js';

/**
 * Coverage uses snapped positions, but the plane uses the true ones, so that coplanar polygons get the same depths
 * however they are split.
 */
export interface TrianglePlane {
  /** As a primitive's. */
  readonly gradients: readonly number[];
  readonly depthPerX: number;
  readonly depthPerY: number;
}

/** Twice the area in square subpixels, exactly; positive for counterclockwise. */
export function signedArea(heap: Heap, a: number, b: number, c: number): number {
  const ax = heap.int(a + Vertex.fixedX);
  const ay = heap.int(a + Vertex.fixedY);
  const along = (heap.int(b + Vertex.fixedX) - ax) * (heap.int(c + Vertex.fixedY) - ay);
  return along - (heap.int(c + Vertex.fixedX) - ax) * (heap.int(b + Vertex.fixedY) - ay);
}

export function planeOf(heap: Heap, a: number, b: number, c: number): TrianglePlane {
  const step = (to: number, axis: number): number =>
    heap.float(to + Vertex.window + 4 * axis) - heap.float(a + Vertex.window + 4 * axis);
  const snapped = signedArea(heap, a, b, c) * (1 / (SUBPIXELS * SUBPIXELS));
  const exact = step(b, 0) * step(c, 1) - step(c, 0) * step(b, 1);
  // A sliver that snapping has widened would be extrapolated far past its vertices.
  const area = exact * snapped > 0.5 * snapped * snapped ? exact : snapped;
  const scale = area === 0 ? 0 : 1 / area;
  const gradients = [step(c, 1) * scale, -step(c, 0) * scale, -step(b, 1) * scale, step(b, 0) * scale];
  const depthPerX = gradients[0] * step(b, 2) + gradients[2] * step(c, 2);
  const depthPerY = gradients[1] * step(b, 2) + gradients[3] * step(c, 2);
  return { gradients, depthPerX, depthPerY };
}

/** In steps of the depth buffer. */
export function polygonOffset(heap: Heap, block: number, a: number, b: number, c: number): number {
  const { depthPerX, depthPerY } = planeOf(heap, a, b, c);
  const steepest = Math.max(Math.abs(depthPerX), Math.abs(depthPerY));
  return steepest * heap.float(block + AssemblyBlock.offsetFactor) + heap.float(block + AssemblyBlock.offsetUnits);
}
