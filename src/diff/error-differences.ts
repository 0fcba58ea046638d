// The errors that one trace raises and the other does not.
import type { CallMap } from './align/call-map.js';
import type { ScannedPair } from './align/frames.js';
import { otherSide, SIDES } from './pairs.js';
import type { ErrorDifference, SideName } from './result.js';

export function errorsDiffer({ a, b }: ScannedPair): boolean {
  return (a?.errorHash ?? 0) !== (b?.errorHash ?? 0);
}

/** Covers only the errors that the scan kept. */
function loneErrors(pair: ScannedPair, side: SideName, map: CallMap): ErrorDifference[] {
  const others = (pair[otherSide(side)]?.errors ?? []).map(({ call, error }) => `${call} ${error}`);
  return (pair[side]?.errors ?? []).flatMap((raised) => {
    const partner = others.indexOf(`${map.counterpart(side, raised.call)} ${raised.error}`);
    if (partner < 0) return [{ side, ...raised }];
    others.splice(partner, 1);
    return [];
  });
}

export function errorDifferences(
  pairs: readonly ScannedPair[],
  map: CallMap,
  most: number,
): { count: number; listed: ErrorDifference[] } {
  const listed: ErrorDifference[] = [];
  let count = 0;
  for (const pair of pairs.filter(errorsDiffer)) {
    const lone = SIDES.flatMap((side) => loneErrors(pair, side, map));
    count += Math.max(1, lone.length, Math.abs((pair.a?.errorCount ?? 0) - (pair.b?.errorCount ?? 0)));
    listed.push(...lone.slice(0, most - listed.length));
  }
  return { count, listed };
}
