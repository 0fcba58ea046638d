// A surface's attachments in the heap, and copies between them and plain rows.
import type { Size } from '../../support/geometry.js';
import type { PixelBox } from '../pipeline/assembly-block.js';
import type { Rect } from '../render-state.js';
import type { Attachment, Pages, Surface } from '../surface.js';
import type { Allocator } from './allocator.js';
import { pixelOffset } from './layout.js';

const SPARE_ROOM = 1.5;

export class SurfaceMemory implements Surface {
  width = 0;
  height = 0;
  /** Bytes from one pair of rows to the next: a multiple of 64. */
  pitch = 0;
  /** After a swap, the front is the back until one of them changes. Often a clear comes first, and saves the copy. */
  frontIsBack = false;
  /** While every stencil value is 0, clearing depth may overwrite them too. */
  stencilIsZero = true;
  /** What a clear has left in all of the depth and stencil attachment, until anything else is written there. */
  private clearedDepth: number | null = null;
  readonly addresses = new Map<Attachment, number>();
  /** The bytes that each attachment has room for. */
  private capacity = 0;

  constructor(
    private readonly allocator: Allocator,
    width: number,
    height: number,
    private readonly depthOwner?: SurfaceMemory,
  ) {
    this.reset(width, height);
  }

  private get bytes(): number {
    return this.pitch * Math.ceil(this.height / 2);
  }

  address(attachment: Attachment): number {
    if (this.depthOwner && attachment === 'depthStencil') return this.depthOwner.address(attachment);
    let address = this.addresses.get(attachment);
    if (address === undefined) {
      address = this.allocator.allocateCounted(this.capacity, true);
      this.addresses.set(attachment, address);
    }
    return address;
  }

  /** Notes a whole clear of depth and stencil to `value`, or with null any other write. Says whether it changes them. */
  changesDepth(value: number | null): boolean {
    const owner = this.depthOwner ?? this;
    const before = owner.clearedDepth;
    owner.clearedDepth = value;
    return value === null || value !== before;
  }

  exchangeFrontAndBack(): void {
    const front = this.address('front');
    this.addresses.set('front', this.address('back')).set('back', front);
    this.frontIsBack = false;
  }

  /** Frees the attachments, which no queued work may still use. */
  reset(width: number, height: number): void {
    for (const address of this.addresses.values()) this.allocator.free(address);
    this.addresses.clear();
    this.setSize(width, height);
    this.capacity = this.bytes;
    this.frontIsBack = false;
    this.stencilIsZero = true;
    this.clearedDepth = null;
  }

  /** To a size that is nowhere smaller. A window that grows once tends to grow again, so it gets room to spare. */
  grow(width: number, height: number): void {
    const { allocator, addresses } = this;
    const old = { width: this.width, height: this.height, pitch: this.pitch };
    this.setSize(width, height);
    this.clearedDepth = null;
    const fits = this.bytes <= this.capacity;
    if (!fits) this.capacity = addresses.size === 0 ? this.bytes : Math.ceil(this.bytes * SPARE_ROOM);
    for (const [attachment, from] of addresses) {
      const to = fits ? from : allocator.allocateCounted(this.capacity);
      this.moveRows(to, from, old);
      if (!fits) allocator.free(from);
      addresses.set(attachment, to);
    }
  }

  private setSize(width: number, height: number): void {
    this.width = width;
    this.height = height;
    this.pitch = Math.ceil(width / 8) * 64;
  }

  /** From the top down, so that it works in place. New pixels are zero, also where a clear had run past the old edge. */
  private moveRows(to: number, from: number, old: Size & { readonly pitch: number }): void {
    const { i32 } = this.allocator.heap;
    const { pitch } = this;
    const pairs = Math.ceil(old.height / 2);
    const words = 4 * Math.ceil(old.width / 2);
    i32.fill(0, (to + pairs * pitch) >> 2, (to + this.bytes) >> 2);
    for (let pair = pairs - 1; pair >= 0; pair--) {
      const [source, start] = [(from + pair * old.pitch) >> 2, (to + pair * pitch) >> 2];
      if (source !== start) i32.copyWithin(start, source, source + words);
      i32.fill(0, start + words, start + (pitch >> 2));
      if (old.width & 1) i32[start + words - 1] = i32[start + words - 3] = 0;
    }
    if (old.height & 1) for (let x = 0; x < old.width; x++) i32[(to + pixelOffset(x, old.height, pitch)) >> 2] = 0;
  }

  /** An attachment as it is stored, in the heap's own memory. */
  view(attachment: Attachment): Uint32Array {
    const address = this.address(attachment);
    return new Uint32Array(this.allocator.heap.u8.buffer, address, this.bytes / 4);
  }

  /** For an attachment that is not in use. */
  restore(attachment: Attachment, saved: Uint32Array | Pages): void {
    let address = this.allocator.allocateCounted(this.capacity);
    this.addresses.set(attachment, address);
    const pages =
      saved instanceof Uint32Array ? [new Uint8Array(saved.buffer, saved.byteOffset, saved.byteLength)] : saved;
    for (const page of pages) {
      this.allocator.heap.u8.set(page, address);
      address += page.length;
    }
  }

  /** Copies the part `box` of `rect` into `pixels`, which hold all of `rect`. */
  read(attachment: Attachment, rect: Rect, [left, bottom, right, top]: PixelBox, pixels: Uint32Array): void {
    const address = this.address(attachment);
    const { i32 } = this.allocator.heap;
    for (let y = bottom; y < top; y++) {
      const from = (address + pixelOffset(0, y, this.pitch)) >> 2;
      const to = (y - rect.y) * rect.width - rect.x;
      for (let x = left; x < right; x++) pixels[to + x] = i32[from + x + (x & ~1)];
    }
  }

  write(
    attachment: Attachment,
    rect: Rect,
    [left, bottom, right, top]: PixelBox,
    pixels: Uint32Array,
    mask: number,
  ): void {
    const address = this.address(attachment);
    const { i32 } = this.allocator.heap;
    if (attachment === 'depthStencil') this.changesDepth(null);
    let written = 0;
    for (let y = bottom; y < top; y++) {
      const to = (address + pixelOffset(0, y, this.pitch)) >> 2;
      const from = (y - rect.y) * rect.width - rect.x;
      for (let x = left; x < right; x++) {
        const at = to + x + (x & ~1);
        i32[at] = (pixels[from + x] & mask) | (i32[at] & ~mask);
        written |= i32[at];
      }
    }
    if (attachment === 'depthStencil' && written >>> 24 !== 0) this.stencilIsZero = false;
  }
}
