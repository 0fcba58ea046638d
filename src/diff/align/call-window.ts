// A run of records from the log of calls, in memory.
import { RECORD_HEAD } from '../scan/call-hasher.js';
import type { WordLog } from '../word-log.js';

export interface CallWindow {
  readonly length: number;
  readonly hashes: Int32Array;
  readonly families: Int32Array;
  readonly numbers: Uint32Array;
  /** Where each call's serials and names start in `objects`, and then where the last one's end. */
  readonly starts: Int32Array;
  readonly objects: readonly number[];
}

/** Reads at most `most` calls between two positions. */
export function readWindow(log: WordLog, from: number, to: number, most: number): CallWindow {
  const room = Math.min(most, Math.ceil((to - from) / RECORD_HEAD));
  const [hashes, families, numbers] = [new Int32Array(room), new Int32Array(room), new Uint32Array(room)];
  const starts = new Int32Array(room + 1);
  const objects: number[] = [];
  let length = 0;
  for (let at = from; at < to && length < room; starts[++length] = objects.length) {
    hashes[length] = log.at(at++);
    families[length] = log.at(at++);
    numbers[length] = log.at(at++);
    for (let words = 2 * log.at(at++); words > 0; words--) objects.push(log.at(at++));
  }
  return {
    length,
    hashes: hashes.subarray(0, length),
    families: families.subarray(0, length),
    numbers,
    starts,
    objects,
  };
}

/** The words that the first `count` calls take in the log. */
export function wordsOf({ starts }: CallWindow, count: number): number {
  return count * RECORD_HEAD + starts[count];
}
