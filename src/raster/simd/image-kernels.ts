// Emits the kernels that clear a band of an image, and that blit into a band. Twin: scalar/image-kernels.ts.

import type { Int, Vector } from '../../wasm/code.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import { gather, i32, i32x4, intLanes, v128 } from '../../wasm/instructions.js';
import { defineFunction, integers, type WasmFunction } from '../../wasm/module.js';
import { AttachmentJob, BlitBlock, BlitTap, Primitive } from '../memory/layout.js';
import type { BlitKey } from '../pipeline/blit-key.js';
import { imageQuad, windowQuad } from './attachment-access.js';
import { byHalves, halfOf, lerp, pack, spreadLow } from './color.js';
import { reducePixels } from './color-encoding.js';
import { narrowDepth } from './depth-stencil.js';

interface BandJob {
  readonly box: Int;
  readonly block: Int;
  readonly left: Int;
  readonly right: Int;
  /** The band's rows within the box. */
  readonly bottom: Int;
  readonly top: Int;
}

/** A `BandKernel` that takes one job. */
const jobKernel = (name: string, body: (f: FunctionBuilder, job: BandJob) => void): WasmFunction =>
  defineFunction(name, integers(5), 'i32', (f, bin, _binEnd, bandBottom, bandTop) => {
    const box = f.let(i32.load(bin));
    const [block, left, right] = [Primitive.block, Primitive.minX, Primitive.maxX].map((at) =>
      f.let(i32.load(box, at)),
    );
    const bottom = f.let(i32.max(i32.load(box, Primitive.minY), bandBottom));
    const top = f.let(i32.min(i32.load(box, Primitive.maxY), bandTop));
    body(f, { box, block, left, right, bottom, top });
    return i32.add(bin, 4);
  });

/** Takes an `AttachmentJob`. A row's last words go one by one, since a vector could reach into another band's row. */
export const imageClearKernel = (_key: null, name: string): WasmFunction =>
  jobKernel(name, (f, { block, left, right, bottom, top }) => {
    const field = (offset: number): Int => i32.load(block, offset);
    const [value, mask] = [AttachmentJob.value, AttachmentJob.mask].map((at) => f.let(v128.splat32(block, at)));
    const length = f.let(i32.shl(i32.sub(right, left), 2));
    const first = f.let(i32.add(field(AttachmentJob.pixels), i32.shl(left, 2)));
    const row = f.let(bottom);
    f.while(i32.lt(row, top), () => {
      const address = f.let(i32.add(first, i32.mul(row, field(AttachmentJob.pitch))));
      const [vectorsEnd, end] = [f.let(i32.add(address, i32.and(length, -16))), f.let(i32.add(address, length))];
      const eachVector = (result: Vector): void =>
        f.while(i32.ne(address, vectorsEnd), () => {
          f.store(address, 0, result);
          f.increase(address, 16);
        });
      f.if(
        i32.eq(field(AttachmentJob.mask), -1),
        () => eachVector(value),
        () => eachVector(v128.select(mask, value, v128.load(address))),
      );
      f.while(i32.ne(address, end), () => {
        f.store(address, 0, i32x4.lane(v128.select(mask, value, v128.load32(address)), 0));
        f.increase(address, 4);
      });
      f.increase(row, 1);
    });
  });

/** The source of the quad whose taps start at `columns` and `rows`. */
function sourceQuad(f: FunctionBuilder, filters: boolean, columns: Int, rows: Int): Vector {
  const lanes = (field: number, table: Int, step: readonly number[]): Int[] =>
    step.map((tap) => i32.load(table, tap * BlitTap.bytes + field));
  const [across, up] = [
    (field: number) => lanes(field, columns, [0, 1, 0, 1]),
    (field: number) => lanes(field, rows, [0, 0, 1, 1]),
  ];
  const fetch = (column: number, row: number): Vector =>
    f.let(gather(across(column).map((offset, lane) => i32.add(offset, up(row)[lane]))));
  if (!filters) return fetch(BlitTap.first, BlitTap.first);
  const weights = (table: Int, step: readonly number[]): Vector =>
    spreadLow(f, gather(step.map((tap) => i32.add(table, tap * BlitTap.bytes + BlitTap.weight))));
  const [alongRow, alongColumn] = [weights(columns, [0, 1, 0, 1]), weights(rows, [0, 0, 1, 1])];
  const [lower, upper] = [BlitTap.first, BlitTap.second].map((row) => {
    const [a, b] = [fetch(BlitTap.first, row), fetch(BlitTap.second, row)];
    return byHalves(f, (half) => lerp(f, halfOf(a, half), halfOf(b, half), alongRow));
  });
  return f.let(pack(byHalves(f, (half) => lerp(f, lower[half], upper[half], alongColumn))));
}

export const blitKernel = (key: BlitKey, name: string): WasmFunction =>
  jobKernel(name, (f, { box, block, left, right, bottom, top }) => {
    const field = (offset: number): Int => i32.load(block, offset);
    const between = (lanes: Vector, low: Vector, high: Vector): Vector =>
      v128.andNot(i32x4.lt(lanes, high), i32x4.lt(lanes, low));
    const [minX, minY, maxX, maxY] = [Primitive.minX, Primitive.minY, Primitive.maxX, Primitive.maxY].map((at) =>
      f.let(v128.splat32(box, at)),
    );
    const pitch = f.let(field(BlitBlock.pitch));
    const row = f.let(i32.and(bottom, -2));
    f.while(i32.lt(row, top), () => {
      const rowTap = i32.sub(row, i32.and(i32.load(box, Primitive.minY), -2));
      const rows = f.let(i32.add(field(BlitBlock.rows), i32.mul(rowTap, BlitTap.bytes)));
      const inRows = between(f.let(i32x4.add(i32x4.splat(row), intLanes(0, 0, 1, 1))), minY, maxY);
      const rowMask = f.let(v128.and(inRows, v128.splat32(block, BlitBlock.mask)));
      const [column, columns] = [f.let(i32.and(left, -2)), f.let(field(BlitBlock.columns))];
      const offset = key.linear
        ? i32.add(i32.mul(row, pitch), i32.shl(column, 2))
        : i32.add(i32.mul(i32.shrU(row, 1), pitch), i32.shl(column, 3));
      const lower = f.let(i32.add(field(BlitBlock.destination), offset));
      f.while(i32.lt(column, right), () => {
        let pixels = sourceQuad(f, key.filters, columns, rows);
        if (key.format) pixels = f.let(reducePixels(f, key.format, pixels));
        if (key.depthBits) pixels = v128.or(narrowDepth(f, pixels, key.depthBits), v128.and(pixels, 0xff000000));
        const quad = key.linear ? imageQuad(f, { lower, upper: i32.add(lower, pitch) }) : windowQuad(f, lower);
        const inColumns = between(f.let(i32x4.add(i32x4.splat(column), intLanes(0, 1, 0, 1))), minX, maxX);
        quad.store(v128.select(v128.and(rowMask, inColumns), pixels, quad.load()));
        f.increase(lower, key.linear ? 8 : 16);
        f.increase(columns, 2 * BlitTap.bytes);
        f.increase(column, 2);
      });
      f.increase(row, 2);
    });
  });
