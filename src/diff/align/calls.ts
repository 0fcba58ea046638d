// Aligns the calls within each pair of frames, a window at a time.

import type { WordLog } from '../../support/word-log.js';
import { both, otherSide } from '../pairs.js';
import type { Pair } from '../result.js';
import type { CallMap } from './call-map.js';
import { type CallWindow, readWindow, wordsOf } from './call-window.js';
import type { ScannedPair } from './frames.js';
import { Renaming } from './renaming.js';
import { alignSequences, UNMATCHED, walkAlignment } from './sequences.js';

const WINDOW_CALLS = 1 << 18;
/** Towards the end of a window that cuts a frame, matches may be wrong for lack of what follows. */
const TRUSTED_SHARE = 0.75;

interface Attempt {
  readonly partners: Int32Array;
  readonly renaming: Renaming;
  /** How many calls are the same. */
  readonly same: number;
}

/** Two frames may be one in the other trace, where a swap was dropped. */
function joins(pairs: readonly ScannedPair[], loneIndex: number, neighbour: number): boolean {
  const [lone, next] = [pairs[loneIndex], pairs[neighbour]];
  if (!lone) return false;
  const side = lone.a ? 'a' : 'b';
  const [first, second, whole] = [lone[side], next?.[side], next?.[otherSide(side)]];
  if (!first || !second || !whole || lone[otherSide(side)]) return false;
  const missing = whole.calls.count - second.calls.count;
  // The calls after the last swap may be a frame that was cut short.
  if (next === pairs.at(-1)) return missing > 0;
  return Math.abs(missing - first.calls.count) < Math.abs(missing);
}

export class CallAligner {
  /** By pair of frames. */
  readonly counts: number[];
  private readonly renaming = new Renaming();
  private spent: Pair<CallWindow> | undefined;

  constructor(
    private readonly logs: Pair<WordLog>,
    private readonly pairs: readonly ScannedPair[],
    private readonly map: CallMap,
  ) {
    this.counts = pairs.map(() => 0);
  }

  /** Pauses after each window. */
  *align(): Generator<void> {
    const { pairs } = this;
    for (let first = 0; first < pairs.length; first++) {
      const joined = joins(pairs, first, first + 1) || joins(pairs, first + 1, first);
      yield* this.alignBlock(first, joined ? ++first : first);
    }
  }

  private *alignBlock(first: number, last: number): Generator<void> {
    const { pairs, logs } = this;
    const at = { ...both((side) => (pairs[first][side] ?? pairs[last][side])?.from ?? 0) };
    const end = both((side) => (pairs[last][side] ?? pairs[first][side])?.to ?? 0);
    while (at.a < end.a || at.b < end.b) {
      const windows: Pair<CallWindow> = both((side) =>
        readWindow(logs[side], at[side], end[side], WINDOW_CALLS, this.spent?.[side]),
      );
      this.spent = windows;
      const whole = both((side) => at[side] + wordsOf(windows[side], windows[side].length) === end[side]);
      const taken = this.alignWindows(windows, whole.a && whole.b, first, last);
      at.a += wordsOf(windows.a, taken.a);
      at.b += wordsOf(windows.b, taken.b);
      yield;
    }
  }

  private attempt(windows: Pair<CallWindow>, known: Renaming, byName: boolean): Attempt {
    const partners = alignSequences([
      both((side) => known.keysOf(side, windows[side], byName)),
      ...(windows.a.objects.length > 0 ? [both((side) => windows[side].hashes)] : []),
      both((side) => windows[side].families),
    ]);
    const renaming = new Renaming(this.renaming);
    let same = 0;
    for (let i = 0; i < partners.length; i++)
      if (partners[i] !== UNMATCHED && renaming.agree(windows, i, partners[i])) same++;
    return { partners, renaming, same };
  }

  /** The first attempt cannot match objects that first appear in these windows, so others follow if it finds differences. */
  private bestAttempt(windows: Pair<CallWindow>): Attempt {
    const first = this.attempt(windows, this.renaming, false);
    if (!first.renaming.hasNewPairs || first.same === Math.max(windows.a.length, windows.b.length)) return first;
    const others = [this.attempt(windows, first.renaming, false), first];
    return others.reduce(
      (best, each) => (each.same > best.same ? each : best),
      this.attempt(windows, this.renaming, true),
    );
  }

  /** Returns how many calls of each window are dealt with: unless `whole`, those up to the last match. */
  private alignWindows(windows: Pair<CallWindow>, whole: boolean, first: number, last: number): Pair<number> {
    const { a, b } = windows;
    const { partners } = this.bestAttempt(windows);
    const lastMatch = whole
      ? -1
      : partners.findLastIndex(
          (j, i) => j !== UNMATCHED && a.hashes[i] === b.hashes[j] && i < a.length * TRUSTED_SHARE,
        );
    const taken = lastMatch < 0 ? { a: a.length, b: b.length } : { a: lastMatch + 1, b: partners[lastMatch] + 1 };
    const { a: endA, b: endB } = both((side) => this.pairs[first][side]?.lastCall ?? -1);
    const splitsA = this.pairs[first].a !== null && this.pairs[last].a !== null;
    let pair = first;
    walkAlignment(partners.subarray(0, taken.a), taken.b, (i, j) => {
      if (splitsA ? a.numbers[i] > endA : b.numbers[j] > endB) pair = last;
      if (i !== UNMATCHED && j !== UNMATCHED && this.renaming.agree(windows, i, j))
        return this.map.addSame(a.numbers[i], b.numbers[j]);
      this.map.addDifference(i === UNMATCHED ? null : a.numbers[i], j === UNMATCHED ? null : b.numbers[j], pair);
      this.counts[pair]++;
    });
    return taken;
  }
}
