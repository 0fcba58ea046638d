// The memory of one scene: a run of commands that one thread bins and every band then draws.
import type { Allocator } from '../memory/allocator.js';
import type { Heap } from '../memory/heap.js';
import { BANDS, Command, Primitive, Scene } from '../memory/layout.js';

/** For commands, blocks, and vertices before and after transformation. Small enough to stay in a cache. */
const DATA_BYTES = 1 << 20;
/** More than the blocks and the command of any one draw. */
const HEADROOM = 8192;
const MOST_HELD_BYTES = 4 << 20;
const PRIMITIVE_BYTES = 4 << 20;
const BIN_BYTES = (4 * (PRIMITIVE_BYTES + DATA_BYTES)) / Primitive.bytes + 64;

/** A larger draw counts as GL memory, and the queue holds one at a time. */
export const LARGE_DRAW_BYTES = 8 << 20;

let uses = 0;

export class SceneBuffer {
  readonly address: number;
  bandHeight = 0;
  /** Tells one use of a buffer from every other. */
  serial = 0;
  private readonly heap: Heap;
  private readonly data: number;
  private cursor = 0;
  /** Where the next command's address goes. */
  private link = 0;
  private overflow = 0;
  private onRetire: (() => void)[] = [];

  constructor(private readonly allocator: Allocator) {
    const { heap } = allocator;
    this.heap = heap;
    this.address = allocator.allocate(Scene.bytes + BANDS * BIN_BYTES + DATA_BYTES + HEADROOM + PRIMITIVE_BYTES);
    const bins = this.address + Scene.bytes;
    this.data = bins + BANDS * BIN_BYTES;
    for (let band = 0; band < BANDS; band++)
      heap.setInt(this.address + Scene.binStarts + 4 * band, bins + band * BIN_BYTES);
    heap.setInt(this.address + Scene.start, this.data + DATA_BYTES + HEADROOM);
    heap.setInt(this.address + Scene.end, this.data + DATA_BYTES + HEADROOM + PRIMITIVE_BYTES);
    this.retire();
  }

  get isEmpty(): boolean {
    return this.link === this.address + Scene.commands;
  }

  hasRoom(bytes: number): boolean {
    return this.cursor + this.overflow + bytes <= this.data + DATA_BYTES;
  }

  /** For commands and blocks, in multiples of 16 bytes. */
  allocate(bytes: number): number {
    this.cursor += bytes;
    return this.cursor - bytes;
  }

  /** For what may be larger than a scene. */
  allocateBulk(bytes: number): number {
    if (this.hasRoom(bytes)) return this.allocate((bytes + 15) & ~15);
    const address = this.allocator.allocate(bytes);
    this.overflow += bytes;
    this.atEnd(() => this.allocator.free(address));
    return address;
  }

  append(command: number): void {
    this.heap.setInt(command + Command.next, 0);
    this.heap.setInt(this.link, command);
    this.link = command + Command.next;
  }

  /** Runs once the scene is drawn, while its memory is still whole. */
  atEnd(action: () => void, heldBytes = 0): void {
    this.overflow += Math.ceil(heldBytes * (DATA_BYTES / MOST_HELD_BYTES));
    this.onRetire.push(action);
  }

  /** Makes the buffer ready for the next scene. */
  retire(): void {
    const { onRetire } = this;
    this.onRetire = [];
    this.serial = ++uses;
    this.cursor = this.data;
    this.overflow = 0;
    this.link = this.address + Scene.commands;
    for (const action of onRetire) action();
  }
}
