import { textOfCodes, viewOf } from '../../support/bytes.js';
import { type Integer, integerOf } from '../call.js';
import { Damage } from '../containers/container.js';
import { Tag } from './codes.js';

/** Thrown when an event runs past the bytes in memory. The reader gets more, and parses the event again. */
export const NEED_MORE = Symbol('need more');

export const LONGEST_VARINT = 10;

/** Reads the stream's primitives from bytes that are followed by 0xff padding, as a `StreamWindow`'s are. */
export class StreamCursor {
  bytes: Uint8Array;
  view: DataView;
  position = 0;
  /** A position plus this is an offset in the stream. */
  base = 0;
  /** After `NEED_MORE`: a position that the event is known to reach. */
  needed = 0;

  constructor(
    bytes: Uint8Array,
    public end: number,
  ) {
    this.bytes = bytes;
    this.view = viewOf(bytes);
  }

  /** A cursor over a copy of the bytes from `start` up to the position. */
  static copyOf(source: StreamCursor, start: number): StreamCursor {
    const length = source.position - start;
    const bytes = new Uint8Array(length + 1).fill(0xff, length);
    bytes.set(source.bytes.subarray(start, source.position));
    const copy = new StreamCursor(bytes, length);
    copy.base = source.base + start;
    return copy;
  }

  fail(cause: string): never {
    if (this.position > this.end) throw NEED_MORE;
    throw new Damage(cause);
  }

  /** Fails on the byte that was just read. */
  failOn(what: string): never {
    return this.fail(`unknown ${what} 0x${this.bytes[this.position - 1].toString(16).padStart(2, '0')}`);
  }

  byte(): number {
    return this.bytes[this.position++];
  }

  /** A varint, rounded when it is above 2^53. */
  uint(): number {
    const { bytes } = this;
    let position = this.position;
    let value = 0;
    for (let shift = 0; shift < 28; shift += 7) {
      const byte = bytes[position++];
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) {
        this.position = position;
        return value;
      }
    }
    return this.longUint();
  }

  exactUint(): Integer {
    const start = this.position;
    const rounded = this.uint();
    if (rounded <= Number.MAX_SAFE_INTEGER) return rounded;
    const groups = this.bytes.subarray(start, this.position);
    const exact = groups.reduceRight((value, byte) => (value << 7n) | BigInt(byte & 0x7f), 0n);
    return integerOf(BigInt.asUintN(64, exact));
  }

  exactNegative(): Integer {
    const magnitude = this.exactUint();
    return typeof magnitude === 'number' ? 0 - magnitude : integerOf(BigInt.asIntN(64, -magnitude));
  }

  /** Reads an integer's tag, and says whether the integer is negative. */
  sign(): boolean {
    const tag = this.byte();
    if (tag !== Tag.Unsigned && tag !== Tag.Negative) this.failOn('integer type');
    return tag === Tag.Negative;
  }

  taggedInteger(): Integer {
    return this.sign() ? this.exactNegative() : this.exactUint();
  }

  skip(length: number): void {
    const after = this.position + length;
    if (after > this.end) {
      this.needed = after;
      throw NEED_MORE;
    }
    this.position = after;
  }

  /** The next bytes, one character each. */
  text(length: number): string {
    const start = this.position;
    this.skip(length);
    return textOfCodes(this.bytes.subarray(start, start + length));
  }

  private longUint(): number {
    let value = 0;
    for (let count = 0, scale = 1; count < LONGEST_VARINT; count++, scale *= 128) {
      const byte = this.byte();
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
    return this.fail('a number is longer than 64 bits');
  }
}
