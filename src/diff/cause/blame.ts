// From what differs at a draw to the differing call behind it.

import type { Effects } from '../../state/index.js';
import { numberOf } from '../../trace/record-call.js';
import type { CallMap } from '../align/call-map.js';
import { callText } from '../call-text.js';
import type { Span } from '../effect/span.js';
import type { Candidate } from '../hypotheses/candidate.js';
import { both, callOrNull, otherSide, SIDES, take } from '../pairs.js';
import type { CallDifference, Pair, SideName } from '../result.js';
import type { Side } from '../side.js';
import { Dependencies, type Sources } from './dependencies.js';

export interface Blame {
  readonly candidate: Candidate | null;
  readonly setBy: Pair<number | null>;
}

/** Something that differs at a draw. */
export interface Suspicion {
  /** The draw's index in each span. */
  readonly draws: Pair<number>;
  readonly candidates: readonly Candidate[];
}

/** For each rank of a candidate's writers: the differing calls of one trace behind its own writer, and behind the other's partner. */
type Trail = readonly { readonly own: Sources; readonly ofPartner: Sources }[];

type Order = (x: CallDifference, y: CallDifference) => number;

/** How many differences are looked through for one of some kind. */
const NEAREST = 4096;
const NEARBY = [0, 1, -1, 2, -2];
/** Calls that change what the calls after them mean, and leave no trace in the state. */
const isStructural = ({ compiles, primitive, names }: Effects): boolean =>
  compiles !== null || primitive === 'begin' || primitive === 'end' || names?.action === 'delete';

const earliestFirst: Order = (x, y) => x.at.a - y.at.a || x.at.b - y.at.b;
const latestFirst: Order = (x, y) => earliestFirst(y, x);
const ranksOf = ({ writers }: Candidate): number[] =>
  Array.from({ length: Math.max(writers.a.length, writers.b.length) }, (_, rank) => rank);

export function blameOf(candidate: Candidate | null, difference: CallDifference | null): Blame {
  return { candidate, setBy: both((side) => difference?.[side] ?? callOrNull(candidate?.inForce[side] ?? -1)) };
}

export class Blamer {
  /** Whether any call differs before the spans' end. */
  readonly hasDifferences: boolean;
  /** The one call that does, which is then behind everything. */
  readonly onlyDifference: CallDifference | null;
  /** Whether only this trace compiles some list, so that calling it is just another way to make its calls. */
  private readonly hasOwnLists: Pair<boolean>;
  private readonly texts = both(() => new Map<number, string | null>());
  private dependencies: Pair<Dependencies> | null = null;

  constructor(
    private readonly sides: Pair<Side>,
    private readonly map: CallMap,
    lastCalls: Pair<number>,
  ) {
    const differences = take(map.differences(), NEAREST).filter(({ at }) => at.a <= lastCalls.a && at.b <= lastCalls.b);
    this.hasDifferences = differences.length > 0;
    const seesAll = !sides.b.isEdited && SIDES.every((side) => map.from[side] === 0);
    this.onlyDifference = differences.length === 1 && seesAll ? differences[0] : null;
    this.hasOwnLists = both((side) =>
      differences.some(
        (each) => each.kind !== 'changed' && (sides[side].effectsOf(each[side])?.compiles ?? null) !== null,
      ),
    );
  }

  /** For each, the first candidate that a differing call explains. It follows the calls within the spans, or with `far`, all. */
  blameAll(spans: Pair<Span>, suspicions: readonly Suspicion[], far: boolean): (Blame | null)[] {
    const follows = this.hasDifferences && !this.onlyDifference && suspicions.length > 0;
    const traced = follows ? both((side) => this.trace(spans[side], side, suspicions, far)) : null;
    this.dependencies = traced && both((side) => traced[side].dependencies);
    return suspicions.map(({ candidates }, i) => {
      for (const [k, candidate] of candidates.entries()) {
        const blame = this.explain(
          candidate,
          both((side) => traced?.[side].trails[i]?.[k] ?? []),
        );
        if (blame) return blame;
      }
      return null;
    });
  }

  /** Where no differing call leads to any candidate. */
  lastResort(candidate: Candidate | null, calls: Pair<number>): Blame {
    if (this.onlyDifference) return blameOf(candidate, this.onlyDifference);
    const isUncompared = ({ inForce }: Candidate): boolean =>
      SIDES.some((side) => inForce[side] >= 0 && inForce[side] < this.map.from[side]);
    const isOwnWriters =
      this.sides.b.isEdited || (candidate !== null && (this.isSetOtherwise(candidate) || isUncompared(candidate)));
    return blameOf(candidate, isOwnWriters ? null : this.nearestDifference(calls));
  }

