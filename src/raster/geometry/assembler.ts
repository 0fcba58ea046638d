// Turns a draw's transformed vertices into clipped, culled points, lines and triangles.
import type { Heap } from '../memory/heap.js';
import { AssemblyBlock, Command, Fill, Outcode, Vertex, VertexBlock } from '../memory/layout.js';
import type { PrimitiveFate } from '../observer.js';
import { Mode } from '../vertices.js';
import { Clipper, type Polygon } from './clipper.js';
import { Appearance, type ClippedSink, type PrimitiveStore } from './stage.js';
import { assembledCount, cornerOf, hasEdgeFlags, outlineOf, primitiveOf, triangleCount } from './triangle-order.js';
import { polygonOffset, signedArea } from './triangle-plane.js';

/** A quad or polygon has the fate of the triangle that got furthest. */
const PROGRESS: Readonly<Record<PrimitiveFate, number>> = { clipped: 0, degenerate: 1, culled: 2, drawn: 3 };

export class PrimitiveAssembler {
  /** The current GL primitive, and the `Fill` that it is drawn as. */
  primitive = 0;
  fill = 0;
  private readonly clipper: Clipper;
  readonly look = new Appearance();
  private command = 0;
  private block = 0;
  private mode = 0;
  private count = 0;
  private indices = 0;
  private vertices = 0;
  private vertexBytes = 0;
  private flat = false;
  private restartStipple = true;

  constructor(
    private readonly heap: Heap,
    private readonly store: PrimitiveStore,
    private readonly sink: ClippedSink,
  ) {
    this.clipper = new Clipper(heap, store);
  }

  begin(command: number): void {
    const { heap } = this;
    this.command = command;
    this.block = heap.int(command + Command.assemblyBlock);
    this.mode = heap.int(command + Command.mode);
    this.count = heap.int(command + Command.indexCount);
    this.indices = heap.int(command + Command.indices);
    this.vertices = heap.int(command + Command.output);
    this.vertexBytes = heap.int(this.block + AssemblyBlock.vertexBytes);
    this.flat = heap.int(this.block + AssemblyBlock.flat) !== 0;
    this.look.winding = 0;
    this.look.colorOffset = Vertex.color;
    this.look.flatVertex = 0;
    this.look.depthOffset = 0;
    this.clipper.begin(command);
    this.sink.begin(command);
  }

  /** Assembles the whole draw. */
  run(report?: (primitive: number, fate: PrimitiveFate) => void): void {
    const { mode, count } = this;
    if (mode >= Mode.triangles) {
      this.runPolygons(report);
      return;
    }
    const primitives = assembledCount(mode, count);
    this.fill = mode === Mode.points ? Fill.point : Fill.line;
    this.restartStipple = true;
    for (let i = 0; i < primitives; i++) {
      this.primitive = i;
      this.store.reserve();
      const fate = mode === Mode.points ? this.point(i) : this.line(i);
      report?.(i, fate);
    }
  }

  private triangle(index: number): PrimitiveFate {
    const a = this.vertex(cornerOf(this.mode, index, 0));
    const b = this.vertex(cornerOf(this.mode, index, 1));
    const c = this.vertex(cornerOf(this.mode, index, 2));
    if (this.outcode(a) & this.outcode(b) & this.outcode(c) & Outcode.planes) return 'clipped';
    this.store.reserve();
    this.look.flatVertex = this.flat ? c : 0;
    const outline = outlineOf(this.mode, index, triangleCount(this.mode, this.count));
    const onOutline = (vertex: number, corner: number): boolean =>
      (outline & (1 << corner)) !== 0 && !(hasEdgeFlags(this.mode) && this.outcode(vertex) & Outcode.hiddenEdge);
    const whole = { vertices: [a, b, c], outline: [onOutline(a, 0), onOutline(b, 1), onOutline(c, 2)] };
    const polygon = this.clip(whole, this.outcode(a) | this.outcode(b) | this.outcode(c));
    return polygon ? this.polygon(polygon) : 'clipped';
  }

  private runPolygons(report?: (primitive: number, fate: PrimitiveFate) => void): void {
    const triangles = triangleCount(this.mode, this.count);
    for (let index = 0; index < triangles; ) {
      let furthest: PrimitiveFate = 'clipped';
      this.primitive = primitiveOf(this.mode, index);
      this.restartStipple = true;
      for (; index < triangles && primitiveOf(this.mode, index) === this.primitive; index++) {
        const fate = this.triangle(index);
        if (PROGRESS[fate] > PROGRESS[furthest]) furthest = fate;
      }
      report?.(this.primitive, furthest);
    }
  }

