// Tests candidates against the goal, and keeps the best.
import { UserError } from '../../support/errors.js';
import { type CallSpan, type CandidateTrace, sizeOfCandidate, withoutSpans } from './candidate.js';
import { watchFaults } from './faults.js';
import type { ReductionGoal } from './goal.js';
import type { CandidatePlayer } from './player.js';

export class OutOfTime extends Error {}

/** With more pieces than this, a finer cut is tried only while the cuts still remove something. */
const MANY_PIECES = { quick: 256, costly: 48 };

const isSmaller = (a: CandidateTrace, b: CandidateTrace): boolean =>
  a.length === b.length ? sizeOfCandidate(a) <= sizeOfCandidate(b) : a.length < b.length;

export class ReductionSearch {
  /** What the passes work on. It may be longer than `best`, as after a list is unrolled. */
  current: CandidateTrace = [];
  best: CandidateTrace = [];
  tests = 0;
  /** Those of the first candidate. Null where that cannot be replayed, so that only the goal decides. */
  private allowedFaults: ReadonlySet<string> | null = null;

  constructor(
    readonly player: CandidatePlayer,
    readonly goal: ReductionGoal,
    /** In the clock of `performance.now`. */
    private readonly deadline: number,
    private readonly onTest: () => void,
  ) {}

  get canReplay(): boolean {
    return this.allowedFaults !== null;
  }

  /** Takes the first candidate if the goal holds in it, whatever the time. */
  start(calls: CandidateTrace): boolean {
    this.tests++;
    const faults = new Set<string>();
    const outcome = this.replay(calls, (fault) => Boolean(faults.add(fault)));
    if (outcome === 'fails' || (outcome === 'breaks' && this.goal.watch)) return false;
    if (this.goal.holds?.(calls, Infinity) === false) return false;
    this.allowedFaults = outcome === 'holds' ? faults : null;
    this.current = this.best = calls;
    return true;
  }

  /** Goes on from this candidate if the goal holds in it, and it has no new fault. */
  attempt(calls: CandidateTrace): boolean {
    const { allowedFaults, goal, current } = this;
    const secondsLeft = (this.deadline - performance.now()) / 1000;
    if (secondsLeft <= 0) throw new OutOfTime();
    if (calls.length === 0 || (calls.length === current.length && calls.every((call, i) => call === current[i])))
      return false;
    this.tests++;
    const holds =
      (!allowedFaults || this.replay(calls, (fault) => allowedFaults.has(fault)) === 'holds') &&
      goal.holds?.(calls, secondsLeft) !== false;
    if (holds) this.current = calls;
    if (holds && isSmaller(calls, this.best)) this.best = calls;
    this.onTest();
    return holds;
  }

  /** Delta debugging: drops ever smaller pieces of `items`, from the back. Returns those that have to stay. */
  minimize<T>(items: readonly T[], build: (kept: readonly T[]) => CandidateTrace | null, finest = 1): readonly T[] {
    const many = MANY_PIECES[this.goal.isCostly ? 'costly' : 'quick'];
    let kept = items;
    for (let size = kept.length; kept.length > 0; size = Math.ceil(Math.min(size, kept.length) / 2)) {
      const before = kept.length;
      for (let end = before; end > 0; end -= size) {
        const rest = kept.slice(0, Math.max(0, end - size)).concat(kept.slice(end));
        const calls = build(rest);
        if (calls && this.attempt(calls)) kept = rest;
      }
      if (size <= finest || (kept.length / size > many && kept.length > 0.95 * before)) break;
    }
    return kept;
  }

  /** Drops as many as it can of these parts of the current candidate. */
  dropSpans(spans: readonly CallSpan[]): void {
    const { current } = this;
    this.minimize(spans, (kept) => {
      const stays = new Set(kept);
      return withoutSpans(
        current,
        spans.filter((span) => !stays.has(span)),
      );
    });
  }

  private replay(calls: CandidateTrace, isAllowed: (fault: string) => boolean): 'holds' | 'fails' | 'breaks' {
    const watcher = this.goal.watch?.(calls);
    let isFaulty = false;
    const report = (fault: string): void => {
      isFaulty ||= !isAllowed(fault);
    };
    try {
      this.player.play(
        calls,
        (replayer) => [
          ...watchFaults(replayer, this.goal.needsPicture, report),
          watcher?.listener(replayer) ?? {},
          { afterCall: () => isFaulty },
        ],
        watcher?.wrap,
      );
    } catch (error) {
      // A limit was passed.
      if (error instanceof UserError) return 'breaks';
      throw error;
    }
    return !isFaulty && watcher?.holds() !== false ? 'holds' : 'fails';
  }
}
