// Emits the kernel that writes a `TransformBlock`. Twin: `writeTransformBlock`, whose every product unoptimised code has to
// put on the heap.
import type { Expression } from '../../wasm/code.js';
import { f32, f64, i32 } from '../../wasm/instructions.js';
import { defineFunction, integers } from '../../wasm/module.js';
import { Matrices, TransformBlock } from '../memory/layout.js';

/** Reads `Matrices`. `rescales` is 1 for GL_RESCALE_NORMAL. */
export type TransformKernel = (block: number, rescales: number) => number;

type Double = Expression<'f64'>;

const { add, sub, mul, div } = f64;
const sum = (terms: readonly Double[]): Double => terms.reduce((a, b) => add(a, b));
const sign = (value: Double): Double => f64.min(f64.max(mul(value, Infinity), -1), 1);

export const transformKernel = defineFunction('transform block', integers(2), 'i32', (f, block, rescales) => {
  const matrixAt = (address: number): Double[] =>
    Array.from({ length: 16 }, (_, i) => f.let(f64.load(0, address + 8 * i)));
  const [p, m] = [matrixAt(Matrices.projection), matrixAt(Matrices.modelview)];
  const store = (start: number, index: number, value: Double): void =>
    f.store(block, start + 4 * index, f32.fromDouble(value));
  for (let i = 0; i < 16; i++) {
    store(TransformBlock.clip, i, sum([0, 1, 2, 3].map((k) => mul(p[(i & 3) + 4 * k], m[(i & ~3) + k]))));
    store(TransformBlock.modelview, i, m[i]);
  }

  const at = (column: number, row: number): Double => m[4 * (column % 3) + (row % 3)];
  const cofactors = [0, 1, 2].map((i) =>
    [0, 1, 2].map((k) => f.let(sub(mul(at(i + 1, k + 1), at(i + 2, k + 2)), mul(at(i + 1, k + 2), at(i + 2, k + 1))))),
  );
  const determinant = f.let(sum(cofactors[0].map((cofactor, k) => mul(m[k], cofactor))));
  const writeNormalMatrix = (entry: (column: number, row: number) => Double): void => {
    for (let i = 0; i < 3; i++) for (let k = 0; k < 3; k++) store(TransformBlock.normal, 4 * i + k, entry(i, k));
  };
  f.if(f64.eq(determinant, 0), () => {
    writeNormalMatrix((column, row) => f64.of(Number(column === row)));
    f.return(0);
  });
  const scale = f.let(div(1, determinant));
  const length = f64.sqrt(sum(cofactors.map((column) => mul(column[2], column[2]))));
  f.if(i32.ne(rescales, 0), () => f.set(scale, div(sign(determinant), length)));
  writeNormalMatrix((column, row) => mul(cofactors[column][row], scale));
  return 0;
});
