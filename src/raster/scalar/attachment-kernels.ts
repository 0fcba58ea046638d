// Clears, copies, hashes and exports a band a pixel at a time.
import { hashRow } from '../digest.js';
import type { Heap } from '../memory/heap.js';
import { AttachmentJob, Primitive, pixelOffset } from '../memory/layout.js';
import { type AttachmentJobKind, PngFilter, ROW_HASH_BYTES, scanlineStride } from '../pipeline/attachment-jobs.js';
import type { BandKernel } from '../queue/kernel-table.js';

export function scalarAttachmentKernel(heap: Heap, kind: AttachmentJobKind): BandKernel {
  return (bin, _binEnd, bandBottom, bandTop) => {
    const box = heap.int(bin);
    const field = (offset: number): number => heap.int(heap.int(box + Primitive.block) + offset);
    const [pixels, pitch, destination] = [AttachmentJob.pixels, AttachmentJob.pitch, AttachmentJob.destination].map(
      field,
    );
    const [value, mask] = [field(AttachmentJob.value), field(AttachmentJob.mask)];
    const [left, right] = [heap.int(box + Primitive.minX), heap.int(box + Primitive.maxX)];
    const top = Math.min(heap.int(box + Primitive.maxY), bandTop);
    const pixel = (x: number, y: number): number => heap.int(pixels + pixelOffset(x, y, pitch));

    const exportRow = (y: number, channels: number): void => {
      let at = destination + y * scanlineStride(pitch);
      heap.u8[at++] = y + 1 < top ? PngFilter.up : PngFilter.none;
      for (let x = 0; x < right; x++) {
        const above = y + 1 < top ? pixel(x, y + 1) : 0;
        for (let shift = 0; shift < 8 * channels; shift += 8) heap.u8[at++] = (pixel(x, y) >> shift) - (above >> shift);
      }
    };
    const writeRow = (y: number): void => {
      for (let x = left; x < right; x++) {
        if (kind === 'copy') heap.setInt(destination + pixelOffset(x, y, pitch), pixel(x, y));
        else heap.setInt(pixels + pixelOffset(x, y, pitch), (value & mask) | (pixel(x, y) & ~mask));
      }
    };

    for (let y = Math.max(heap.int(box + Primitive.minY), bandBottom); y < top; y++) {
      if (kind === 'hash')
        heap.i32.set(
          hashRow(right, (x) => pixel(x, y)),
          (destination + y * ROW_HASH_BYTES) >> 2,
        );
      else if (kind === 'rgb' || kind === 'rgba') exportRow(y, kind.length);
      else writeRow(y);
    }
    return bin + 4;
  };
}
