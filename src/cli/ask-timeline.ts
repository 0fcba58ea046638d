// Puts one question to a trace at one of its calls.
import { openTimeline } from '../inspect/open-timeline.js';
import { type Job, runNow } from '../replay/timeline/job.js';
import { type Position, positionAt } from '../replay/timeline/position.js';
import type { Timeline } from '../replay/timeline/timeline.js';
import { UserError } from '../support/errors.js';
import { report } from '../support/output.js';
import { Progress } from './progress.js';
import { type ReplayFlags, sessionOptionsOf } from './replay-options.js';

/** One question goes back no further than its frame, so a few checkpoints do. */
const CHECKPOINTS = { checkpointSpacing: 150 };

/** Without a number, the end of the last frame that draws. */
function* indexOfCall(timeline: Timeline, call: number | undefined): Job<number> {
  const { index, path } = timeline;
  if (call === undefined) yield* timeline.indexTo();
  const lastDraw = index.draws.at(index.draws.length - 1);
  const found =
    call === undefined ? Math.max(lastDraw, index.frameEnds.next(lastDraw - 1, 1)) : yield* timeline.findCall(call);
  if (timeline.failure && (found < 0 || call === undefined)) throw timeline.failure;
  if (found >= 0) return found;
  if (call === undefined) throw new UserError(`${path}: the trace draws nothing`);
  const last = index.length === 0 ? 'it has no calls' : `its last is ${index.numberAt(index.length - 1)}`;
  throw new UserError(`${path}: there is no call ${call}; ${last}`);
}

export function askTimeline<T>(
  trace: string,
  flags: ReplayFlags & { readonly call?: number },
  question: (timeline: Timeline, position: Position) => Job<T>,
): T {
  const timeline = openTimeline(trace, { ...sessionOptionsOf(flags), ...CHECKPOINTS });
  const progress = new Progress('Replaying');
  try {
    const index = runNow(indexOfCall(timeline, flags.call), (share) => progress.update(share));
    progress.stop();
    return runNow(question(timeline, positionAt(index)));
  } finally {
    progress.stop();
    for (const note of timeline.notes) report('note', note);
    timeline.close();
  }
}
