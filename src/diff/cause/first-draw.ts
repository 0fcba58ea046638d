// Finds the first draw of a long frame whose difference shows, without looking at each. What the draws before some point
// have done matters if B's picture changes when B goes on from A's buffers there; a bisection finds the first such point.
import { type Size, sameSize } from '../../support/geometry.js';
import { partitionPoint } from '../../support/search.js';
import type { CallMap } from '../align/call-map.js';
import type { Span } from '../effect/span.js';
import { both } from '../pairs.js';
import type { Pair, SideName } from '../result.js';
import { mix } from '../scan/hash.js';
import { countDifferingPixels, differingPixels, sameBuffers, viewBuffers, writeBuffers } from './buffers.js';
import { LastingPixels } from './lasting-pixels.js';
import { type Step, Steps } from './steps.js';

export interface AlignedDraws {
  readonly spans: Pair<Span>;
  /** Of the pictures at the spans' ends. */
  readonly sizes: Pair<Size | null>;
  readonly digests: Pair<string | null>;
  /** How many of their pixels differ, and for pictures of one size, 1 for each of those. */
  readonly pixels: number;
  readonly visible: Uint8Array | null;
  readonly steps: Steps;
  /** How many of A's draws end before the first call that differs. */
  readonly drawsAlike: number;
}

/** A bisection of so few draws takes no more tests than the shortcut for long spans. */
const FEW_DRAWS = 8;

/** The lowest number above `low` that passes a test which `high` passes. `near` may offer a lower one that is quicker to test. */
export function firstPassing(
  low: number,
  high: number,
  passes: (at: number) => boolean,
  near = (at: number) => at,
): number {
  let [failing, passing] = [low, high];
  while (passing - failing > 1) {
    const half = (failing + passing) >> 1;
    const quicker = near(half);
    const middle = quicker > failing && quicker < half ? quicker : half;
    if (passes(middle)) passing = middle;
    else failing = middle;
  }
  return passing;
}

/** Gives keys that are equal for matching calls. It asks the map once for each stretch of B's calls that are the same. */
function callKeysOf(map: CallMap, side: SideName): (no: number) => number {
  if (side === 'a') return (no) => no;
  let [first, last, shift] = [0, -1, 0];
  return (no) => {
    if (no >= first && no <= last) return no + shift;
    if (map.endOfStretch('b', no - 1) < no)
      return map.differenceAt('b', no)?.kind === 'only-b' ? ~no : map.counterpart('b', no);
    [first, last, shift] = [no, map.endOfStretch('b', no), map.counterpart('b', no) - no];
    return no + shift;
  };
}

export function alignDraws(spans: Pair<Span>, map: CallMap): AlignedDraws {
  const keys: Pair<number[]> = { a: [], b: [] };
  const [first] = map.differences();
  const lastCallAlike = first ? first.at.a - Number(first.a !== null) : Infinity;
  let drawsAlike = 0;
  const ends = both((side) => {
    const [own, callKey] = [keys[side], callKeysOf(map, side)];
    return spans[side].survey((path) => {
      let key = 0;
      for (let i = 0; i < path.length; i++) key = mix(key, callKey(path[i]));
      if (side === 'a' && path[0] <= lastCallAlike) drawsAlike++;
      own.push(key);
    });
  });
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
    steps: new Steps(both((side) => new Int32Array(keys[side]))),
    drawsAlike,
  };
}

/** Leaves both probes before the draw. With `keeps`, later runs can start from there. */
function differsBefore({ spans }: AlignedDraws, { index }: Step, keeps = false): boolean {
  const { a, b } = both((side) => {
    spans[side].reach(index[side], keeps);
    return viewBuffers(spans[side].side.probe.replayer);
  });
  return !sameBuffers(a, b);
}

function mattersBefore({ spans, digests }: AlignedDraws, { index }: Step): boolean {
  const { a, b } = both((side) => spans[side].side.probe.replayer);
  spans.a.reach(index.a, false);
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
 * same cannot matter, so it first seeks where they part. That stands if it matters and has not been undone: some pixel
 * must differ from there to the end, at every point that the search has looked at.
 */
function firstMatteringInLongSpan(aligned: AlignedDraws, bounds: Int32Array, matters: (at: number) => boolean): number {
  const { steps, spans, sizes, visible, drawsAlike } = aligned;
  const count = bounds.length;
  const stepAt = (at: number): Step => steps.at(bounds[at]);
  // Up to the first call that differs, one look serves for all.
  const lastAlike = partitionPoint(count, (at) => stepAt(at).index.a <= drawsAlike) - 1;
  const sameUpTo = differsBefore(aligned, stepAt(lastAlike), true) ? -1 : lastAlike;
  const lasting = new LastingPixels(visible as Uint8Array, sizes.a as Size);
  let latest = -1;
  const nearCheckpoint = (at: number): number => {
    const { a, b } = both((side) => spans[side].firstAfterCheckpoint(stepAt(at).index[side]));
    const near = partitionPoint(at, (each) => stepAt(each).index.a < a || stepAt(each).index.b < b);
    return near > sameUpTo ? near : at;
  };
  const differs = (at: number): boolean => {
    if (at <= sameUpTo || !differsBefore(aligned, stepAt(at))) return false;
    lasting.look(both((side) => spans[side].side.probe.replayer));
    latest = Math.max(latest, at);
    return true;
  };
  // Mostly the buffers part at the very next draw.
  const partAtOnce = sameUpTo >= 0 && sameUpTo + 1 < count && differs(sameUpTo + 1);
  const first = partAtOnce ? sameUpTo + 1 : firstPassing(-1, count, differs, nearCheckpoint);
  if (first === count) return first;
  // A difference that shows in no colour yet cannot be followed, so the latest one seen has to matter as well.
  const lasts = (): boolean => (lasting.sawColors ? !lasting.isEmpty : latest === first || matters(latest));
  return lasts() && matters(first) ? first : firstPassing(-1, count, matters);
}

/** For pictures of one size. Null where the difference was there before the spans, or no draw into a window makes it. */
export function findFirstDraw(aligned: AlignedDraws): Step | null {
  const { steps } = aligned;
  const matters = (at: number): boolean => mattersBefore(aligned, steps.at(at));
  // Draws that do not match may be the same picture made in another way, so a run of them is first taken whole.
  const bounds = steps.bounds();
  const mattersAtBound = (at: number): boolean => matters(bounds[at]);
  const bound =
    bounds.length > FEW_DRAWS
      ? firstMatteringInLongSpan(aligned, bounds, mattersAtBound)
      : firstPassing(-1, bounds.length, mattersAtBound);
  if (bound === 0 || bound === bounds.length) return null;
  return steps.at(firstPassing(bounds[bound - 1], bounds[bound], matters) - 1);
}
