// Plays a whole trace on a timeline's probe, which needs no index.
import type { Job } from '../replay/timeline/job.js';
import { type PlayListener, TRACE_END } from '../replay/timeline/player.js';
import type { Timeline } from '../replay/timeline/timeline.js';

/** Without `draws`, pixels are left alone, and reading them gives arbitrary values. */
export function* playWholeTrace(timeline: Timeline, listener: PlayListener, draws: boolean): Job<void> {
  const { probe } = timeline;
  yield* probe.reach(-1);
  const job = probe.play(TRACE_END, listener);
  for (;;) {
    // The job may be cancelled at any yield, and the next one must find the probe drawing.
    probe.driver.skipping = !draws;
    try {
      if (job.next().done) return;
    } finally {
      probe.driver.skipping = false;
    }
    yield timeline.reader.progress;
  }
}