  /** Whether B's value comes from a call of its file that does not stand for A's writer, as after calls were reordered. */
  isSetOtherwise({ inForce: { a, b } }: Candidate): boolean {
    return b >= 0 && !this.sides.b.isEdited && this.map.counterpart('b', b) !== a;
  }

  /** Whether B makes A's writer too, at nearly the same place, and to no effect, as on the wrong side of a glBegin. */
  isRefused({ inForce: { a, b } }: Candidate): boolean {
    const { map, sides } = this;
    const place = map.counterpart('a', a);
    if (a < 0) return false;
    return NEARBY.map((step) => place + step).some(
      (call) =>
        call > b && sides.b.nameOf(call) === sides.a.nameOf(a) && this.textOf('b', call) === this.textOf('a', a),
    );
  }

  /**
   * The last differing call before `calls` that is `likely`, or else whose effect is unknown, since a candidate would
   * have found one that only wrote state.
   */
  nearestDifference(calls: Pair<number>, likely = isStructural): CallDifference | null {
    const { map, sides, dependencies } = this;
    const nearest = take(map.differencesBefore('a', calls.a), NEAREST).filter(({ at }) => at.b <= calls.b);
    const functionIs =
      (test: (effects: Effects) => boolean) =>
      (each: CallDifference): boolean =>
        SIDES.flatMap((side) => sides[side].effectsOf(each[side]) ?? []).some(test);
    const acting = nearest.filter(functionIs(({ onlyAsks }) => !onlyAsks));
    const unknown = acting.filter((each) => SIDES.every((side) => !dependencies?.[side].effects.get(each[side] ?? -1)));
    return acting.find(functionIs(likely)) ?? unknown[0] ?? acting[0] ?? null;
  }

  private trace(
    span: Span,
    side: SideName,
    suspicions: readonly Suspicion[],
    far: boolean,
  ): { dependencies: Dependencies; trails: Trail[][] } {
    const { map } = this;
    const dependencies = new Dependencies(map, side);
    const other = otherSide(side);
    const trailOf = (candidate: Candidate): Trail =>
      ranksOf(candidate).map((rank) => {
        const theirs = candidate.writers[other][rank] ?? -1;
        return {
          own: dependencies.behind(candidate.writers[side][rank] ?? -1, candidate.slot),
          // A call may act differently in one trace because of a call that only its partner in the other depends on.
          ofPartner: theirs < 0 ? [] : dependencies.behind(map.counterpart(other, theirs)),
        };
      });
    const drawOf = (i: number): number => suspicions[i].draws[side];
    const order = [...suspicions.keys()].sort((x, y) => drawOf(x) - drawOf(y));
    const trails: Trail[][] = [];
    const [first] = map.differences();
    // Nothing can depend on a difference before there is one.
    const firstOfNote = span.side.timeline.index.indexOf(first.at[side]);
    let next = 0;
    span.retrace(drawOf(order[0]), far ? 0 : span.start, firstOfNote, {
      ...dependencies.watcher,
      draw(index) {
        for (; next < order.length && drawOf(order[next]) <= index; next++)
          trails[order[next]] = suspicions[order[next]].candidates.map(trailOf);
        return next === order.length;
      },
    });
    return { dependencies, trails };
  }

