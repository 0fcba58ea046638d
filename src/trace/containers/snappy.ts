import { littleEndian } from '../../support/bytes.js';
import { platform } from '../../support/platform.js';
import type { TraceInput } from '../input.js';
import { type Container, Damage } from './container.js';
import { BLOCK_START, createSnappyKernel, DAMAGED, type SnappyKernel, STOPPED_AT } from './snappy-kernel.js';
import { SPARE_START, type StreamWindow } from './window.js';

export const SNAPPY_MAGIC = [0x61, 0x74];
const LARGEST_BLOCK = SPARE_START - BLOCK_START - 64;
/** Three bytes make at most 64. */
const BEST_RATIO = 22;
const KEPT_CHUNKS = 4;

/** Chunks of a 32-bit length and a raw snappy block. */
export class SnappyContainer implements Container {
  readonly name = 'Snappy';
  cut = false;
  private kernel: SnappyKernel | undefined;
  private ended = false;
  private wanted: Uint8Array | undefined;
  private readonly lengthBytes = new Uint8Array(4);
  /** Where each chunk that was read starts, in the stream and in the file. Kept only for a reader that seeks. */
  private readonly chunks: { readonly offset: number; readonly position: number }[] = [];
  /** By position: the last few chunks that were read again. Seeks tend to cross the same ends of chunks many times. */
  private readonly unpacked = new Map<number, { readonly bytes: Uint8Array; readonly next: number }>();

  constructor(
    private readonly input: TraceInput,
    private readonly seekable: boolean,
  ) {
    input.position = SNAPPY_MAGIC.length;
  }

  readInto(window: StreamWindow): boolean {
    if (this.ended) return false;
    const { position } = this.input;
    const kept = this.unpacked.get(position);
    if (kept) {
      window.append(kept.bytes);
      this.input.position = kept.next;
      return true;
    }
    const isNew = position > (this.chunks.at(-1)?.position ?? 0);
    if (this.seekable && isNew) this.chunks.push({ offset: window.base + window.end, position });
    const { chunksAhead } = this.input;
    const next = chunksAhead?.take(position, window) ?? -1;
    if (next >= 0) {
      this.input.position = next;
      return true;
    }
    const start = window.end;
    const count = this.input.read(this.lengthBytes);
    const length = count === 4 ? littleEndian(this.lengthBytes) : 0;
    if (length === 0) {
      this.ended = true;
      this.cut ||= count % 4 !== 0;
      return false;
    }
    chunksAhead?.restartAt(this.input.position + length);
    const present =
      length > LARGEST_BLOCK ? 0 : this.input.read(window.bytes.subarray(BLOCK_START, BLOCK_START + length));
    const block = window.bytes.subarray(BLOCK_START, BLOCK_START + present);
    if (this.wanted && present === length && !platform.includesBytes(block, this.wanted)) return true;
    if (length > LARGEST_BLOCK || !this.unpack(window, present, length)) {
      throw new Damage(`the snappy chunk at byte ${position} of the file is damaged`);
    }
    this.cut ||= present < length;
    if (!isNew && window.end - start <= LARGEST_BLOCK) this.keep(position, window.bytes.slice(start, window.end));
    return true;
  }

  /** A word's first use in a chunk is seldom a copy of anything, so it stands there as it is. */
  keepChunksWith(word: Uint8Array): void {
    this.wanted = word;
  }

  seek(offset: number): number {
    const chunk = this.chunks.findLast((each) => each.offset <= offset);
    if (!chunk) throw new Error('the trace was not opened as seekable');
    this.input.position = chunk.position;
    this.ended = false;
    return chunk.offset;
  }

  private keep(position: number, bytes: Uint8Array): void {
    const [oldest] = this.unpacked.keys();
    if (this.unpacked.size === KEPT_CHUNKS) this.unpacked.delete(oldest);
    this.unpacked.set(position, { bytes, next: this.input.position });
  }

  /** Unpacks a block of `length` bytes, of which the file holds `present`. Returns whether it is sound. */
  private unpack(window: StreamWindow, present: number, length: number): boolean {
    const sourceEnd = BLOCK_START + present;
    let source = BLOCK_START;
    let size = 0;
    for (let scale = 1, more = true; more; scale *= 128) {
      if (source === sourceEnd) return present < length;
      const byte = window.bytes[source++];
      size += (byte & 0x7f) * scale;
      more = byte >= 0x80;
      if (!(size <= length * BEST_RATIO)) return false;
    }
    window.reserve(size);
    this.kernel ??= createSnappyKernel(window.memory);
    const words = new DataView(window.memory.buffer);
    const start = window.end;
    let target = start;
    while (source < sourceEnd) {
      target = this.kernel(source, sourceEnd, start, target, start + size);
      if (target === DAMAGED) return false;
      source = words.getInt32(STOPPED_AT, true);
    }
    if (present === length && (target !== start + size || source !== sourceEnd)) return false;
    window.end = target;
    return true;
  }
}
