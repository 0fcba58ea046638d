import { closeSync, openSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readFully, writeFully } from '../support/descriptor.js';
import { withFileErrors } from '../support/errors.js';
import type { Spool } from '../support/platform.js';

/** A nameless temporary file, which lets a stream be read again. It goes with the process, however that ends. */
export class FileSpool implements Spool {
  private readonly path = join(tmpdir(), `glrewind-${process.pid}-${Math.random().toString(36).slice(2)}.spool`);
  private readonly descriptor = withFileErrors(this.path, 'write', () => openSync(this.path, 'ax+', 0o600));
  size = 0;

  constructor() {
    rmSync(this.path);
  }

  append(bytes: Uint8Array): void {
    withFileErrors(this.path, 'write', () => writeFully(this.descriptor, bytes));
    this.size += bytes.length;
  }

  read(target: Uint8Array, position: number): number {
    return withFileErrors(this.path, 'read', () => readFully(this.descriptor, target, position));
  }

  close(): void {
    closeSync(this.descriptor);
  }
}
