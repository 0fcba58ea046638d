// Clips lines and triangles to the view volume and the user's planes (OpenGL 1.1, section 2.11).
import type { Heap } from '../memory/heap.js';
import { AssemblyBlock, Command, Outcode, Vertex } from '../memory/layout.js';
import { add, mul, sub } from '../scalar/float32.js';
import { project } from './projection.js';
import type { PrimitiveStore } from './stage.js';

/** `outline[i]` says whether the edge from vertex i bounds the polygon. */
export interface Polygon {
  vertices: number[];
  outline: boolean[];
}

export class Clipper {
  private vertexBlock = 0;
  private vertexBytes = 0;
  private distances = 0;

  constructor(
    private readonly heap: Heap,
    private readonly store: PrimitiveStore,
  ) {}

  begin(command: number): void {
    const { heap } = this;
    const block = heap.int(command + Command.assemblyBlock);
    this.vertexBlock = heap.int(command + Command.vertexBlock);
    this.vertexBytes = heap.int(block + AssemblyBlock.vertexBytes);
    this.distances = heap.int(block + AssemblyBlock.clipDistances);
  }

  /** `planes` are outcode bits. Gives the two ends, or null when nothing is left. */
  line(from: number, to: number, planes: number): [number, number] | null {
    let start = 0;
    let end = 1;
    for (let plane = 0; planes >> plane !== 0; plane++) {
      if (!(planes & (1 << plane))) continue;
      const a = this.distance(from, plane, 1);
      const b = this.distance(to, plane, 1);
      if (a < 0) start = Math.max(start, a / (a - b));
      if (b < 0) end = Math.min(end, a / (a - b));
    }
    if (!(start < end) || !this.isFinite(from) || !this.isFinite(to)) return null;
    const first = start > 0 ? this.between(from, to, start) : from;
    const second = end < 1 ? this.between(from, to, end) : to;
    return this.isInFront(first) && this.isInFront(second) ? [first, second] : null;
  }

  /** The sides lie `width` viewports from the centre. Gives null when nothing is left. */
  polygon(whole: Polygon, planes: number, width: number): Polygon | null {
    if (!whole.vertices.every((vertex) => this.isFinite(vertex))) return null;
    let polygon = whole;
    for (let plane = 0; planes >> plane !== 0; plane++) {
      if (planes & (1 << plane)) polygon = this.cut(polygon, plane, width);
      // Rounding can make a sliver cross a plane more than twice, and so outgrow its reserved room.
      if (polygon.vertices.length < 3 || polygon.vertices.length > plane + 4) return null;
    }
    return polygon.vertices.every((vertex) => this.isInFront(vertex)) ? polygon : null;
  }

  private cut({ vertices, outline }: Polygon, plane: number, width: number): Polygon {
    const kept: Polygon = { vertices: [], outline: [] };
    for (let i = 0; i < vertices.length; i++) {
      const here = vertices[i];
      const next = vertices[(i + 1) % vertices.length];
      const a = this.distance(here, plane, width);
      const b = this.distance(next, plane, width);
      if (a >= 0) {
        kept.vertices.push(here);
        kept.outline.push(outline[i]);
      }
      if (a >= 0 === b >= 0) continue;
      // Always from the inside outwards, so that two polygons cut their shared edge at the same point.
      kept.vertices.push(a >= 0 ? this.between(here, next, a / (a - b)) : this.between(next, here, b / (b - a)));
      // As in Mesa, a cut by a user's plane is outlined, and one by the view volume is not.
      kept.outline.push(a >= 0 ? plane >= Outcode.firstUserPlane : outline[i]);
    }
    return kept;
  }

  private distance(vertex: number, plane: number, width: number): number {
    const { heap } = this;
    if (plane >= Outcode.firstUserPlane)
      return heap.float(vertex + this.distances + 4 * (plane - Outcode.firstUserPlane));
    const coordinate = heap.float(vertex + Vertex.clip + 4 * (plane >> 1));
    const w = heap.float(vertex + Vertex.clip + 12) * (plane < 4 ? width : 1);
    return plane & 1 ? w - coordinate : w + coordinate;
  }

  private isFinite(vertex: number): boolean {
    const { f32 } = this.heap;
    const at = (vertex + Vertex.clip) >> 2;
    let sum = f32[at] + f32[at + 1] + f32[at + 2] + f32[at + 3];
    for (let offset = this.distances; offset < this.vertexBytes; offset += 4) sum += f32[(vertex + offset) >> 2];
    return Number.isFinite(sum);
  }

  private isInFront(vertex: number): boolean {
    return this.heap.float(vertex + Vertex.clip + 12) > 0;
  }

  private between(from: number, to: number, share: number): number {
    const { heap } = this;
    const { f32 } = heap;
    const vertex = this.store.allocate(this.vertexBytes);
    for (let offset = 0; offset < this.vertexBytes; offset += 4) {
      const start = f32[(from + offset) >> 2];
      f32[(vertex + offset) >> 2] = add(start, mul(Math.fround(share), sub(f32[(to + offset) >> 2], start)));
    }
    project(heap, vertex, this.vertexBlock);
    heap.setInt(vertex + Vertex.outcode, 0);
    return vertex;
  }
}
