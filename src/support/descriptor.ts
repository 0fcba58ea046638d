// Blocking reads and writes on a descriptor that may be a non-blocking pipe or terminal.
import { readSync, writeSync } from 'node:fs';
import { errorCode } from './errors.js';

const RETRY_MS = 1;

function waitForPeer(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
}

export function writeFully(descriptor: number, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') throw error;
      waitForPeer();
    }
  }
}

/** Fills `target` from `position`, or from where a pipe stands when that is null. Returns less only at the end. */
export function readFully(descriptor: number, target: Uint8Array, position: number | null): number {
  let filled = 0;
  while (filled < target.length) {
    try {
      const count = readSync(
        descriptor,
        target,
        filled,
        target.length - filled,
        position === null ? null : position + filled,
      );
      if (count === 0) break;
      filled += count;
    } catch (error) {
      // Windows reports a pipe's end as an error.
      if (errorCode(error) === 'EOF') break;
      if (errorCode(error) !== 'EAGAIN') throw error;
      waitForPeer();
    }
  }
  return filled;
}