  private explain(candidate: Candidate, trails: Pair<Trail>): Blame | null {
    const { map, sides } = this;
    const differences = (side: SideName, calls: readonly number[] = []): CallDifference[] =>
      calls.flatMap((no) => map.differenceAt(side, no) ?? []);
    const counts = (difference: CallDifference): boolean =>
      !this.isHarmless(difference) && !this.missesBytes(difference, candidate);
    const onlyRunsList = (each: CallDifference): boolean =>
      each.kind !== 'changed' &&
      SIDES.some((side) => this.hasOwnLists[side] && sides[side].effectsOf(each[side])?.draws === 'lists');
    const ranks = ranksOf(candidate);
    const writersAt = (rank: number): Pair<number> => both((side) => candidate.writers[side][rank] ?? -1);
    const direct = ranks.flatMap((rank) =>
      SIDES.flatMap((side) => differences(side, [writersAt(rank)[side]])).map((difference) => ({ difference, rank })),
    );
    const behind = ranks.flatMap((rank) =>
      SIDES.flatMap((side) => [
        ...differences(side, trails[side][rank]?.own),
        ...differences(otherSide(side), trails[otherSide(side)][rank]?.ofPartner),
      ])
        .filter((each) => !onlyRunsList(each))
        .sort(candidate.cumulative ? earliestFirst : latestFirst),
    );
    if (candidate.cumulative) {
      const ordered = [...behind, ...direct.map(({ difference }) => difference)].filter(counts);
      // Pushes and pops are all alike, so among many changes the alignment often leaves one over.
      const movesStack = (each: CallDifference): boolean =>
        SIDES.some((side) =>
          Boolean(sides[side].effectsOf(each[side])?.pushes ?? sides[side].effectsOf(each[side])?.pops),
        );
      const changed = ordered.filter((each) => !this.hasMoved(each, ordered));
      const found = changed.find((each) => !movesStack(each)) ?? changed[0] ?? ordered[0];
      if (!found) return null;
      const writer = direct.find(({ difference: { a, b } }) => a === found.a && b === found.b);
      const isMismatched = found.kind === 'changed' && sides.a.nameOf(found.a ?? -1) !== sides.b.nameOf(found.b ?? -1);
      return writer && isMismatched
        ? this.blameWriters(candidate, found, writersAt(writer.rank))
        : blameOf(candidate, found);
    }
    const found = direct.find(({ difference }) => counts(difference));
    if (found) return this.blameWriters(candidate, found.difference, writersAt(found.rank));
    // What a list runs may itself follow from an earlier call, such as its base.
    const runsLists = (each: CallDifference): boolean =>
      SIDES.some((side) => sides[side].effectsOf(each[side])?.draws === 'lists');
    const inherited = behind.find((each) => !runsLists(each) && counts(each)) ?? behind.find(counts);
    return inherited ? blameOf(candidate, inherited) : null;
  }

  /** Where much has changed, the alignment may have paired a writer with a call that has nothing to do with it. */
  private blameWriters(candidate: Candidate, difference: CallDifference, writers: Pair<number>): Blame {
    const { map } = this;
    const setBy = both((side) => {
      const call = difference[side];
      if (map.differenceAt(side, writers[side])) return writers[side];
      const isAlone = call !== null && !map.differenceAt(side, call - 1) && !map.differenceAt(side, call + 1);
      return isAlone && call > writers[side] ? call : callOrNull(candidate.inForce[side]);
    });
    return { candidate, setBy };
  }

  /** A call that wrote what its partner wrote, or that only one trace has and that changed nothing. */
  private isHarmless({ a, b }: CallDifference): boolean {
    const [effectA, effectB] = [this.dependencies?.a.effects.get(a ?? -1), this.dependencies?.b.effects.get(b ?? -1)];
    if (a === null || b === null) return (effectA ?? effectB)?.changesState === false;
    return effectA !== undefined && effectA.hash === effectB?.hash;
  }

  /** Whether each call of a difference is made alike by the other trace, at another place among `all`. */
  private hasMoved(difference: CallDifference, all: readonly CallDifference[]): boolean {
    return SIDES.every((side) => {
      const [call, other] = [difference[side], otherSide(side)];
      if (call === null) return true;
      const name = this.sides[side].nameOf(call);
      return all.some((each) => {
        const theirs = each[other];
        if (theirs === null || theirs === difference[other] || this.sides[other].nameOf(theirs) !== name) return false;
        return this.textOf(other, theirs) === this.textOf(side, call);
      });
    });
  }

  private textOf(side: SideName, call: number): string | null {
    if (!this.texts[side].has(call)) this.texts[side].set(call, callText(this.sides[side].record(call)));
    return this.texts[side].get(call) ?? null;
  }

  /** An update of another part of the buffer. */
  private missesBytes(difference: CallDifference, candidate: Candidate): boolean {
    const { sides } = this;
    const present = SIDES.filter((side) => difference[side] !== null);
    const bytes = present.every((side) => sides[side].effectsOf(difference[side])?.writesRange) && candidate.bytes?.();
    if (!bytes) return false;
    return present.every((side) => {
      const { args = [] } = sides[side].record(difference[side]) ?? {};
      const [offset, size] = [numberOf(args[1]), numberOf(args[2])];
      return offset >= bytes[1] || offset + size <= bytes[0];
    });
  }
}
