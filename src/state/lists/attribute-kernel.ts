// Emits the kernel that runs a list's vertex calls to make its batches. It needs no SIMD. Running the calls one by one is its peer.

import type { Int, IntVariable } from '../../wasm/code.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import { f32, f64, i32, i64, select } from '../../wasm/instructions.js';
import { memoryMap } from '../../wasm/memory-map.js';
import { defineFunction, integers } from '../../wasm/module.js';
import { CURRENT_SLOTS } from '../current.js';
import { targetedAttribute } from '../runs/kernel.js';
import { CALL_HEAD } from './list.js';

/** How many numbers of a list's code the kernel's memory holds at a time. */
export const CODE_WINDOW = 1 << 14;
/** More than the functions that a list can hold. */
const MOST_NAMES = 4096;

/** An `AttributeFormat`, for each of the list's names. A size of 0 stops the kernel, and so does another target. */
export const NameFormat = {
  size: 0,
  attribute: 4,
  firstTarget: 8,
  targets: 12,
  scale: 16,
  bias: 24,
  bytes: 32,
} as const;

export const AttributeMemory = memoryMap(0, {
  /** The kernel adds to these: the count of vertices, and the attributes set before and after the first, as masks. */
  vertices: 4,
  setBefore: 4,
  setAfter: 8,
  current: 16 * CURRENT_SLOTS,
  writers: 8 * CURRENT_SLOTS,
  formats: MOST_NAMES * NameFormat.bytes,
  /** With room for the rest of a call that starts at the window's end. */
  code: 8 * (CODE_WINDOW + CALL_HEAD + 4),
  output: (CODE_WINDOW / 4) * 16 * CURRENT_SLOTS,
  end: 0,
});

/** For `attributes`: vertices are counted and not written, or the kernel stops at one. */
export const COUNT_VERTICES = 0;
export const STOP_AT_VERTEX = -1;

/** Runs the calls that start from `at` up to `end`, and returns where it stopped. Vertices with `attributes` go to the output. */
export type AttributeKernel = (at: number, end: number, attributes: number) => number;

/** 1.5 · 2^52: adding it leaves a whole number in the low bits. Unlike a conversion, that never traps. */
const TO_LOW_BITS = 6755399441055744;
const intAt = (address: Int, offset: number): Int =>
  i32.fromLong(i64.bitsOf(f64.add(f64.load(address, offset), TO_LOW_BITS)));

function emitVertex(f: FunctionBuilder, attributes: Int, output: IntVariable): void {
  const rest = f.let(attributes);
  f.while(rest, () => {
    const from = f.let(i32.shl(i32.ctz(rest), 4));
    for (const half of [0, 8]) f.store(output, half, i64.load(from, AttributeMemory.current + half));
    f.increase(output, 16);
    f.set(rest, i32.and(rest, i32.sub(rest, 1)));
  });
}

export const attributeKernel = defineFunction('run listed attributes', integers(3), 'i32', (f, at, end, attributes) => {
  const output = f.let(AttributeMemory.output);
  f.while(i32.lt(at, end), () => {
    const format = f.let(i32.add(AttributeMemory.formats, i32.mul(intAt(at, 0), NameFormat.bytes)));
    const size = f.let(i32.load(format, NameFormat.size));
    const unit = f.let(i32.sub(intAt(at, 16), i32.load(format, NameFormat.firstTarget)));
    const attribute = f.let(targetedAttribute(i32.load(format, NameFormat.attribute), unit));
    const stopsHere = i32.and(i32.eqz(attribute), i32.eq(attributes, STOP_AT_VERTEX));
    f.returnIf(i32.or(i32.or(i32.eqz(size), i32.geU(unit, i32.load(format, NameFormat.targets))), stopsHere), at);
    for (let i = 0; i < 4; i++) {
      const number = f64.load(at, 8 * (CALL_HEAD + i));
      const value = f64.add(f64.mul(number, f64.load(format, NameFormat.scale)), f64.load(format, NameFormat.bias));
      const given = select(i32.gt(size, i), value, f64.of(i === 3 ? 1 : 0));
      f.store(i32.shl(attribute, 4), AttributeMemory.current + 4 * i, f32.fromDouble(given));
    }
    const vertices = f.let(i32.load(AttributeMemory.vertices));
    f.if(
      attribute,
      () => {
        const mask = f.let(select(vertices, AttributeMemory.setAfter, AttributeMemory.setBefore));
        f.store(mask, 0, i32.or(i32.load(mask), i32.shl(1, attribute)));
        f.store(i32.shl(attribute, 3), AttributeMemory.writers, f64.load(at, 8));
      },
      () => {
        f.store(AttributeMemory.vertices, 0, i32.add(vertices, 1));
        emitVertex(f, attributes, output);
      },
    );
    f.increase(at, i32.shl(i32.add(size, CALL_HEAD), 3));
  });
  return at;
});
