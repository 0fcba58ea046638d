// Emits the kernel that turns vertices into distinct vertices and indices. It needs no SIMD, and so has no twin.
import type { Int, Long } from '../../wasm/code.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import { i32, i64 } from '../../wasm/instructions.js';
import { defineFunction, integers } from '../../wasm/module.js';

/**
 * Moves the first of each group of equal vertices to the front, in order, writes each vertex's index, and returns how many
 * are distinct. `table` is 2^`tableBits` zero words, more than there are vertices.
 */
export type IndexKernel = (
  vertices: number,
  count: number,
  vertexBytes: number,
  indices: number,
  table: number,
  tableBits: number,
) => number;

const MIXER = 0x9e3779b97f4a7c15n;

/** Folds the two halves of each attribute into one number. */
function fold(f: FunctionBuilder, vertexBytes: Int, step: (folded: Long, offset: Int, half: number) => Long): Long {
  const folded = f.let(i64.of(0n));
  const offset = f.let(0);
  f.doWhile(i32.lt(offset, vertexBytes), () => {
    for (const half of [0, 8]) f.set(folded, step(folded, offset, half));
    f.increase(offset, 16);
  });
  return folded;
}

export const indexKernel = defineFunction(
  'index vertices',
  integers(6),
  'i32',
  (f, vertices, count, vertexBytes, indices, table, tableBits) => {
    const vertex = f.let(vertices);
    const distinct = f.let(0);
    const mask = f.let(i32.sub(i32.shl(1, tableBits), 1));
    const word = (of: Int, offset: Int, half: number): Long => i64.load(i32.add(of, offset), half);
    f.while(i32.gt(count, 0), () => {
      const hash = fold(f, vertexBytes, (sum, offset, half) =>
        i64.mul(i64.xor(i64.xor(sum, i64.shrU(sum, 29n)), word(vertex, offset, half)), MIXER),
      );
      const slot = f.let(i32.shrU(i32.fromLong(i64.shrU(hash, 32n)), i32.sub(32, tableBits)));
      const entry = i32.add(table, i32.shl(slot, 2));
      // The table counts from 1.
      const group = f.declare('i32');
      f.block((found) => {
        f.loop((probe) => {
          f.set(group, i32.load(entry));
          f.if(i32.eqz(group), () => {
            const kept = f.let(i32.add(vertices, i32.mul(distinct, vertexBytes)));
            fold(f, vertexBytes, (sum, offset, half) => {
              f.store(i32.add(kept, offset), half, word(vertex, offset, half));
              return sum;
            });
            f.increase(distinct, 1);
            f.set(group, distinct);
            f.store(entry, 0, group);
          });
          const other = f.let(i32.add(vertices, i32.mul(i32.sub(group, 1), vertexBytes)));
          const difference = fold(f, vertexBytes, (bits, offset, half) =>
            i64.or(bits, i64.xor(word(vertex, offset, half), word(other, offset, half))),
          );
          f.jumpIf(i64.eqz(difference), found);
          f.set(slot, i32.and(i32.add(slot, 1), mask));
          f.jumpIf(i32.eqz(i64.eqz(difference)), probe);
        });
      });
      f.store(indices, 0, i32.sub(group, 1));
      f.increase(indices, 4);
      f.increase(vertex, vertexBytes);
      f.increase(count, -1);
    });
    return distinct;
  },
);
