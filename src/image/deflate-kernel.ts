// The work per byte of deflate.ts, in WebAssembly, on a small memory of its own.
import type { Int, Vector } from '../wasm/code.js';
import type { FunctionBuilder } from '../wasm/function-builder.js';
import { i16x8, i32, i32x4, intLanes, select, shorts, v128 } from '../wasm/instructions.js';
import { defineFunction, instantiate } from '../wasm/module.js';
import { cachedModule } from '../wasm/module-cache.js';
import { hasSimd } from '../wasm/simd-support.js';

export const SHORTEST_MATCH = 3;
export const LONGEST_MATCH = 258;
/** A table entry has its bits above their count. */
export const COUNT_BITS = 5;
export const COUNT_MASK = (1 << COUNT_BITS) - 1;
/** The input comes in pieces of at most this many bytes, and of whole vectors. */
export const PIECE = 16384;
export const VECTOR = 16;

/** Byte addresses in the memory. */
export const DeflateMemory = {
  /** The bits that do not fill a byte yet, and their count. */
  bits: 0,
  count: 4,
  /** Vectors: the piece's sums of bytes, of those sums so far, and of bytes by their weight within a vector. */
  sums: 16,
  /** A table entry for each byte value, and for each length of a match. */
  literals: 256,
  matches: 2048,
  input: 4096,
  output: 4096 + PIECE + VECTOR,
} as const;

/** In 16-bit lanes, falling by 2 from `first`: the weights of every other byte. */
const weights = (first: number): Vector => intLanes(...[0, 4, 8, 12].map((i) => (first - i) | ((first - i - 2) << 16)));

function emitSums(f: FunctionBuilder, end: Int): void {
  const sums = [0, 1, 2].map(() => f.declare('v128'));
  const [plain, running, weighted] = sums;
  const read = f.let(0);
  f.while(i32.lt(read, end), () => {
    const bytes = f.let(v128.load(read, DeflateMemory.input));
    const even = f.let(v128.and(bytes, shorts(255)));
    const odd = f.let(i16x8.shrU(bytes, 8));
    f.set(running, i32x4.add(running, plain));
    f.set(plain, i32x4.add(plain, i32x4.dot(i16x8.add(even, odd), shorts(1))));
    f.set(weighted, i32x4.add(weighted, i32x4.add(i32x4.dot(even, weights(16)), i32x4.dot(odd, weights(15)))));
    f.increase(read, VECTOR);
  });
  for (const [index, sum] of sums.entries()) f.store(0, DeflateMemory.sums + index * VECTOR, sum);
}

/** The same sums, each in its vector's first lane. */
function emitScalarSums(f: FunctionBuilder, end: Int): void {
  const sums = [0, 1, 2].map(() => f.declare('i32'));
  const [plain, running, weighted] = sums;
  const read = f.let(0);
  f.while(i32.lt(read, end), () => {
    f.increase(running, plain);
    for (let at = 0; at < VECTOR; at++) {
      const byte = i32.load8U(read, DeflateMemory.input + at);
      f.increase(plain, byte);
      f.increase(weighted, i32.mul(byte, VECTOR - at));
    }
    f.increase(read, VECTOR);
  });
  for (const [index, sum] of sums.entries()) f.store(0, DeflateMemory.sums + index * VECTOR, sum);
}

/** Codes four bytes at a time. Four zeros start a run: one literal, and copies of it. */
function emitCoding(f: FunctionBuilder, end: Int): Int {
  const bits = f.let(i32.load(0, DeflateMemory.bits));
  const count = f.let(i32.load(0, DeflateMemory.count));
  const written = f.let(0);
  const read = f.let(0);
  const put = (...entries: Int[]): void => {
    for (const entry of entries.map((each) => f.let(each))) {
      f.set(bits, i32.or(bits, i32.shl(i32.shrU(entry, COUNT_BITS), count)));
      f.increase(count, i32.and(entry, COUNT_MASK));
    }
    f.store(written, DeflateMemory.output, bits);
    f.increase(written, i32.shrU(count, 3));
    f.set(bits, i32.shrU(bits, i32.and(count, 24)));
    f.set(count, i32.and(count, 7));
  };
  const literals = (word: Int): void => {
    const byte = (index: number): Int =>
      i32.load(i32.shl(i32.and(i32.shrU(word, 8 * index), 255), 2), DeflateMemory.literals);
    put(byte(0), byte(1));
    put(byte(2), byte(3));
    f.increase(read, 4);
  };
  const zeros = (): void => {
    const start = f.let(read);
    if (hasSimd()) f.while(i32.eqz(v128.any(v128.load(read, DeflateMemory.input))), () => f.increase(read, VECTOR));
    f.while(i32.eqz(i32.load(read, DeflateMemory.input)), () => f.increase(read, 4));
    put(i32.load(0, DeflateMemory.literals));
    const left = f.let(i32.sub(i32.sub(read, start), 1));
    f.while(left, () => {
      const length = f.let(
        select(i32.le(left, LONGEST_MATCH), left, i32.min(LONGEST_MATCH, i32.sub(left, SHORTEST_MATCH))),
      );
      put(i32.load(i32.shl(length, 2), DeflateMemory.matches));
      f.set(left, i32.sub(left, length));
    });
  };
  // This word ends a run at the piece's end.
  f.store(end, DeflateMemory.input, 1);
  f.while(i32.lt(read, end), () => {
    const word = f.let(i32.load(read, DeflateMemory.input));
    f.if(word, () => literals(word), zeros);
  });
  f.store(0, DeflateMemory.bits, bits);
  f.store(0, DeflateMemory.count, count);
  return written;
}

export interface DeflateKernel {
  readonly bytes: Uint8Array;
  readonly words: Int32Array;
  /** Sums and codes the input, and returns how many whole bytes of output that made. */
  run(length: number): number;
}

const deflate = defineFunction('deflate', ['i32'], 'i32', (f, end) => {
  (hasSimd() ? emitSums : emitScalarSums)(f, end);
  return emitCoding(f, end);
});

export function createDeflateKernel(): DeflateKernel {
  const memory = new WebAssembly.Memory({ initial: 1, maximum: 1 });
  const run = instantiate<DeflateKernel['run']>(cachedModule(deflate, memory), memory);
  return { bytes: new Uint8Array(memory.buffer), words: new Int32Array(memory.buffer), run };
}
