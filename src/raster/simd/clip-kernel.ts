// Emits the kernel that clips a filled triangle to the guard band, the near and far planes and the user's planes.
// Twin: geometry/clipper.ts, with the fan of geometry/assembler.ts.

import type { Double, Int, Variable, Vector } from '../../wasm/code.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import { f32, f32x4, f64, i32, i32x4, int, select, v128 } from '../../wasm/instructions.js';
import { defineFunction, integers } from '../../wasm/module.js';
import { AssemblyBlock, Command, Outcode, Scene, Survivor, Vertex, VertexBlock } from '../memory/layout.js';
import { toFixed } from './float-math.js';

const CORNERS = [0, 4, 8];

class ClipEmitter {
  /** The polygon is a list of vertices. Each cut writes it to the scene's other list. */
  readonly start: Variable<'i32'>;
  readonly end: Variable<'i32'>;
  private readonly vertexBlock: Int;
  private readonly vertexBytes: Int;
  private readonly distances: Int;

  constructor(
    private readonly f: FunctionBuilder,
    command: Int,
    private readonly scene: Int,
  ) {
    const block = f.let(i32.load(command, Command.assemblyBlock));
    this.vertexBlock = f.let(i32.load(command, Command.vertexBlock));
    this.vertexBytes = f.let(i32.load(block, AssemblyBlock.vertexBytes));
    this.distances = f.let(i32.load(block, AssemblyBlock.clipDistances));
    this.start = f.let(i32.add(scene, Scene.polygons));
    this.end = f.let(i32.add(this.start, 12));
  }

  forEachEntry(from: Int, body: (entry: Int) => void): void {
    const entry = this.f.let(from);
    this.f.while(i32.lt(entry, this.end), () => {
      body(entry);
      this.f.increase(entry, 4);
    });
  }

  isUnbounded(vertex: Int): Int {
    const { f } = this;
    const notFinite = (value: Vector): Vector => f32x4.ne(f32x4.sub(value, value), 0);
    const any = f.let(notFinite(v128.load(vertex, Vertex.clip)));
    this.forEachSlot(this.distances, (offset) =>
      f.set(any, v128.or(any, notFinite(v128.load(i32.add(vertex, offset))))),
    );
    return v128.any(any);
  }

  cut(plane: Int): void {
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
      const here = f.let(i32.load(entry));
      const next = f.let(i32.load(select(i32.lt(i32.add(entry, 4), end), i32.add(entry, 4), start)));
      const [a, b] = [f.let(distance(here)), f.let(distance(next))];
      const inside = f.let(f64.ge(a, 0));
      f.if(inside, () => keep(here));
      f.if(i32.xor(inside, f64.ge(b, 0)), () => {
        const [near, far] = [f.let(select(inside, a, b)), select(inside, b, a)];
        keep(this.between(select(inside, here, next), select(inside, next, here), f64.div(near, f64.sub(near, far))));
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
    const guardBand = f64.fromFloat(f32.load(this.vertexBlock, VertexBlock.guardBand));
    const width = f.let(select(users, f64.of(0), select(i32.lt(plane, 4), guardBand, f64.of(1))));
    const sign = f.let(select(i32.and(plane, i32.eqz(users)), f64.of(-1), f64.of(1)));
    return (vertex) => {
      const w = f64.mul(f64.fromFloat(f32.load(vertex, Vertex.clip + 12)), width);
      return f64.add(w, f64.mul(f64.fromFloat(f32.load(i32.add(vertex, offset))), sign));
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
    const vertex = f.let(i32.load(scene, Scene.cursor));
    f.store(scene, Scene.cursor, i32.add(vertex, this.vertexBytes));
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
    f.store(vertex, Vertex.fixedX, toFixed(window));
    return vertex;
  }
}

/** Twice the area of the fan's triangle that ends at `entry`. */
function fanArea(f: FunctionBuilder, start: Int, entry: Int): Double {
  const [a, b, c] = [i32.load(start), i32.load(i32.sub(entry, 4)), i32.load(entry)].map((vertex) => f.let(vertex));
  const step = (to: Int, axis: number): Double => f64.fromInt(i32.sub(i32.load(to, axis), i32.load(a, axis)));
  const cross = (p: Int, q: Int): Double => f64.mul(step(p, Vertex.fixedX), step(q, Vertex.fixedY));
  return f64.sub(cross(b, c), cross(c, b));
}

/** A `ClipKernel`. */
export const clipKernel = defineFunction('clip', integers(3), 'i32', (f, command, scene, survivor) => {
  const clipper = new ClipEmitter(f, command, scene);
  const { start, end } = clipper;
  const pieces = f.let(i32.add(scene, Scene.pieces));
  const corners = CORNERS.map((at) => f.let(i32.load(survivor, at)));
  for (const [i, corner] of corners.entries()) f.store(start, CORNERS[i], corner);
  clipper.forEachEntry(start, (entry) => f.returnIf(clipper.isUnbounded(f.let(i32.load(entry))), pieces));

  const codes = corners.map((corner) => i32.load(corner, Vertex.outcode)).reduce((a, b) => i32.or(a, b));
  const planes = f.let(i32.and(codes, Outcode.planes));
  f.while(planes, () => {
    const plane = f.let(i32.ctz(planes));
    clipper.cut(plane);
    const count = f.let(i32.shrU(i32.sub(end, start), 2));
    f.returnIf(i32.or(i32.lt(count, 3), i32.gt(count, i32.add(plane, 4))), pieces);
    f.set(planes, i32.and(planes, i32.sub(planes, 1)));
  });
  const w = (entry: Int): Double => f64.fromFloat(f32.load(i32.load(entry), Vertex.clip + 12));
  clipper.forEachEntry(start, (entry) => f.returnIf(i32.eqz(f64.lt(0, w(entry))), pieces));

  const area = f.let(f64.of(0));
  clipper.forEachEntry(i32.add(start, 8), (entry) => f.set(area, f64.add(area, fanArea(f, start, entry))));
  clipper.forEachEntry(i32.add(start, 8), (entry) =>
    f.if(f64.lt(0, f64.mul(fanArea(f, start, entry), area)), () => {
      const piece = [i32.load(start), i32.load(i32.sub(entry, 4)), i32.load(entry), corners[2]];
      for (const [i, vertex] of piece.entries()) f.store(pieces, 4 * i, vertex);
      f.increase(pieces, Survivor.bytes);
    }),
  );
  return pieces;
});
