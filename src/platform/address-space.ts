// The limit that `ulimit -v` sets. Only Linux has one that counts the addresses which V8 merely reserves.
import { readFileSync } from 'node:fs';
import type { ResourceLimits } from 'node:worker_threads';

/** Above this there is room for as many memories as any command makes, at 10 GiB each with their guard pages. */
const AMPLE = 2 ** 40;
/** A thread may bring memories of its own. V8 aborts the process where it finds no room. */
const BYTES_PER_THREAD = 2 ** 32;

function readLimit(): number {
  try {
    const bytes = Number(/^Max address space +(\d+)/m.exec(readFileSync('/proc/self/limits', 'utf8'))?.[1]);
    return bytes < AMPLE ? bytes : Infinity;
  } catch {
    return Infinity;
  }
}

let limit: number | undefined;

/** In bytes. */
export function addressSpace(): number {
  limit ??= process.platform === 'linux' ? readLimit() : Infinity;
  return limit;
}

/** As many of the `wanted` threads as there is room for. */
export const threadsThatFit = (wanted: number): number =>
  Math.min(wanted, Math.max(1, Math.floor(addressSpace() / BYTES_PER_THREAD)));

/** In MiB: a thread's room for machine code, which is 512 by default, and what the thread then needs in all. */
const [SMALL_CODE_RANGE, SMALL_THREAD] = [16, 128];

/** For a thread that is about to start. It throws where V8 would abort. */
export function threadLimits(): ResourceLimits | undefined {
  if (addressSpace() === Infinity) return undefined;
  const usedKiB = Number(/^VmSize:\s*(\d+)/m.exec(readFileSync('/proc/self/status', 'utf8'))?.[1]);
  if ((addressSpace() / 1024 - usedKiB) / 1024 < SMALL_THREAD) throw new RangeError('out of memory for a thread');
  return { codeRangeSizeMb: SMALL_CODE_RANGE };
}
