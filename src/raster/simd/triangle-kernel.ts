// Emits the kernel that sets up and bins filled triangles.
// Twin: geometry/assembler.ts with geometry/triangles.ts.

import type { Double, Int, Vector } from '../../wasm/code.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import { doubleLanes, f32, f64, i32, i32x4, select, v128 } from '../../wasm/instructions.js';
import { defineFunction, integers } from '../../wasm/module.js';
import {
  AssemblyBlock,
  Command,
  EDGE_BYTES,
  Fill,
  NO_EDGE,
  Primitive,
  Scene,
  SUBPIXELS,
  Survivor,
  Vertex,
} from '../memory/layout.js';
import { addToBins, writeEdge } from './primitive-writer.js';
import { planeOf } from './triangle-plane.js';

const CORNERS = [0, 1, 2];

interface Triangle {
  readonly vertices: readonly Int[];
  readonly provoking: Int;
  readonly x: readonly Double[];
  readonly y: readonly Double[];
  readonly area: Double;
  readonly clockwise: Int;
}

function boxOf(f: FunctionBuilder, block: Int, [a, b, c]: readonly Vector[]): Vector {
  const extent = i32x4.shuffle(i32x4.min(i32x4.min(a, b), c), i32x4.max(i32x4.max(a, b), c), [0, 1, 4, 5]);
  const pixels = i32x4.shr(i32x4.add(extent, SUBPIXELS - 1), 8);
  const [least, greatest] = [0, 8].map((at) => v128.splat64(block, AssemblyBlock.polygonBox + at));
  return f.let(i32x4.min(i32x4.max(pixels, least), greatest));
}

function writeEdges(f: FunctionBuilder, primitive: Int, { x, y, clockwise }: Triangle): void {
  f.store(primitive, Primitive.leftEdges + EDGE_BYTES, doubleLanes(0, -NO_EDGE));
  f.store(primitive, Primitive.rightEdges + EDGE_BYTES, doubleLanes(0, NO_EDGE));
  const left = f.let(i32.add(primitive, Primitive.leftEdges));
  const right = f.let(i32.add(primitive, Primitive.rightEdges));
  for (const from of CORNERS) {
    const to = (from + 1) % 3;
    const rise = f.let(f64.sub(y[to], y[from]));
    const level = f.let(f64.eq(rise, 0));
    const onLeft = f.let(i32.xor(f64.lt(rise, 0), clockwise));
    // A level edge goes to where the gradients are written next, which saves a branch that predicts badly.
    const slot = f.let(select(level, i32.add(primitive, Primitive.gradients), select(onLeft, left, right)));
    writeEdge(f, slot, [x[from], y[from], f64.sub(x[to], x[from]), rise]);
    const step = f.let(i32.shl(i32.xor(level, 1), 4));
    f.increase(left, i32.mul(step, onLeft));
    f.increase(right, i32.mul(step, i32.xor(onLeft, 1)));
  }
}

function writePlanes(f: FunctionBuilder, primitive: Int, block: Int, { vertices, area }: Triangle): void {
  const plane = planeOf(f, vertices, area);
  for (const [i, g] of plane.gradients.entries()) f.store(primitive, Primitive.gradients + 4 * i, f32.fromDouble(g));
  f.store(primitive, Primitive.depthOffset, 0);
  f.if(i32.and(i32.load(block, AssemblyBlock.offsetFills), 1 << Fill.fill), () =>
    f.store(primitive, Primitive.depthOffset, f32.fromDouble(plane.offset(block))),
  );
}

function writeVertices(
  f: FunctionBuilder,
  primitive: Int,
  block: Int,
  { vertices, provoking, clockwise }: Triangle,
): void {
  const colorOffset = f.let(i32.load(i32.add(block, i32.shl(clockwise, 2)), AssemblyBlock.colorOffsets));
  const flat = f.let(i32.load(block, AssemblyBlock.flat));
  for (const [i, vertex] of vertices.entries()) {
    f.store(primitive, Primitive.vertices + 4 * i, vertex);
    f.store(primitive, Primitive.colors + 4 * i, i32.add(select(flat, provoking, vertex), colorOffset));
  }
}

/** A `TriangleKernel`. */
export const triangleKernel = defineFunction('triangles', integers(4), 'i32', (f, command, scene, survivor, end) => {
  const block = f.let(i32.load(command, Command.assemblyBlock));
  f.while(i32.lt(survivor, end), () => {
    f.block((done) => {
      const vertices = CORNERS.map((corner) => f.let(i32.load(survivor, Survivor.vertices + 4 * corner)));
      const provoking = f.let(i32.load(survivor, Survivor.provoking));
      f.returnIf(i32.and(provoking, 1), survivor);
      const box = boxOf(
        f,
        block,
        vertices.map((vertex) => f.let(v128.load64(vertex, Vertex.fixedX))),
      );
      const [x, y] = [Vertex.fixedX, Vertex.fixedY].map((at) =>
        vertices.map((v) => f.let(f64.fromInt(i32.load(v, at)))),
      );
      const cross = (a: number, b: number): Double => f64.mul(f64.sub(x[a], x[0]), f64.sub(y[b], y[0]));
      const area = f.let(f64.sub(cross(1, 2), cross(2, 1)));
      const clockwise = f.let(f64.lt(area, 0));
      const culled = i32.and(i32.shrU(i32.load(block, AssemblyBlock.culled), clockwise), 1);
      const empty = i32.ne(i32x4.bitmask(i32x4.lt(box, i32x4.shuffle(box, box, [2, 3, 2, 3]))), 3);
      f.jumpIf(i32.or(i32.or(culled, empty), f64.eq(area, 0)), done);

      const primitive = f.let(i32.load(scene, Scene.cursor));
      f.returnIf(i32.gt(i32.add(primitive, Primitive.bytes), i32.load(scene, Scene.end)), survivor);
      f.store(scene, Scene.cursor, i32.add(primitive, Primitive.bytes));
      const triangle = { vertices, provoking, x, y, area, clockwise };
      f.store(primitive, Primitive.minX, box);
      f.store(primitive, Primitive.block, i32.load(i32.add(command, i32.shl(clockwise, 2)), Command.fragmentBlocks));
      writeVertices(f, primitive, block, triangle);
      writeEdges(f, primitive, triangle);
      writePlanes(f, primitive, block, triangle);
      addToBins(f, primitive, scene, i32x4.lane(box, 1), i32x4.lane(box, 3));
    });
    f.increase(survivor, Survivor.bytes);
  });
  return survivor;
});
