import { type ByteSource, platform, type Spool } from '../support/platform.js';
import type { ChunksAhead } from './containers/read-ahead.js';

const HEAD_SIZE = 4096;

/** What messages call a file. */
export const describePath = (path: string): string => (path === '-' ? 'standard input' : path);

export function memorySource(path: string, bytes: Uint8Array): ByteSource {
  const read = (target: Uint8Array, position: number): number => {
    const part = bytes.subarray(position, position + target.length);
    target.set(part);
    return part.length;
  };
  return { path, size: bytes.length, read, close() {} };
}

/** Reads a source of bytes in order. A pipe can go back only if it was opened as seekable. */
export class TraceInput {
  readonly source: ByteSource;
  /** What messages call it. */
  readonly name: string;
  /** The first bytes, by which a format is recognised. Looking at them consumes nothing. */
  readonly head: Uint8Array;
  /** Where the next `read` starts. Set it to seek. */
  position = 0;
  /** Set where another thread may unpack the file's chunks. */
  chunksAhead: ChunksAhead | undefined;
  /** What has been read from the source and can be read again: all of a seekable pipe, or else the head. */
  private readonly kept: Pick<ByteSource, 'read'>;
  private readonly spool: Spool | undefined;
  private open = true;

  constructor(from: string | ByteSource, seekable = false) {
    this.source = typeof from === 'string' ? platform.openFile(from) : from;
    this.name = describePath(this.source.path);
    try {
      const head = new Uint8Array(HEAD_SIZE);
      this.head = head.subarray(0, this.source.read(head, 0));
      if (seekable && this.source.size === undefined) this.spool = platform.createSpool();
      this.spool?.append(this.head);
      this.kept = this.spool ?? memorySource(this.name, this.head);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** The share read so far, from 0 to 1; 0 for a pipe. */
  get progress(): number {
    return this.source.size ? Math.min(1, this.position / this.source.size) : 0;
  }

  /** Fills `target`, and returns how much it got: less than its length only at the end. */
  read(target: Uint8Array): number {
    let count = this.kept.read(target, this.position);
    if (count < target.length) {
      const rest = target.subarray(count);
      const fresh = this.source.read(rest, this.position + count);
      this.spool?.append(rest.subarray(0, fresh));
      count += fresh;
    }
    this.position += count;
    return count;
  }

  close(): void {
    if (!this.open) return;
    this.open = false;
    this.source.close();
    this.spool?.close();
  }
}

/** Undefined for standard input and pipes. */
export const sizeOf = (path: string | ByteSource): number | undefined =>
  typeof path === 'string' ? platform.fileSize(path) : path.size;
