// Walks the pixels that a primitive covers within a box.
import type { Heap } from '../memory/heap.js';
import { EDGE_BYTES, Primitive } from '../memory/layout.js';
import type { PixelBox } from '../pipeline/assembly-block.js';
import { round } from './float32.js';

export function forEachPixel(
  heap: Heap,
  primitive: number,
  within: PixelBox,
  visit: (x: number, y: number) => void,
): void {
  const crossing = (edge: number, y: number): number => {
    const at = (primitive + edge) >> 3;
    return heap.f64[at] * y + heap.f64[at + 1];
  };
  const minX = Math.max(heap.int(primitive + Primitive.minX), within[0]);
  const maxX = Math.min(heap.int(primitive + Primitive.maxX), within[2]);
  const maxY = Math.min(heap.int(primitive + Primitive.maxY), within[3]);
  for (let y = Math.max(heap.int(primitive + Primitive.minY), within[1]); y < maxY; y++) {
    const left = Math.max(minX, crossing(Primitive.leftEdges, y), crossing(Primitive.leftEdges + EDGE_BYTES, y));
    const right = Math.min(maxX, crossing(Primitive.rightEdges, y), crossing(Primitive.rightEdges + EDGE_BYTES, y));
    if (left < right) for (let x = round(left) | 0, end = round(right) | 0; x < end; x++) visit(x, y);
  }
}
