// Says whether the trace or the renderer changed, at which frame and in what.
import { differenceText } from '../../image/compare.js';
import { countOf, grouped, listText } from '../../support/wording.js';
import { type FrameRun, runList, runsOf } from '../frame-runs.js';
import type { Aspect, Pair } from '../result.js';
import type { Differences } from './compare.js';
import type { Recording } from './model.js';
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
function placeText({ frames }: Recording, frame: number): string {
  if (frame >= frames.length) return frames.length === 0 ? 'from the start' : `after frame ${frames.length - 1}`;
  return `in frame ${frame} (calls ${(frames[frame - 1]?.lastCall ?? -1) + 1} to ${frames[frame].lastCall})`;
}

/** Does not name the frame if it is `namedFrame`, which the sentence has already. */
function effectText(now: Recording, { frames }: Differences, namedFrame = -1): string {
  const outputs = frames.map((differs) => differs.filter((aspect) => aspect !== 'calls'));
  const first = outputs.findIndex((differs) => differs.length > 0);
  if (first < 0) return 'pictures, state and errors are the same';
  const verb = outputs[first].join() === 'state' ? 'differs' : 'differ';
  const rest = outputs.some((differs) => differs.includes('pictures')) ? '' : '; the pictures are the same';
  return `${listText(outputs[first])} ${first === namedFrame ? `${verb} there` : `first ${verb} ${placeText(now, first)}`}${rest}`;
}

export function diagnose({ a, b }: Pair<Recording>, differences: Differences): Diagnosis {
  const firstCalls = differences.frames.findIndex((differs) => differs.includes('calls'));
  const firstAny = differences.frames.findIndex((differs) => differs.length > 0);
  const effect = effectText(b, differences, firstCalls);
  if (firstCalls < 0)
    return { status: 'renderer-changed', message: `the renderer changed: with the same calls, ${effect}` };
  const head = `the trace changed ${placeText(b, firstCalls)}, so the baseline is stale`;
  const count = `it has ${countOf(b.frames.length, 'frame')}, and had ${grouped(a.frames.length)}`;
  const own = a.frames.length === b.frames.length ? effect : count;
  return {
    status: 'trace-changed',
    message: `${head}; ${firstAny < firstCalls ? `the renderer changed too: ${effect}` : own}`,
  };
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
