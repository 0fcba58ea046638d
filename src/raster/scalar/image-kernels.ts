// Clears a band of an image, and blits into a band, a pixel at a time. Twin of simd/image-kernels.ts.
import type { Heap } from '../memory/heap.js';
import { AttachmentJob, BlitBlock, BlitTap, Primitive, pixelOffset } from '../memory/layout.js';
import type { BlitKey } from '../pipeline/blit-key.js';
import type { BandKernel } from '../queue/kernel-table.js';
import { narrowDepth, STENCIL_BITS } from '../surface.js';
import { lerpPixels } from './color.js';
import { reducePixel } from './color-encoding.js';

function eachPixel(heap: Heap, visit: (box: number, block: number, x: number, y: number) => void): BandKernel {
  return (bin, _binEnd, bottom, top) => {
    const box = heap.int(bin);
    const field = (offset: number): number => heap.int(box + offset);
    for (let y = Math.max(bottom, field(Primitive.minY)); y < Math.min(top, field(Primitive.maxY)); y++)
      for (let x = field(Primitive.minX); x < field(Primitive.maxX); x++) visit(box, field(Primitive.block), x, y);
    return bin + 4;
  };
}

function writeBits(heap: Heap, address: number, value: number, mask: number): void {
  heap.setInt(address, (value & mask) | (heap.int(address) & ~mask));
}

export const scalarImageClearKernel = (heap: Heap): BandKernel =>
  eachPixel(heap, (_box, block, x, y) => {
    const field = (offset: number): number => heap.int(block + offset);
    const address = field(AttachmentJob.pixels) + y * field(AttachmentJob.pitch) + 4 * x;
    writeBits(heap, address, field(AttachmentJob.value), field(AttachmentJob.mask));
  });

export const scalarBlitKernel = (heap: Heap, key: BlitKey): BandKernel =>
  eachPixel(heap, (box, block, x, y) => {
    const field = (offset: number): number => heap.int(block + offset);
    const column = field(BlitBlock.columns) + (x - (heap.int(box + Primitive.minX) & -2)) * BlitTap.bytes;
    const row = field(BlitBlock.rows) + (y - (heap.int(box + Primitive.minY) & -2)) * BlitTap.bytes;
    const fetch = (across: number, up: number): number => heap.int(heap.int(column + across) + heap.int(row + up));
    const alongRow = (up: number): number =>
      lerpPixels(fetch(BlitTap.first, up), fetch(BlitTap.second, up), heap.int(column + BlitTap.weight));
    let pixel = key.filters
      ? lerpPixels(alongRow(BlitTap.first), alongRow(BlitTap.second), heap.int(row + BlitTap.weight))
      : fetch(BlitTap.first, BlitTap.first);
    if (key.format) pixel = reducePixel(key.format, pixel);
    if (key.depthBits) pixel = narrowDepth(pixel, key.depthBits) | (pixel & STENCIL_BITS);
    const pitch = field(BlitBlock.pitch);
    const offset = key.linear ? y * pitch + 4 * x : pixelOffset(x, y, pitch);
    writeBits(heap, field(BlitBlock.destination) + offset, pixel, field(BlitBlock.mask));
  });
