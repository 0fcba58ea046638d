// The causes of the visible differences, put into words.
import { boundsOfMarks, countMarks } from '../../image/marks.js';
import type { Size } from '../../support/geometry.js';
import { countOf } from '../../support/wording.js';
import type { ScannedPair } from '../align/frames.js';
import { callText } from '../call-text.js';
import { both } from '../pairs.js';
import type { Cause, CauseRegion, FramePair, Pair } from '../result.js';
import type { Side } from '../side.js';
import { MOST_CAUSES } from './elimination.js';
import type { CauseFinding } from './findings.js';
import type { FrameFindings, Investigation } from './investigation.js';

export interface LocatedCause {
  readonly cause: Cause;
  /** 1 for each of its own pixels, in rows from the bottom. Null where the pictures cannot be laid on each other. */
  readonly mask: Uint8Array | null;
}

type Facts = Omit<Cause, 'sentence' | 'calls'>;

/** In a trace of up to so many calls, frames after the first changed one are searched too, up to so many pixels. */
const SHORT_TRACE = 20_000;
const LATER_PIXELS = 1 << 21;
/** A search costs about ten runs of its frame, so a longer trace gets one more for each so many frames. */
const FRAMES_PER_SEARCH = 100;

function regionOf(mask: Uint8Array | null, { size: { width, height }, pixels }: FrameFindings): CauseRegion {
  if (!mask) return { x: 0, y: 0, width, height, pixels };
  return { ...boundsOfMarks(mask, width), pixels: countMarks(mask) };
}

function factsOf(frame: number, pair: number, finding: CauseFinding, all: FrameFindings): Facts {
  const { candidate, setBy, draw, mask, guess } = finding;
  return {
    frame,
    pair,
    drawCall: draw.a?.call ?? draw.b?.call ?? null,
    draw,
    subject: candidate?.subject ?? 'the call',
    values: candidate?.values ?? { a: null, b: null },
    setBy,
    pixels: all.pixels,
    region: regionOf(mask, all),
    guess,
  };
}

function loneFrameFacts(sides: Pair<Side>, { a, b }: FramePair, pair: number): Facts {
  const frame = (a ?? b)?.frame ?? 0;
  const { width, height }: Size = (a ? sides.a : sides.b).pictureOf(frame) ?? { width: 0, height: 0 };
  return {
    frame,
    pair,
    drawCall: null,
    draw: { a: null, b: null },
    subject: 'the frame',
    values: { a: a ? 'shown' : 'missing', b: b ? 'shown' : 'missing' },
    setBy: { a: a?.lastCall ?? null, b: b?.lastCall ?? null },
    pixels: width * height,
    region: { x: 0, y: 0, width, height, pixels: width * height },
    guess: false,
  };
}

function sentenceOf(
  { frame, drawCall, draw, subject, values, setBy, region, guess }: Facts,
  calls: Cause['calls'],
): string {
  const where = `frame ${frame}${drawCall === null ? '' : `, draw at call ${drawCall}${draw.a ? '' : ' of B'}`}`;
  const count = `${countOf(region.pixels, 'pixel')} ${region.pixels === 1 ? 'differs' : 'differ'}`;
  const shown = both((side) => values[side] ?? calls[side] ?? 'missing');
  if (shown.a === 'missing' && shown.b === 'missing') return `${where}: no call that is compared explains it; ${count}`;
  const { a, b } = both((side) => `${shown[side]}${setBy[side] === null ? '' : ` (call ${setBy[side]})`}`);
  return `${where}: ${guess ? 'a guess, which no redraw confirms: ' : ''}${subject} is ${a} in A and ${b} in B; ${count}`;
}

/** A cause comes again in each frame, as the same call, the same values, or the same state at the same draw. */
function marksOf({ setBy, candidate, marks }: CauseFinding): string[] {
  const { a = null, b = null } = candidate?.values ?? {};
  const values = a === null ? [] : [`${candidate?.subject} ${a} ${b}`];
  return [`calls ${setBy.a} ${setBy.b}`, ...values, ...marks];
}

function findingsOf(
  investigation: Investigation,
  pairs: readonly ScannedPair[],
  frames: readonly FramePair[],
  changed: readonly number[],
) {
  const found: { pair: number; finding: CauseFinding; all: FrameFindings }[] = [];
  const known = new Set<string>();
  const shapes = new Set<string>();
  let pixels = 0;
  const isShort = (pairs.at(-1)?.b?.lastCall ?? 0) <= SHORT_TRACE;
  const later = Math.floor(pairs.length / FRAMES_PER_SEARCH);
  for (const pair of changed) {
    const isFirst = pair === changed[0];
    const isAffordable = pair - changed[0] <= later || (isShort && pixels <= LATER_PIXELS);
    if (!isAffordable || found.length >= MOST_CAUSES) break;
    // A frame that makes the calls of one that was searched, with as many differences, is taken to have its causes.
    const shape = `${pairs[pair].a?.calls.shape} ${pairs[pair].b?.calls.shape} ${frames[pair].callDifferences}`;
    if (shapes.has(shape)) continue;
    shapes.add(shape);
    const all = investigation.explainFrame(pair, isFirst ? undefined : known);
    const fresh = all.causes.filter((finding) => !marksOf(finding).some((mark) => known.has(mark)));
    found.push(...fresh.map((finding) => ({ pair, finding, all })));
    for (const mark of all.causes.flatMap(marksOf)) known.add(mark);
    pixels += all.size.width * all.size.height;
    if (investigation.accountsForAll(found.map(({ finding }) => finding))) break;
  }
  return found.slice(0, MOST_CAUSES);
}

/** A changed picture says more than a frame that one trace lacks, so that is a cause only where there is no other. */
export function findCauses(
  sides: Pair<Side>,
  investigation: Investigation,
  pairs: readonly ScannedPair[],
  frames: readonly FramePair[],
): LocatedCause[] {
  const worded = (facts: Facts, mask: Uint8Array | null): LocatedCause => {
    const calls = both(
      (side) => sides[side].editsAt(facts.setBy[side]) ?? callText(sides[side].record(facts.setBy[side])),
    );
    return { cause: { ...facts, calls, sentence: sentenceOf(facts, calls) }, mask };
  };
  const changed = [...frames.keys()].filter((pair) => frames[pair].status === 'changed');
  const lone = frames.findIndex(({ differs }) => differs.includes('pictures'));
  if (changed.length === 0) return lone < 0 ? [] : [worded(loneFrameFacts(sides, frames[lone], lone), null)];
  return findingsOf(investigation, pairs, frames, changed).map(({ pair, finding, all }) =>
    worded(factsOf(frames[pair].a?.frame ?? 0, pair, finding, all), finding.mask),
  );
}
