/** Text that is written often, packed so that it is copied four bytes at a time. */
export interface Piece {
  readonly words: Int32Array;
  readonly length: number;
}

export function pieceOf(text: string): Piece {
  const words = new Int32Array((text.length + 3) >> 2);
  for (let i = 0; i < text.length; i++) words[i >> 2] |= (text.charCodeAt(i) & 0xff) << ((i & 3) * 8);
  return { words, length: text.length };
}

/** `piece`, `text` and `reserve` leave this much room: enough for a number and some punctuation. */
const SLACK = 96;
const ZERO = 0x30;

/** Text as bytes, one for each character. */
export class TextBuffer {
  bytes: Buffer;
  view: DataView;
  length = 0;
  private room: number;

  constructor(capacity: number) {
    this.bytes = Buffer.allocUnsafeSlow(capacity + SLACK);
    this.view = new DataView(this.bytes.buffer);
    this.room = capacity;
  }

  reserve(size: number): void {
    if (this.length + size > this.room) this.grow(size);
  }

  piece({ words, length }: Piece): void {
    const start = this.length;
    if (start + length > this.room) this.grow(length);
    const { view } = this;
    for (let done = 0; done < length; done += 4) view.setInt32(start + done, words[done >> 2], true);
    this.length = start + length;
  }

  text(text: string): void {
    this.reserve(text.length);
    const { bytes, length } = this;
    for (let i = 0; i < text.length; i++) bytes[length + i] = text.charCodeAt(i);
    this.length += text.length;
  }

  /** A whole number from 0 to 2^53, into the slack. */
  whole(value: number): void {
    if (value > 0x7fffffff) {
      this.text(String(value));
      return;
    }
    let count = 1;
    for (let rest = value | 0; rest >= 10; rest = (rest / 10) | 0) count++;
    this.digits(value | 0, count);
  }

  /** Exactly `count` digits of a number below 2^31, into the slack. */
  digits(value: number, count: number): void {
    const { bytes, length } = this;
    let rest = value | 0;
    for (let at = length + count - 1; at >= length; at--) {
      const tens = (rest / 10) | 0;
      bytes[at] = ZERO + rest - tens * 10;
      rest = tens;
    }
    this.length = length + count;
  }

  /** Lends what has been written, and starts again. */
  take(): Buffer {
    const taken = this.bytes.subarray(0, this.length);
    this.length = 0;
    return taken;
  }

  private grow(size: number): void {
    this.room = (this.length + size) * 2;
    const bytes = Buffer.allocUnsafeSlow(this.room + SLACK);
    this.bytes.copy(bytes, 0, 0, this.length);
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
  }
}
