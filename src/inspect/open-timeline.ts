// A timeline whose index holds what `check` finds.
import { effectsOf } from '../replay/binding.js';
import type { Job } from '../replay/timeline/job.js';
import { Timeline, type TimelineOptions } from '../replay/timeline/timeline.js';
import { UserError } from '../support/errors.js';
import { Checker, type CheckerOptions } from './check/checker.js';
import type { FindingSink } from './check/findings.js';
import type { CallPosition } from './json-types.js';

export interface OpenTimelineOptions extends TimelineOptions, CheckerOptions {
  /** Also receives every finding while the trace is indexed; `FindingGroups` groups them by cause. */
  readonly sink?: FindingSink;
}

/** Returns at once, with nothing indexed yet. */
export function openTimeline(path: string, options: OpenTimelineOptions = {}): Timeline {
  const timeline = new Timeline(path, options);
  const { indexer } = timeline;
  const sink: FindingSink = {
    error: (found) => {
      const { call, error, reason, compiledAt } = found;
      indexer.report(call, { severity: 'error', kind: error, reason, compiledAt });
      options.sink?.error?.(found);
    },
    mismatch: (found) => {
      indexer.report(found.call, { severity: 'warning', kind: 'mismatch', reason: found.reason });
      options.sink?.mismatch?.(found);
    },
    warning: (found) => {
      indexer.report(found.call, { severity: 'warning', kind: found.kind, reason: found.reason });
      options.sink?.warning?.(found);
    },
  };
  indexer.listeners.push(new Checker(indexer.player.replayer, sink, options).listener, {
    unsupported: ({ no, signature }) =>
      indexer.report(no, { severity: 'warning', kind: 'unsupported', reason: `${signature.name} is not supported` }),
  });
  return timeline;
}

/** The index of the call with this number. Throws if the trace has none, or cannot be read that far. */
export function* indexOfCall(timeline: Timeline, call: number): Job<number> {
  const { index, path } = timeline;
  const found = yield* timeline.findCall(call);
  if (found >= 0) return found;
  const last = index.length === 0 ? 'it has no calls' : `its last is ${index.numberAt(index.length - 1)}`;
  throw timeline.failure ?? new UserError(`${path}: there is no call ${call}; ${last}`);
}

/** The end of the last frame that draws. */
function* indexOfLastPicture(timeline: Timeline): Job<number> {
  const { draws, frameEnds } = timeline.index;
  yield* timeline.indexTo();
  if (timeline.failure) throw timeline.failure;
  const lastDraw = draws.at(draws.length - 1);
  const found = Math.max(lastDraw, frameEnds.next(lastDraw - 1, 1));
  if (found < 0) throw new UserError(`${timeline.path}: the trace draws nothing`);
  // A trace with no swap may end its one frame with its last call, after it has given its context up.
  const { window } = effectsOf(timeline.index.nameAt(found));
  return lastDraw >= 0 && (window === 'setUp' || window === 'makeCurrent') ? lastDraw : found;
}

/** One question goes back no further than its frame, so a few checkpoints do. */
export const QUESTION_CHECKPOINTS = { checkpointSpacing: 150, windowCopies: { bytes: 128 << 20, keepsLatest: true } };

const focusOn = ({ index, checkpoints }: Timeline, at: number): void => {
  checkpoints.focus = index.frameSpan(index.frameOf(at)).first - 1;
};

export function openForQuestion(path: string, options: OpenTimelineOptions): Timeline {
  const timeline = openTimeline(path, { ...options, ...QUESTION_CHECKPOINTS, paced: 'indexing' });
  const { draws } = timeline.index;
  timeline.indexer.listeners.push({ frameEnd: () => focusOn(timeline, draws.at(draws.length - 1)) });
  return timeline;
}

/** Of the call with this number, or else of the last picture. */
export function* indexInQuestion(timeline: Timeline, call: number | undefined): Job<number> {
  const index = yield* call === undefined ? indexOfLastPicture(timeline) : indexOfCall(timeline, call);
  focusOn(timeline, index);
  return index;
}

export function callPositionAt({ index }: Timeline, at: number): CallPosition {
  return { call: index.numberAt(at), function: index.nameAt(at), frame: index.frameNumberAt(at) };
}
