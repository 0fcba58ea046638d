// Emits what fills in a primitive for the bands: its box, its edges and its planes. Twin: geometry/primitive-writer.ts.

import type { Double, Int, IntVariable, Variable } from '../../wasm/code.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import { doubleLanes, f32, f64, type IntOperand, i32, select, v128 } from '../../wasm/instructions.js';
import {
  AssemblyBlock,
  Command,
  EDGE_BYTES,
  Fill,
  NO_EDGE,
  Primitive,
  Scene,
  SUBPIXELS,
  Vertex,
} from '../memory/layout.js';

const { add, sub, mul } = f64;

/** The first pixel whose centre is at or past a position in subpixels. */
export const firstPixel = (position: Double): Double => f64.ceil(mul(position, 1 / SUBPIXELS));

/** As `Math.round`. */
export function roundHalfUp(f: FunctionBuilder, value: Double): Double {
  const x = f.let(value);
  const up = f.let(f64.ceil(x));
  return f.let(sub(up, f64.fromInt(f64.lt(x, sub(up, 0.5)))));
}

/** In subpixels. */
export const positionOf = (f: FunctionBuilder, vertex: Int): Double[] =>
  [Vertex.fixedX, Vertex.fixedY].map((at) => f.let(f64.fromInt(i32.load(vertex, at))));

export function allocate(f: FunctionBuilder, scene: Int, bytes: IntOperand): Int {
  const address = f.let(i32.load(scene, Scene.cursor));
  f.store(scene, Scene.cursor, i32.add(address, bytes));
  return address;
}

/** Stores at `slot` the edge through (x, y) along (dx, dy). */
export function writeEdge(f: FunctionBuilder, slot: Int, [x, y, dx, dy]: readonly Double[]): void {
  const perRise = f.let(f64.div(1, dy));
  const slope = f.let(mul(dx, perRise));
  const crossing = sub(sub(x, mul(y, slope)), mul(0.5, f64.abs(perRise)));
  f.store(slot, 0, slope);
  f.store(slot, 8, add(mul(crossing, 1 / SUBPIXELS), 0.5));
}

export function addToBins(f: FunctionBuilder, primitive: Int, scene: Int, minY: Int, maxY: Int): void {
  const binOf = (row: Int): Int => i32.add(scene, i32.shl(i32.divU(row, i32.load(scene, Scene.bandHeight)), 2));
  const bin = f.let(binOf(minY));
  const last = f.let(binOf(i32.sub(maxY, 1)));
  f.doWhile(i32.le(bin, last), () => {
    const end = f.let(i32.load(bin, Scene.binEnds));
    f.store(end, 0, primitive);
    f.store(bin, Scene.binEnds, i32.add(end, 4));
    f.increase(bin, 4);
  });
}

export class PrimitiveEmitter {
  /** The draw's assembly block. */
  readonly block: Int;
  readonly primitive: IntVariable;
  /** These four are as in an `Appearance`. */
  readonly winding: IntVariable;
  readonly colorOffset: IntVariable;
  readonly flatVertex: IntVariable;
  readonly depthOffset: Variable<'f64'>;
  private readonly leftEdge: IntVariable;
  private readonly rightEdge: IntVariable;

  constructor(
    readonly f: FunctionBuilder,
    readonly command: Int,
    readonly scene: Int,
  ) {
    this.block = f.let(i32.load(command, Command.assemblyBlock));
    this.primitive = f.declare('i32');
    this.winding = f.declare('i32');
    this.colorOffset = f.let(Vertex.color);
    this.flatVertex = f.declare('i32');
    this.depthOffset = f.declare('f64');
    this.leftEdge = f.declare('i32');
    this.rightEdge = f.declare('i32');
  }

  isSmooth(fill: number): Int {
    return i32.and(i32.shrU(i32.load(this.block, AssemblyBlock.smoothFills), fill), 1);
  }

  /** Emits a primitive with a box in pixels, unless none of the box may be drawn. `body` gives its three vertices. */
  write(fill: number, box: readonly Double[], body: () => readonly Int[]): void {
    const { f, primitive } = this;
    const limits = fill === Fill.fill ? AssemblyBlock.polygonBox : AssemblyBlock.box;
    const bounded = box.map((side, i) => {
      const [value, limit] = [f.let(side), f.let(f64.fromInt(i32.load(this.block, limits + 4 * i)))];
      return f.let(select(i < 2 ? f64.lt(value, limit) : f64.lt(limit, value), limit, value));
    });
    f.if(i32.and(f64.lt(bounded[0], bounded[2]), f64.lt(bounded[1], bounded[3])), () => {
      const sides = bounded.map((side) => f.let(i32.fromDouble(side)));
      f.set(primitive, allocate(f, this.scene, Primitive.bytesWithExtra));
      for (const [i, side] of sides.entries()) f.store(primitive, 4 * i, side);
      for (const at of [0, EDGE_BYTES]) {
        f.store(primitive, Primitive.leftEdges + at, doubleLanes(0, -NO_EDGE));
        f.store(primitive, Primitive.rightEdges + at, doubleLanes(0, NO_EDGE));
      }
      f.set(this.leftEdge, i32.add(primitive, Primitive.leftEdges));
      f.set(this.rightEdge, i32.add(primitive, Primitive.rightEdges));
      this.close(body());
      addToBins(f, primitive, this.scene, sides[1], sides[3]);
    });
  }

  /** With the inside on its left. Level edges are left to the box. */
  edge(x: Double, y: Double, dx: Double, rise: Double): void {
    const { f, leftEdge, rightEdge } = this;
    const dy = f.let(rise);
    f.if(f64.ne(dy, 0), () => {
      const onLeft = f.let(f64.lt(dy, 0));
      writeEdge(f, f.let(select(onLeft, leftEdge, rightEdge)), [x, y, dx, dy]);
      f.increase(leftEdge, i32.mul(onLeft, EDGE_BYTES));
      f.increase(rightEdge, i32.mul(i32.eqz(onLeft), EDGE_BYTES));
    });
  }

  /** Of the primitive. */
  setFloats(offset: number, values: readonly (Double | number)[]): void {
    for (const [i, value] of values.entries())
      this.f.store(this.primitive, offset + 4 * i, f32.fromDouble(f64.of(value)));
  }

  /** A copy of a vertex at another position, in subpixels. */
  movedVertex(vertex: Int, position: readonly Double[]): Int {
    const { f } = this;
    const bytes = f.let(i32.load(this.block, AssemblyBlock.vertexBytes));
    const copy = allocate(f, this.scene, bytes);
    const at = f.let(Vertex.window);
    f.doWhile(i32.lt(at, bytes), () => {
      f.store(i32.add(copy, at), 0, v128.load(i32.add(vertex, at)));
      f.increase(at, 16);
    });
    for (const [axis, along] of position.entries())
      f.store(copy, Vertex.window + 4 * axis, f32.fromDouble(add(mul(along, 1 / SUBPIXELS), 0.5)));
    return copy;
  }

  private close(vertices: readonly Int[]): void {
    const { f, primitive, flatVertex } = this;
    const block = i32.load(i32.add(this.command, i32.shl(this.winding, 2)), Command.fragmentBlocks);
    f.store(primitive, Primitive.block, block);
    for (const [i, vertex] of vertices.entries()) {
      f.store(primitive, Primitive.vertices + 4 * i, vertex);
      f.store(primitive, Primitive.colors + 4 * i, i32.add(select(flatVertex, flatVertex, vertex), this.colorOffset));
    }
    this.setFloats(Primitive.depthOffset, [this.depthOffset]);
  }
}
