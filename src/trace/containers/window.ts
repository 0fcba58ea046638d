import { growMemory, maximumPages, PAGE_BYTES } from '../../wasm/memory.js';
import { type Container, Damage } from './container.js';

/** Enough for nearly every trace, since growing slows every typed array in the process. */
const INITIAL_PAGES = 224;
const LARGEST = 2 ** 31 - PAGE_BYTES;
/** Readers are many, and one that is closed keeps its addresses until it is collected. */
const ADDRESS_SHARE = 1 / 32;
const PADDING = 64;

/** Memory below this is the container's, for a compressed block. From here on it is free for a kernel that reads the stream. */
export const SPARE_START = 2 << 20;
/** From here on it is for the kernels that take runs of vertex calls, which work beside the call filter. */
export const RUNS_START = 3 << 20;
export const WINDOW_START = RUNS_START + (1 << 18);

/**
 * The part of the uncompressed stream that is in memory. It lies in WebAssembly memory, so that snappy unpacks straight
 * into it. 0xff bytes follow its end: they are no event, detail or tag, and end no varint, so a parser that runs past
 * the end fails within a few bytes and needs no check of its own for each one.
 */
export class StreamWindow {
  readonly memory = new WebAssembly.Memory({
    initial: INITIAL_PAGES,
    maximum: maximumPages(INITIAL_PAGES, LARGEST / PAGE_BYTES, ADDRESS_SHARE),
  });
  bytes = new Uint8Array(this.memory.buffer);
  end = WINDOW_START;
  /** An index into `bytes` plus this is an offset in the stream. */
  base = -WINDOW_START;
  /** Damage further on waits until the calls before it have been read. */
  private damage: Damage | undefined;

  constructor(private readonly container: Container) {
    this.pad();
  }

  /** Makes room for `size` more bytes after `end`. It may replace `bytes`. */
  reserve(size: number): void {
    const needed = this.end + size + PADDING;
    if (needed <= this.bytes.length) return;
    if (needed > LARGEST) throw new Damage('a call is larger than 2 GB');
    const [present, least, wanted] = [this.bytes.length, needed, Math.min(needed * 2, LARGEST)].map((bytes) =>
      Math.ceil(bytes / PAGE_BYTES),
    );
    growMemory((more) => this.memory.grow(more), present, least, wanted);
    this.bytes = new Uint8Array(this.memory.buffer);
  }

  append(piece: Uint8Array): void {
    this.reserve(piece.length);
    // Shared memory is copied a byte at a time unless both ends are aligned alike. The padding has room for the difference.
    const shift = piece.buffer instanceof ArrayBuffer ? 0 : (piece.byteOffset - this.end) & 7;
    this.bytes.set(piece, this.end + shift);
    if (shift > 0) this.bytes.copyWithin(this.end, this.end + shift, this.end + shift + piece.length);
    this.end += piece.length;
  }

  /**
   * Drops what lies before index `keep`, moves the rest to `WINDOW_START`, and reads until `wanted` bytes are there
   * or the stream ends. Returns whether it got any more.
   */
  advance(keep: number, wanted: number): boolean {
    const dropped = keep - WINDOW_START;
    if (dropped > 0) this.bytes.copyWithin(WINDOW_START, keep, this.end);
    this.base += dropped;
    this.end -= dropped;
    const before = this.end;
    try {
      while (!this.damage && this.end - WINDOW_START < wanted && this.container.readInto(this));
    } catch (error) {
      if (!(error instanceof Damage)) throw error;
      this.damage = error;
    }
    this.pad();
    if (this.damage && this.end === before) throw this.damage;
    return this.end > before;
  }

  /** Brings an offset that was read before into the window, and returns its index. */
  seek(offset: number): number {
    const index = offset - this.base;
    if (index >= WINDOW_START && index <= this.end) return index;
    if (!this.container.seek) throw new Error('the trace was not opened as seekable');
    const start = this.container.seek(offset);
    this.base = start - WINDOW_START;
    this.end = WINDOW_START;
    this.damage = undefined;
    this.advance(WINDOW_START, offset - start);
    if (offset - this.base > this.end) throw new Damage('the file has changed since it was opened');
    return offset - this.base;
  }

  private pad(): void {
    this.bytes.fill(0xff, this.end, this.end + PADDING);
  }
}
