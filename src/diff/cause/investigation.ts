// Finds the draws, the state and the calls that make two frames' pictures differ.

import { comparePictures, type Tolerance } from '../../image/compare.js';
import { countMarks } from '../../image/marks.js';
import type { Picture } from '../../replay/picture.js';
import { runNow } from '../../replay/timeline/job.js';
import { type Size, sameSize } from '../../support/geometry.js';
import type { CallMap } from '../align/call-map.js';
import type { ScannedPair } from '../align/frames.js';
import { callText } from '../call-text.js';
import { ImageIdentities } from '../effect/images.js';
import { Span } from '../effect/span.js';
import { candidateOf, NO_CALLS } from '../hypotheses/candidate.js';
import { both, SIDES } from '../pairs.js';
import type { Pair, SideName } from '../result.js';
import { LONG_FRAME } from '../scan/draw-journal.js';
import type { Side } from '../side.js';
import { type Blame, Blamer, blameOf } from './blame.js';
import { countDifferingPixels, differingPixels, sameBuffers, viewBuffers } from './buffers.js';
import { CauseFinder, type CauseFinding, type SpanFindings } from './findings.js';
import { alignDraws, findFirstDraw } from './first-draw.js';
import { type DiffSetting, SpanDifferences, type Strictness } from './span-differences.js';

export interface FrameFindings {
  /** In the order of their draws. */
  readonly causes: readonly CauseFinding[];
  /** How many of the frame's pixels differ, in pictures of this size. */
  readonly pixels: number;
  readonly size: Size;
}

/** How many frames back a difference is sought that a frame inherits, as in a depth buffer that is not cleared. */
const LOOKS_BACK = [1, 8, 64, 512];
const MOST_CALLS_BACK = 1 << 22;
const FEW_DIFFERENCES = 32;

const BY_EFFECT: Strictness = { order: true, diagonals: true, byContents: false };
/** For the pixels that are left: the order of primitives, and texels that no differing draw accounts for. */
const STRICT: Strictness = { order: false, diagonals: true, byContents: true };
/** Another diagonal changes a few pixels by rounding, so it is named only where nothing else is. */
const STRICTEST: Strictness = { ...STRICT, diagonals: false };

function drawlessFinding(blame: Blame, mask: Uint8Array | null, guess: boolean): CauseFinding {
  return {
    ...blame,
    draw: { a: null, b: null },
    mask,
    guess,
    explained: false,
    marks: [blame.candidate?.subject ?? ''],
  };
}

export class Investigation {
  private readonly setting: DiffSetting;

  constructor(
    private readonly sides: Pair<Side>,
    private readonly pairs: readonly ScannedPair[],
    private readonly map: CallMap,
    ignores?: DiffSetting['ignores'],
    private readonly tolerance?: Tolerance,
  ) {
    this.setting = { map, ignores, images: both((side) => new ImageIdentities(sides[side], side, map)) };
  }

  /** Whether each differing call of the whole traces reads as that of one of these causes, so that there is no other. */
  accountsForAll(causes: readonly Blame[]): boolean {
    const { map, sides } = this;
    if (map.count > FEW_DIFFERENCES || sides.b.isEdited) return false;
    const textOf = (calls: Pair<number | null>): string =>
      SIDES.map((side) => callText(sides[side].record(calls[side]))).join();
    const blamed = new Set(causes.map(({ setBy }) => textOf(setBy)));
    return map.count === 1 || [...map.differences()].every((difference) => blamed.has(textOf(difference)));
  }

  /** With B given the values that are ignored. For a pair that has both frames. */
  pictures(pair: number): Pair<Picture | null> {
    const differences = new SpanDifferences(this.spans(pair, pair), this.setting, BY_EFFECT);
    return { a: differences.surveys.a.picture, b: differences.pictureWith() };
  }

  /** For a pair that has both frames. After a frame with `known` marks, it gives only what is new and shown in this frame's own draws. */
  explainFrame(pair: number, known?: ReadonlySet<string>): FrameFindings {
    const thorough = known === undefined;
    const lastCalls = both((side) => this.pairs[pair][side]?.lastCall ?? -1);
    const blamer = new Blamer(this.sides, this.map, lastCalls);
    const quick =
      blamer.onlyDifference && !this.setting.ignores && !this.tolerance ? this.explainLongFrame(pair, blamer) : null;
    if (quick) return quick;
    const differences = new SpanDifferences(this.spans(pair, pair), this.setting, BY_EFFECT);
    const [a, b] = [differences.surveys.a.picture, differences.pictureWith()];
    const totals = { pixels: countDifferingPixels(a, b), size: a ?? b ?? { width: 0, height: 0 } };
    if (!a || !b || !sameSize(a, b))
      return { ...totals, causes: thorough ? [this.explainSize({ a, b }, blamer, lastCalls)] : [] };
    const visible = (this.tolerance && comparePictures(a, b, this.tolerance)?.offMask) ?? differingPixels(a, b);
    const finder = new CauseFinder(differences, this.setting, blamer);
    const own = finder.find(visible, known);
    if (!thorough || !own.rest.includes(1)) return { ...totals, causes: own.causes };
    const { causes, rest, first } = this.lookBack(pair, own, visible, blamer);
    const more = rest.includes(1) ? this.lookCloser({ first, pair }, { causes, rest }, blamer) : [];
    const all = [...causes, ...more];
    const guess = rest.includes(1) && more.length === 0 ? finder.guess(rest, all.length === 0) : undefined;
    if (all.length === 0 && !guess) all.push(drawlessFinding(blamer.lastResort(null, lastCalls), rest, true));
    const callOf = ({ draw }: CauseFinding): number => draw.b?.call ?? this.map.counterpart('a', draw.a?.call ?? 0);
    return { ...totals, causes: [...all, ...(guess ? [guess] : [])].sort((x, y) => callOf(x) - callOf(y)) };
  }

