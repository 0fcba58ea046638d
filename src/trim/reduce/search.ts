// Tests candidates against the goal, and keeps the best.
import { UserError } from '../../support/errors.js';
import { type CallSpan, type CandidateTrace, sizeOfCandidate, withoutSpans } from './candidate.js';
import { watchFaults } from './faults.js';
import type { ReductionGoal } from './goal.js';
import type { CandidatePlayer } from './player.js';

export class OutOfTime extends Error {}

export interface MinimizeOptions {
  /** The smallest piece. */
  readonly finest?: number;
  /** Up to this many items, each is tried alone. With more, the search ends once a quarter as many pieces gain nothing. */
  readonly patience?: number;
}

const PATIENCE = 2048;
/** A test that runs a program gets this much less patience. */
const COSTLY_FACTOR = 8;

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

  /** Whether a replay shows the goal to hold, whatever faults it has. A goal that runs a command is not asked. */
  holdsInReplay(calls: CandidateTrace): boolean {
    return this.replay(calls, () => true) === 'holds';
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
  minimize<T>(
    items: readonly T[],
    build: (kept: readonly T[]) => CandidateTrace | null,
    { finest = 1, patience: given = PATIENCE }: MinimizeOptions = {},
  ): readonly T[] {
    const patience = this.goal.isCostly ? given / COSTLY_FACTOR : given;
    let kept = items;
    for (let size = kept.length; kept.length > 0; size = Math.ceil(Math.min(size, kept.length) / 2)) {
      const before = kept.length;
      for (let end = before; end > 0; end -= size) {
        const rest = kept.slice(0, Math.max(0, end - size)).concat(kept.slice(end));
        const calls = build(rest);
        if (calls && this.attempt(calls)) kept = rest;
      }
      const isStuck = kept.length > patience && kept.length / size >= patience / 4 && kept.length > 0.95 * before;
      if (size <= finest || isStuck) break;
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
