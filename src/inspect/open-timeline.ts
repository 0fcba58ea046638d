// A timeline whose index holds what `check` finds.
import { Timeline, type TimelineOptions } from '../replay/timeline/timeline.js';
import { Checker, type CheckerOptions } from './check/checker.js';
import type { FindingSink } from './check/findings.js';

export interface OpenTimelineOptions extends TimelineOptions, CheckerOptions {
  /** Also hears every finding while the trace is indexed; `FindingGroups` groups them by cause. */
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
