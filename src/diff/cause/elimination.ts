// Finds by experiment which reasons show in the picture. With all of them mended B draws what A does, and a reason
// is a cause if leaving it as it is takes the picture away from A's again.
import type { Remedy } from '../hypotheses/hypothesis.js';
import { type Distances, isFarther, type PictureGoal } from './distance.js';
import { firstPassing } from './first-draw.js';
import type { DiffReason, Discrepancy } from './reasons.js';
import type { SpanDifferences } from './span-differences.js';

export interface ShowingReason {
  readonly reason: DiffReason;
  /** 1 for each pixel that mending it brings closer. */
  readonly mask: Uint8Array;
  /** The first of it that shows, and the first part of that. */
  readonly first: Discrepancy;
  readonly part: number;
}

export const MOST_CAUSES = 16;
/** So few are tried one by one, and more in halves. */
const FEW_REASONS = 3;

/** As `firstPassing` below `count`, whose last number passes. Mostly the first does. */
function firstOf(count: number, passes: (at: number) => boolean): number {
  return count <= 1 || passes(0) ? 0 : firstPassing(0, count - 1, passes);
}

export class Elimination {
  /** With everything mended that matters. */
  base: Distances;
  /** What was found to change nothing, and stays as it is in B. */
  private readonly dropped = new Set<Discrepancy>();
  private readonly showing: Pick<ShowingReason, 'reason' | 'mask'>[] = [];

  constructor(
    private readonly differences: SpanDifferences,
    private readonly goal: PictureGoal,
  ) {
    this.base = this.without([]);
  }

  causesAmong(reasons: readonly DiffReason[]): ShowingReason[] {
    this.eliminate(reasons);
    return this.showing.map((each) => ({ ...each, ...this.firstShowing(each.reason) }));
  }

  /** `partial` takes the place of the last one's remedy. */
  private without(left: readonly Discrepancy[], partial?: Remedy): Distances {
    const unmended = new Set(left);
    const remedyOf = (each: Discrepancy): Remedy | undefined => {
      if (each === left.at(-1)) return partial;
      return unmended.has(each) || this.dropped.has(each) ? undefined : each.remedy;
    };
    return this.differences.lookAtPictureWith(remedyOf, (picture) => this.goal.distancesOf(picture));
  }

  private eliminate(reasons: readonly DiffReason[]): void {
    const size = reasons.length <= FEW_REASONS ? 1 : Math.ceil(reasons.length / 2);
    for (let first = 0; first < reasons.length && this.showing.length < MOST_CAUSES; first += size) {
      const group = reasons.slice(first, first + size);
      const distances = this.without(group.flat());
      if (!isFarther(distances, this.base)) {
        for (const each of group.flat()) this.dropped.add(each);
        this.base = distances;
      } else if (group.length > 1) this.eliminate(group);
      else this.showing.push({ reason: group[0], mask: this.goal.fartherPixels(distances, this.base) });
    }
  }

  private firstShowing(reason: DiffReason): Pick<ShowingReason, 'first' | 'part'> {
    const shows = (at: number, partial?: Remedy): boolean =>
      isFarther(this.without(reason.slice(0, at + 1), partial), this.base);
    const at = firstOf(reason.length, shows);
    const { parts } = reason[at].remedy;
    return { first: reason[at], part: parts ? firstOf(parts.count, (part) => shows(at, parts.after(part))) : 0 };
  }
}
