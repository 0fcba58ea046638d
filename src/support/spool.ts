import { closeSync, ftruncateSync, openSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { readFully, writeFully } from './descriptor.js';
import { withFileErrors } from './errors.js';
import { lazyImport } from './lazy-import.js';
import type { ByteSource, Spool } from './platform.js';

const MOVE_BYTES = 4 << 20;

export const temporaryName = (folder: string): string =>
  join(folder, `.glrewind-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);

/** A nameless temporary file. It goes with the process, however that ends. */
export class FileSpool implements Spool {
  private readonly descriptor: number;
  size = 0;

  /** `name` is what messages call it. */
  constructor(
    folder = lazyImport('node:os').tmpdir(),
    private readonly name = folder,
  ) {
    const path = temporaryName(folder);
    this.descriptor = withFileErrors(name, 'write', () => openSync(path, 'wx+', 0o600));
    withFileErrors(name, 'write', () => unlinkSync(path));
  }

  append(bytes: Uint8Array): void {
    withFileErrors(this.name, 'write', () => writeFully(this.descriptor, bytes, this.size));
    this.size += bytes.length;
  }

  read(target: Uint8Array, position: number): number {
    return withFileErrors(this.name, 'read', () => readFully(this.descriptor, target, position));
  }

  /** What it holds so far, for any number of readers. */
  source(): ByteSource {
    return { path: this.name, size: this.size, read: (target, position) => this.read(target, position), close() {} };
  }

  /** To a pipe or a device. */
  copyTo(descriptor: number): void {
    const piece = new Uint8Array(Math.min(MOVE_BYTES, this.size));
    for (let at = 0; at < this.size; at += MOVE_BYTES) writeFully(descriptor, piece.subarray(0, this.read(piece, at)));
  }

  /** To a file, from the end, so that the disk need not hold everything twice. */
  moveTo(descriptor: number): void {
    const piece = new Uint8Array(Math.min(MOVE_BYTES, this.size));
    while (this.size > 0) {
      this.size -= this.size % MOVE_BYTES || MOVE_BYTES;
      writeFully(descriptor, piece.subarray(0, this.read(piece, this.size)), this.size);
      ftruncateSync(this.descriptor, this.size);
    }
  }

  close(): void {
    closeSync(this.descriptor);
  }
}
