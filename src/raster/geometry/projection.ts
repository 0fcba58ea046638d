// From a vertex's clip coordinates to its window position, as the vertex kernels do it.
import type { Heap } from '../memory/heap.js';
import { MAX_WINDOW_COORDINATE, SUBPIXELS, Vertex, VertexBlock } from '../memory/layout.js';
import { add, clamp, div, mul, round, sub } from '../scalar/float32.js';

function toFixed(coordinate: number): number {
  return round(clamp(sub(coordinate, 0.5), -MAX_WINDOW_COORDINATE, MAX_WINDOW_COORDINATE) * SUBPIXELS);
}

export function project(heap: Heap, vertex: number, vertexBlock: number): void {
  const inverseW = div(1, heap.float(vertex + Vertex.clip + 12));
  for (let at = 0; at < 12; at += 4) {
    const normalized = mul(heap.float(vertex + Vertex.clip + at), inverseW);
    const scaled = mul(normalized, heap.float(vertexBlock + VertexBlock.viewportScale + at));
    heap.setFloat(vertex + Vertex.window + at, add(scaled, heap.float(vertexBlock + VertexBlock.viewportOffset + at)));
  }
  heap.setFloat(vertex + Vertex.inverseW, inverseW);
  heap.setInt(vertex + Vertex.fixedX, toFixed(heap.float(vertex + Vertex.window)));
  heap.setInt(vertex + Vertex.fixedY, toFixed(heap.float(vertex + Vertex.window + 4)));
}
