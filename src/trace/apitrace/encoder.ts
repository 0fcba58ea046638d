import { latin1Bytes } from '../../support/bytes.js';
import type { Integer } from '../call.js';
import { type Compressor, PIECE_SIZE } from '../containers/compressors.js';
import { Tag } from './codes.js';

/** Room for any one number. */
const SLACK = 16;

/** Writes the stream's primitives, and hands them to a compressor in whole pieces. */
export class Encoder {
  private readonly bytes = new Uint8Array(PIECE_SIZE);
  private readonly view = new DataView(this.bytes.buffer);
  private length = 0;

  constructor(private readonly compressor: Compressor) {}

  byte(value: number): void {
    this.makeRoom();
    this.bytes[this.length++] = value;
  }

  uint(value: Integer): void {
    if (typeof value === 'bigint' || value < 0 || value > Number.MAX_SAFE_INTEGER) {
      let rest = BigInt.asUintN(64, BigInt(value));
      for (; rest >= 0x80n; rest >>= 7n) this.byte(Number(rest & 0x7fn) | 0x80);
      this.byte(Number(rest));
      return;
    }
    this.makeRoom();
    let rest = value;
    for (; rest >= 0x80; rest = Math.floor(rest / 0x80)) this.bytes[this.length++] = (rest & 0x7f) | 0x80;
    this.bytes[this.length++] = rest;
  }

  taggedInteger(value: Integer): void {
    this.byte(value < 0 ? Tag.Negative : Tag.Unsigned);
    this.uint(value < 0 ? -value : value);
  }

  float(value: number, nanBits = 0x7fc00000n): void {
    this.makeRoom();
    if (Number.isNaN(value)) this.view.setUint32(this.length, Number(nanBits), true);
    else this.view.setFloat32(this.length, value, true);
    this.length += 4;
  }

  double(value: number, nanBits = 0x7ff8000000000000n): void {
    this.makeRoom();
    if (Number.isNaN(value)) this.view.setBigUint64(this.length, nanBits, true);
    else this.view.setFloat64(this.length, value, true);
    this.length += 8;
  }

  /** A length, and one byte for each character. */
  string(text: string): void {
    this.uint(text.length);
    this.raw(latin1Bytes(text));
  }

  raw(data: Uint8Array): void {
    for (let done = 0; done < data.length; ) {
      this.makeRoom();
      const part = data.subarray(done, done + PIECE_SIZE - this.length);
      this.bytes.set(part, this.length);
      this.length += part.length;
      done += part.length;
    }
  }

  finish(): void {
    this.flush();
    this.compressor.finish();
  }

  private makeRoom(): void {
    if (this.length > PIECE_SIZE - SLACK) this.flush();
  }

  private flush(): void {
    if (this.length > 0) this.compressor.write(this.bytes.subarray(0, this.length));
    this.length = 0;
  }
}
