// Emits the kernels that clear, copy, hash and export a band. Twin: scalar/attachment-kernels.ts.

import type { Int, Vector } from '../../wasm/code.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import { i8x16, i16x8, i32, i32x4, intLanes, ints, select, v128 } from '../../wasm/instructions.js';
import { defineFunction, integers, type WasmFunction } from '../../wasm/module.js';
import { PRIME_1, PRIME_2, RGB, SEED } from '../digest.js';
import { AttachmentJob, Primitive } from '../memory/layout.js';
import { type AttachmentJobKind, PngFilter, ROW_HASH_BYTES } from '../pipeline/attachment-jobs.js';

interface Job {
  readonly f: FunctionBuilder;
  readonly box: Int;
  readonly block: Int;
  readonly pitch: Int;
  /** The band's rows within the box. */
  readonly bottom: Int;
  readonly top: Int;
}

const rowPairOffset = (row: Int, pitch: Int): Int => i32.mul(i32.shrU(row, 1), pitch);

function forEachRowPair({ f, block, pitch, bottom, top }: Job, body: (row: Int, address: Int) => void): void {
  const row = f.let(i32.and(bottom, -2));
  f.while(i32.lt(row, top), () => {
    body(row, f.let(i32.add(i32.load(block, AttachmentJob.pixels), rowPairOffset(row, pitch))));
    f.increase(row, 2);
  });
}

/** The pitch is a multiple of 64. */
function forEachVector(job: Job, body: (address: Int, offset: number) => void): void {
  const { f, block, pitch } = job;
  const attachment = i32.load(block, AttachmentJob.pixels);
  const address = f.let(i32.add(attachment, rowPairOffset(job.bottom, pitch)));
  const end = f.let(i32.add(attachment, rowPairOffset(i32.add(job.top, 1), pitch)));
  f.while(i32.lt(address, end), () => {
    for (let offset = 0; offset < 64; offset += 16) body(address, offset);
    f.increase(address, 64);
  });
}

function fill(job: Job): void {
  const value = job.f.let(v128.splat32(job.block, AttachmentJob.value));
  forEachVector(job, (address, offset) => job.f.store(address, offset, value));
}

function copy(job: Job): void {
  const distance = job.f.let(
    i32.sub(i32.load(job.block, AttachmentJob.destination), i32.load(job.block, AttachmentJob.pixels)),
  );
  forEachVector(job, (address, offset) => job.f.store(i32.add(address, distance), offset, v128.load(address, offset)));
}

function clear(job: Job): void {
  const { f, box, block } = job;
  const [value, mask] = [AttachmentJob.value, AttachmentJob.mask].map((at) => f.let(v128.splat32(block, at)));
  const between = (lanes: Vector, low: number, high: number): Vector =>
    v128.andNot(i32x4.lt(lanes, v128.splat32(box, high)), i32x4.lt(lanes, v128.splat32(box, low)));
  forEachRowPair(job, (row, start) => {
    const rows = f.let(i32x4.add(i32x4.splat(row), intLanes(0, 0, 1, 1)));
    const rowMask = f.let(v128.and(mask, between(rows, Primitive.minY, Primitive.maxY)));
    const first = f.let(i32.and(i32.load(box, Primitive.minX), -2));
    const columns = f.let(i32x4.add(i32x4.splat(first), intLanes(0, 1, 0, 1)));
    const address = f.let(i32.add(start, i32.shl(first, 3)));
    const end = f.let(i32.add(start, i32.shl(i32.load(box, Primitive.maxX), 3)));
    f.while(i32.lt(address, end), () => {
      const writable = v128.and(rowMask, between(columns, Primitive.minX, Primitive.maxX));
      f.store(address, 0, v128.select(writable, value, v128.load(address)));
      f.set(columns, i32x4.add(columns, 2));
      f.increase(address, 16);
    });
  });
}

