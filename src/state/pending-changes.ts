// The variables that have changed since the derived state was built. Programs often change one and put it back before the
// next draw, and then nothing needs building anew, here or in the rasterizer.
import { sameValue } from './table.js';

export class PendingChanges {
  count = 0;
  private readonly slots: Int32Array;
  /** By slot: the `Dirty` parts that depend on it, or 0 while it is unchanged, and the value that they were built from. */
  private readonly parts: Int32Array;
  private readonly before: unknown[];

  constructor(slotCount: number) {
    this.slots = new Int32Array(slotCount);
    this.parts = new Int32Array(slotCount);
    this.before = new Array(slotCount).fill(null);
  }

  /** Call it before a slot that holds `value` changes. */
  add(slot: number, value: unknown, parts: number): void {
    if (this.parts[slot] !== 0) return;
    this.parts[slot] = parts;
    this.before[slot] = value;
    this.slots[this.count++] = slot;
  }

  /** Forgets the changes, and returns the parts that depend on those that have lasted. */
  take(values: readonly unknown[]): number {
    let dirty = 0;
    for (let i = 0; i < this.count; i++) {
      const slot = this.slots[i];
      if (!sameValue(this.before[slot], values[slot])) dirty |= this.parts[slot];
      this.parts[slot] = 0;
    }
    this.count = 0;
    return dirty;
  }
}
