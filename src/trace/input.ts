import { closeSync, fstatSync, openSync } from 'node:fs';
import { readFully } from '../support/descriptor.js';
import { withFileErrors } from '../support/errors.js';
import { Spool } from '../support/spool.js';

const HEAD_SIZE = 4096;

/** The bytes of a file, or of standard input for `-`. A pipe can go back only if it was opened as seekable. */
export class Input {
  /** What messages call it. */
  readonly name: string;
  /** Undefined for a pipe. */
  readonly size: number | undefined;
  /** The first bytes, by which a format is told. Looking at them consumes nothing. */
  readonly head: Uint8Array;
  /** Where the next `read` starts. Set it to seek. */
  position = 0;
  private readonly descriptor: number;
  private readonly spool: Spool | undefined;
  private open = true;

  constructor(
    readonly path: string,
    seekable = false,
  ) {
    this.name = path === '-' ? 'standard input' : path;
    this.descriptor = path === '-' ? 0 : this.guard(() => openSync(path, 'r'));
    try {
      const stats = this.guard(() => fstatSync(this.descriptor));
      this.size = stats.isFile() ? stats.size : undefined;
      const head = new Uint8Array(HEAD_SIZE);
      this.head = head.subarray(0, this.readDescriptor(head, 0));
      if (seekable && this.size === undefined) this.spool = new Spool();
      this.spool?.append(this.head);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** The share read so far, from 0 to 1; 0 for a pipe. */
  get progress(): number {
    return this.size ? Math.min(1, this.position / this.size) : 0;
  }

  /** Fills `target`, and returns how much it got: less than its length only at the end. */
  read(target: Uint8Array): number {
    let count = this.readKept(target);
    if (count < target.length) {
      const rest = target.subarray(count);
      const fresh = this.readDescriptor(rest, this.position + count);
      this.spool?.append(rest.subarray(0, fresh));
      count += fresh;
    }
    this.position += count;
    return count;
  }

  close(): void {
    if (!this.open) return;
    this.open = false;
    if (this.path !== '-') closeSync(this.descriptor);
    this.spool?.close();
  }

  private readKept(target: Uint8Array): number {
    if (this.spool) return this.spool.read(target, this.position);
    const kept = this.head.subarray(this.position, this.position + target.length);
    target.set(kept);
    return kept.length;
  }

  private readDescriptor(target: Uint8Array, position: number): number {
    return this.guard(() => readFully(this.descriptor, target, this.size === undefined ? null : position));
  }

  private guard<T>(operation: () => T): T {
    return withFileErrors(this.name, 'read', operation);
  }
}