  private vertex(position: number): number {
    const index = this.indices === 0 ? position : this.heap.int(this.indices + 4 * position);
    return this.vertices + index * this.vertexBytes;
  }

  private outcode(vertex: number): number {
    return this.heap.int(vertex + Vertex.outcode);
  }

  private point(index: number): PrimitiveFate {
    const vertex = this.vertex(index);
    if (this.outcode(vertex) & Outcode.planes || !(this.heap.float(vertex + Vertex.clip + 12) > 0)) return 'clipped';
    return this.sink.point(vertex, this.look) ? 'drawn' : 'degenerate';
  }

  private line(index: number): PrimitiveFate {
    const first = this.mode === Mode.lines ? 2 * index : index;
    let from = this.vertex(first);
    let to = this.vertex(first + 1 < this.count ? first + 1 : 0);
    if (this.mode === Mode.lines) this.restartStipple = true;
    if (this.outcode(from) & this.outcode(to) & Outcode.planes) return 'clipped';
    this.look.flatVertex = this.flat ? to : 0;
    const outside = (this.outcode(from) | this.outcode(to)) & (Outcode.planes | Outcode.guardBand);
    if (outside) {
      const ends = this.clipper.line(from, to, outside & Outcode.planes);
      if (!ends) return 'clipped';
      [from, to] = ends;
    }
    return this.segment(from, to) ? 'drawn' : 'degenerate';
  }

  private segment(from: number, to: number): boolean {
    const restart = this.restartStipple;
    this.restartStipple = false;
    return this.sink.line(from, to, restart, this.look);
  }

  private clip(polygon: Polygon, outcodes: number): Polygon | null {
    const { heap } = this;
    const guarded = this.sink.usesGuardBand && heap.int(this.block + AssemblyBlock.plainFill) !== 0;
    if (!(outcodes & (guarded ? Outcode.needsClipping : Outcode.needsClipping | Outcode.sides))) return polygon;
    const width = guarded ? heap.float(heap.int(this.command + Command.vertexBlock) + VertexBlock.guardBand) : 1;
    return this.clipper.polygon(polygon, outcodes & Outcode.planes, width);
  }

  private polygon(polygon: Polygon): PrimitiveFate {
    const { heap, block, look } = this;
    const { vertices } = polygon;
    let area = 0;
    for (let i = 2; i < vertices.length; i++) area += signedArea(heap, vertices[0], vertices[i - 1], vertices[i]);
    const winding = area > 0 ? 0 : 1;
    if (heap.int(block + AssemblyBlock.culled) & (1 << winding)) return area === 0 ? 'degenerate' : 'culled';
    const fill = heap.int(block + AssemblyBlock.fills + 4 * winding);
    this.fill = fill;
    const offset = (heap.int(block + AssemblyBlock.offsetFills) & (1 << fill)) !== 0;
    look.winding = winding;
    look.colorOffset = heap.int(block + AssemblyBlock.colorOffsets + 4 * winding);
    look.depthOffset = offset ? polygonOffset(heap, block, vertices[0], vertices[1], vertices[2]) : 0;
    const drawn = fill === Fill.fill ? this.interior(polygon, area, offset) : this.trace(polygon, fill);
    return drawn ? 'drawn' : 'degenerate';
  }

  private interior({ vertices, outline }: Polygon, area: number, offset: boolean): boolean {
    const last = vertices.length - 1;
    let drawn = false;
    for (let i = 2; i <= last; i++) {
      const [a, b, c] = [vertices[0], vertices[i - 1], vertices[i]];
      // A sliver that snapping has turned over lies under its neighbours.
      if (signedArea(this.heap, a, b, c) * area <= 0) continue;
      if (offset) this.look.depthOffset = polygonOffset(this.heap, this.block, a, b, c);
      const edges = (i === 2 && outline[0] ? 1 : 0) | (outline[i - 1] ? 2 : 0) | (i === last && outline[i] ? 4 : 0);
      drawn = this.sink.triangle(a, b, c, edges, this.look) || drawn;
    }
    return drawn;
  }

  /** Starts at the last corner, which is where a quad's or polygon's outline enters its triangles. */
  private trace({ vertices, outline }: Polygon, fill: number): boolean {
    const fromLast = this.mode > Mode.triangleFan;
    let drawn = false;
    for (let step = 0; step < vertices.length; step++) {
      const i = (step + (fromLast ? vertices.length - 1 : 0)) % vertices.length;
      if (!outline[i]) continue;
      if (fill === Fill.line) drawn = this.segment(vertices[i], vertices[(i + 1) % vertices.length]) || drawn;
      else drawn = this.sink.point(vertices[i], this.look) || drawn;
    }
    return drawn;
  }
}
