// Emits the kernels that turn rows of pixels into texels, four at a time. Twin: scalar/texel-kernel.ts.

import { type Int, invariant, type Vector } from '../../wasm/code.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import {
  f32x4,
  gather,
  i8x16,
  i16x8,
  i32,
  i32x4,
  intLanes,
  ints,
  uniform,
  uniformInt,
  uniformVector,
  v128,
} from '../../wasm/instructions.js';
import { defineFunction, integers, type WasmFunction } from '../../wasm/module.js';
import { CHANNELS } from '../color-format.js';
import { TexelBlock } from '../memory/layout.js';
import type { TexelKey } from '../pipeline/texel-key.js';
import { ROUNDER } from '../scalar/float32.js';
import { joinChannels, nearestByte } from './color.js';

/** ⌊255 v + ½⌋ without a rounding error: 256 v is exact, and its fraction tells whether taking v off moves the result. */
function byteOfFloat(f: FunctionBuilder, given: Vector): Vector {
  const value = f.let(f32x4.clamp(given, 0, 1));
  const scaled = f.let(f32x4.mul(value, 256));
  const whole = f.let(f32x4.floor(scaled));
  const fraction = f.let(f32x4.sub(scaled, whole));
  const [up, down] = [f32x4.ge(f32x4.sub(fraction, 0.5), value), f32x4.lt(f32x4.add(fraction, 0.5), value)];
  return i32x4.add(i32x4.sub(v128.and(f32x4.add(whole, ROUNDER), 511), up), down);
}

function averageSquares(f: FunctionBuilder, source: Int, above: Int): Vector {
  const corners = [source, above].flatMap((row) => {
    const [left, right] = [f.let(v128.load(row)), f.let(v128.load(row, 16))];
    return [f.let(i32x4.shuffle(left, right, [0, 2, 4, 6])), f.let(i32x4.shuffle(left, right, [1, 3, 5, 7]))];
  });
  const average = (lanes: Vector[]): Vector => i16x8.shrU(i16x8.add(lanes.reduce(i16x8.add), 2), 2);
  const even = average(corners.map((corner) => v128.and(corner, 0x00ff00ff)));
  return v128.or(even, i16x8.shl(average(corners.map((corner) => i16x8.shrU(corner, 8))), 8));
}

/** Each gives the components of four pixels, a byte each. */
const READERS: Readonly<Record<TexelKey['source'], (f: FunctionBuilder, block: Int, source: Int) => Vector>> = {
  bytes: (_, __, source) => v128.load(source),
  floats(f, _, source) {
    const [a, b, c, d] = CHANNELS.map((i) => byteOfFloat(f, v128.load(source, 16 * i)));
    return i8x16.narrow(i16x8.narrow(a, b), i16x8.narrow(c, d));
  },
  shorts(f, block, source) {
    const pixels = f.let(i16x8.shuffle(v128.load64(source), ints(0), [0, 8, 1, 8, 2, 8, 3, 8]));
    const field = (i: number): Vector => f32x4.fromInts(v128.and(pixels, uniform(block, TexelBlock.fields + 4 * i)));
    return joinChannels(
      CHANNELS.map((i) => nearestByte(f32x4.mul(field(i), uniform(block, TexelBlock.fieldScales + 4 * i)))),
    );
  },
  quads: (_, block, source) =>
    gather(CHANNELS.map((i) => i32.add(source, uniformInt(block, TexelBlock.fields + 4 * i)))),
  squares: (f, block, source) =>
    averageSquares(f, source, f.let(i32.add(source, i32.shrU(uniformInt(block, TexelBlock.sourceStride), 1)))),
};

function quantized(f: FunctionBuilder, block: Int, given: Vector): Vector {
  const texels = f.let(given);
  const channel = (i: number): Vector => {
    const value = f32x4.fromInts(v128.and(i32x4.shrU(texels, 8 * i), 255));
    const level = f32x4.nearest(f32x4.mul(value, uniform(block, TexelBlock.toLevels + 4 * i)));
    return nearestByte(f32x4.mul(level, uniform(block, TexelBlock.fromLevels + 4 * i)));
  };
  return joinChannels(CHANNELS.map(channel));
}

/** A `TexelKernel`. It reads up to 64 bytes past a row's end. */
export const texelKernel = (key: TexelKey, name: string): WasmFunction =>
  defineFunction(name, integers(4), 'i32', (f, parameter, sourceRow, destinationRow, rows) => {
    const block = invariant(parameter);
    const width = uniformInt(block, TexelBlock.width);
    const isPacked = key.source !== 'quads' && key.source !== 'squares';
    const step = f.let(isPacked ? i32.shl(uniformInt(block, TexelBlock.pixelBytes), 2) : 32);
    const texelsAt = (source: Int): Vector => {
      const components = READERS[key.source](f, block, source);
      const swizzled = i8x16.swizzle(components, uniformVector(block, TexelBlock.swizzle));
      const texels = v128.or(swizzled, uniformVector(block, TexelBlock.ones));
      return key.quantizes ? quantized(f, block, texels) : texels;
    };
    f.doWhile(rows, () => {
      const [source, destination] = [f.let(sourceRow), f.let(destinationRow)];
      const end = f.let(i32.add(destination, i32.shl(i32.and(width, -4), 2)));
      f.while(i32.ne(destination, end), () => {
        f.store(destination, 0, texelsAt(source));
        f.increase(source, step);
        f.increase(destination, 16);
      });
      f.if(i32.and(width, 3), () => {
        const inside = i32x4.lt(intLanes(0, 1, 2, 3), i32x4.splat(i32.and(width, 3)));
        f.store(destination, 0, v128.select(inside, f.let(texelsAt(source)), v128.load(destination)));
      });
      f.increase(sourceRow, uniformInt(block, TexelBlock.sourceStride));
      f.increase(destinationRow, uniformInt(block, TexelBlock.destinationStride));
      f.increase(rows, -1);
    });
    return 0;
  });
