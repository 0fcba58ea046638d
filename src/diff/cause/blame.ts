// From what differs at a draw to the differing call behind it.

import { effectsOf } from '../../replay/binding.js';
import type { Effects } from '../../state/index.js';
import { numberOf } from '../../trace/record-call.js';
import type { CallMap } from '../align/call-map.js';
import { both, otherSide, SIDES, take } from '../pairs.js';
import type { CallDifference, Pair, SideName } from '../result.js';
import type { Side } from '../side.js';
import type { Candidate } from './candidate.js';
import type { Dependencies } from './dependencies.js';

export interface Blame {
  readonly candidate: Candidate | null;
  readonly difference: CallDifference | null;
}

export interface Evidence {
  readonly map: CallMap;
  readonly sides: Pair<Side>;
  readonly dependencies: Pair<Dependencies>;
}

type Order = (x: CallDifference, y: CallDifference) => number;

/** How many differences are read again when no candidate explains a draw. */
const NEAREST = 4096;
/** Calls that change what the calls after them mean, and leave no trace in the state. */
const isStructural = ({ compiles, primitive, names }: Effects): boolean =>
  compiles !== null || primitive === 'begin' || primitive === 'end' || names?.action === 'delete';

const earliestFirst: Order = (x, y) => x.at.a - y.at.a || x.at.b - y.at.b;
const latestFirst: Order = (x, y) => earliestFirst(y, x);

/** A call that wrote what its partner wrote, or that only one trace has and that changed nothing. */
function isHarmless({ a, b }: CallDifference, dependencies: Pair<Dependencies>): boolean {
  const [effectA, effectB] = [dependencies.a.effects.get(a ?? -1), dependencies.b.effects.get(b ?? -1)];
  if (a === null || b === null) return (effectA ?? effectB)?.changesState === false;
  return effectA !== undefined && effectA.hash === effectB?.hash;
}

/** An update of another part of the buffer. */
function missesBytes(difference: CallDifference, { bytes }: Candidate, sides: Pair<Side>): boolean {
  if (!bytes) return false;
  return SIDES.every((side) => {
    const record = sides[side].record(difference[side]);
    if (!record) return true;
    const [offset, size] = [numberOf(record.args[1]), numberOf(record.args[2])];
    return effectsOf(record.signature.name).writesRange && (offset >= bytes[1] || offset + size <= bytes[0]);
  });
}

function explain(candidate: Candidate, { map, sides, dependencies }: Evidence): CallDifference | undefined {
  const differences = (side: SideName, calls: readonly number[]): CallDifference[] =>
    calls.flatMap((no) => map.differenceAt(side, no) ?? []);
  // A call may act differently in one trace because of a call that only its partner in the other depends on.
  const behind = (side: SideName, writer: number): CallDifference[] => [
    ...differences(side, dependencies[side].behind(writer, candidate.slot)),
    ...differences(
      otherSide(side),
      writer < 0 ? [] : dependencies[otherSide(side)].behind(map.counterpart(side, writer)),
    ),
  ];
  const ranks = Array.from(
    { length: Math.max(candidate.writers.a.length, candidate.writers.b.length) },
    (_, rank) => rank,
  );
  const byRank = (find: typeof behind, order: Order): CallDifference[] =>
    ranks.flatMap((rank) => SIDES.flatMap((side) => find(side, candidate.writers[side][rank] ?? -1)).sort(order));
  const direct = byRank((side, writer) => differences(side, [writer]), latestFirst);
  const ordered = candidate.cumulative
    ? [...byRank(behind, earliestFirst), ...direct]
    : [...direct, ...byRank(behind, latestFirst)];
  return ordered.find(
    (difference) => !isHarmless(difference, dependencies) && !missesBytes(difference, candidate, sides),
  );
}

/** The first candidate that a differing call explains. */
export function blameCandidates(candidates: readonly Candidate[], evidence: Evidence): Blame | null {
  for (const candidate of candidates) {
    const difference = explain(candidate, evidence);
    if (difference) return { candidate, difference };
  }
  return null;
}

/**
 * The last resort: the last differing call before `calls` that is `likely`, or else whose effect is unknown,
 * since a candidate would have found one that only wrote state.
 */
export function nearestDifference(
  { map, sides, dependencies }: Omit<Evidence, 'dependencies'> & Partial<Evidence>,
  calls: Pair<number>,
  likely = isStructural,
): CallDifference | null {
  const nearest = take(map.differencesBefore('a', calls.a), NEAREST).filter(({ at }) => at.b <= calls.b);
  const records = both((side) => sides[side].records(nearest.map((each) => each[side])));
  const functionIs =
    (test: (effects: Effects) => boolean) =>
    (each: CallDifference): boolean =>
      SIDES.flatMap((side) => records[side].get(each[side] ?? -1)?.signature ?? []).some(({ name }) =>
        test(effectsOf(name)),
      );
  const acting = nearest.filter(functionIs(({ onlyAsks }) => !onlyAsks));
  const unknown = acting.filter((each) => SIDES.every((side) => !dependencies?.[side].effects.get(each[side] ?? -1)));
  return acting.find(functionIs(likely)) ?? unknown[0] ?? acting[0] ?? null;
}
