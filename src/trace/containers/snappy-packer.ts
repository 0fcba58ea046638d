import { snappyCompressor } from 'hysnappy';
import type { ByteSink } from '../../support/sink.js';
import type { Packer } from './container.js';
import { SNAPPY_MAGIC } from './snappy.js';

let compress: ((piece: Uint8Array) => Uint8Array) | undefined;

export class SnappyPacker implements Packer {
  constructor(private readonly sink: ByteSink) {
    sink.write(Uint8Array.from(SNAPPY_MAGIC));
  }

  write(piece: Uint8Array): void {
    compress ??= snappyCompressor();
    const block = compress(piece);
    const length = Buffer.alloc(4);
    length.writeUInt32LE(block.length);
    this.sink.write(length);
    this.sink.write(block);
  }

  finish(): void {}
}
