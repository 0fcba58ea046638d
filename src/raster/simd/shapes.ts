// What the kind of primitive adds to a fragment: stipples, coverage and an image's texel. Twin: scalar/shapes.ts.

import type { Int, Vector } from '../../wasm/code.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import { f32x4, gather, i32, i32x4, intLanes, v128 } from '../../wasm/instructions.js';
import { Extra, FragmentBlock } from '../memory/layout.js';
import type { ShapeKey } from '../pipeline/fragment-key.js';
import { ROUNDER } from '../scalar/float32.js';
import { type Components, uniforms } from './float-math.js';

const { add, sub, mul, div } = f32x4;
const unit = (value: Vector): Vector => f32x4.clamp(value, 0, 1);

export function polygonStipple(f: FunctionBuilder, block: Int, column: Int, row: Int): Vector {
  const rows = f.let(i32.add(i32.load(block, FragmentBlock.stipple), i32.shl(i32.and(row, 31), 2)));
  const pair = (offset: number): Int => i32.and(i32.shrU(i32.load(rows, offset), column), 3);
  return i32x4.ne(v128.and(i32x4.splat(i32.or(pair(0), i32.shl(pair(4), 2))), intLanes(1, 2, 4, 8)), 0);
}

export function lineStipple(f: FunctionBuilder, primitive: Int, x: Vector, y: Vector): Vector {
  const [perX, perY, start, perFactor, pattern] = uniforms(primitive, Extra.stipple, 5);
  const position = f32x4.floor(mul(add(add(start, mul(perY, y)), mul(perX, x)), perFactor));
  const bit = f.let(v128.and(i32x4.fromFloats(position), 15));
  // Lanes cannot shift by different counts, so 2^bit is made as a float.
  return i32x4.ne(v128.and(i32x4.fromFloats(i32x4.shl(i32x4.add(bit, 127), 23)), pattern), 0);
}

/** As in Mesa, the place in the line's rectangle is interpolated in perspective, over each of two triangles. */
function lineCoverage(f: FunctionBuilder, [width, length, ratio]: Components, [b1, b2]: Components): Vector {
  const atStart = f.let(div(1, add(1, mul(sub(ratio, 1), b1))));
  const atEnd = f.let(mul(ratio, atStart));
  const aside = f.let(add(0.5, b2));
  const across = v128.select(f32x4.le(add(aside, b1), 1), mul(aside, atStart), mul(sub(1, aside), atEnd));
  const ramp = (share: Vector, size: Vector): Vector => unit(mul(sub(0.5, f32x4.abs(sub(share, 0.5))), size));
  return mul(ramp(across, width), ramp(mul(b1, atEnd), length));
}

/** From the weights of vertices 1 and 2, which set-up chooses to suit the shape. */
export function coverage(
  f: FunctionBuilder,
  shape: NonNullable<ShapeKey['coverage']>,
  primitive: Int,
  [b1, b2]: Components,
): Vector {
  const p = uniforms(primitive, Extra.coverage, 6);
  if (shape === 'line') return lineCoverage(f, p, [b1, b2]);
  const edges = [sub(sub(1, b1), b2), b1, b2].map((weight, i) => unit(add(mul(weight, p[2 * i]), p[2 * i + 1])));
  return mul(mul(edges[0], edges[1]), edges[2]);
}

export const insideCircle = ([b1, b2]: Components): Vector => f32x4.le(add(mul(b1, b1), mul(b2, b2)), 1);

/** For a pixel rectangle, the weights are the position in the image. */
export function imageTexel(f: FunctionBuilder, primitive: Int, position: Components): Vector {
  const [address, width, height] = uniforms(primitive, Extra.image, 3);
  const [column, row] = [width, height].map((size, axis) => {
    const bounded = f32x4.clamp(f32x4.floor(position[axis]), 0, f32x4.fromInts(i32x4.sub(size, 1)));
    return v128.and(add(bounded, ROUNDER), 0x7fffff);
  });
  const addresses = f.let(i32x4.add(address, i32x4.shl(i32x4.add(i32x4.mul(row, width), column), 2)));
  return f.let(gather(i32x4.lanes(addresses)));
}
