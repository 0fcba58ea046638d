// Aligns the calls within each pair of frames, a window at a time.

import { both, otherSide, SIDES } from '../pairs.js';
import type { Pair } from '../result.js';
import { type CallLog, type LogPosition, NoteWord } from '../scan/call-log.js';
import type { CallMap } from './call-map.js';
import { CallWindow } from './call-window.js';
import type { ScannedPair } from './frames.js';
import { Renaming } from './renaming.js';
import { alignSequences, equalWords, UNMATCHED, walkAlignment } from './sequences.js';

const WINDOW_CALLS = 1 << 18;
const STEP_CALLS = 1 << 14;
/** Towards the end of a window that cuts a frame, matches may be wrong for lack of what follows. */
const TRUSTED_SHARE = 0.75;
const NO_CALLS: LogPosition = { calls: 0, notes: 0, no: 0 };

interface Attempt {
  readonly partners: Int32Array;
  /** How many calls at the start have equal keys. */
  readonly alike: number;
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

/**
 * How many calls after a pair are partners in a row, and equal, with no note that would need a look. The first `alike`
 * calls of the windows are known to be.
 */
function plainMatchesAfter({ a, b }: Pair<CallWindow>, partners: Int32Array, alike: number, i: number): number {
  const j = partners[i];
  const most = Math.min(a.plainCallsAfter(i), b.plainCallsAfter(j), partners.length - i - 1);
  let count = Math.max(0, Math.min(most, alike - i - 1));
  while (
    count < most &&
    partners[i + 1 + count] === j + 1 + count &&
    a.hashes[i + 1 + count] === b.hashes[j + 1 + count]
  )
    count++;
  return count;
}

export class CallAligner {
  /** By pair of frames. */
  readonly counts: number[];
  private readonly renaming = new Renaming();
  /** Each window's first attempt uses it, since fresh memory is slow to come by. */
  private readonly partners = new Int32Array(WINDOW_CALLS);
  private readonly steps = both(() => new Int32Array(STEP_CALLS));
  private spent: Pair<CallWindow> | undefined;

  constructor(
    private readonly logs: Pair<CallLog>,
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
    const at = { ...both((side) => (pairs[first][side] ?? pairs[last][side])?.from ?? NO_CALLS) };
    const end = both((side) => (pairs[last][side] ?? pairs[first][side])?.to ?? NO_CALLS);
    while (at.a.calls < end.a.calls || at.b.calls < end.b.calls) {
      const alike = this.plainCallsAlike(at, end);
      if (alike > 0) {
        this.map.addSame(at.a.no, at.b.no, alike);
        for (const side of SIDES) at[side] = { ...at[side], calls: at[side].calls + alike, no: at[side].no + alike };
        continue;
      }
      const windows: Pair<CallWindow> = both(
        (side) => new CallWindow(logs[side], at[side], end[side], WINDOW_CALLS, this.spent?.[side]),
      );
      this.spent = windows;
      const whole = both((side) => at[side].calls + windows[side].length === end[side].calls);
      const taken = this.alignWindows(windows, whole.a && whole.b, first, last);
      at.a = windows.a.positionAfter(taken.a);
      at.b = windows.b.positionAfter(taken.b);
      yield;
    }
  }

  /** How many calls from here on are equal and have no note, in whole steps. They need no window. */
  private plainCallsAlike(at: Pair<LogPosition>, end: Pair<LogPosition>): number {
    const { logs, steps } = this;
    const plain = SIDES.map((side) => {
      const { calls, notes } = at[side];
      // The log holds the low 32 bits of a place.
      const toNote = notes < end[side].notes ? (logs[side].notes.at(notes + NoteWord.Place) - calls) >>> 0 : Infinity;
      return Math.min(toNote, end[side].calls - calls);
    });
    let count = 0;
    for (const most = Math.min(...plain); count + STEP_CALLS <= most; count += STEP_CALLS) {
      const { a, b } = both((side) => logs[side].hashes.read(steps[side], at[side].calls + count));
      if (equalWords(a, 0, b, 0, STEP_CALLS) < STEP_CALLS) break;
    }
    return count;
  }

  private attempt(
    windows: Pair<CallWindow>,
    known: Renaming,
    byName: boolean,
    memory?: Int32Array<ArrayBuffer>,
  ): Attempt {
    const keys = both((side) => known.keysOf(side, windows[side], byName));
    const alike = equalWords(keys.a, 0, keys.b, 0, Math.min(keys.a.length, keys.b.length));
    const partners = alignSequences(
      [
        keys,
        ...(windows.a.objects.length > 0 ? [both((side) => windows[side].hashes)] : []),
        both((side) => windows[side].families),
      ],
      false,
      memory,
    );
    const renaming = new Renaming(this.renaming);
    let same = 0;
    for (let i = 0; i < partners.length; i++) {
      if (partners[i] === UNMATCHED || !renaming.agree(windows, i, partners[i])) continue;
      const more = plainMatchesAfter(windows, partners, alike, i);
      same += 1 + more;
      i += more;
    }
    return { partners, alike, renaming, same };
  }

  /** The first attempt cannot match objects that first appear in these windows, so others follow if it finds differences. */
  private bestAttempt(windows: Pair<CallWindow>): Attempt {
    const first = this.attempt(windows, this.renaming, false, this.partners);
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
    const { partners, alike } = this.bestAttempt(windows);
    const trusted = partners.subarray(0, whole ? 0 : Math.ceil(a.length * TRUSTED_SHARE));
    const lastMatch = trusted.findLastIndex((j, i) => j !== UNMATCHED && a.hashes[i] === b.hashes[j]);
    const taken = lastMatch < 0 ? { a: a.length, b: b.length } : { a: lastMatch + 1, b: partners[lastMatch] + 1 };
    const { a: endA, b: endB } = both((side) => this.pairs[first][side]?.lastCall ?? -1);
    const splitsA = this.pairs[first].a !== null && this.pairs[last].a !== null;
    let pair = first;
    const walked = partners.subarray(0, taken.a);
    const follow = (i: number, j: number): void => {
      if (splitsA ? a.numberAt(i) > endA : b.numberAt(j) > endB) pair = last;
    };
    walkAlignment(walked, taken.b, (i, j) => {
      if (i !== UNMATCHED && j !== UNMATCHED && this.renaming.agree(windows, i, j)) {
        const more = plainMatchesAfter(windows, walked, alike, i);
        this.map.addSame(a.numberAt(i), b.numberAt(j), 1 + more);
        follow(i + more, j + more);
        return more;
      }
      follow(i, j);
      this.map.addDifference(i === UNMATCHED ? null : a.numberAt(i), j === UNMATCHED ? null : b.numberAt(j), pair);
      this.counts[pair]++;
      return 0;
    });
    return taken;
  }
}
