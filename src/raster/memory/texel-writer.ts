// Runs the kernels that fill an image, at once and on the calling thread.
import { AS_THEY_ARE, Constant, type PixelRows, type TexelBox, type TexelConversion } from '../image.js';
import type { TexelKernel, TexelKey } from '../pipeline/texel-key.js';
import type { Allocator } from './allocator.js';
import type { Heap } from './heap.js';
import type { ImageMemory } from './image-memory.js';
import { pixelOffset, TexelBlock } from './layout.js';

/** Client memory passes through the heap in pieces that stay in the processor's cache. */
const PIECE_BYTES = 64 << 10;
/** The longest row, of 16386 pixels of four floats, and what a kernel reads past its end. */
const STAGING_BYTES = 257 << 10;

const pixelBytesOf = ({ type, components }: TexelConversion): number =>
  type === 'shorts' ? 2 : type === 'floats' ? 4 * components : components;

export class TexelWriter {
  private readonly heap: Heap;
  private readonly kernels: Partial<Record<TexelKey['source'], TexelKernel[]>> = {};
  private block = 0;
  /** What the block holds. */
  private conversion: TexelConversion | null = null;

  constructor(
    private readonly allocator: Allocator,
    private readonly compile: (key: TexelKey) => TexelKernel,
  ) {
    this.heap = allocator.heap;
  }

  copyBytes(to: number, from: number, bytes: number): void {
    this.heap.i32.copyWithin(to >>> 2, from >>> 2, (from + bytes) >>> 2);
  }

  writeRows(image: ImageMemory, box: TexelBox, { bytes, offset, rowStride, sliceStride, conversion }: PixelRows): void {
    const kernel = this.prepare(conversion.type, conversion, image, box.width, rowStride);
    const rowBytes = box.width * pixelBytesOf(conversion);
    // Rows that lie far apart go one by one, and spare the copy of what lies between them.
    const most =
      rowStride > 2 * rowBytes + 64 ? 1 : Math.max(1, Math.floor(PIECE_BYTES / Math.max(rowStride, rowBytes)));
    for (let z = 0; z < box.depth; z++) {
      const first = image.address + image.offsetOf(box.x, box.y, box.z + z);
      for (let y = 0; y < box.height; y += most) {
        const rows = Math.min(most, box.height - y);
        const from = offset + z * sliceStride + y * rowStride;
        // Shared memory is copied a byte at a time unless both ends are aligned alike.
        const staging = this.block + TexelBlock.bytes + ((bytes.byteOffset + from) & 7);
        this.heap.u8.set(bytes.subarray(from, from + (rows - 1) * rowStride + rowBytes), staging);
        kernel(this.block, staging, first + y * image.rowBytes, rows);
      }
    }
  }

  /** From the attachment at `address`, whose pixel `corner` becomes the box's first texel. */
  writeQuads(
    image: ImageMemory,
    box: TexelBox,
    { address, pitch, x, y }: { address: number; pitch: number; x: number; y: number },
    conversion: TexelConversion,
  ): void {
    const kernel = this.prepare('quads', conversion, image, box.width, pitch);
    const { heap, block } = this;
    for (let lane = 0; lane < 4; lane++)
      heap.setInt(block + TexelBlock.fields + 4 * lane, pixelOffset(x + lane, 0, 0) - pixelOffset(x, 0, 0));
    this.conversion = null;
    const first = image.addressOf(box);
    for (let row = 0; row < box.height; row++)
      kernel(block, address + pixelOffset(x, y + row, pitch), first + row * image.rowBytes, 1);
  }

  halve(from: ImageMemory, to: ImageMemory): void {
    const kernel = this.prepare('squares', AS_THEY_ARE, to, to.width, 2 * from.rowBytes);
    const most = Math.ceil(PIECE_BYTES / from.rowBytes);
    for (let y = 0; y < to.height; y += most) {
      const [source, destination] = [from.addressOf({ x: 0, y: 2 * y, z: 0 }), to.addressOf({ x: 0, y, z: 0 })];
      kernel(this.block, source, destination, Math.min(most, to.height - y));
    }
  }

  private prepare(
    source: TexelKey['source'],
    conversion: TexelConversion,
    image: ImageMemory,
    width: number,
    sourceStride: number,
  ): TexelKernel {
    this.block ||= this.allocator.allocate(TexelBlock.bytes + STAGING_BYTES);
    const { heap, block } = this;
    if (conversion !== this.conversion) this.describe(conversion);
    heap.setInt(block + TexelBlock.width, width);
    heap.setInt(block + TexelBlock.sourceStride, sourceStride);
    heap.setInt(block + TexelBlock.destinationStride, image.rowBytes);
    const quantizes = conversion.maxima !== null;
    this.kernels[source] ??= [];
    this.kernels[source][Number(quantizes)] ??= this.compile({ source, quantizes });
    return this.kernels[source][Number(quantizes)];
  }

  private describe(conversion: TexelConversion): void {
    const { heap, block } = this;
    const { type, components, fieldMasks, swizzle, maxima } = conversion;
    for (let byte = 0; byte < 16; byte++) {
      const component = swizzle[byte & 3];
      const first = (byte >> 2) * (type === 'shorts' ? 4 : components);
      heap.u8[block + TexelBlock.swizzle + byte] = component < 0 ? 0x80 : first + component;
      heap.u8[block + TexelBlock.ones + byte] = component === Constant.one ? 255 : 0;
    }
    for (let i = 0; i < 4; i++) {
      heap.setInt(block + TexelBlock.fields + 4 * i, fieldMasks[i] ?? 0);
      heap.setFloat(block + TexelBlock.fieldScales + 4 * i, 255 / (fieldMasks[i] ?? 1));
      heap.setFloat(block + TexelBlock.toLevels + 4 * i, (maxima?.[i] ?? 255) / 255);
      heap.setFloat(block + TexelBlock.fromLevels + 4 * i, 255 / (maxima?.[i] ?? 255));
    }
    heap.setInt(block + TexelBlock.pixelBytes, pixelBytesOf(conversion));
    this.conversion = conversion;
  }
}
