// Turns rows of pixels into texels, one at a time. Twin of simd/texel-kernel.ts.
import type { Heap } from '../memory/heap.js';
import { TexelBlock } from '../memory/layout.js';
import type { TexelKernel, TexelKey } from '../pipeline/texel-key.js';

const scratch = new DataView(new ArrayBuffer(4));

/** Gives one component of the pixel `x` of a row, as a byte. */
type ComponentReader = (heap: Heap, block: number, row: number, x: number, component: number) => number;

const pixelAt = (heap: Heap, block: number, row: number, x: number): number =>
  row + x * heap.int(block + TexelBlock.pixelBytes);

const READERS: Readonly<Record<TexelKey['source'], ComponentReader>> = {
  bytes: (heap, block, row, x, component) => heap.u8[pixelAt(heap, block, row, x) + component],
  floats(heap, block, row, x, component) {
    for (let i = 0; i < 4; i++) scratch.setUint8(i, heap.u8[pixelAt(heap, block, row, x) + 4 * component + i]);
    const value = scratch.getFloat32(0, true);
    return value >= 1 ? 255 : value > 0 ? Math.floor(value * 255 + 0.5) : 0;
  },
  shorts(heap, block, row, x, component) {
    const mask = heap.int(block + TexelBlock.fields + 4 * component);
    return Math.round((((heap.u8[row + 2 * x] | (heap.u8[row + 2 * x + 1] << 8)) & mask) * 255) / mask);
  },
  quads: (heap, block, row, x, component) =>
    heap.u8[row + 8 * (x & ~3) + heap.int(block + TexelBlock.fields + 4 * (x & 3)) + component],
  squares({ u8, i32 }, block, row, x, component) {
    const at = row + 8 * x + component;
    const above = at + i32[(block + TexelBlock.sourceStride) >> 2] / 2;
    return (u8[at] + u8[at + 4] + u8[above] + u8[above + 4] + 2) >> 2;
  },
};

export function scalarTexelKernel(heap: Heap, { source, quantizes }: TexelKey): TexelKernel {
  const read = READERS[source];
  return (block, sourceRow, destinationRow, rows) => {
    const { u8 } = heap;
    for (let y = 0; y < rows; y++) {
      const row = sourceRow + y * heap.int(block + TexelBlock.sourceStride);
      const texels = destinationRow + y * heap.int(block + TexelBlock.destinationStride);
      for (let at = 0; at < 4 * heap.int(block + TexelBlock.width); at++) {
        const channel = at & 3;
        const component = u8[block + TexelBlock.swizzle + channel];
        let value = component < 4 ? read(heap, block, row, at >> 2, component) : u8[block + TexelBlock.ones + channel];
        if (quantizes) {
          const level = Math.round(value * heap.float(block + TexelBlock.toLevels + 4 * channel));
          value = Math.round(level * heap.float(block + TexelBlock.fromLevels + 4 * channel));
        }
        u8[texels + at] = value;
      }
    }
  };
}
