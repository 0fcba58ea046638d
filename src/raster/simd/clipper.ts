// Emits the clipping of lines and polygons (OpenGL 1.1, section 2.11). Twin: geometry/clipper.ts.

import type { Double, Int, IntVariable, Vector } from '../../wasm/code.js';
import type { FunctionBuilder, Label } from '../../wasm/function-builder.js';
import { f32, f32x4, f64, i32, i32x4, int, select, v128 } from '../../wasm/instructions.js';
import { AssemblyBlock, Command, Outcode, Scene, Vertex, VertexBlock } from '../memory/layout.js';
import { toFixed } from './float-math.js';
import { allocate } from './primitive-writer.js';
import { floatAt, signedArea } from './triangle-plane.js';

/** A polygon's entry holds a vertex, plus 1 if the edge from it lies on the outline. */
export const vertexOf = (entry: Int): Int => i32.and(i32.load(entry), -2);
export const isOutlined = (entry: Int): Int => i32.and(i32.load(entry), 1);

export const isInFront = (vertex: Int): Int => f64.lt(0, floatAt(vertex, Vertex.clip + 12));

/** Its methods jump to `done` when nothing is left. */
export class ClipEmitter {
  /** The polygon is a list of entries. Each cut writes it to the scene's other list. */
  readonly start: IntVariable;
  readonly end: IntVariable;
  private readonly vertexBlock: Int;
  private readonly vertexBytes: Int;
  private readonly distances: Int;

  /** With `guarded`, the sides are the guard band's. */
  constructor(
    private readonly f: FunctionBuilder,
    command: Int,
    private readonly scene: Int,
    private readonly guarded: boolean,
  ) {
    const block = f.let(i32.load(command, Command.assemblyBlock));
    this.vertexBlock = f.let(i32.load(command, Command.vertexBlock));
    this.vertexBytes = f.let(i32.load(block, AssemblyBlock.vertexBytes));
    this.distances = f.let(i32.load(block, AssemblyBlock.clipDistances));
    this.start = f.let(i32.add(scene, Scene.polygons));
    this.end = f.let(i32.add(this.start, 12));
  }

  /** Replaces the ends with what is left of them. */
  line(ends: readonly IntVariable[], outcodes: Int, done: Label): void {
    const { f } = this;
    const [start, end] = [f.let(f64.of(0)), f.let(f64.of(1))];
    this.forEachPlane(outcodes, (plane) => {
      const distance = this.distanceTo(plane);
      const [a, b] = ends.map((vertex) => f.let(distance(vertex)));
      const share = f.let(f64.div(a, f64.sub(a, b)));
      f.if(f64.lt(a, 0), () => f.set(start, f64.max(start, share)));
      f.if(f64.lt(b, 0), () => f.set(end, f64.min(end, share)));
    });
    f.jumpIf(i32.eqz(f64.lt(start, end)), done);
    for (const vertex of ends) f.jumpIf(this.isUnbounded(vertex), done);
    const [from, to] = ends.map((vertex) => f.let(vertex));
    f.if(f64.lt(0, start), () => f.set(ends[0], this.between(from, to, start)));
    f.if(f64.lt(end, 1), () => f.set(ends[1], this.between(from, to, end)));
    f.jumpIf(i32.eqz(i32.and(isInFront(ends[0]), isInFront(ends[1]))), done);
  }

  /** The polygon starts as a triangle. */
  begin(entries: readonly Int[]): void {
    for (const [i, entry] of entries.entries()) this.f.store(this.start, 4 * i, entry);
  }

  clip(outcodes: Int, done: Label): void {
    const { f, start, end } = this;
    this.forEachEntry(start, (entry) => f.jumpIf(this.isUnbounded(f.let(vertexOf(entry))), done));
    this.forEachPlane(outcodes, (plane) => {
      this.cut(plane);
      const count = f.let(i32.shrU(i32.sub(end, start), 2));
      f.jumpIf(i32.or(i32.lt(count, 3), i32.gt(count, i32.add(plane, 4))), done);
    });
    this.forEachEntry(start, (entry) => f.jumpIf(i32.eqz(isInFront(vertexOf(entry))), done));
  }

  after(entry: Int): Int {
    return select(i32.lt(i32.add(entry, 4), this.end), i32.add(entry, 4), this.start);
  }

  /** The vertices of the fan's triangle that ends at `entry`. */
  fanTriangle(entry: Int): Int[] {
    return [this.start, i32.sub(entry, 4), entry].map((corner) => this.f.let(vertexOf(corner)));
  }

  area(): Double {
    const { f } = this;
    const area = f.let(f64.of(0));
    this.forEachEntry(i32.add(this.start, 8), (entry) =>
      f.set(area, f64.add(area, signedArea(f, this.fanTriangle(entry)))),
    );
    return area;
  }

  /** The fan's triangles that turn as the whole polygon does. */
  forEachPiece(whole: Double, body: (vertices: readonly Int[], area: Double, entry: Int) => void): void {
    const { f } = this;
    this.forEachEntry(i32.add(this.start, 8), (entry) => {
      const vertices = this.fanTriangle(entry);
      const area = f.let(signedArea(f, vertices));
      f.if(f64.lt(0, f64.mul(area, whole)), () => body(vertices, area, entry));
    });
  }

