// Puts one question to a trace at one of its calls.
import { indexInQuestion, openForQuestion } from '../inspect/open-timeline.js';
import { type Job, runNow } from '../replay/timeline/job.js';
import { type Position, positionAt } from '../replay/timeline/position.js';
import type { Timeline } from '../replay/timeline/timeline.js';
import { report } from '../support/output.js';
import { withProgress } from './progress.js';
import { type QueryFlags, sessionOptionsOf } from './replay-options.js';

export function askTimeline<T>(
  trace: string,
  flags: QueryFlags,
  question: (timeline: Timeline, position: Position) => Job<T>,
): T {
  const timeline = openForQuestion(trace, sessionOptionsOf(flags));
  try {
    const index = withProgress('Replaying', (progress) => runNow(indexInQuestion(timeline, flags.call), progress));
    return runNow(question(timeline, positionAt(index)));
  } finally {
    for (const note of timeline.notes) report('note', note);
    timeline.close();
  }
}
