// Two traces side by side: which call matches which, and where they differ.
import type { Comparison } from '../diff/comparison.js';
import type { DiffResult, Pair, SideName, StateDifference } from '../diff/result.js';
import { stateDifferences } from '../diff/state-differences.js';
import type { Job } from '../replay/timeline/job.js';
import { type Direction, positionAt } from '../replay/timeline/position.js';
import { countOf } from '../support/wording.js';
import type { OpenTrace } from './open-trace.js';

/** A place where the traces differ. */
export interface Divergence {
  /** Call numbers. */
  readonly at: Pair<number>;
  readonly text: string;
  /** For a cause, 1 for each of its own pixels. */
  readonly pixels?: Uint8Array;
}

export const SIDE_NAMES = ['a', 'b'] as const;

/** Past this many differing calls, further ones are not listed as divergences. */
const MOST_CALLS = 500_000;
const CALL_TEXTS = {
  changed: 'This call differs.',
  'only-a': 'Only A has this call.',
  'only-b': 'Only B has this call.',
} as const;

export class Pairing {
  readonly result: DiffResult;
  /** In the order of the traces. */
  readonly divergences: readonly Divergence[];
  /** The draws at which the causes show. */
  readonly causes: readonly Divergence[];
  /** The first cause, or else the first difference. */
  readonly first: Divergence | undefined;
  /** The numbers of the calls that differ. */
  readonly differing = { a: new Set<number>(), b: new Set<number>() };

  constructor(private readonly comparison: Comparison) {
    this.result = comparison.result();
    const causes = this.causeDivergences();
    this.causes = causes;
    const divergences = [...causes, ...this.errorDivergences(), ...this.callDivergences(), ...this.frameDivergences()];
    this.divergences = divergences
      .sort((one, other) => one.at.a - other.at.a || one.at.b - other.at.b)
      .filter(({ at }, i) => at.a !== divergences[i - 1]?.at.a || at.b !== divergences[i - 1].at.b);
    this.first = causes[0] ?? this.divergences[0];
  }

  /** The nearest one after or before a pair of calls. */
  next(at: Pair<number>, direction: Direction, among = this.divergences): Divergence | undefined {
    const isBeyond = (divergence: Divergence): boolean =>
      (divergence.at.a - at.a || divergence.at.b - at.b) * direction > 0;
    return direction > 0 ? among.find(isBeyond) : among.findLast(isBeyond);
  }

  /** The one at a pair of calls. */
  at(calls: Pair<number>): Divergence | undefined {
    return this.divergences.find(({ at }) => at.a === calls.a && at.b === calls.b);
  }

  /** Objects that only have other names are no difference. */
  stateDifferences([{ gl: a }, { gl: b }]: readonly OpenTrace[]): StateDifference[] {
    return a && b ? stateDifferences({ a, b }, this.comparison) : [];
  }

  *visit(traces: readonly OpenTrace[], { at }: Divergence): Job<void> {
    for (const [i, trace] of traces.entries()) {
      const number = at[SIDE_NAMES[i]];
      yield* trace.moveTo(positionAt(number < 0 ? 0 : Math.max(0, yield* trace.timeline.findCall(number))));
    }
  }

  *synchronise(traces: readonly OpenTrace[], active: number): Job<void> {
    const [leader, follower] = [traces[active], traces[1 - active]];
    const number = this.comparison.counterpart(SIDE_NAMES[active], leader.callNo);
    const index = number < 0 ? 0 : Math.max(0, yield* follower.timeline.findCall(number));
    if (!leader.outline.open) follower.fold();
    yield* follower.moveTo(positionAt(index, leader.position.path), leader.outline.open !== null);
  }

  private pairOf(side: SideName, call: number): Pair<number> {
    const other = this.comparison.counterpart(side, call);
    return side === 'a' ? { a: call, b: other } : { a: other, b: call };
  }

  /** Causes that show at the same draw are one divergence. */
  private causeDivergences(): Divergence[] {
    const { causes, frames } = this.result;
    const byPlace = new Map<string, Divergence>();
    for (const [index, { pair, drawCall, draw, sentence }] of causes.entries()) {
      const [a, b] = SIDE_NAMES.map((side) => (drawCall === null ? frames[pair]?.[side]?.lastCall : draw[side]?.call));
      const at = a === undefined ? this.pairOf('b', b ?? 0) : b === undefined ? this.pairOf('a', a) : { a, b };
      const text = causes.length > 1 ? `Cause ${index + 1} of ${causes.length}: ${sentence}` : sentence;
      const pixels = this.comparison.causePixels(index) ?? undefined;
      const earlier = byPlace.get(`${at.a} ${at.b}`);
      byPlace.set(`${at.a} ${at.b}`, {
        at,
        text: earlier ? `${earlier.text}. ${text}` : text,
        pixels: earlier?.pixels?.map((each, i) => each | (pixels?.[i] ?? 0)) ?? pixels,
      });
    }
    return [...byPlace.values()];
  }

  /** Calls that differ one after the other are one divergence. */
  private callDivergences(): Divergence[] {
    const notes = new Map(this.result.calls.listed.map(({ at, note }) => [`${at.a} ${at.b}`, note]));
    const divergences: Divergence[] = [];
    let [last, count, seen] = [{ a: -3, b: -3 }, 0, 0];
    for (const difference of this.comparison.callDifferences()) {
      const { at, kind } = difference;
      for (const side of SIDE_NAMES) this.differing[side].add(difference[side] ?? -1);
      count = at.a - last.a <= 1 && at.b - last.b <= 1 ? count + 1 : 1;
      const note = notes.get(`${at.a} ${at.b}`);
      if (count === 1) divergences.push({ at, text: note ? `This call differs: ${note}.` : CALL_TEXTS[kind] });
      else
        divergences.push({
          ...(divergences.pop() as Divergence),
          text: `${countOf(count, 'call')} in a row differ from here on.`,
        });
      last = at;
      if (++seen === MOST_CALLS) break;
    }
    return divergences;
  }

  private errorDivergences(): Divergence[] {
    return this.result.errors.listed.map(({ side, call, error, reason }) => ({
      at: this.pairOf(side, call),
      text: `Only ${side.toUpperCase()} raises ${error} here. ${reason}`,
    }));
  }

  private frameDivergences(): Divergence[] {
    return this.result.frames.flatMap(({ a, b, status }) => {
      if (a && b)
        return status === 'changed' ? { at: { a: a.lastCall, b: b.lastCall }, text: 'The pictures differ.' } : [];
      const side = a ? 'a' : 'b';
      return { at: this.pairOf(side, (a ?? b)?.lastCall ?? 0), text: `Only ${side.toUpperCase()} has this frame.` };
    });
  }
}
