// From what differs at a draw to the differing call behind it.
import type { CallMap } from '../align/call-map.js';
import { otherSide, SIDES } from '../pairs.js';
import type { CallDifference, Pair, SideName } from '../result.js';
import type { Ancestry } from './ancestry.js';
import type { Lead } from './lead.js';

export interface Blame {
  readonly lead: Lead | null;
  readonly difference: CallDifference | null;
}

type Order = (x: CallDifference, y: CallDifference) => number;

const earliestFirst: Order = (x, y) => x.at.a - y.at.a || x.at.b - y.at.b;
const latestFirst: Order = (x, y) => earliestFirst(y, x);

/** A call that wrote what its partner wrote, or that only one trace has and that changed nothing. */
function isHarmless({ a, b }: CallDifference, ancestry: Pair<Ancestry>): boolean {
  const [effectA, effectB] = [ancestry.a.effects.get(a ?? -1), ancestry.b.effects.get(b ?? -1)];
  if (a === null || b === null) return (effectA ?? effectB)?.changesState === false;
  return effectA !== undefined && effectA.hash === effectB?.hash;
}

function explain(lead: Lead, map: CallMap, ancestry: Pair<Ancestry>): CallDifference | undefined {
  const differences = (side: SideName, calls: readonly number[]): CallDifference[] =>
    calls.flatMap((no) => map.differenceAt(side, no) ?? []);
  // A call may have gone astray in one trace for a reason that only its partner in the other knows of.
  const behind = (side: SideName, writer: number): CallDifference[] => [
    ...differences(side, ancestry[side].behind(writer, lead.slot)),
    ...differences(otherSide(side), writer < 0 ? [] : ancestry[otherSide(side)].behind(map.counterpart(side, writer))),
  ];
  const ranks = Array.from({ length: Math.max(lead.writers.a.length, lead.writers.b.length) }, (_, rank) => rank);
  const byRank = (find: typeof behind, order: Order): CallDifference[] =>
    ranks.flatMap((rank) => SIDES.flatMap((side) => find(side, lead.writers[side][rank] ?? -1)).sort(order));
  const direct = byRank((side, writer) => differences(side, [writer]), latestFirst);
  const candidates = lead.cumulative
    ? [...byRank(behind, earliestFirst), ...direct]
    : [...direct, ...byRank(behind, latestFirst)];
  return candidates.find((difference) => !isHarmless(difference, ancestry));
}

/** The first lead that a differing call explains. */
export function blameLeads(leads: readonly Lead[], map: CallMap, ancestry: Pair<Ancestry>): Blame | null {
  for (const lead of leads) {
    const difference = explain(lead, map, ancestry);
    if (difference) return { lead, difference };
  }
  return null;
}
