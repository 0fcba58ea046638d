import type { Long, Reader } from 'protobufjs';
import { textOfCodes, utf8Text, viewOf } from '../../support/bytes.js';
import { UserError } from '../../support/errors.js';
import { checkLimit, type Limits } from '../../support/limits.js';
import { platform } from '../../support/platform.js';
import { type Integer, integerOf } from '../call.js';

const SAFE_HIGH_WORD = 1 << 21;
/** A larger blob shares the record's memory; a smaller one would keep too much of it alive. */
const LARGEST_COPIED_BLOB = 1 << 20;

function integerOfLong({ low, high, unsigned }: Long): Integer {
  const top = unsigned ? high >>> 0 : high;
  if (Math.abs(top) < SAFE_HIGH_WORD) return top * 0x1_0000_0000 + (low >>> 0);
  return integerOf((BigInt(top) << 32n) | BigInt(low >>> 0));
}

/** Reads the fields of nested messages with protobufjs, within each message's bounds and the limits. */
export class Fields {
  readonly wire: Reader;

  constructor(
    private readonly buffer: Uint8Array,
    private readonly limits: Limits,
  ) {
    this.wire = platform.loadPackage('protobufjs/minimal.js').Reader.create(buffer);
  }

  /** Enters the sized field that comes next. `leave` takes what it returns. */
  enter(): number {
    const { wire } = this;
    const outer = wire.len;
    wire.len = this.endOfSized();
    return outer;
  }

  leave(outer: number): void {
    if (this.wire.pos > this.wire.len) throw new UserError('a field runs past the end of its message');
    this.wire.len = outer;
  }

  get more(): boolean {
    return this.wire.pos < this.wire.len;
  }

  /** Calls `read` with each tag of the message that comes next. A field that it leaves unread is skipped. */
  each(read: (tag: number) => void): void {
    const { wire } = this;
    const outer = this.enter();
    while (this.more) {
      const tag = wire.uint32();
      const start = wire.pos;
      read(tag);
      if (wire.pos === start) wire.skipType(tag & 7);
    }
    this.leave(outer);
  }

  unsigned(): Integer {
    return integerOfLong(this.wire.uint64());
  }

  signed(): Integer {
    return integerOfLong(this.wire.sint64());
  }

  /** One character per byte. */
  text(): string {
    return textOfCodes(this.take('stringSize'));
  }

  /** A name is held one character per byte, and stored as those characters in UTF-8. Any other keeps its bytes. */
  name(): string {
    const bytes = this.take('stringSize');
    const name = utf8Text(bytes);
    return /[\u0100-\uffff]/.test(name) ? textOfCodes(bytes) : name;
  }

  blob(): Uint8Array {
    const bytes = this.take('blobSize');
    return bytes.length > LARGEST_COPIED_BLOB ? bytes : new Uint8Array(bytes);
  }

  /** The bits of the float or double that was just read. */
  lastBits(size: 4 | 8): bigint {
    const at = this.wire.pos - size;
    const view = viewOf(this.buffer);
    return size === 4 ? BigInt(view.getUint32(at, true)) : view.getBigUint64(at, true);
  }

  private take(limit: 'stringSize' | 'blobSize'): Uint8Array {
    const end = this.endOfSized();
    checkLimit(this.limits, limit, end - this.wire.pos);
    const bytes = this.buffer.subarray(this.wire.pos, end);
    this.wire.pos = end;
    return bytes;
  }

  private endOfSized(): number {
    const end = this.wire.uint32() + this.wire.pos;
    if (end > this.wire.len) throw new UserError('a field runs past the end of its message');
    return end;
  }
}
