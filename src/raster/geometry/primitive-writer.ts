// Fills in a primitive for the bands: its box, its edges and its planes.
import type { Heap } from '../memory/heap.js';
import { AssemblyBlock, Command, EDGE_BYTES, Fill, NO_EDGE, Primitive, SUBPIXELS, Vertex } from '../memory/layout.js';
import type { Appearance, PrimitiveStore } from './stage.js';

/** The first pixel whose centre is at or past a position in subpixels. */
export const firstPixel = (position: number): number => Math.ceil(position / SUBPIXELS);

export function clearEdges({ f64 }: Heap, primitive: number): void {
  const at = (primitive + Primitive.leftEdges) >> 3;
  f64[at] = f64[at + 2] = f64[at + 4] = f64[at + 6] = 0;
  f64[at + 1] = f64[at + 3] = -NO_EDGE;
  f64[at + 5] = f64[at + 7] = NO_EDGE;
}

export class PrimitiveWriter {
  /** The draw's assembly block. */
  block = 0;
  primitive = 0;
  private command = 0;
  private leftEdge = 0;
  private rightEdge = 0;

  constructor(
    readonly heap: Heap,
    private readonly store: PrimitiveStore,
  ) {}

  begin(command: number): void {
    this.command = command;
    this.block = this.heap.int(command + Command.assemblyBlock);
  }

  isSmooth(fill: number): boolean {
    return (this.heap.int(this.block + AssemblyBlock.smoothFills) & (1 << fill)) !== 0;
  }

  /** Starts a primitive with a box in pixels, unless none of the box may be drawn. */
  open(fill: number, left: number, bottom: number, right: number, top: number): boolean {
    const { i32 } = this.heap;
    const limits = (this.block + (fill === Fill.fill ? AssemblyBlock.polygonBox : AssemblyBlock.box)) >> 2;
    const minX = Math.max(left, i32[limits]);
    const minY = Math.max(bottom, i32[limits + 1]);
    const maxX = Math.min(right, i32[limits + 2]);
    const maxY = Math.min(top, i32[limits + 3]);
    if (!(minX < maxX && minY < maxY)) return false;
    const primitive = this.store.allocate(Primitive.bytesWithExtra);
    const at = primitive >> 2;
    i32[at] = minX;
    i32[at + 1] = minY;
    i32[at + 2] = maxX;
    i32[at + 3] = maxY;
    clearEdges(this.heap, primitive);
    this.primitive = primitive;
    this.leftEdge = primitive + Primitive.leftEdges;
    this.rightEdge = primitive + Primitive.rightEdges;
    return true;
  }

  /**
   * Adds an edge through (x, y) along (dx, dy), in whole subpixels, with the inside on its left. A pixel centre on
   * a left edge is inside, and one on a right edge is not. Level edges are left to the box.
   */
  edge(x: number, y: number, dx: number, dy: number): void {
    if (dy === 0) return;
    const at = (dy < 0 ? this.leftEdge : this.rightEdge) >> 3;
    if (dy < 0) this.leftEdge += EDGE_BYTES;
    else this.rightEdge += EDGE_BYTES;
    const perRise = 1 / dy;
    const slope = dx * perRise;
    // Crossings are multiples of 1/(256·dy). Half of that turns rounding into an exact ceiling.
    this.heap.f64[at] = slope;
    this.heap.f64[at + 1] = (x - y * slope - 0.5 * Math.abs(perRise)) * (1 / SUBPIXELS) + 0.5;
  }

  gradients(firstPerX: number, firstPerY: number, secondPerX: number, secondPerY: number): void {
    const { f32 } = this.heap;
    const at = (this.primitive + Primitive.gradients) >> 2;
    f32[at] = firstPerX;
    f32[at + 1] = firstPerY;
    f32[at + 2] = secondPerX;
    f32[at + 3] = secondPerY;
  }

  /** A copy of a vertex at another position, in subpixels. */
  movedVertex(vertex: number, x: number, y: number): number {
    const { heap } = this;
    const { i32 } = heap;
    const bytes = heap.int(this.block + AssemblyBlock.vertexBytes);
    const copy = this.store.allocate(bytes);
    for (let at = Vertex.window; at < bytes; at += 4) i32[(copy + at) >> 2] = i32[(vertex + at) >> 2];
    heap.setFloat(copy + Vertex.window, x / SUBPIXELS + 0.5);
    heap.setFloat(copy + Vertex.window + 4, y / SUBPIXELS + 0.5);
    return copy;
  }

  close(a: number, b: number, c: number, look: Appearance): true {
    const { heap, primitive } = this;
    const { i32 } = heap;
    const vertices = (primitive + Primitive.vertices) >> 2;
    const colors = (primitive + Primitive.colors) >> 2;
    i32[(primitive + Primitive.block) >> 2] = i32[((this.command + Command.fragmentBlocks) >> 2) + look.winding];
    i32[vertices] = a;
    i32[vertices + 1] = b;
    i32[vertices + 2] = c;
    i32[colors] = look.colorOf(a);
    i32[colors + 1] = look.colorOf(b);
    i32[colors + 2] = look.colorOf(c);
    heap.setFloat(primitive + Primitive.depthOffset, look.depthOffset);
    this.store.add(primitive);
    return true;
  }
}
