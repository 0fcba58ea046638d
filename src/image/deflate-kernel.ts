// The work per byte of deflate.ts, in WebAssembly, on a small memory of its own.
import type { Int } from '../wasm/code.js';
import { FunctionBuilder } from '../wasm/function-builder.js';
import { i16x8, i32, i32x4, int, select, v128 } from '../wasm/instructions.js';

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
  constants: 64,
  /** A table entry for each byte value, and for each length of a match. */
  literals: 256,
  matches: 2048,
  input: 4096,
  output: 4096 + PIECE + VECTOR,
} as const;

/** In 16-bit lanes: the mask of a low byte, ones, and the weights of the even and the odd bytes. */
const CONSTANTS = [
  ...new Array<number>(8).fill(255),
  ...new Array<number>(8).fill(1),
  ...[16, 14, 12, 10, 8, 6, 4, 2],
  ...[15, 13, 11, 9, 7, 5, 3, 1],
];

function emitSums(code: FunctionBuilder, end: Int): void {
  const [lowBytes, ones, evenWeights, oddWeights] = [0, 1, 2, 3].map((i) =>
    code.let(v128.load(0, DeflateMemory.constants + i * VECTOR)),
  );
  const sums = [0, 1, 2].map(() => code.declare('v128'));
  const [plain, running, weighted] = sums;
  const read = code.let(int(0));
  code.while(i32.lt(read, end), () => {
    const bytes = code.let(v128.load(read, DeflateMemory.input));
    const even = code.let(v128.and(bytes, lowBytes));
    const odd = code.let(i16x8.shrU(bytes, 8));
    code.set(running, i32x4.add(running, plain));
    code.set(plain, i32x4.add(plain, i32x4.dot(i16x8.add(even, odd), ones)));
    code.set(weighted, i32x4.add(weighted, i32x4.add(i32x4.dot(even, evenWeights), i32x4.dot(odd, oddWeights))));
    code.increase(read, VECTOR);
  });
  for (const [index, sum] of sums.entries()) code.store(0, DeflateMemory.sums + index * VECTOR, sum);
}

/** Codes four bytes at a time. Four zeros start a run: one literal, and copies of it. */
function emitCoding(code: FunctionBuilder, end: Int): Int {
  const bits = code.let(i32.load(0, DeflateMemory.bits));
  const count = code.let(i32.load(0, DeflateMemory.count));
  const written = code.let(int(0));
  const read = code.let(int(0));
  const put = (...entries: Int[]): void => {
    for (const entry of entries.map((each) => code.let(each))) {
      code.set(bits, i32.or(bits, i32.shl(i32.shrU(entry, COUNT_BITS), count)));
      code.increase(count, i32.and(entry, COUNT_MASK));
    }
    code.store(written, DeflateMemory.output, bits);
    code.increase(written, i32.shrU(count, 3));
    code.set(bits, i32.shrU(bits, i32.and(count, 24)));
    code.set(count, i32.and(count, 7));
  };
  const literals = (word: Int): void => {
    const byte = (index: number): Int =>
      i32.load(i32.shl(i32.and(i32.shrU(word, 8 * index), 255), 2), DeflateMemory.literals);
    put(byte(0), byte(1));
    put(byte(2), byte(3));
    code.increase(read, 4);
  };
  const zeros = (): void => {
    const start = code.let(read);
    code.while(i32.eqz(v128.any(v128.load(read, DeflateMemory.input))), () => code.increase(read, VECTOR));
    code.while(i32.eqz(i32.load(read, DeflateMemory.input)), () => code.increase(read, 4));
    put(i32.load(0, DeflateMemory.literals));
    const left = code.let(i32.sub(i32.sub(read, start), 1));
    code.while(left, () => {
      const length = code.let(
        select(i32.le(left, LONGEST_MATCH), left, i32.min(LONGEST_MATCH, i32.sub(left, SHORTEST_MATCH))),
      );
      put(i32.load(i32.shl(length, 2), DeflateMemory.matches));
      code.set(left, i32.sub(left, length));
    });
  };
  // This word ends a run at the piece's end.
  code.store(end, DeflateMemory.input, int(1));
  code.while(i32.lt(read, end), () => {
    const word = code.let(i32.load(read, DeflateMemory.input));
    code.if(word, () => literals(word), zeros);
  });
  code.store(0, DeflateMemory.bits, bits);
  code.store(0, DeflateMemory.count, count);
  return written;
}

export interface DeflateKernel {
  readonly bytes: Uint8Array;
  readonly words: Int32Array;
  /** Sums and codes the input, and returns how many whole bytes of output that made. */
  run(length: number): number;
}

export function createDeflateKernel(): DeflateKernel {
  const code = new FunctionBuilder(1);
  const [end] = code.parameters;
  emitSums(code, end);
  const module = code.compile('deflate', emitCoding(code, end));
  const memory = new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true });
  new Int16Array(memory.buffer, DeflateMemory.constants).set(CONSTANTS);
  const { run } = new WebAssembly.Instance(module, { heap: { memory } }).exports;
  return {
    bytes: new Uint8Array(memory.buffer),
    words: new Int32Array(memory.buffer),
    run: run as DeflateKernel['run'],
  };
}
