// Gathers what differs at many draws into reasons: what one call is behind, and what differs in the same way.
import type { Segment } from '../effect/segments.js';
import type { Hypothesis } from '../hypotheses/hypothesis.js';

/** One thing that differs in one segment. */
export interface Discrepancy {
  readonly segment: Segment;
  readonly remedy: Hypothesis;
}

/** In the order of the draws. */
export type DiffReason = readonly Discrepancy[];

/** State that differs for more reasons than this, as an animated matrix does, differs for one. */
const MOST_PER_NAME = 8;

function likenessOf({ name, likeness, candidates: [{ values, inForce }] }: Hypothesis): string {
  return likeness ?? `${name} ${values.a ?? inForce.a} ${values.b ?? inForce.b}`;
}

/** The sets of items that share a key, directly or through others, in the order of their first items. */
function connected<T>(items: readonly T[], keysOf: (item: T, place: number) => readonly string[]): T[][] {
  const parents = [...items.keys()];
  const rootOf = (place: number): number => {
    let at = place;
    while (parents[at] !== at) at = parents[at] = parents[parents[at]];
    return at;
  };
  const holders = new Map<string, number>();
  for (const [place, item] of items.entries()) {
    for (const key of keysOf(item, place)) {
      parents[rootOf(place)] = rootOf(holders.get(key) ?? place);
      holders.set(key, place);
    }
  }
  const sets = new Map<number, T[]>();
  for (const [place, item] of items.entries()) sets.get(rootOf(place))?.push(item) ?? sets.set(rootOf(place), [item]);
  return [...sets.values()];
}

/** `calls` has a text for the call behind each. What no call explains is taken together by its name. */
export function reasonsOf(discrepancies: readonly Discrepancy[], calls: readonly (string | null)[]): DiffReason[] {
  const keysOf = ({ remedy }: Discrepancy, place: number): string[] => [
    likenessOf(remedy),
    calls[place] ?? `unexplained ${remedy.name}`,
  ];
  const counts = new Map<string, number>();
  for (const [{ remedy }] of connected(discrepancies, keysOf))
    counts.set(remedy.name, (counts.get(remedy.name) ?? 0) + 1);
  return connected(discrepancies, (each, place) => [
    ...keysOf(each, place),
    ...((counts.get(each.remedy.name) ?? 0) > MOST_PER_NAME ? [`all ${each.remedy.name}`] : []),
  ]);
}
