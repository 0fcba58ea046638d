// Says whether the trace or the renderer changed, at which frame and in what.

import { differenceText } from '../../image/compare.js';
import { countOf, grouped, listText } from '../../support/wording.js';
import { type FrameRun, runList, runsOf } from '../frame-runs.js';
import type { Aspect, Pair } from '../result.js';
import { type Differences, onlyOf } from './compare.js';
import { firstCallOf, type Recording } from './model.js';
import type { ReferenceVerdict } from './reference.js';
import type { BaselineDifference, ErrorChange, StateMismatch } from './result.js';

const LINES_OF_A_KIND = 5;

export interface Diagnosis {
  readonly status: 'trace-changed' | 'renderer-changed';
  readonly message: string;
}

export function frameRuns({ frames, aspects }: Differences): BaselineDifference['frames'] {
  const framesWith = (aspect: Aspect): number[] => [...frames.keys()].filter((at) => frames[at].includes(aspect));
  return Object.fromEntries(aspects.map((aspect) => [aspect, runsOf(framesWith(aspect))]));
}

/** "in frame 3 (calls 310 to 412)". */
function placeText(recording: Recording, frame: number): string {
  const { frames } = recording;
  if (frame >= frames.length) return frames.length === 0 ? 'from the start' : `after frame ${frames.length - 1}`;
  return `in frame ${frame} (calls ${firstCallOf(recording, frame)} to ${frames[frame].lastCall})`;
}

const firstWith = ({ frames }: Differences, aspect: Aspect): number =>
  frames.findIndex((differs) => differs.includes(aspect));

/** Of state and errors. Does not name the frame if it is `namedFrame`, which the sentence has already. */
function effectText(now: Recording, { frames }: Differences, counted: readonly Aspect[], namedFrame = -1): string {
  const outputs = frames.map((differs) => differs.filter((aspect) => aspect !== 'calls'));
  const first = outputs.findIndex((differs) => differs.length > 0);
  const same = counted.filter((aspect) => aspect !== 'calls');
  if (first < 0) return same.length === 0 ? '' : `${listText(same)} ${same.join() === 'state' ? 'is' : 'are'} the same`;
  const verb = outputs[first].join() === 'state' ? 'differs' : 'differ';
  const rest = counted.includes('pictures') ? '; the pictures are the same' : '';
  return `${listText(outputs[first])} ${first === namedFrame ? `${verb} there` : `first ${verb} ${placeText(now, first)}`}${rest}`;
}

/** `all` has every difference. The message tells only of those that are `counted`, and of changed pictures first. */
export function diagnose({ a, b }: Pair<Recording>, all: Differences, counted: readonly Aspect[]): Diagnosis {
  const differences = onlyOf(all, counted);
  const [firstCalls, firstPicture] = [firstWith(all, 'calls'), firstWith(differences, 'pictures')];
  const status = firstCalls < 0 ? 'renderer-changed' : 'trace-changed';
  const firstAny = differences.frames.findIndex((differs) => differs.length > 0);
  const count =
    a.frames.length !== b.frames.length &&
    `it has ${countOf(b.frames.length, 'frame')}, and had ${grouped(a.frames.length)}`;
  const sentence = (...parts: (string | false)[]): Diagnosis => ({ status, message: parts.filter(Boolean).join('; ') });
  if (firstPicture >= 0) {
    const isShared = firstPicture < Math.min(a.frames.length, b.frames.length);
    const head = `regression: ${isShared ? `the pictures changed, first ${placeText(b, firstPicture)}` : count}`;
    const renderer =
      (firstCalls < 0 || firstPicture < firstCalls) && 'the calls up to there are the same, so the renderer changed';
    const calls = firstCalls >= 0 && counted.includes('calls') && `the calls first differ ${placeText(b, firstCalls)}`;
    return sentence(head, isShared && count, renderer, isShared && calls);
  }
  if (firstCalls < 0)
    return sentence(`the renderer changed: with the same calls, ${effectText(b, differences, counted)}`);
  if (!counted.includes('calls')) return sentence(effectText(b, differences, counted), count);
  const effect = effectText(b, differences, counted, firstCalls);
  const head = `the trace changed ${placeText(b, firstCalls)}, so the baseline is stale`;
  return sentence(head, firstAny < firstCalls ? `the renderer changed too: ${effect}` : count || effect);
}

/** The lines that name what `diff` has found with the kept trace. */
export function referenceLines({ frame, causes }: ReferenceVerdict): string[] {
  if (frame === null) return ['the kept trace has none of the changed frames; --pictures chooses those that it keeps'];
  return causes.flatMap(({ draw, subject, values, setBy, calls, region: { pixels } }) => {
    const [was, is] = [values.a ?? calls.a ?? 'missing', values.b ?? calls.b ?? 'missing'];
    const place = draw.b ? `, draw at call ${draw.b.call}` : '';
    const line = `cause: frame ${frame}${place}: ${subject} was ${was}, and is ${is}; ${countOf(pixels, 'pixel differs', 'pixels differ')}`;
    const before = calls.a !== null && calls.a !== calls.b ? [`  before: ${calls.a}`] : [];
    return [line, ...(setBy.b === null ? [] : [`  ${setBy.b} ${calls.b}`]), ...before];
  });
}

export function runsText(runs: readonly FrameRun[], frameCount: number): string {
  const inFrames = runs
    .filter(([first]) => first < frameCount)
    .map(([first, last]): FrameRun => [first, Math.min(last, frameCount - 1)]);
  if (inFrames.length === 0) return 'after the last frame';
  const count = inFrames.reduce((sum, [first, last]) => sum + last - first + 1, 0);
  return `in ${grouped(count)} of ${countOf(frameCount, 'frame')}: ${runList(inFrames)}`;
}

function stateLine({ name, baseline, now, setBy }: StateMismatch): string {
  const call = setBy === null ? '' : ` (call ${setBy})`;
  if (baseline.startsWith('digest') && now.startsWith('digest')) return `${name} differs${call}`;
  return `${name} was ${baseline}, and is ${now}${call}`;
}

function errorLine({ frame, call, function: name, error, baseline, now }: ErrorChange): string {
  const counts = baseline === now ? 'at other calls' : `${countOf(now, 'time')}, and did ${countOf(baseline, 'time')}`;
  const change = now === 0 ? `no longer raises ${error}` : `raises ${error}${baseline === 0 ? '' : ` ${counts}`}`;
  return `frame ${frame}, call ${call}: ${name} ${change}`;
}

function someOf(lines: readonly string[]): string[] {
  const more = lines.length > LINES_OF_A_KIND ? ['...'] : [];
  return [...lines.slice(0, LINES_OF_A_KIND), ...more].map((line) => `  ${line}`);
}

/** `frameCount` is of the frames that both have. */
export function detailLines(
  { differs, frames, state, errors, pictures }: BaselineDifference,
  frameCount: number,
): string[] {
  const lines: Record<Aspect, string[]> = {
    pictures: pictures.map(
      ({ frame, difference }) => `frame ${frame}: ${difference ? differenceText(difference) : 'the sizes differ'}`,
    ),
    calls: [],
    state: state.map((each) => `frame ${frames.state?.[0][0]}: ${stateLine(each)}`),
    errors: errors
      .filter((each) => errors.find((first) => first.function === each.function && first.error === each.error) === each)
      .map(errorLine),
  };
  return differs.flatMap((aspect) => [
    `${aspect} ${aspect === 'state' ? 'differs' : 'differ'} ${runsText(frames[aspect] ?? [], frameCount)}`,
    ...someOf(lines[aspect]),
  ]);
}
