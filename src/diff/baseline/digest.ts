// The 64-bit digest of calls, state and errors. Baselines store it, so it never changes.
import { viewOf } from '../../support/bytes.js';

const scratch = new DataView(new ArrayBuffer(8));
const NOT_A_NUMBER = 0x7ff80000;

function avalanche(lane: number): string {
  const first = Math.imul(lane ^ (lane >>> 16), 0x7feb352d);
  const second = Math.imul(first ^ (first >>> 15), 0x846ca68b);
  return ((second ^ (second >>> 16)) >>> 0).toString(16).padStart(8, '0');
}

export class Digest {
  /** Two 32-bit halves, in an array: V8 would box fields that pass 31 bits. */
  private readonly lanes = Int32Array.of(0x243f6a88, 0x13198a2e);

  word(word: number): this {
    const { lanes } = this;
    const a = Math.imul(lanes[0] ^ word, 0x9e3779b1);
    const b = Math.imul(lanes[1] + a, 0x85ebca77);
    lanes[0] = ((a << 15) | (a >>> 17)) + b;
    lanes[1] = (b << 13) | (b >>> 19);
    return this;
  }

  /** Both zeros count alike, and so do all NaNs. */
  number(value: number): this {
    if (Number.isNaN(value)) return this.word(NOT_A_NUMBER);
    scratch.setFloat64(0, value + 0, true);
    return this.word(scratch.getInt32(0, true)).word(scratch.getInt32(4, true));
  }

  text(text: string): this {
    this.word(text.length);
    for (let i = 0; i < text.length; i++) this.word(text.charCodeAt(i));
    return this;
  }

  bytes(bytes: Uint8Array): this {
    const view = viewOf(bytes);
    let at = 0;
    this.word(bytes.length);
    for (; at + 4 <= bytes.length; at += 4) this.word(view.getInt32(at, true));
    for (; at < bytes.length; at++) this.word(bytes[at]);
    return this;
  }

  get hex(): string {
    return avalanche(this.lanes[0]) + avalanche(this.lanes[1]);
  }
}
