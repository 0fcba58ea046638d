// A run of records from the log of calls, in memory.

import type { WordLog } from '../../support/word-log.js';
import { HAS_WHOLE_HASH, RECORD_HEAD } from '../scan/call-hasher.js';

export interface CallWindow {
  readonly length: number;
  readonly hashes: Int32Array;
  /** With all of an image's data. Equal calls are no difference, even where the pixel store crops them differently. */
  readonly wholeHashes: Int32Array;
  /** The words that the log has before each call, and then before the window's end. */
  readonly offsets: Int32Array;
  readonly families: Int32Array;
  readonly numbers: Uint32Array;
  /** Where each call's serials and names start in `objects`, and then where the last one's end. */
  readonly starts: Int32Array;
  readonly objects: readonly number[];
}

/** Reads at most `most` calls between two positions. It takes the memory of a `spent` window where that is enough. */
export function readWindow(log: WordLog, from: number, to: number, most: number, spent?: CallWindow): CallWindow {
  const room = Math.min(most, Math.ceil((to - from) / RECORD_HEAD));
  const bytes = 4 * (room + 1);
  const memory =
    spent && spent.starts.buffer.byteLength >= 6 * bytes ? spent.starts.buffer : new ArrayBuffer(6 * bytes);
  const column = (place: number): Int32Array => new Int32Array(memory, place * bytes, room + 1);
  const [hashes, families, wholeHashes, offsets, starts] = [0, 1, 2, 3, 4].map(column);
  const numbers = new Uint32Array(memory, 5 * bytes, room);
  offsets[0] = starts[0] = 0;
  const objects: number[] = [];
  let length = 0;
  for (let at = from; at < to && length < room; starts[++length] = objects.length) {
    // Most records are a bare head, and are read straight from their page.
    const page = log.wordsFrom(at);
    const end = Math.min(page.length, to - at, RECORD_HEAD * (room - length)) - RECORD_HEAD;
    let word = 0;
    for (; word < end && page[word + 3] === 0; word += RECORD_HEAD) {
      hashes[length] = wholeHashes[length] = page[word];
      families[length] = page[word + 1];
      numbers[length] = page[word + 2];
      starts[++length] = objects.length;
      offsets[length] = at + word + RECORD_HEAD - from;
    }
    at += word;
    hashes[length] = log.at(at++);
    families[length] = log.at(at++);
    numbers[length] = log.at(at++);
    const count = log.at(at++);
    wholeHashes[length] = count & HAS_WHOLE_HASH ? log.at(at++) : hashes[length];
    for (let words = 2 * (count & ~HAS_WHOLE_HASH); words > 0; words--) objects.push(log.at(at++));
    offsets[length + 1] = at - from;
  }
  return {
    length,
    hashes: hashes.subarray(0, length),
    wholeHashes,
    offsets,
    families: families.subarray(0, length),
    numbers,
    starts,
    objects,
  };
}

/** The words that the first `count` calls take in the log. */
export function wordsOf({ offsets }: CallWindow, count: number): number {
  return offsets[count];
}
