import { lazyImport } from '../../support/lazy-import.js';
import type { ByteSink } from '../../support/sink.js';
import type { Packer } from './container.js';

import { LARGEST_ZSTD_BLOCK, SEEK_TABLE_MAGIC, ZSTD_MAGIC } from './zstd.js';
import { type Sequence, SequenceEncoder } from './zstd-sequences.js';

const SEEK_TABLE_FRAME = 0x184d2a5e;
/** One segment, whose size takes four bytes. */
const FRAME_FLAGS = 0xa0;
const COMPRESSED_BLOCK = 2;
/** Literals as they are, whose count takes 20 bits. */
const RAW_LITERALS = 0x0c;
const SHORTEST_MATCH = 6;
const HASH_BITS = 17;
/** The number of zstd's compression level among its parameters. */
const LEVEL_PARAMETER = 100;

function littleEndian(value: number, size: number): Buffer {
  const bytes = Buffer.alloc(size);
  bytes.writeUIntLE(value, 0, size);
  return bytes;
}

/** A plain greedy compressor, for the Node versions that have no zstd of their own. */
class FrameEncoder {
  private readonly sequences = new SequenceEncoder();
  private readonly lastSeen = new Int32Array(1 << HASH_BITS);

  encode(piece: Buffer): Uint8Array {
    this.lastSeen.fill(0);
    const parts: Uint8Array[] = [Uint8Array.of(...ZSTD_MAGIC, FRAME_FLAGS), littleEndian(piece.length, 4)];
    for (let start = 0; start < piece.length; start += LARGEST_ZSTD_BLOCK) {
      const end = Math.min(piece.length, start + LARGEST_ZSTD_BLOCK);
      const packed = this.compressBlock(piece, start, end);
      const body = packed && packed.length < end - start ? packed : piece.subarray(start, end);
      const type = body === packed ? COMPRESSED_BLOCK : 0;
      parts.push(littleEndian((body.length << 3) | (type << 1) | (end === piece.length ? 1 : 0), 3), body);
    }
    return Buffer.concat(parts);
  }

  private compressBlock(piece: Buffer, start: number, end: number): Uint8Array | undefined {
    const sequences: Sequence[] = [];
    const literals = new Uint8Array(end - start);
    let literalCount = 0;
    let covered = start;
    for (let at = start; at < end; ) {
      const earlier = at + SHORTEST_MATCH <= end ? this.swapLastSeen(piece, at) : at;
      let length = 0;
      while (earlier < at && at + length < end && piece[earlier + length] === piece[at + length]) length++;
      if (length < SHORTEST_MATCH) {
        literals[literalCount++] = piece[at++];
        continue;
      }
      sequences.push({ literals: at - covered, distance: at - earlier, length });
      at += length;
      covered = at;
    }
    if (sequences.length === 0) return undefined;
    const header = littleEndian((literalCount << 4) | RAW_LITERALS, 3);
    return Buffer.concat([header, literals.subarray(0, literalCount), this.sequences.encode(sequences)]);
  }

  private swapLastSeen(piece: Buffer, at: number): number {
    const mixed = Math.imul(piece.readInt32LE(at), 0x9e3779b1) + Math.imul(piece.readInt32LE(at + 2), 0x85ebca6b);
    const slot = mixed >>> (32 - HASH_BITS);
    const earlier = this.lastSeen[slot];
    this.lastSeen[slot] = at;
    return earlier;
  }
}

type NodeZstd = (data: Uint8Array, options: { params: Record<number, number> }) => Uint8Array;

/** Node's own zstd, from 22.15 on. */
export function nodeZstd(): NodeZstd | undefined {
  return (lazyImport('node:zlib') as { zstdCompressSync?: NodeZstd }).zstdCompressSync;
}

/** Seekable zstd: a frame for each piece, and a table of their sizes. */
export class ZstdPacker implements Packer {
  private readonly compress: (piece: Buffer) => Uint8Array;
  private readonly sizes: number[] = [];

  constructor(
    private readonly sink: ByteSink,
    level = 3,
  ) {
    const native = nodeZstd();
    const own = new FrameEncoder();
    this.compress = (piece) => native?.(piece, { params: { [LEVEL_PARAMETER]: level } }) ?? own.encode(piece);
  }

  write(piece: Uint8Array): void {
    const frame = this.compress(Buffer.from(piece.buffer, piece.byteOffset, piece.length));
    this.sink.write(frame);
    this.sizes.push(frame.length, piece.length);
  }

  finish(): void {
    // A file is told by its first frame, so even an empty stream gets one: a last block of no bytes.
    if (this.sizes.length === 0) {
      this.sink.write(Uint8Array.of(...ZSTD_MAGIC, FRAME_FLAGS, 0, 0, 0, 0, 1, 0, 0));
      return;
    }
    const words = (...values: number[]): Buffer[] => values.map((value) => littleEndian(value, 4));
    const noChecksums = Buffer.of(0);
    const entries = this.sizes.map((size) => littleEndian(size, 4));
    const table = Buffer.concat([...entries, ...words(this.sizes.length / 2), noChecksums, ...words(SEEK_TABLE_MAGIC)]);
    this.sink.write(Buffer.concat([...words(SEEK_TABLE_FRAME, table.length), table]));
  }
}
