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

/** What a primitive covers of a pair of rows. */
interface Spans {
  /** Each row's first column and the one past its last, as the lanes of a quad. */
  readonly left: Vector;
  readonly right: Vector;
  /** The first quad's column, as an integer and in every lane, and the greater of `right`. */
  readonly column: Int;
  readonly columnLanes: Vector;
  readonly end: Int;
}

/** Emits the set-up. `find` leaves the spans of two rows in scratch memory, and `take` reads the last ones found. */
function spanFinder(
  f: FunctionBuilder,
  primitive: Int,
  over: Interpolator,
): { find(rows: Vector, rowLanes: Vector): void; take(): Spans } {
  const [minX, minY, maxX, maxY] = uniforms(primitive, Primitive.minX, 4);
  const starts = crossings(f, primitive, Primitive.leftEdges, 'max');
  const ends = crossings(f, primitive, Primitive.rightEdges, 'min');
  const [lefts, rights, first, last] = [over.cell(), over.cell(), over.cell(), over.cell()];
  const swapRows = (lanes: Vector): Vector => i32x4.shuffle(lanes, lanes, [2, 3, 0, 1]);
  return {
    find: (rows, rowLanes) => {
      const left = f.let(i32x4.max(starts(rows), minX));
      const right = f.let(i32x4.min(ends(rows), maxX));
      const inBox = v128.andNot(i32x4.lt(rowLanes, maxY), i32x4.lt(rowLanes, minY));
      const filled = f.let(v128.and(inBox, i32x4.lt(left, right)));
      f.set(left, v128.select(filled, left, ints(FAR)));
      f.set(right, v128.and(filled, right));
      lefts.set(left);
      rights.set(right);
      first.set(v128.and(i32x4.min(left, swapRows(left)), -2));
      last.set(i32x4.max(right, swapRows(right)));
    },
    take: () => ({
      left: f.let(lefts.value),
      right: f.let(rights.value),
      column: f.let(first.firstLane),
      columnLanes: f.let(first.value),
      end: f.let(last.firstLane),
    }),
  };
}

/** One primitive's walk through a band. */
export interface Walk {
  readonly band: Band;
  readonly interpolator: Interpolator;
  readonly occlusion: Occlusion | null;
  visit(quad: QuadPosition): void;
}

function walkRows(f: FunctionBuilder, walk: Walk, row: Int, y: Vector, spans: Spans): void {
  const rowOffset = f.let(i32.mul(i32.shrU(row, 1), walk.band.pitch));
  const column = f.let(spans.column);
  const columns = f.let(i32x4.add(spans.columnLanes, intLanes(0, 1, 0, 1)));
  const offset = f.let(i32.add(rowOffset, i32.shl(column, 3)));
  const last = f.let(i32.add(rowOffset, i32.shl(spans.end, 3)));
  const xOf = (lanes: Vector): Vector => f.let(f32x4.sub(f32x4.fromInts(lanes), walk.interpolator.originX));
  const advance = (pixels: IntOperand, lanes: VectorOperand): void => {
    f.set(columns, i32x4.add(columns, lanes));
    f.increase(column, pixels);
    f.increase(offset, i32.shl(pixels, 3));
  };
  const walkTo = (stop: Int): void =>
    f.doWhile(i32.lt(offset, stop), () => {
      const mask = f.let(v128.andNot(i32x4.gt(spans.right, columns), i32x4.gt(spans.left, columns)));
      walk.visit({ column, row, offset, x: xOf(columns), y, mask });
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
  if (walk.occlusion) walkByTiles(walk.occlusion);
  else walkTo(last);
}

export function forEachQuad(f: FunctionBuilder, primitive: Int, walk: Walk): void {
  const { band, interpolator } = walk;
  const finder = spanFinder(f, primitive, interpolator);
  const row = f.let(i32.and(i32.max(f.let(i32.load(primitive, Primitive.minY)), band.bottom), -2));
  const end = f.let(i32.min(f.let(i32.load(primitive, Primitive.maxY)), band.top));
  const rowLanes = f.let(i32x4.add(i32x4.splat(row), intLanes(0, 0, 1, 1)));
  const rows = f.let(f64x2.add(f64x2.splat(f64.fromInt(row)), doubleLanes(0, 1)));
  finder.find(rows, rowLanes);
  f.doWhile(i32.lt(row, end), () => {
    const spans = finder.take();
    const y = f.let(f32x4.sub(f32x4.fromInts(rowLanes), interpolator.originY));
    // A span's length is seldom predicted. With the next one known already, the mistake costs less.
    f.set(rowLanes, i32x4.add(rowLanes, 2));
    f.set(rows, f64x2.add(rows, 2));
    finder.find(rows, rowLanes);
    f.if(i32.lt(spans.column, spans.end), () => {
      interpolator.startRows(y);
      walkRows(f, walk, row, y, spans);
    });
    f.increase(row, 2);
  });
}
