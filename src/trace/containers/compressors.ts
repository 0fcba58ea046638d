// Writes the containers that are made of separately compressed pieces.
import { snappyCompressor } from 'hysnappy';
import type { ByteSink } from '../../support/sink.js';
import { SNAPPY_MAGIC } from './snappy.js';
import { SEEK_TABLE_MAGIC } from './zstd.js';

export interface Compressor {
  /** Takes at most `PIECE_SIZE` bytes. */
  write(piece: Uint8Array): void;
  finish(): void;
}

/** The most that one of apitrace's snappy chunks holds. */
export const PIECE_SIZE = 1 << 20;
const SEEK_TABLE_FRAME = 0x184d2a5e;

const littleEndianWords = (values: readonly number[]): Uint8Array => new Uint8Array(Uint32Array.from(values).buffer);

let compressSnappy: ((piece: Uint8Array) => Uint8Array) | undefined;

export function createSnappyCompressor(sink: ByteSink): Compressor {
  sink.write(Uint8Array.from(SNAPPY_MAGIC));
  return {
    write(piece) {
      compressSnappy ??= snappyCompressor();
      const block = compressSnappy(piece);
      sink.write(littleEndianWords([block.length]));
      sink.write(block);
    },
    finish() {},
  };
}

/** Seekable zstd: a frame for each piece, and a table of their sizes. */
export function createZstdCompressor(sink: ByteSink, compress: (piece: Uint8Array) => Uint8Array): Compressor {
  const sizes: number[] = [];
  const write = (piece: Uint8Array): void => {
    const frame = compress(piece);
    sink.write(frame);
    sizes.push(frame.length, piece.length);
  };
  const finish = (): void => {
    // A file is recognised by its first frame, so even an empty stream gets one.
    if (sizes.length === 0) write(new Uint8Array(0));
    // The table ends with the count of frames, a byte of flags (no checksums) and its signature.
    sink.write(littleEndianWords([SEEK_TABLE_FRAME, 4 * sizes.length + 9, ...sizes, sizes.length / 2]));
    sink.write(Uint8Array.of(0));
    sink.write(littleEndianWords([SEEK_TABLE_MAGIC]));
  };
  return { write, finish };
}
