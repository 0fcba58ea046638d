// Finds the first draw whose difference shows in a picture. What the draws before some point have done matters if
// B's picture changes when B goes on from A's buffers there; a bisection finds the first point where it does.
import { type Size, sameSize } from '../../support/geometry.js';
import type { CallMap } from '../align/call-map.js';
import { alignSequences, UNMATCHED, walkAlignment } from '../align/sequences.js';
import { both } from '../pairs.js';
import type { Pair, SideName } from '../result.js';
import { LONG_FRAME } from '../scan/draw-journal.js';
import { mix } from '../scan/hash.js';
import { countDifferingPixels, differingPixels, sameBuffers, viewBuffers, writeBuffers } from './buffers.js';
import type { Span } from './span.js';

/** A draw in both traces, or in one. */
export interface Step {
  /** The index of the draw in each span; in one that lacks it, of the next draw. */
  readonly index: Pair<number>;
  readonly has: Pair<boolean>;
  /** Whether matching calls make it. */
  readonly matches: boolean;
}

export interface AlignedDraws {
  readonly spans: Pair<Span>;
  /** Of the pictures at the spans' ends. */
  readonly sizes: Pair<Size | null>;
  readonly digests: Pair<string | null>;
  /** How many of their pixels differ, and for pictures of one size, 1 for each of those. */
  readonly pixels: number;
  readonly visible: Uint8Array | null;
  readonly steps: readonly Step[];
}

/** A bisection of so few draws takes no more tests than the shortcut for long spans. */
const FEW_DRAWS = 8;

/** The lowest number above `low` that passes a test which `high` passes. */
export function firstPassing(low: number, high: number, passes: (at: number) => boolean): number {
  let [failing, passing] = [low, high];
  while (passing - failing > 1) {
    const middle = (failing + passing) >> 1;
    if (passes(middle)) passing = middle;
    else failing = middle;
  }
  return passing;
}

/** Equal for matching calls. */
function callKey(map: CallMap, side: SideName, no: number): number {
  if (side === 'a') return no;
  return map.differenceAt('b', no)?.kind === 'only-b' ? ~no : map.counterpart('b', no);
}

export function alignDraws(spans: Pair<Span>, map: CallMap): AlignedDraws {
  const keys: Pair<number[]> = { a: [], b: [] };
  const ends = both((side) =>
    spans[side].survey((path) => keys[side].push(path.reduce((key, no) => mix(key, callKey(map, side, no)), 0))),
  );
  const steps: Step[] = [];
  const next = { a: 0, b: 0 };
  walkAlignment(alignSequences([both((side) => Int32Array.from(keys[side]))], true), keys.b.length, (i, j) => {
    const has = { a: i !== UNMATCHED, b: j !== UNMATCHED };
    steps.push({ index: { ...next }, has, matches: keys.a[i] === keys.b[j] });
    next.a += Number(has.a);
    next.b += Number(has.b);
  });
  steps.push({ index: next, has: { a: false, b: false }, matches: true });
  const { a, b } = both((side) => ends[side].picture);
  return {
    spans,
    sizes: both((side) => {
      const { picture } = ends[side];
      return picture && { width: picture.width, height: picture.height };
    }),
    digests: both((side) => ends[side].digest),
    pixels: countDifferingPixels(a, b),
    visible: a && b && sameSize(a, b) ? differingPixels(a, b) : null,
    steps,
  };
}

function differsBefore({ spans }: AlignedDraws, { index }: Step): boolean {
  const { a, b } = both((side) => {
    spans[side].reach(index[side]);
    return viewBuffers(spans[side].side.probe.replayer);
  });
  return !sameBuffers(a, b);
}

function mattersBefore({ spans, digests }: AlignedDraws, { index }: Step): boolean {
  const { a, b } = both((side) => spans[side].side.probe.replayer);
  spans.a.reach(index.a);
  let differs = true;
  const digest = spans.b.finishFrom(index.b, () => {
    const buffers = viewBuffers(a);
    differs = !sameBuffers(buffers, viewBuffers(b));
    if (differs) writeBuffers(b, buffers);
    return differs;
  });
  return differs && digest !== digests.b;
}

/**
 * As `firstPassing` from -1, for a long span, where each test of `matters` runs most of it again. Buffers that are the
 * same cannot matter, so it first seeks where they part. That stands if it matters, and the latest difference seen does.
 */
function firstMatteringInLongSpan(
  count: number,
  differs: (at: number) => boolean,
  matters: (at: number) => boolean,
): number {
  const differing: number[] = [];
  const first = firstPassing(-1, count, (at) => differs(at) && differing.push(at) > 0);
  const stands = first === count || (matters(first) && (differing[0] === first || matters(differing[0])));
  return stands ? first : firstPassing(-1, count, matters);
}

/** `earlier` where the difference was there before the spans; null where no draw makes it. */
export function findFirstDraw(aligned: AlignedDraws): Step | 'earlier' | null {
  const { steps, spans } = aligned;
  const matters = (at: number): boolean => mattersBefore(aligned, steps[at]);
  // Draws that do not match may be the same picture made in another way, so a run of them is first taken whole.
  const last = steps.length - 1;
  const bounds = [...steps.keys()].filter(
    (at) => at === 0 || at === last || steps[at].matches || steps[at - 1].matches,
  );
  const mattersAtBound = (at: number): boolean => matters(bounds[at]);
  const bound =
    spans.b.length >= LONG_FRAME && bounds.length > FEW_DRAWS
      ? firstMatteringInLongSpan(bounds.length, (at) => differsBefore(aligned, steps[bounds[at]]), mattersAtBound)
      : firstPassing(-1, bounds.length, mattersAtBound);
  if (bound === 0) return 'earlier';
  if (bound === bounds.length) return null;
  return steps[firstPassing(bounds[bound - 1], bounds[bound], matters) - 1];
}
