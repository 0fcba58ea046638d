import { UserError } from '../../support/errors.js';
import { LimitError, type Limits } from '../../support/limits.js';
import type { TraceInput } from '../input.js';
import { Fields } from './fields.js';

const WINDOW_SIZE = 256 * 1024;
const MOST_SIZE_BYTES = 5;
/** What an element of an array takes at most. */
const BYTES_PER_ELEMENT = 16;

/** Cuts a stream into its length-delimited records. */
export class Records {
  /** Where the next record starts. */
  position = 0;
  /** Whether the file ended inside a record. */
  cut = false;
  private window = new Uint8Array(0);
  private windowStart = 0;
  private fields: Fields;

  constructor(
    private readonly input: TraceInput,
    private readonly limits: Limits,
  ) {
    this.fields = new Fields(this.window, limits);
  }

  /** Stands before the next record's size, with all of the record at hand. Null at the end. */
  next(): Fields | null {
    const available = this.load(MOST_SIZE_BYTES);
    if (available === 0) return null;
    const size = this.sizeWithPrefix(available);
    if (this.load(size) < size) {
      this.cut = true;
      return null;
    }
    const { wire } = this.fields;
    wire.pos = this.position - this.windowStart;
    wire.len = wire.pos + size;
    this.position += size;
    return this.fields;
  }

  private sizeWithPrefix(available: number): number {
    const { limits } = this;
    let size = 0;
    for (let count = 0, scale = 1; count < MOST_SIZE_BYTES; count++, scale *= 128) {
      if (count === available) return count + 1;
      const byte = this.window[this.position - this.windowStart + count];
      size += (byte & 0x7f) * scale;
      if (byte >= 0x80) continue;
      if (size > limits.blobSize + limits.stringSize + limits.arraySize * BYTES_PER_ELEMENT) {
        throw new LimitError('blobSize', size, limits);
      }
      return size + count + 1;
    }
    throw new UserError("a record's size is no 32-bit number");
  }

  /** Brings up to `size` bytes from `position` into the window, and returns how many the window holds from there. */
  private load(size: number): number {
    const at = this.position - this.windowStart;
    if (at >= 0 && at + size <= this.window.length) return this.window.length - at;
    const kept = this.window.subarray(at < 0 ? this.window.length : at);
    const left = (this.input.source.size ?? Number.POSITIVE_INFINITY) - this.position;
    // A window is never reused, since a large blob goes on pointing into it.
    const fresh = new Uint8Array(Math.max(kept.length, Math.min(left, Math.max(size, WINDOW_SIZE))));
    fresh.set(kept);
    this.input.position = this.position + kept.length;
    this.window = fresh.subarray(0, kept.length + this.input.read(fresh.subarray(kept.length)));
    this.windowStart = this.position;
    this.fields = new Fields(this.window, this.limits);
    return this.window.length;
  }
}
