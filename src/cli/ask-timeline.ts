// Puts one question to a trace at one of its calls.
import { indexOfCall, indexOfLastPicture, openTimeline } from '../inspect/open-timeline.js';
import { type Job, runNow } from '../replay/timeline/job.js';
import { type Position, positionAt } from '../replay/timeline/position.js';
import type { Timeline } from '../replay/timeline/timeline.js';
import { report } from '../support/output.js';
import { withProgress } from './progress.js';
import { type QueryFlags, sessionOptionsOf } from './replay-options.js';

/** One question goes back no further than its frame, so a few checkpoints do. */
export const QUESTION_CHECKPOINTS = { checkpointSpacing: 150, windowCopies: { bytes: 128 << 20, keepsLatest: true } };

export function askTimeline<T>(
  trace: string,
  flags: QueryFlags,
  question: (timeline: Timeline, position: Position) => Job<T>,
): T {
  const timeline = openTimeline(trace, { ...sessionOptionsOf(flags), ...QUESTION_CHECKPOINTS, paced: 'indexing' });
  const { index: calls, checkpoints } = timeline;
  const followDraws = (): void => {
    checkpoints.focus = calls.frameSpan(calls.frameOf(calls.draws.at(calls.draws.length - 1))).first - 1;
  };
  timeline.indexer.listeners.push({ frameEnd: followDraws });
  try {
    const search = flags.call === undefined ? indexOfLastPicture(timeline) : indexOfCall(timeline, flags.call);
    const index = withProgress('Replaying', (progress) => runNow(search, progress));
    checkpoints.focus = calls.frameSpan(calls.frameOf(index)).first - 1;
    return runNow(question(timeline, positionAt(index)));
  } finally {
    for (const note of timeline.notes) report('note', note);
    timeline.close();
  }
}
