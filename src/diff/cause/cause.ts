// The cause of the first visible difference, put into words.
import { countOf } from '../../support/wording.js';
import type { CallMap } from '../align/call-map.js';
import type { ScannedPair } from '../align/frames.js';
import { callText } from '../call-text.js';
import { both, callOrNull } from '../pairs.js';
import type { Cause, FramePair, Pair } from '../result.js';
import type { Side } from '../side.js';
import { type Finding, Investigation } from './investigation.js';

type Facts = Omit<Cause, 'sentence' | 'calls'>;

function factsOf(frame: number, pair: number, { candidate, difference, draw, pixels }: Finding): Facts {
  return {
    frame,
    pair,
    drawCall: draw.a?.call ?? draw.b?.call ?? null,
    draw,
    subject: candidate?.subject ?? 'the call',
    values: candidate?.values ?? { a: null, b: null },
    setBy: both((side) => difference?.[side] ?? callOrNull(candidate?.inForce[side] ?? -1)),
    pixels,
  };
}

function loneFrameFacts(sides: Pair<Side>, { a, b }: FramePair, pair: number): Facts {
  const frame = (a ?? b)?.frame ?? 0;
  return {
    frame,
    pair,
    drawCall: null,
    draw: { a: null, b: null },
    subject: 'the frame',
    values: { a: a ? 'shown' : 'missing', b: b ? 'shown' : 'missing' },
    setBy: { a: a?.lastCall ?? null, b: b?.lastCall ?? null },
    pixels: (a ? sides.a : sides.b).pictureOf(frame)?.pixels.length ?? 0,
  };
}

function sentenceOf({ frame, drawCall, draw, subject, values, setBy, pixels }: Facts, calls: Cause['calls']): string {
  const where = `frame ${frame}${drawCall === null ? '' : `, draw at call ${drawCall}${draw.a ? '' : ' of B'}`}`;
  const count = `${countOf(pixels, 'pixel')} ${pixels === 1 ? 'differs' : 'differ'}`;
  const shown = both((side) => values[side] ?? calls[side] ?? 'missing');
  if (shown.a === 'missing' && shown.b === 'missing') return `${where}: no call that is compared explains it; ${count}`;
  const { a, b } = both((side) => `${shown[side]}${setBy[side] === null ? '' : ` (call ${setBy[side]})`}`);
  return `${where}: ${subject} is ${a} in A and ${b} in B; ${count}`;
}

/** A changed picture says more than a frame that one trace lacks, so it comes first. Null where there is neither. */
export function findCause(
  sides: Pair<Side>,
  pairs: readonly ScannedPair[],
  frames: readonly FramePair[],
  map: CallMap,
): Cause | null {
  const changed = frames.findIndex(({ status }) => status === 'changed');
  const pair = changed >= 0 ? changed : frames.findIndex(({ differs }) => differs.includes('pictures'));
  if (pair < 0) return null;
  const facts =
    changed < 0
      ? loneFrameFacts(sides, frames[pair], pair)
      : factsOf(frames[pair].a?.frame ?? 0, pair, new Investigation(sides, pairs, map).explainFrame(pair));
  const calls = both((side) => callText(sides[side].record(facts.setBy[side])));
  return { ...facts, calls, sentence: sentenceOf(facts, calls) };
}
