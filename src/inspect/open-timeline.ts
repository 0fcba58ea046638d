// A timeline whose index holds what `check` finds.
import type { Auditor } from '../replay/timeline/indexer.js';
import { Timeline, type TimelineOptions } from '../replay/timeline/timeline.js';
import { Checker, type CheckerOptions } from './check/checker.js';
import type { FindingSink } from './check/findings.js';

export interface OpenTimelineOptions extends Omit<TimelineOptions, 'auditor'>, CheckerOptions {
  /** Also hears every finding while the trace is indexed; a `Tally` groups them by cause. */
  readonly sink?: FindingSink;
}

/** Returns at once, with nothing indexed yet. */
export function openTimeline(path: string, options: OpenTimelineOptions = {}): Timeline {
  const auditor: Auditor = (replayer, report) => {
    const sink: FindingSink = {
      error: (found) => {
        const { call, error, reason, compiledAt } = found;
        report(call, { severity: 'error', kind: error, reason, compiledAt });
        options.sink?.error?.(found);
      },
      mismatch: (found) => {
        report(found.call, { severity: 'warning', kind: 'mismatch', reason: found.reason });
        options.sink?.mismatch?.(found);
      },
      warning: (found) => {
        report(found.call, { severity: 'warning', kind: found.kind, reason: found.reason });
        options.sink?.warning?.(found);
      },
    };
    replayer.hooks.unsupported = ({ no, signature }) =>
      report(no, { severity: 'warning', kind: 'unsupported', reason: `${signature.name} is not supported` });
    return new Checker(replayer, sink, options).attach();
  };
  return new Timeline(path, { ...options, auditor });
}
