// Puts one question to a whole trace.
import { type Job, runNow } from '../replay/timeline/job.js';
import { Timeline } from '../replay/timeline/timeline.js';
import { report } from '../support/output.js';
import { withProgress } from './progress.js';
import { type ReplayFlags, sessionOptionsOf } from './replay-options.js';
import { tuneV8 } from './v8-flags.js';

export function askWholeTrace<T>(trace: string, flags: ReplayFlags, question: (timeline: Timeline) => Job<T>): T {
  const timeline = new Timeline(trace, { ...sessionOptionsOf(flags), paced: false });
  timeline.probe.driver.listen({ note: (text) => report('note', text) });
  tuneV8();
  try {
    return withProgress('Replaying', (progress) => runNow(question(timeline), progress));
  } finally {
    for (const warning of timeline.warnings) report('warning', warning);
    timeline.close();
  }
}
