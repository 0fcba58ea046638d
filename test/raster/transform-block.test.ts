import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Heap } from '../../src/raster/memory/heap.js';
import { HeapPart, TransformBlock } from '../../src/raster/memory/layout.js';
import { KernelRegistry } from '../../src/raster/queue/kernel-registry.js';

const heap = new Heap();
const [simd, scalar] = ['simd', 'scalar'].map((rasterizer) => new KernelRegistry(heap, rasterizer));

function blockOf(kernels, state) {
  const block = heap.f32.subarray(HeapPart.lowerStart / 4, (HeapPart.lowerStart + TransformBlock.bytes) / 4).fill(0);
  kernels.writeTransformBlock(HeapPart.lowerStart, state);
  return [...block];
}

test('the kernel writes what its twin does, also for singular and endless matrices', () => {
  const usual = fc.integer({ min: -3000, max: 3000 }).map((value) => Math.fround(value / 700));
  const odd = fc.constantFrom(0, 0, 0, 0, 1, -1, 1e30, Infinity, Number.NaN);
  const matrix = fc.oneof(...[usual, odd].map((entry) => fc.array(entry, { minLength: 16, maxLength: 16 })));
  const state = fc.record({ projection: matrix, modelview: matrix, normals: fc.constantFrom('keep', 'rescale') });
  fc.assert(
    fc.property(state, (each) => void expect(blockOf(simd, each)).toEqual(blockOf(scalar, each))),
    { seed: 1, numRuns: 400 },
  );
});

test('normals take the inverse transpose', () => {
  const modelview = [2, 0, 0, 0, 0, 4, 0, 0, 8, 0, 1, 0, 5, 6, 7, 1];
  const block = blockOf(simd, { projection: modelview, modelview, normals: 'keep' });
  expect(block.slice(TransformBlock.normal / 4).map((value) => value + 0)).toEqual([
    0.5, 0, -4, 0, 0, 0.25, 0, 0, 0, 0, 1, 0,
  ]);
});
