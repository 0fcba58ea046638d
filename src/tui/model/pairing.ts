// Two traces side by side: which call matches which, and where they differ.
import type { Comparison } from '../../diff/comparison.js';
import type { DiffResult, Pair, SideName, StateDifference } from '../../diff/result.js';
import { stateDifferences } from '../../diff/state-differences.js';
import type { Job } from '../../replay/timeline/job.js';
import { type Direction, positionAt } from '../../replay/timeline/position.js';
import { countOf } from '../../support/wording.js';
import type { Side } from './side.js';

/** A place where the traces differ. */
export interface Stop {
  /** Call numbers. */
  readonly at: Pair<number>;
  readonly text: string;
}

export const SIDE_NAMES = ['a', 'b'] as const;

/** Past this many differing calls, only frames are stops. */
const MOST_CALLS = 500_000;
const CALL_TEXTS = {
  changed: 'This call differs.',
  'only-a': 'Only A has this call.',
  'only-b': 'Only B has this call.',
} as const;

export class Pairing {
  readonly result: DiffResult;
  /** In the order of the traces. */
  readonly stops: readonly Stop[];
  /** The cause, or else the first difference. */
  readonly first: Stop | undefined;
  /** The numbers of the calls that differ. */
  readonly differing = { a: new Set<number>(), b: new Set<number>() };

  constructor(private readonly compared: Comparison) {
    this.result = compared.result();
    const cause = this.causeStop();
    const stops = [...(cause ? [cause] : []), ...this.errorStops(), ...this.callStops(), ...this.frameStops()];
    this.stops = stops
      .sort((one, other) => one.at.a - other.at.a || one.at.b - other.at.b)
      .filter(({ at }, place) => at.a !== stops[place - 1]?.at.a || at.b !== stops[place - 1].at.b);
    this.first = cause ?? this.stops[0];
  }

  /** The place in `stops` of the nearest one after or before a pair of calls; -1 if there is none. */
  next(at: Pair<number>, direction: Direction): number {
    const isBeyond = (stop: Stop): boolean => (stop.at.a - at.a || stop.at.b - at.b) * direction > 0;
    return direction > 0 ? this.stops.findIndex(isBeyond) : this.stops.findLastIndex(isBeyond);
  }

  /** Objects that only have other names are no difference. */
  stateDifferences([{ gl: a }, { gl: b }]: readonly Side[]): StateDifference[] {
    return a && b ? stateDifferences({ a, b }, this.compared) : [];
  }

  *visit(sides: readonly Side[], { at }: Stop): Job<void> {
    for (const [place, side] of sides.entries()) {
      const number = at[SIDE_NAMES[place]];
      yield* side.moveTo(positionAt(number < 0 ? 0 : Math.max(0, yield* side.timeline.findCall(number))));
    }
  }

  *follow(sides: readonly Side[], active: number): Job<void> {
    const [leader, follower] = [sides[active], sides[1 - active]];
    const number = this.compared.counterpart(SIDE_NAMES[active], leader.callNo);
    const index = number < 0 ? 0 : Math.max(0, yield* follower.timeline.findCall(number));
    if (!leader.outline.open) follower.fold();
    yield* follower.moveTo(positionAt(index, leader.position.path), leader.outline.open !== null);
  }

  private pairOf(side: SideName, call: number): Pair<number> {
    const other = this.compared.counterpart(side, call);
    return side === 'a' ? { a: call, b: other } : { a: other, b: call };
  }

  private causeStop(): Stop | undefined {
    const { cause, frames } = this.result;
    if (!cause) return undefined;
    const frame = frames[cause.pair];
    const [a, b] = SIDE_NAMES.map((side) =>
      cause.drawCall === null ? frame?.[side]?.lastCall : cause.draw[side]?.call,
    );
    if (a !== undefined && b !== undefined) return { at: { a, b }, text: cause.sentence };
    return { at: a === undefined ? this.pairOf('b', b ?? 0) : this.pairOf('a', a), text: cause.sentence };
  }

  /** Calls that differ one after the other are one stop. */
  private callStops(): Stop[] {
    const notes = new Map(this.result.calls.listed.map(({ at, note }) => [`${at.a} ${at.b}`, note]));
    const stops: Stop[] = [];
    let [last, count, seen] = [{ a: -3, b: -3 }, 0, 0];
    for (const difference of this.compared.callDifferences()) {
      const { at, kind } = difference;
      for (const side of SIDE_NAMES) this.differing[side].add(difference[side] ?? -1);
      count = at.a - last.a <= 1 && at.b - last.b <= 1 ? count + 1 : 1;
      const note = notes.get(`${at.a} ${at.b}`);
      if (count === 1) stops.push({ at, text: note ? `This call differs: ${note}.` : CALL_TEXTS[kind] });
      else stops.push({ ...(stops.pop() as Stop), text: `${countOf(count, 'call')} in a row differ from here on.` });
      last = at;
      if (++seen === MOST_CALLS) break;
    }
    return stops;
  }

  private errorStops(): Stop[] {
    return this.result.errors.listed.map(({ side, call, error, reason }) => ({
      at: this.pairOf(side, call),
      text: `Only ${side.toUpperCase()} raises ${error} here. ${reason}`,
    }));
  }

  private frameStops(): Stop[] {
    return this.result.frames.flatMap(({ a, b, status }) => {
      if (a && b)
        return status === 'changed' ? { at: { a: a.lastCall, b: b.lastCall }, text: 'The pictures differ.' } : [];
      const side = a ? 'a' : 'b';
      return { at: this.pairOf(side, (a ?? b)?.lastCall ?? 0), text: `Only ${side.toUpperCase()} has this frame.` };
    });
  }
}
