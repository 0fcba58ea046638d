// The snappy decoder, in WebAssembly.
import type { Int } from '../../wasm/code.js';
import { i8x16, i32, select, v128 } from '../../wasm/instructions.js';
import { defineFunction, instantiate, integers } from '../../wasm/module.js';
import { cachedModule } from '../../wasm/module-cache.js';
import { hasSimd, move16 } from '../../wasm/simd-support.js';

const { add, sub, and, or, shl, shrU, eq, ltU, gtU, geU, load, load8U, load16U } = i32;

/** Where the kernel leaves the place in the block at which it stopped. */
export const STOPPED_AT = 0;
/** For each tag: its length, then its distance's high bits and the mask of its low ones. */
const TAGS = 16;
const TAG_SIZE = 8;
/** For each distance under 16: the indexes that repeat so many bytes through a vector, then the whole repeats' length. */
const PATTERNS = TAGS + 256 * TAG_SIZE;
const PATTERN_SIZE = 32;
/** Where a block may start. */
export const BLOCK_START = PATTERNS + 16 * PATTERN_SIZE;
export const DAMAGED = -1;

/** V8 moves a function to its optimising tier only between calls, so one call unpacks about this much. */
const BATCH = 1 << 16;
/** Further than this from both ends, a short element cannot pass either. */
const MARGIN = 80;
/** As a distance, this sends an element to the slow path. */
const NEVER_FAST = 0x7fff0000;

/**
 * Unpacks elements from `source` to `target`, and returns where the output ends, or `DAMAGED`. The block's output
 * runs from `start` to `targetEnd`. It stops at a cut element, after what there is of a cut literal. It may touch
 * up to 16 bytes after either end.
 */
export type SnappyKernel = (
  source: number,
  sourceEnd: number,
  start: number,
  target: number,
  targetEnd: number,
) => number;

const decoder = defineFunction('snappy', integers(5), 'i32', (f, source, sourceEnd, start, target, targetEnd) => {
  const [tag, length, distance, done, from] = integers(5).map((type) => f.declare(type));
  const kind = and(tag, 3);
  const stop = (): Int => {
    f.store(STOPPED_AT, 0, source);
    return target;
  };
  const checkRoom = (): void => f.returnIf(gtU(length, sub(targetEnd, target)), DAMAGED);
  const passOperand = (bytes: Int): void => {
    f.increase(source, bytes);
    f.if(gtU(source, sourceEnd), () => f.return(stop()));
    checkRoom();
  };
  const copyBy = (step: 1 | 16) => (): void => {
    f.set(done, 0);
    f.doWhile(ltU(done, length), () => {
      if (step === 1) f.storeByte(add(target, done), 0, load8U(add(from, done)));
      else move16(f, [add(target, done), 0], [add(from, done), 0]);
      f.increase(done, step);
    });
  };
  // A flat area of a texture is one pixel, repeated.
  const repeat = (): void => {
    const entry = f.let(i32.mul(distance, PATTERN_SIZE));
    const pattern = f.let(i8x16.swizzle(v128.load(from), v128.load(entry, PATTERNS)));
    const step = f.let(load8U(entry, PATTERNS + 16));
    f.set(done, 0);
    f.doWhile(ltU(done, length), () => {
      f.store(add(target, done), 0, pattern);
      f.increase(done, step);
    });
  };
  const literal = (): void => {
    f.if(gtU(length, 60), () => {
      f.set(done, sub(length, 60));
      f.set(length, and(load(source), shrU(-1, sub(32, shl(done, 3)))));
      passOperand(done);
      f.increase(length, 1);
    });
    checkRoom();
    f.if(gtU(length, sub(sourceEnd, source)), () => f.set(length, sub(sourceEnd, source)));
    f.set(from, source);
    f.if(gtU(length, 256), () => f.copyMemory(target, source, length), copyBy(16));
    f.increase(source, length);
  };
  const copy = (): void => {
    f.if(eq(kind, 3), () => {
      f.set(distance, load(source));
      f.increase(source, 1);
    });
    passOperand(kind);
    f.returnIf(geU(sub(distance, 1), sub(target, start)), DAMAGED);
    f.set(from, sub(target, distance));
    f.if(geU(distance, 16), copyBy(16), hasSimd() ? repeat : copyBy(1));
  };
  const slowPath = (): void => f.if(kind, copy, literal);
  const move32 = (offset: number): void => {
    for (const at of [offset, offset + 16]) move16(f, [target, at], [from, at]);
  };
  // Literals and copies alternate at random, so the fast path chooses between them without a branch.
  const fastPath = (): void => {
    f.set(from, select(kind, sub(target, distance), source));
    move32(0);
    f.if(gtU(length, 32), () => move32(32));
    f.increase(source, select(kind, kind, add(shrU(tag, 2), 1)));
  };
  const element = (unpack: () => void): void => {
    f.set(tag, load8U(source));
    f.increase(source, 1);
    f.set(done, shl(tag, 3));
    f.set(length, load16U(done, TAGS));
    f.set(distance, or(load(done, TAGS + 4), and(load16U(source), load16U(done, TAGS + 2))));
    unpack();
    f.increase(target, length);
  };

  const limit = f.let(select(ltU(add(target, BATCH + MARGIN), targetEnd), add(target, BATCH), sub(targetEnd, MARGIN)));
  const isFast = and(geU(distance, length), geU(sub(target, start), distance));
  const farFromEnds = and(ltU(add(source, MARGIN), sourceEnd), ltU(target, limit));
  f.if(
    farFromEnds,
    () => f.doWhile(farFromEnds, () => element(() => f.if(isFast, fastPath, slowPath))),
    () => f.while(ltU(source, sourceEnd), () => element(slowPath)),
  );
  return stop();
});

function writeTags(view: DataView): void {
  for (let tag = 0; tag < 256; tag++) {
    const kind = tag & 3;
    const length = kind === 1 ? 4 + ((tag >> 2) & 7) : (tag >> 2) + 1;
    const at = TAGS + tag * TAG_SIZE;
    view.setUint16(at, length, true);
    view.setUint16(at + 2, [0, 0xff, 0xffff, 0][kind], true);
    // A short literal has no distance; its length there lets it pass the fast path's test.
    view.setUint32(at + 4, [length > 60 ? NEVER_FAST : length, (tag >> 5) << 8, 0, NEVER_FAST][kind], true);
  }
}

function writePatterns(bytes: Uint8Array): void {
  for (let distance = 1; distance < 16; distance++) {
    const at = PATTERNS + distance * PATTERN_SIZE;
    for (let i = 0; i < 16; i++) bytes[at + i] = i % distance;
    bytes[at + 16] = 16 - (16 % distance);
  }
}

export function createSnappyKernel(memory: WebAssembly.Memory): SnappyKernel {
  writeTags(new DataView(memory.buffer));
  writePatterns(new Uint8Array(memory.buffer));
  return instantiate(cachedModule(decoder, memory), memory);
}
