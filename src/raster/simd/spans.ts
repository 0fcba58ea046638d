// Walks the quads that a primitive touches within a band. Twin: scalar/spans.ts.

import type { Int, Variable, Vector } from '../../wasm/code.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import {
  doubleLanes,
  f32x4,
  f64,
  f64x2,
  type IntOperand,
  i32,
  i32x4,
  intLanes,
  ints,
  type VectorOperand,
  v128,
} from '../../wasm/instructions.js';
import { EDGE_BYTES, Primitive } from '../memory/layout.js';
import { DOUBLE_ROUNDER } from '../scalar/float32.js';
import type { DepthBounds } from './depth-bounds.js';
import { uniforms } from './float-math.js';
import type { Interpolator } from './interpolator.js';

/** Lanes are bottom left, bottom right, top left, top right. */
export interface QuadPosition {
  /** Of the bottom left fragment. */
  readonly column: Int;
  readonly row: Int;
  /** From the start of an attachment. */
  readonly offset: Int;
  /** Relative to vertex 0. */
  readonly x: Vector;
  readonly y: Vector;
  readonly mask: Variable<'v128'>;
}

export interface Band {
  readonly bottom: Int;
  readonly top: Int;
  readonly pitch: Int;
}

export interface Occlusion {
  readonly bounds: DepthBounds;
  /** In the current rows. It never turns back along a row, so a run's nearest fragment is at one of its ends. */
  depthAt(x: Vector): Vector;
}

/** Past any surface, and small enough to round. */
const FAR = 1 << 20;

/** Emits the set-up, and returns what gives the columns where both rows start or end, as the lanes of a quad. */
function crossings(f: FunctionBuilder, primitive: Int, edges: number, inner: 'min' | 'max'): (rows: Vector) => Vector {
  const [k0, c0, k1, c1] = [0, 8, EDGE_BYTES, EDGE_BYTES + 8].map((at) => v128.splat64(primitive, edges + at));
  return (rows) => {
    const crossing = f64x2[inner](f64x2.add(f64x2.mul(k0, rows), c0), f64x2.add(f64x2.mul(k1, rows), c1));
    const rounded = f.let(f64x2.add(f64x2.min(f64x2.max(crossing, -FAR), FAR), DOUBLE_ROUNDER));
    return i32x4.shuffle(rounded, rounded, [0, 0, 2, 2]);
  };
}

export function forEachQuad(
  f: FunctionBuilder,
  primitive: Int,
  band: Band,
  interpolator: Interpolator,
  occlusion: Occlusion | null,
  body: (quad: QuadPosition) => void,
): void {
  const [minX, minY, maxX, maxY] = uniforms(primitive, Primitive.minX, 4);
  const starts = crossings(f, primitive, Primitive.leftEdges, 'max');
  const ends = crossings(f, primitive, Primitive.rightEdges, 'min');
  const row = f.let(i32.and(i32.max(f.let(i32.load(primitive, Primitive.minY)), band.bottom), -2));
  const end = f.let(i32.min(f.let(i32.load(primitive, Primitive.maxY)), band.top));
  const rowLanes = f.let(i32x4.add(i32x4.splat(row), intLanes(0, 0, 1, 1)));
  const rowPair = f.let(f64x2.add(f64x2.splat(f64.fromInt(row)), doubleLanes(0, 1)));
  f.loop((nextRows) => {
    const left = f.let(i32x4.max(starts(rowPair), minX));
    const right = f.let(i32x4.min(ends(rowPair), maxX));
    const inBox = v128.andNot(i32x4.lt(rowLanes, maxY), i32x4.lt(rowLanes, minY));
    const filled = f.let(v128.and(inBox, i32x4.lt(left, right)));
    f.if(v128.any(filled), () => {
      f.set(left, v128.select(filled, left, ints(FAR)));
      f.set(right, v128.and(filled, right));
      const swapRows = (lanes: Vector): Vector => i32x4.shuffle(lanes, lanes, [2, 3, 0, 1]);
      const column = f.let(i32.and(i32x4.lane(i32x4.min(left, swapRows(left)), 0), -2));
      const rowOffset = f.let(i32.mul(i32.shrU(row, 1), band.pitch));
      const offset = f.let(i32.add(rowOffset, i32.shl(column, 3)));
      const last = f.let(i32.add(rowOffset, i32.shl(i32x4.lane(i32x4.max(right, swapRows(right)), 0), 3)));
      const columns = f.let(i32x4.add(i32x4.splat(column), intLanes(0, 1, 0, 1)));
      const y = f.let(f32x4.sub(f32x4.fromInts(rowLanes), interpolator.originY));
      interpolator.startRows(y);
      const xOf = (lanes: Vector): Vector => f.let(f32x4.sub(f32x4.fromInts(lanes), interpolator.originX));
      const advance = (pixels: IntOperand, lanes: VectorOperand): void => {
        f.set(columns, i32x4.add(columns, lanes));
        f.increase(column, pixels);
        f.increase(offset, i32.shl(pixels, 3));
      };
      const walkTo = (stop: Int): void =>
        f.doWhile(i32.lt(offset, stop), () => {
          const mask = f.let(v128.andNot(i32x4.gt(right, columns), i32x4.gt(left, columns)));
          body({ column, row, offset, x: xOf(columns), y, mask });
          advance(2, 2);
        });
      const walkByTiles = ({ bounds, depthAt }: Occlusion): void =>
        f.doWhile(i32.lt(offset, last), () => {
          const [stop, hidden] = [f.let(last), f.let(0)];
          const pixels = i32.shrU(i32.sub(stop, offset), 3);
          f.if(bounds.isWorthAsking(offset, last), () => {
            f.set(stop, i32.min(last, f.let(bounds.tileEnd(offset))));
            const ends = i32x4.add(columns, v128.and(i32x4.splat(i32.sub(pixels, 2)), intLanes(0, -1, 0, -1)));
            f.set(hidden, bounds.hides(offset, depthAt(xOf(ends))));
          });
          f.if(
            hidden,
            () => advance(f.let(pixels), i32x4.splat(pixels)),
            () => walkTo(stop),
          );
        });
      if (occlusion) walkByTiles(occlusion);
      else walkTo(last);
    });
    f.set(rowLanes, i32x4.add(rowLanes, 2));
    f.set(rowPair, f64x2.add(rowPair, 2));
    f.increase(row, 2);
    f.jumpIf(i32.lt(row, end), nextRows);
  });
}
