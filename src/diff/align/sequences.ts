// Aligns two sequences of hashes, in time that stays close to their length whatever they hold.

import { lcs } from 'fast-myers-diff';
import { platform } from '../../support/platform.js';
import { partitionPoint } from '../../support/search.js';
import type { Pair } from '../result.js';

export const UNMATCHED = -1;

/** The keys of every element on both sides. */
export type Level = Pair<Int32Array>;
type Run = readonly [a: number, b: number, length: number];

/** Myers's algorithm is abandoned after this many comparisons, plus a number for each element. */
const FREE_COMPARISONS = 1 << 16;
const COMPARISONS_PER_ELEMENT = 8;
/** How often a gap is split at its unique elements. */
const SPLITS = 3;
const TOO_SLOW = Symbol('too slow');

/** From this many words on, the host compares them faster than a loop does. */
const BLOCK_WORDS = 1 << 11;

/** How many words are equal from `i` in `a` and from `j` in `b`, up to `most`. */
export function equalWords(a: Int32Array, i: number, b: Int32Array, j: number, most: number): number {
  let count = 0;
  while (count + BLOCK_WORDS <= most && platform.equalBytes(blockAt(a, i + count), blockAt(b, j + count)))
    count += BLOCK_WORDS;
  while (count < most && a[i + count] === b[j + count]) count++;
  return count;
}

function blockAt({ buffer, byteOffset }: Int32Array, at: number): Uint8Array {
  return new Uint8Array(buffer, byteOffset + 4 * at, 4 * BLOCK_WORDS);
}

function myers({ a, b }: Level): Run[] | null {
  let budget = FREE_COMPARISONS + COMPARISONS_PER_ELEMENT * (a.length + b.length);
  const equal = (i: number, j: number): boolean => {
    if (--budget < 0) throw TOO_SLOW;
    return a[i] === b[j];
  };
  try {
    return [...lcs(a, b, equal)].filter(([, , length]) => length > 0);
  } catch (error) {
    if (error === TOO_SLOW) return null;
    throw error;
  }
}

function positionsOfUnique(keys: Int32Array): Map<number, number> {
  const positions = new Map<number, number>();
  for (let i = 0; i < keys.length; i++) positions.set(keys[i], positions.has(keys[i]) ? UNMATCHED : i);
  return positions;
}

/** The longest chain, rising on both sides, of the keys that each side has just once. */
function anchors({ a, b }: Level): Run[] {
  interface Link {
    readonly run: Run;
    readonly before: Link | undefined;
  }
  const inB = positionsOfUnique(b);
  const ends: Link[] = [];
  for (const [key, i] of positionsOfUnique(a)) {
    const j = inB.get(key) ?? UNMATCHED;
    if (i === UNMATCHED || j === UNMATCHED) continue;
    const low = partitionPoint(ends.length, (k) => ends[k].run[1] < j);
    ends[low] = { run: [i, j, 1], before: ends[low - 1] };
  }
  const runs: Run[] = [];
  for (let link = ends.at(-1); link; link = link.before) runs.push(link.run);
  return runs.reverse();
}

function matchesInPlace({ a, b }: Level): number {
  let count = 0;
  for (let i = 0; i < a.length; i++) if (a[i] === b[i]) count++;
  return count;
}

class Aligner {
  readonly partners: Int32Array;

  constructor(
    private readonly levels: readonly Level[],
    private readonly pairsUneven: boolean,
    memory: Int32Array,
  ) {
    this.partners = memory.subarray(0, levels[0].a.length).fill(UNMATCHED);
  }

  align(fromA: number, toA: number, fromB: number, toB: number, depth: number, splits: number): void {
    const level = this.levels[depth];
    let [i, endA, j, endB] = [fromA, toA, fromB, toB];
    const same = level ? equalWords(level.a, i, level.b, j, Math.min(endA - i, endB - j)) : 0;
    this.match([i, j, same]);
    [i, j] = [i + same, j + same];
    while (level && i < endA && j < endB && level.a[endA - 1] === level.b[endB - 1]) this.partners[--endA] = --endB;
    if (i === endA || j === endB) return;
    const even = endA - i === endB - j;
    if (!level || (even && endA - i === 1)) {
      if (even || this.pairsUneven) this.match([i, j, Math.min(endA - i, endB - j)]);
      return;
    }
    const cut = ({ a, b }: Level): Level => ({ a: a.subarray(i, endA), b: b.subarray(j, endB) });
    const best = myers(cut(level));
    const sameShape = even && matchesInPlace(cut(this.levels[this.levels.length - 1])) === endA - i;
    const runs = best ?? (splits > 0 ? anchors(cut(level)) : []);
    const matched = runs.reduce((sum, run) => sum + run[2], 0);
    // Elements that changed where they stand are likelier than an equally long shuffle.
    if (sameShape && matchesInPlace(cut(level)) >= matched) {
      this.match([i, j, endA - i]);
      return;
    }
    const next = best || runs.length === 0 ? [depth + 1, SPLITS] : [depth, splits - 1];
    let [doneA, doneB] = [i, j];
    for (const [a, b, length] of [...runs, [endA - i, endB - j, 0]]) {
      this.align(doneA, i + a, doneB, j + b, next[0], next[1]);
      this.match([i + a, j + b, length]);
      [doneA, doneB] = [i + a + length, j + b + length];
    }
  }

  private match([a, b, length]: Run): void {
    const { partners } = this;
    for (let k = 0; k < length; k++) partners[a + k] = b + k;
  }
}

/**
 * For each element of A, its partner in B, in rising order. What the first level's keys leave unmatched goes to the
 * next level's. At the last, gaps of equal length are paired in order, and with `pairsUneven` the others too. The result
 * lies in `memory`.
 */
export function alignSequences(
  levels: readonly Level[],
  pairsUneven = false,
  memory = new Int32Array(levels[0].a.length),
): Int32Array {
  const aligner = new Aligner(levels, pairsUneven, memory);
  aligner.align(0, levels[0].a.length, 0, levels[0].b.length, 0, SPLITS);
  return aligner.partners;
}

/**
 * Visits an alignment in order; one index is `UNMATCHED` for an element without a partner. At a pair, `visit`
 * returns how many of the pairs straight after it have been dealt with too.
 */
export function walkAlignment(partners: Int32Array, lengthB: number, visit: (a: number, b: number) => number): void {
  let next = 0;
  for (let i = 0; i < partners.length; i++) {
    while (next < partners[i]) visit(UNMATCHED, next++);
    i += visit(i, partners[i]);
    if (partners[i] !== UNMATCHED) next = partners[i] + 1;
  }
  while (next < lengthB) visit(UNMATCHED, next++);
}
