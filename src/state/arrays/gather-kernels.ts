// Emits the kernels that read arrays and indices. They need no SIMD. Their twins are `copyElements` and loops in gather-memory.ts.
import { kernelName } from '../../raster/pipeline/kernel-name.js';
import type { Double, Expression, Int } from '../../wasm/code.js';
import { f32, f64, i32, i64, select } from '../../wasm/instructions.js';
import { defineFunction, integers, type WasmFunction } from '../../wasm/module.js';
import { FIXED_ONE } from '../number-types.js';
import type { ElementFormat } from './element-format.js';

/** Element i is at `start` + i · `step`. It reads `count` of them from 0, or, unless `order` is 0, those listed there. */
export type ElementKernel = (
  start: number,
  step: number,
  order: number,
  count: number,
  output: number,
  outputStep: number,
) => number;

/** Widens indices to 32 bits, and writes the least and the greatest at `range`. */
export type IndexReadingKernel = (input: number, count: number, output: number, range: number) => number;

export type RebaseKernel = (indices: number, count: number, first: number) => number;

const FLOAT_ONE = 0x3f800000;

const signExtended = (value: Int, bits: number): Int => i32.shr(i32.shl(value, 32 - bits), 32 - bits);

/** By the type's suffix. */
const READERS: Readonly<Record<string, (address: Int, offset: number) => Double>> = {
  b: (address, offset) => f64.fromInt(signExtended(i32.load8U(address, offset), 8)),
  ub: (address, offset) => f64.fromInt(i32.load8U(address, offset)),
  s: (address, offset) => f64.fromInt(signExtended(i32.load16U(address, offset), 16)),
  us: (address, offset) => f64.fromInt(i32.load16U(address, offset)),
  i: (address, offset) => f64.fromInt(i32.load(address, offset)),
  ui: (address, offset) => f64.fromLong(i64.fromIntU(i32.load(address, offset))),
  x: (address, offset) => f64.div(f64.fromInt(i32.load(address, offset)), FIXED_ONE),
  f: (address, offset) => f64.fromFloat(f32.load(address, offset)),
  d: f64.load,
};

export const hasElementKernel = ({ type, isFlag, isInteger }: ElementFormat): boolean =>
  type.suffix in READERS && !isFlag && !isInteger;

function component(format: ElementFormat, element: Int, k: number): Expression | number {
  const { type, size, scale, bias } = format;
  if (k >= size) return k === 3 ? FLOAT_ONE : 0;
  const offset = (format.bgra && k < 3 ? 2 - k : k) * type.bytes;
  if (format.isVerbatim) return i32.load(element, offset);
  const value = f64.add(f64.mul(READERS[type.suffix](element, offset), scale), bias);
  return f32.fromDouble(format.isSymmetric ? f64.max(value, -1) : value);
}

const elementKernelName = ({ size, type, scale, bias, bgra, isVerbatim, isSymmetric }: ElementFormat): string =>
  kernelName(`gather ${size}${type.suffix}`, { scale, bias, bgra, isVerbatim, isSymmetric });

export const elementKernel = (format: ElementFormat): WasmFunction =>
  defineFunction(elementKernelName(format), integers(6), 'i32', (f, start, step, order, count, output, outputStep) => {
    const i = f.let(0);
    f.while(i32.lt(i, count), () => {
      const index = select(order, i32.load(i32.add(order, i32.shl(i, 2))), i);
      const element = f.let(i32.add(start, i32.mul(index, step)));
      for (let k = 0; k < 4; k++) f.store(output, 4 * k, component(format, element, k));
      f.increase(output, outputStep);
      f.increase(i, 1);
    });
    return 0;
  });

export const indexReadingKernel = (bytes: number): WasmFunction =>
  defineFunction(`read indices of ${bytes}`, integers(4), 'i32', (f, input, count, output, range) => {
    const load = bytes === 4 ? i32.load : bytes === 2 ? i32.load16U : i32.load8U;
    const least = f.let(-1);
    const greatest = f.let(0);
    f.while(i32.gt(count, 0), () => {
      const index = f.let(load(input));
      f.store(output, 0, index);
      f.set(least, select(i32.ltU(index, least), index, least));
      f.set(greatest, select(i32.gtU(index, greatest), index, greatest));
      f.increase(input, bytes);
      f.increase(output, 4);
      f.increase(count, -1);
    });
    f.store(range, 0, least);
    f.store(range, 4, greatest);
    return 0;
  });

export const rebaseKernel = defineFunction('rebase indices', integers(3), 'i32', (f, indices, count, first) => {
  f.while(i32.gt(count, 0), () => {
    f.store(indices, 0, i32.sub(i32.load(indices), first));
    f.increase(indices, 4);
    f.increase(count, -1);
  });
  return 0;
});
