// The causes of the difference between two spans' pictures, each with its draw, its call and its pixels.
import type { Picture } from '../../replay/picture.js';
import type { Segment } from '../effect/segments.js';
import type { DrawSnapshot } from '../effect/snapshots.js';
import type { Candidate } from '../hypotheses/candidate.js';
import { ownCall } from '../hypotheses/operations.js';
import { gateCandidates } from '../hypotheses/presence.js';
import { both, otherSide } from '../pairs.js';
import type { Draw, Pair } from '../result.js';
import type { Blame, Blamer, Suspicion } from './blame.js';
import { PictureGoal } from './distance.js';
import { Elimination, type ShowingReason } from './elimination.js';
import { type DiffReason, type Discrepancy, reasonsOf } from './reasons.js';
import type { DiffSetting, SpanDifferences } from './span-differences.js';

export interface CauseFinding extends Blame {
  readonly draw: Pair<Draw | null>;
  /** 1 for each of its own pixels. Null for pictures of different sizes. */
  readonly mask: Uint8Array | null;
  readonly guess: boolean;
  /** Whether a differing call leads to it. */
  readonly explained: boolean;
  /** What differs at which draws of the span. Another frame that shares one of these differs for the same reason. */
  readonly marks: readonly string[];
}

export interface SpanFindings {
  readonly causes: readonly CauseFinding[];
  /** 1 for each pixel that still differs with all of them mended. */
  readonly rest: Uint8Array;
}

function drawOf(draw: DrawSnapshot | undefined): Draw | null {
  return draw
    ? { call: draw.path[0], listCall: draw.path.length > 1 ? ownCall(draw) : null, function: draw.function }
    : null;
}

const suspicionAt = (segment: Segment, candidates: readonly Candidate[]): Suspicion => ({
  draws: both((side) => segment[side].draw),
  candidates,
});

const marksOf = (reason: DiffReason): string[] =>
  reason.map(({ segment, remedy }) => `${remedy.name} at ${segment.a.draw}`);

const hasRemedy = ({ remedy }: Discrepancy): boolean =>
  Boolean(remedy.apply ?? remedy.reshape ?? remedy.alter ?? remedy.insert ?? remedy.removes);

export class CauseFinder {
  private readonly blames = new Map<Discrepancy, Blame | null>();

  constructor(
    private readonly differences: SpanDifferences,
    private readonly setting: DiffSetting,
    private readonly blamer: Blamer,
  ) {}

  /** `wanted` has 1 for each pixel to explain. A reason with a `known` mark is taken as mended, and not tried. */
  find(wanted: Uint8Array, known?: ReadonlySet<string>): SpanFindings {
    const { differences } = this;
    const reasons = this.reasons().filter((reason) => !marksOf(reason).some((mark) => known?.has(mark)));
    if (known && reasons.length === 0) return { causes: [], rest: wanted };
    const goal = new PictureGoal(differences.surveys.a.picture as Picture, wanted);
    const elimination = new Elimination(differences, goal);
    const showing = elimination.causesAmong(reasons);
    const place = ({ first }: ShowingReason): number => differences.discrepancies.indexOf(first);
    const causes = this.name(
      showing.sort((x, y) => place(x) - place(y)),
      false,
    );
    return { causes, rest: goal.fartherPixels(elimination.base) };
  }

  /** For pixels that no experiment explains: what cannot be tried out, or with `anything`, the first thing that differs. */
  guess(mask: Uint8Array, anything: boolean): CauseFinding | undefined {
    const { discrepancies } = this.differences;
    const first = discrepancies.find((each) => !hasRemedy(each)) ?? (anything ? discrepancies[0] : undefined);
    return first && this.name([{ reason: [first], first, part: 0, mask }], true)[0];
  }

  private reasons(): DiffReason[] {
    const { differences, blamer } = this;
    const tried = differences.discrepancies.filter(hasRemedy);
    if (tried.length === 0) return [];
    if (blamer.onlyDifference || tried.length === 1) return [tried];
    const suspicions = tried.map(({ segment, remedy }) => suspicionAt(segment, remedy.candidates));
    const blames = blamer.blameAll(differences.spans, suspicions, false);
    for (const [i, each] of tried.entries()) this.blames.set(each, blames[i]);
    return reasonsOf(
      tried,
      tried.map(({ remedy }, i) => this.callBehind(remedy.candidates[0], blames[i])),
    );
  }

  private callBehind(candidate: Candidate, blame: Blame | null): string | null {
    // Calls that B refuses leave all their draws with one earlier value.
    if (this.blamer.isRefused(candidate)) return `${candidate.subject} since call ${candidate.inForce.b} of B`;
    if (!blame)
      return this.blamer.isSetOtherwise(candidate) ? `${candidate.subject} by call ${candidate.inForce.a} of A` : null;
    const { a, b } = blame.setBy;
    return this.setting.map.differenceAt('b', b ?? -1) ? `call ${b} of B` : `call ${a} of A`;
  }

  private drawsOf(segment: Segment): Pair<DrawSnapshot | undefined> {
    const draws = this.differences.drawsAt(segment);
    // A place within a draw is that draw.
    return both((side) => (segment[side].count + segment[side].first > 0 ? draws[side] : undefined));
  }

  private candidatesOf({ first: { segment, remedy }, part }: ShowingReason): readonly Candidate[] {
    if (remedy.parts && part > 0) return [remedy.parts.candidate(part)];
    const draws = this.drawsOf(segment);
    const side = draws.a ? 'a' : 'b';
    const [draw, other] = [draws[side], otherSide(side)];
    if (!draw || draws[other]) return remedy.candidates;
    const { map, images } = this.setting;
    const otherGl = this.differences.spans[other].stopBefore(map.counterpart(side, draw.path[0]), segment[other].draw);
    return [...remedy.candidates, ...(otherGl ? gateCandidates(side, draw, otherGl, images) : [])];
  }

  /** Tries the cheap ways first: the dependencies within the spans, and only then those of the whole traces. */
  private blame(showing: readonly ShowingReason[]): (Blame | null)[] {
    const { spans } = this.differences;
    const blames = showing.map(({ first, part }) => (part === 0 ? this.blames.get(first) : null) ?? null);
    const suspicions = showing.map((each, i) =>
      suspicionAt(each.first.segment, blames[i] ? [] : this.candidatesOf(each)),
    );
    for (const far of spans.a.start > 0 ? [false, true] : [false]) {
      const open = [...blames.keys()].filter((i) => !blames[i]);
      const found = this.blamer.blameAll(
        spans,
        open.map((i) => suspicions[i]),
        far,
      );
      for (const [k, i] of open.entries()) blames[i] = found[k];
    }
    return blames;
  }

  private name(showing: readonly ShowingReason[], guess: boolean): CauseFinding[] {
    const { map } = this.setting;
    const blames = this.blame(showing);
    return showing.map(({ reason, first, part, mask }, i) => {
      const draw = both((side) => drawOf(this.drawsOf(first.segment)[side]));
      const calls = {
        a: draw.a?.call ?? map.counterpart('b', draw.b?.call ?? 0),
        b: draw.b?.call ?? map.counterpart('a', draw.a?.call ?? 0),
      };
      const candidate = first.remedy.parts?.candidate(part) ?? first.remedy.candidates[0];
      return {
        ...(blames[i] ?? this.blamer.lastResort(candidate, calls)),
        draw,
        mask,
        guess,
        explained: blames[i] !== null,
        marks: marksOf(reason),
      };
    });
  }
}
