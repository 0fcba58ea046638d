// Emits the kernel that weeds out triangles four at a time, without a branch. It drops only those that certainly
// draw nothing, so it has no twin: the scalar rasterizer finds the same triangles empty later.

import type { Int, Vector } from '../../wasm/code.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import { f32x4, gather, i32, i32x4, intLanes, v128 } from '../../wasm/instructions.js';
import { defineFunction, integers } from '../../wasm/module.js';
import { ORDER_BYTES } from '../geometry/triangle-order.js';
import { AssemblyBlock, Command, Outcode, Scene, SUBPIXELS, TRIANGLE_ORDERS, Vertex } from '../memory/layout.js';
import { type Components, transpose } from './float-math.js';

const CORNERS = [0, 1, 2];

/** Rounding keeps the order of the two products, so a sign found in single precision is the true one. */
function turn(f: FunctionBuilder, [ax, ay]: Components, [bx, by]: Components): { left: Vector; right: Vector } {
  const [along, against] = [f.let(f32x4.mul(ax, by)), f.let(f32x4.mul(bx, ay))];
  return { left: f32x4.gt(along, against), right: f32x4.lt(along, against) };
}

/** Each corner is its x, y and outcode. */
function drawsNothing(f: FunctionBuilder, block: Int, corners: readonly Components[]): Vector {
  const across = (part: number, join: (a: Vector, b: Vector) => Vector): Vector =>
    join(join(corners[0][part], corners[1][part]), corners[2][part]);
  const limit = (offset: number): Vector => v128.splat32(block, AssemblyBlock.polygonBox + offset);
  const pixel = (position: Vector): Vector => i32x4.shr(i32x4.add(position, SUBPIXELS - 1), 8);
  const first = [0, 1].map((axis) => f.let(i32x4.max(pixel(across(axis, i32x4.min)), limit(4 * axis))));
  const [width, height] = [0, 1].map((axis) =>
    f.let(i32x4.sub(i32x4.min(pixel(across(axis, i32x4.max)), limit(8 + 4 * axis)), first[axis])),
  );
  const from = (origin: Components, corner: Components): Components =>
    [0, 1].map((axis) => f.let(f32x4.fromInts(i32x4.sub(corner[axis], origin[axis]))));
  const winding = turn(f, from(corners[0], corners[1]), from(corners[0], corners[2]));
  const isCulled = (bit: number): Vector => i32x4.ne(v128.and(v128.splat32(block, AssemblyBlock.culled), bit), 0);
  const culled = v128.or(v128.and(winding.left, isCulled(1)), v128.and(winding.right, isCulled(2)));

  // Dense meshes are mostly triangles whose box is one pixel, and which miss its centre.
  const centre = first.map((position) => f.let(i32x4.shl(position, 8)));
  const rays = corners.map((corner) => from(centre, corner));
  const sides = CORNERS.map((i) => turn(f, rays[i], rays[(i + 1) % 3]));
  const any = (side: 'left' | 'right'): Vector => v128.or(v128.or(sides[0][side], sides[1][side]), sides[2][side]);
  const missed = v128.and(i32x4.eq(i32x4.max(width, height), 1), v128.and(any('left'), any('right')));

  const empty = v128.or(i32x4.lt(i32x4.min(width, height), 1), v128.or(culled, missed));
  const unclipped = i32x4.eq(v128.and(across(2, v128.or), Outcode.needsClipping), 0);
  return v128.or(i32x4.ne(v128.and(across(2, v128.and), Outcode.planes), 0), v128.and(unclipped, empty));
}

/** A `CullKernel`. */
export const cullKernel = defineFunction('cull', integers(4), 'i32', (f, command, scene, first, end) => {
  const block = f.let(i32.load(command, Command.assemblyBlock));
  const indices = f.let(i32.load(command, Command.indices));
  const order = f.let(i32.add(TRIANGLE_ORDERS, i32.mul(i32.load(command, Command.mode), ORDER_BYTES)));
  const lastPosition = f.let(i32x4.splat(i32.sub(i32.load(command, Command.indexCount), 1)));
  const triangles = f.let(i32x4.add(i32x4.splat(first), intLanes(0, 1, 2, 3)));
  const cursor = f.let(i32.add(scene, Scene.survivors));

  const addressesOf = (corner: number): Vector => {
    const [step, even, odd] = [0, 16, 32].map((at) => v128.splat32(order, at + 4 * corner));
    const position = i32x4.add(i32x4.mul(i32x4.shrU(triangles, 1), step), i32x4.shuffle(even, odd, [0, 4, 1, 5]));
    const index = f.let(i32x4.min(position, lastPosition));
    f.if(indices, () => {
      const at = f.let(i32x4.add(i32x4.shl(index, 2), i32x4.splat(indices)));
      f.set(index, gather(i32x4.lanes(at)));
    });
    const offset = i32x4.mul(index, v128.splat32(block, AssemblyBlock.vertexBytes));
    return f.let(i32x4.add(offset, v128.splat32(command, Command.output)));
  };

  f.while(i32.lt(first, end), () => {
    const addresses = CORNERS.map(addressesOf);
    const load = (vertex: Int): Vector => v128.load(vertex, Vertex.fixedX);
    const corners = addresses.map((four) => transpose(f, i32x4.lanes(four).map(load)));
    const kept = f.let(
      i32x4.bitmask(v128.andNot(i32x4.lt(triangles, i32x4.splat(end)), drawsNothing(f, block, corners))),
    );
    const codes = v128.or(v128.or(corners[0][2], corners[1][2]), corners[2][2]);
    const provoking = i32x4.sub(addresses[2], i32x4.ne(v128.and(codes, Outcode.needsClipping), 0));
    transpose(f, [...addresses, provoking]).forEach((survivor, lane) => {
      f.store(cursor, 0, survivor);
      f.increase(cursor, i32.and(i32.shl(kept, 4 - lane), 16));
    });
    f.set(triangles, i32x4.add(triangles, 4));
    f.increase(first, 4);
  });
  return cursor;
});
