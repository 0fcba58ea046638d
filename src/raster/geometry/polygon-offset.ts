// The polygon offset (OpenGL 1.1, section 3.5.5), and the area that it and culling rest on.
import type { Heap } from '../memory/heap.js';
import { AssemblyBlock, SUBPIXELS, Vertex } from '../memory/layout.js';

/** Twice the area in square subpixels, exactly; positive for counterclockwise. */
export function signedArea({ i32 }: Heap, a: number, b: number, c: number): number {
  const [x, y] = [Vertex.fixedX >> 2, Vertex.fixedY >> 2];
  const ax = i32[(a >> 2) + x];
  const ay = i32[(a >> 2) + y];
  return (i32[(b >> 2) + x] - ax) * (i32[(c >> 2) + y] - ay) - (i32[(b >> 2) + y] - ay) * (i32[(c >> 2) + x] - ax);
}

/** In steps of the depth buffer. */
export function polygonOffset(heap: Heap, block: number, a: number, b: number, c: number): number {
  const area = signedArea(heap, a, b, c);
  const scale = area === 0 ? 0 : SUBPIXELS / area;
  const rise1 = heap.float(b + Vertex.depth) - heap.float(a + Vertex.depth);
  const rise2 = heap.float(c + Vertex.depth) - heap.float(a + Vertex.depth);
  const slope = (across: number): number => {
    const start = heap.int(a + across);
    return Math.abs((heap.int(c + across) - start) * scale * rise1 + (start - heap.int(b + across)) * scale * rise2);
  };
  const steepest = Math.max(slope(Vertex.fixedY), slope(Vertex.fixedX));
  return steepest * heap.float(block + AssemblyBlock.offsetFactor) + heap.float(block + AssemblyBlock.offsetUnits);
}
