// Finds the draw, the state and the call that make two pictures differ.
import { effectsOf } from '../../replay/binding.js';
import type { Size } from '../../support/geometry.js';
import type { CallMap } from '../align/call-map.js';
import type { ScannedPair } from '../align/frames.js';
import { both, SIDES, take } from '../pairs.js';
import type { Draw, Pair, SideName } from '../result.js';
import type { Side } from '../side.js';
import { type Blame, blameCandidates, nearestDifference } from './blame.js';
import { type Candidate, candidateOf, NO_CALLS } from './candidate.js';
import { Dependencies } from './dependencies.js';
import { candidatesAt } from './draw-candidates.js';
import { alignDraws, findFirstDraw } from './first-draw.js';
import { type End, Span } from './span.js';
import type { Step } from './steps.js';

export interface Finding extends Blame {
  readonly draw: Pair<Draw | null>;
  readonly pixels: number;
}

/** How many frames back a difference is sought that a frame inherits, as in a depth buffer that is not cleared. */
const LOOKS_BACK = [0, 1, 8, 64, 512];
/** How often a texture is followed back into the picture that it was copied from. */
const MOST_COPIES = 4;
const NO_DRAW = { a: null, b: null };

export class Investigation {
  constructor(
    readonly sides: Pair<Side>,
    private readonly pairs: readonly ScannedPair[],
    readonly map: CallMap,
  ) {}

  /** For a pair that has both frames. */
  explainFrame(pair: number): Finding {
    return this.explain(
      pair,
      both((side) => ({ frame: this.frameAt(pair, side) })),
      MOST_COPIES,
    );
  }

  private explain(pair: number, ends: Pair<End>, copies: number): Finding {
    const { sides } = this;
    const lastCalls = both((side) =>
      'call' in ends[side] ? ends[side].call : (this.pairs[pair][side]?.lastCall ?? -1),
    );
    let pixels = 0;
    for (const back of LOOKS_BACK) {
      const first = Math.max(0, pair - back);
      const spans = both((side) => new Span(sides[side], sides[side].startOf(this.frameAt(first, side)), ends[side]));
      const aligned = alignDraws(spans, this.map);
      const { visible } = aligned;
      pixels = aligned.pixels;
      if (!visible) return { ...this.explainSize(aligned.sizes, lastCalls), draw: NO_DRAW, pixels };
      const step = pixels === 0 ? null : findFirstDraw(aligned);
      if (step !== null && step !== 'earlier') return { ...this.explainStep(spans, step, visible, copies), pixels };
      if (step === null || first === 0) break;
    }
    return { candidate: null, difference: nearestDifference(this, lastCalls), draw: NO_DRAW, pixels };
  }

  private frameAt(pair: number, side: SideName): number {
    return this.pairs.find((each, index) => index >= pair && each[side])?.[side]?.frame ?? 0;
  }

  private explainSize(pictures: Pair<Size | null>, lastCalls: Pair<number>): Blame {
    const values = both((side) => (pictures[side] ? `${pictures[side].width}x${pictures[side].height}` : 'missing'));
    return {
      candidate: candidateOf('the picture', values, NO_CALLS),
      difference: nearestDifference(this, lastCalls, ({ setsViewport }) => setsViewport),
    };
  }

  /** Tries the cheap ways first: the dependencies within the spans, and only then those of the whole traces. */
  private explainStep(spans: Pair<Span>, step: Step, visible: Uint8Array, copies: number): Omit<Finding, 'pixels'> {
    const { map, sides } = this;
    const { draw, effective, ineffective } = candidatesAt(spans, step, map, visible);
    const [first] = map.differences();
    const retrace = (fromStart: boolean): Pair<Dependencies> =>
      both((side) => {
        const dependencies = new Dependencies(map, side);
        // Nothing can depend on a difference before there is one.
        const firstOfNote = first ? sides[side].timeline.index.indexOf(first.at[side]) : -1;
        spans[side].retrace(step.index[side], fromStart ? 0 : spans[side].start, firstOfNote, dependencies.watcher);
        return dependencies;
      });
    const near = retrace(false);
    const likeliest = blameCandidates(effective.slice(0, 1), { map, sides, dependencies: near });
    if (likeliest) return { ...likeliest, draw };
    const copied = copies > 0 && effective.length > 0 && this.explainCopy(effective[0], copies - 1);
    if (copied) return copied;
    const calls = {
      a: draw.a?.call ?? map.counterpart('b', draw.b?.call ?? 0),
      b: draw.b?.call ?? map.counterpart('a', draw.a?.call ?? 0),
    };
    const several = take(map.differencesBefore('a', calls.a), 2).length > 1;
    const far = several && spans.a.start > 0 ? retrace(true) : near;
    const blame =
      blameCandidates(effective, { map, sides, dependencies: far }) ??
      blameCandidates(ineffective, { map, sides, dependencies: far });
    return {
      ...(blame ?? {
        candidate: effective[0] ?? null,
        difference: nearestDifference({ map, sides, dependencies: far }, calls),
      }),
      draw,
    };
  }

  /** Texels that were copied from the window differ because some draw before the copy does. */
  private explainCopy({ subject, inForce }: Candidate, copies: number): Finding | null {
    if (!subject.startsWith('texel')) return null;
    const isCopy = (side: SideName): boolean =>
      effectsOf(this.sides[side].record(inForce[side])?.signature.name ?? '').readsPixels === 'texture';
    const pair = this.pairs.findIndex(({ a }) => a !== null && a.lastCall >= inForce.a);
    if (!SIDES.every(isCopy) || !this.pairs[pair]?.b) return null;
    const finding = this.explain(
      pair,
      both((side) => ({ call: inForce[side] })),
      copies,
    );
    return finding.pixels > 0 && finding.candidate ? finding : null;
  }
}