  private forEachPlane(outcodes: Int, body: (plane: Int) => void): void {
    const { f } = this;
    const planes = f.let(i32.and(outcodes, Outcode.planes));
    f.while(planes, () => {
      body(f.let(i32.ctz(planes)));
      f.set(planes, i32.and(planes, i32.sub(planes, 1)));
    });
  }

  private forEachEntry(from: Int, body: (entry: Int) => void): void {
    const entry = this.f.let(from);
    this.f.while(i32.lt(entry, this.end), () => {
      body(entry);
      this.f.increase(entry, 4);
    });
  }

  private isUnbounded(vertex: Int): Int {
    const { f } = this;
    const notFinite = (value: Vector): Vector => f32x4.ne(f32x4.sub(value, value), 0);
    const any = f.let(notFinite(v128.load(vertex, Vertex.clip)));
    this.forEachSlot(this.distances, (offset) =>
      f.set(any, v128.or(any, notFinite(v128.load(i32.add(vertex, offset))))),
    );
    return v128.any(any);
  }

  private cut(plane: Int): void {
    const { f, scene, start, end } = this;
    const distance = this.distanceTo(plane);
    const first = i32.add(scene, Scene.polygons);
    const kept = f.let(select(i32.eq(start, first), i32.add(scene, Scene.otherPolygon), first));
    const cursor = f.let(kept);
    const keep = (vertex: Int): void => {
      f.store(cursor, 0, vertex);
      f.increase(cursor, 4);
    };
    this.forEachEntry(start, (entry) => {
      const [here, next] = [f.let(vertexOf(entry)), f.let(vertexOf(this.after(entry)))];
      const [a, b] = [f.let(distance(here)), f.let(distance(next))];
      const inside = f.let(f64.ge(a, 0));
      f.if(inside, () => keep(i32.load(entry)));
      f.if(i32.xor(inside, f64.ge(b, 0)), () => {
        const [near, far] = [f.let(select(inside, a, b)), select(inside, b, a)];
        const share = f64.div(near, f64.sub(near, far));
        const vertex = this.between(select(inside, here, next), select(inside, next, here), share);
        keep(i32.or(vertex, select(inside, i32.ge(plane, Outcode.firstUserPlane), isOutlined(entry))));
      });
    });
    f.set(start, kept);
    f.set(end, cursor);
  }

  private distanceTo(plane: Int): (vertex: Int) => Double {
    const { f } = this;
    const users = f.let(i32.ge(plane, Outcode.firstUserPlane));
    const ofUser = i32.add(this.distances, i32.shl(i32.sub(plane, Outcode.firstUserPlane), 2));
    const offset = f.let(select(users, ofUser, i32.shl(i32.shrU(plane, 1), 2)));
    const guardBand = this.guarded ? floatAt(this.vertexBlock, VertexBlock.guardBand) : f64.of(1);
    const width = f.let(select(users, f64.of(0), select(i32.lt(plane, 4), guardBand, f64.of(1))));
    const sign = f.let(select(i32.and(plane, i32.eqz(users)), f64.of(-1), f64.of(1)));
    return (vertex) => {
      const w = f64.mul(floatAt(vertex, Vertex.clip + 12), width);
      return f64.add(w, f64.mul(floatAt(i32.add(vertex, offset), 0), sign));
    };
  }

  private forEachSlot(first: Int, body: (offset: Int) => void): void {
    const offset = this.f.let(first);
    this.f.while(i32.lt(offset, this.vertexBytes), () => {
      body(offset);
      this.f.increase(offset, 16);
    });
  }

  private between(inside: Int, outside: Int, fraction: Double): Int {
    const { f, scene, vertexBlock } = this;
    const { add, sub, mul, div } = f32x4;
    const [from, to, share] = [f.let(inside), f.let(outside), f.let(f32x4.splat(f32.fromDouble(fraction)))];
    const vertex = allocate(f, scene, this.vertexBytes);
    const interpolate = (offset: Int): Vector => {
      const start = f.let(v128.load(i32.add(from, offset)));
      const value = f.let(add(start, mul(share, sub(v128.load(i32.add(to, offset)), start))));
      f.store(i32.add(vertex, offset), 0, value);
      return value;
    };
    const clip = interpolate(int(Vertex.clip));
    this.forEachSlot(int(Vertex.color), interpolate);
    const inverseW = f.let(div(1, i32x4.shuffle(clip, clip, [3, 3, 3, 3])));
    const scaled = mul(mul(clip, inverseW), v128.load(vertexBlock, VertexBlock.viewportScale));
    const window = f.let(add(scaled, v128.load(vertexBlock, VertexBlock.viewportOffset)));
    f.store(vertex, Vertex.window, i32x4.shuffle(window, inverseW, [0, 1, 2, 7]));
    const size = f.let(v128.splat32(from, Vertex.pointSize));
    const pointSize = add(size, mul(share, sub(v128.splat32(to, Vertex.pointSize), size)));
    f.store(vertex, Vertex.fixedX, i32x4.shuffle(toFixed(window), pointSize, [0, 1, 2, 7]));
    return vertex;
  }
}
