// Finds one pixel of a fragment block's attachments. Twin of simd/attachment-access.ts.
import { CHANNELS, isWide } from '../color-format.js';
import type { Heap } from '../memory/heap.js';
import { AttachmentEntry, AttachmentPlace, FragmentBlock, pixelOffset } from '../memory/layout.js';
import { entryOffset } from '../pipeline/attachment-table.js';
import type { FragmentKey } from '../pipeline/fragment-key.js';
import { DEPTH_MAX } from '../surface.js';
import { toPixel } from './color-encoding.js';

/** An address is 0 where there is no such attachment. */
export class PixelAccess {
  private block = 0;
  private x = 0;
  private y = 0;

  constructor(
    private readonly heap: Heap,
    private readonly key: FragmentKey,
  ) {}

  moveTo(block: number, x: number, y: number): void {
    this.block = block;
    this.x = x;
    this.y = y;
  }

  /** `index` counts the draw buffers. */
  colorAddress(index: number): number {
    const { attachments } = this.key;
    if (!attachments) return this.inWindow(this.heap.int(this.block + FragmentBlock.colorAttachments + 4 * index));
    return index < attachments.colors.length ? this.inTable(AttachmentPlace.colors + index) : 0;
  }

  planeBytes(index: number): number {
    return this.key.attachments ? this.field(AttachmentPlace.colors + index, AttachmentEntry.planeBytes) : 0;
  }

  /** Packed, whatever the format. */
  color(index: number): number {
    const address = this.colorAddress(index);
    const format = this.key.attachments?.colors[index]?.format;
    if (!format || !isWide(format)) return address && this.heap.int(address);
    return toPixel(CHANNELS.map((plane) => this.heap.f32[(address + plane * this.planeBytes(index)) >>> 2]));
  }

  colorMask(index: number): number {
    if (!this.key.attachments) return this.heap.int(this.block + FragmentBlock.colorMask);
    return this.field(AttachmentPlace.colors + index, AttachmentEntry.mask);
  }

  get depthStencil(): number {
    const { heap } = this;
    const depth = this.depthAddress(AttachmentPlace.depth);
    if (depth === 0) return 0;
    return (heap.int(depth) & DEPTH_MAX) | (heap.int(this.depthAddress(AttachmentPlace.stencil)) & ~DEPTH_MAX);
  }

  set depthStencil(value: number) {
    this.writeBits(this.depthAddress(AttachmentPlace.depth), value, DEPTH_MAX);
    this.writeBits(this.depthAddress(AttachmentPlace.stencil), value, ~DEPTH_MAX);
  }

  private writeBits(address: number, value: number, mask: number): void {
    const { i32 } = this.heap;
    if (((i32[address >>> 2] ^ value) & mask) !== 0) i32[address >>> 2] = (value & mask) | (i32[address >>> 2] & ~mask);
  }

  private depthAddress(place: number): number {
    if (this.key.attachments) return this.inTable(place);
    return this.inWindow(this.heap.int(this.block + FragmentBlock.depthAttachment));
  }

  private field(place: number, field: number): number {
    return this.heap.int(this.heap.int(this.block + FragmentBlock.attachmentTable) + entryOffset(place) + field);
  }

  private inWindow(address: number): number {
    return address && address + pixelOffset(this.x, this.y, this.heap.int(this.block + FragmentBlock.pitch));
  }

  private inTable(place: number): number {
    const address = this.field(place, AttachmentEntry.address) >>> 0;
    if (!this.key.attachments?.linear) return this.inWindow(address);
    return address && address + this.y * this.field(place, AttachmentEntry.pitch) + 4 * this.x;
  }
}