function hash(job: Job): void {
  const { f, box, block } = job;
  const width = f.let(i32.load(box, Primitive.maxX));
  const [prime1, prime2, rgb] = [PRIME_1, PRIME_2, RGB].map((word) => f.let(ints(word)));
  forEachRowPair(job, (row, start) => {
    const states = [f.let(intLanes(...SEED)), f.let(intLanes(...SEED))];
    const address = f.let(start);
    const absorb = (mask: Vector): void => {
      const [left, right] = [f.let(v128.load(address)), f.let(v128.load(address, 16))];
      states.forEach((state, upper) => {
        const pixels = v128.and(i32x4.shuffle(left, right, upper ? [2, 3, 6, 7] : [0, 1, 4, 5]), mask);
        f.set(state, i32x4.mul(i32x4.add(state, i32x4.mul(pixels, prime2)), prime1));
        f.set(state, i16x8.shuffle(state, state, [1, 2, 3, 4, 5, 6, 7, 0]));
      });
      f.increase(address, 32);
    };
    const end = f.let(i32.add(start, i32.shl(i32.and(width, -4), 3)));
    f.while(i32.lt(address, end), () => absorb(rgb));
    f.if(i32.and(width, 3), () =>
      absorb(v128.and(rgb, i32x4.lt(intLanes(0, 1, 2, 3), i32x4.splat(i32.and(width, 3))))),
    );
    const output = f.let(i32.add(i32.load(block, AttachmentJob.destination), i32.mul(row, ROW_HASH_BYTES)));
    for (const [upper, state] of states.entries()) f.store(output, upper * ROW_HASH_BYTES, state);
  });
}

/** The row above a band's top row is another band's, so that row is not filtered. */
function scanlines({ f, box, block, pitch, bottom, top }: Job, channels: 3 | 4): void {
  const rowAddress = (row: Int): Int =>
    i32.add(i32.add(i32.load(block, AttachmentJob.pixels), rowPairOffset(row, pitch)), i32.shl(i32.and(row, 1), 3));
  const fourPixels = (address: Int): Vector => v128.load64Lane(v128.load64(address), 1, address, 16);
  const row = f.let(bottom);
  f.while(i32.lt(row, top), () => {
    const filtered = f.let(i32.lt(i32.add(row, 1), top));
    const address = f.let(rowAddress(row));
    const toAbove = f.let(i32.sub(rowAddress(f.let(i32.add(row, filtered))), address));
    const aboveMask = f.let(i32x4.splat(i32.sub(0, filtered)));
    const stride = i32.add(i32.shrU(pitch, 1), 32);
    const output = f.let(i32.add(i32.load(block, AttachmentJob.destination), i32.mul(row, stride)));
    const end = f.let(i32.add(address, i32.shl(i32.load(box, Primitive.maxX), 3)));
    f.store(output, 0, select(filtered, PngFilter.up, PngFilter.none));
    f.while(i32.lt(address, end), () => {
      const above = v128.and(fourPixels(f.let(i32.add(address, toAbove))), aboveMask);
      const bytes = f.let(i8x16.sub(fourPixels(address), above));
      const withoutAlpha = [0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 0, 0, 0, 0];
      f.store(output, 1, channels === 4 ? bytes : i8x16.shuffle(bytes, bytes, withoutAlpha));
      f.increase(output, 4 * channels);
      f.increase(address, 32);
    });
    f.increase(row, 1);
  });
}

const JOBS: Readonly<Record<AttachmentJobKind, (job: Job) => void>> = {
  fill,
  clear,
  copy,
  hash,
  rgb: (job) => scanlines(job, 3),
  rgba: (job) => scanlines(job, 4),
};

/** A `BandKernel`. */
export const attachmentKernel = (kind: AttachmentJobKind, name: string): WasmFunction =>
  defineFunction(name, integers(5), 'i32', (f, bin, _binEnd, bandBottom, bandTop) => {
    const box = f.let(i32.load(bin));
    const block = f.let(i32.load(box, Primitive.block));
    const pitch = f.let(i32.load(block, AttachmentJob.pitch));
    const bottom = f.let(i32.max(i32.load(box, Primitive.minY), bandBottom));
    const top = f.let(i32.min(i32.load(box, Primitive.maxY), bandTop));
    JOBS[kind]({ f, box, block, pitch, bottom, top });
    return i32.add(bin, 4);
  });
