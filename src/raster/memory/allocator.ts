// Hands out large blocks of the heap: attachments, images, scenes and the caches' chunks.
import { UserError } from '../../support/errors.js';
import type { GlMemory } from '../../support/gl-memory.js';
import { partitionPoint } from '../../support/search.js';
import { growMemory, PAGE_BYTES } from '../../wasm/memory.js';
import type { Heap } from './heap.js';
import { HeapPart } from './layout.js';

const ALIGNMENT = 64;
/** Growing interrupts every thread, so it is done in large steps. */
const SPARE_PAGES = 4096;

export class Allocator {
  memory: GlMemory | null = null;
  private readonly counted = new Set<number>();
  private countedBytes = 0;
  /** Everything from here on is untouched, and so still zeros. */
  private top: number;
  private readonly sizes = new Map<number, number>();
  /** Sorted by address. */
  private readonly holes: { address: number; size: number }[] = [];

  constructor(
    readonly heap: Heap,
    start = HeapPart.lowerStart,
    private readonly end = HeapPart.lowerEnd,
  ) {
    this.top = start;
  }

  fitsBelow(bytes: number, end: number): boolean {
    return this.top + bytes < end || this.holes.some(({ size }) => size > bytes + ALIGNMENT);
  }

  allocate(bytes: number, zeroed = false): number {
    const size = Math.ceil((bytes + 1) / ALIGNMENT) * ALIGNMENT;
    const index = this.holes.length === 0 ? -1 : this.holes.findIndex((hole) => hole.size >= size);
    const address = index < 0 ? this.extend(size) : this.takeFromHole(index, size);
    // Shared memory is filled an element at a time, so the widest are the quickest.
    if (zeroed && index >= 0) this.heap.f64.fill(0, address / 8, (address + size) / 8);
    this.sizes.set(address, size);
    return address;
  }

  /** For what counts as GL memory. Scenes do not, since their number depends on the threads. */
  allocateCounted(bytes: number, zeroed = false): number {
    this.memory?.fill('rasterizer', this.countedBytes + bytes);
    const address = this.allocate(bytes, zeroed);
    this.counted.add(address);
    this.countedBytes += this.sizes.get(address) ?? 0;
    return address;
  }

  free(address: number): void {
    const { holes } = this;
    if (this.counted.delete(address)) this.countedBytes -= this.sizes.get(address) ?? 0;
    const hole = { address, size: this.sizes.get(address) ?? 0 };
    this.sizes.delete(address);
    const index = partitionPoint(holes.length, (place) => holes[place].address < address);
    holes.splice(index, 0, hole);
    this.joinWithNext(index);
    if (index > 0) this.joinWithNext(index - 1);
  }

  private joinWithNext(index: number): void {
    const hole = this.holes[index];
    const next = this.holes.at(index + 1);
    if (next?.address !== hole.address + hole.size) return;
    hole.size += next.size;
    this.holes.splice(index + 1, 1);
  }

  private takeFromHole(index: number, size: number): number {
    const hole = this.holes[index];
    hole.address += size;
    hole.size -= size;
    if (hole.size === 0) this.holes.splice(index, 1);
    return hole.address - size;
  }

  private extend(size: number): number {
    const pages = Math.ceil((this.top + size) / PAGE_BYTES);
    const most = this.end / PAGE_BYTES;
    if (pages > most) throw new UserError("the buffers and textures in use pass WebAssembly's 4 GiB of addresses");
    const present = this.heap.u8.length / PAGE_BYTES;
    const wanted = Math.min(most, pages + SPARE_PAGES);
    if (pages > present) growMemory((more) => this.heap.grow(more), present, pages, wanted);
    this.top += size;
    return this.top - size;
  }
}