  private frameAt(pair: number, side: SideName): number {
    for (let at = pair; at < this.pairs.length; at++) {
      const scanned = this.pairs[at][side];
      if (scanned) return scanned.frame;
    }
    return 0;
  }

  private startOf(pair: number, side: SideName): number {
    return this.sides[side].startOf(this.frameAt(pair, side));
  }

  private spans(first: number, last: number): Pair<Span> {
    const alike = first === last ? this.drawsAlike(first) : 0;
    return both((side) => {
      const frame = this.frameAt(last, side);
      const journal = this.sides[side].journals.get(frame);
      const start = journal && alike > 0 ? journal.indexes.at(alike - 1) + 1 : this.startOf(first, side);
      return new Span(this.sides[side], start, { frame });
    });
  }

  /** How many draws of a long frame come before the first call that differs, and so need no looking at. */
  private drawsAlike(pair: number): number {
    const { a, b } = both((side) => this.sides[side].journals.get(this.frameAt(pair, side)));
    const [first] = this.map.differences();
    if (!a || !b || !first || this.sides.b.isEdited) return 0;
    return Math.min(a.numbers.countBelow(first.at.a), b.numbers.countBelow(first.at.b));
  }

  /** With one differing call there is one cause, so only the draw where it first shows has to be looked at. */
  private explainLongFrame(pair: number, blamer: Blamer): FrameFindings | null {
    if ((this.pairs[pair].b?.calls.count ?? 0) < LONG_FRAME) return null;
    const spans = both(
      (side) => new Span(this.sides[side], this.startOf(pair, side), { frame: this.frameAt(pair, side) }),
    );
    const aligned = alignDraws(spans, this.map);
    const step = aligned.visible && findFirstDraw(aligned);
    if (!step) return null;
    const around = both((side) => spans[side].upTo(step.index[side], step.has[side]));
    const differences = new SpanDifferences(around, this.setting, BY_EFFECT);
    const { a, b } = both((side) => differences.surveys[side].picture);
    if (!a || !b || !sameSize(a, b)) return null;
    const [cause] = new CauseFinder(differences, this.setting, blamer).find(differingPixels(a, b)).causes;
    return cause
      ? { causes: [{ ...cause, mask: aligned.visible }], pixels: aligned.pixels, size: aligned.sizes.a as Size }
      : null;
  }

  private explainSize(pictures: Pair<Size | null>, blamer: Blamer, lastCalls: Pair<number>): CauseFinding {
    const values = both((side) => (pictures[side] ? `${pictures[side].width}x${pictures[side].height}` : 'missing'));
    const difference = blamer.nearestDifference(lastCalls, ({ setsViewport }) => setsViewport);
    return drawlessFinding(blameOf(candidateOf('the picture', values, NO_CALLS), difference), null, false);
  }

  /** Widens the span for as long as it starts from buffers or images that differ. `first` is the best one's first pair. */
  private lookBack(
    pair: number,
    own: SpanFindings,
    visible: Uint8Array,
    blamer: Blamer,
  ): SpanFindings & { first: number } {
    let best = { ...own, first: pair };
    let first = pair;
    for (const back of LOOKS_BACK) {
      const source = first > 0 && best.rest.includes(1) ? this.sourceOfInherited(first) : null;
      if (source === null) break;
      first = Math.max(0, Math.min(source, pair - back));
      if (this.startOf(pair, 'b') - this.startOf(first, 'b') > MOST_CALLS_BACK) break;
      const differences = new SpanDifferences(this.spans(first, pair), this.setting, BY_EFFECT);
      const found = new CauseFinder(differences, this.setting, blamer).find(visible);
      if (countMarks(found.rest) < countMarks(best.rest) || found.causes.length > best.causes.length)
        best = { ...found, first };
    }
    return best;
  }

  /** The latest pair that can have left what differs at the start of this one. Null where nothing does. */
  private sourceOfInherited(pair: number): number | null {
    const { sides, pairs, setting } = this;
    const replayers = both((side) => {
      runNow(sides[side].probe.approach(this.startOf(pair, side)));
      return sides[side].probe.replayer;
    });
    const rendered = both((side) => {
      const contexts = Array.from(replayers[side].windowSystem.liveContexts(), ({ gl }) => gl ?? []).flat();
      return new Map(contexts.flatMap((gl) => [...setting.images[side].renderedImages(gl)]));
    });
    const sources = SIDES.flatMap((side) =>
      [...rendered[side]]
        .filter(([key]) => !rendered.a.has(key) || !rendered.b.has(key))
        .map(([, call]) => pairs.findIndex((each) => (each[side]?.lastCall ?? -1) >= call)),
    );
    if (sources.length > 0) return Math.min(pair - 1, ...sources);
    return sameBuffers(viewBuffers(replayers.a), viewBuffers(replayers.b)) ? null : pair - 1;
  }

  private lookCloser(
    { first, pair }: { first: number; pair: number },
    { causes, rest }: SpanFindings,
    blamer: Blamer,
  ): CauseFinding[] {
    const isNew = ({ setBy, explained }: CauseFinding): boolean =>
      causes.length === 0 ||
      (explained && !causes.some((each) => each.setBy.a === setBy.a || each.setBy.b === setBy.b));
    for (const strictness of causes.length === 0 ? [STRICT, STRICTEST] : [STRICT]) {
      const differences = new SpanDifferences(this.spans(first, pair), this.setting, strictness);
      const found = new CauseFinder(differences, this.setting, blamer).find(rest).causes.filter(isNew);
      if (found.length > 0) return found;
    }
    return [];
  }
}
