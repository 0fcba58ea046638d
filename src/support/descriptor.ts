// Blocking reads and writes on a descriptor that may be a non-blocking pipe or terminal.
import { readSync, writeSync } from 'node:fs';
import { errorCode } from './errors.js';

const RETRY_MS = 1;
/** Time for Ctrl-C, which has ended a read, to stop this thread too. */
const INTERRUPT_MS = 1000;

export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Waits where the error only means "try again", and throws any other. */
function waitToRetry(error: unknown): void {
  const code = errorCode(error);
  if (code !== 'EAGAIN' && code !== 'EINTR') throw error;
  sleep(code === 'EINTR' ? INTERRUPT_MS : RETRY_MS);
}

/** Without `position`, it writes where the descriptor stands. */
export function writeFully(descriptor: number, bytes: Uint8Array, position?: number): void {
  for (let written = 0; written < bytes.length; ) {
    try {
      const at = position === undefined ? null : position + written;
      written += writeSync(descriptor, bytes, written, bytes.length - written, at);
    } catch (error) {
      waitToRetry(error);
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
      waitToRetry(error);
    }
  }
  return filled;
}
