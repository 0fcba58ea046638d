// What became of one trace, as plain data. `baseline --json` prints a list of `BaselineResult`.
import type { PictureDifference } from '../../image/compare.js';
import type { Verdict } from '../report/model.js';
import type { Aspect, Cause } from '../result.js';

/** `failed` is what `--update` accepts, or a baseline to delete; `error` is trouble. */
export const VERDICTS = {
  match: 'passed',
  recorded: 'passed',
  updated: 'passed',
  'trace-changed': 'failed',
  'renderer-changed': 'failed',
  missing: 'failed',
  orphaned: 'failed',
  damaged: 'error',
  broken: 'error',
} as const satisfies Record<string, Verdict>;

export type BaselineStatus = keyof typeof VERDICTS;

export interface StateMismatch {
  readonly name: string;
  readonly baseline: string;
  readonly now: string;
  /** The call that last set it now. For a name that covers all objects, the last that set any. */
  readonly setBy: number | null;
}

/** An error that a frame raises more often, less often or at other calls than before. */
export interface ErrorChange {
  readonly frame: number;
  /** The first that raises it now, or else that did. */
  readonly call: number;
  readonly function: string;
  readonly error: string;
  /** How often it is raised. */
  readonly baseline: number;
  readonly now: number;
  readonly reason: string | null;
}

export interface BaselineDifference {
  /** What differs, whether it counts or not. */
  readonly differs: readonly Aspect[];
  /** For each of those, the runs of frames from first to last. The frame after the last stands for the rest. */
  readonly frames: Partial<Record<Aspect, readonly (readonly [first: number, last: number])[]>>;
  /** At the end of the first frame whose state differs. */
  readonly state: readonly StateMismatch[];
  /** The first ones. */
  readonly errors: readonly ErrorChange[];
  /** Of some reference pictures that differ; null where the sizes do. */
  readonly pictures: readonly { readonly frame: number; readonly difference: PictureDifference | null }[];
}

export interface BaselineResult {
  /** Null for a baseline that has none. */
  readonly trace: string | null;
  readonly baseline: string;
  readonly status: BaselineStatus;
  /** One line. */
  readonly message: string;
  /** More lines, for people. */
  readonly details: readonly string[];
  /** Null where the trace did not run. */
  readonly frames: number | null;
  readonly difference: BaselineDifference | null;
  /** Whether it fails with changed pictures. */
  readonly regression: boolean;
  /** Where the baseline keeps a trace: what `diff` blames, with that trace as A and this one as B. */
  readonly causes: readonly Cause[];
  readonly warnings: readonly string[];
}

export function plainResult(
  { trace, baseline }: Pick<BaselineResult, 'trace' | 'baseline'>,
  status: BaselineStatus,
  message: string,
): BaselineResult {
  return {
    trace,
    baseline,
    status,
    message,
    details: [],
    frames: null,
    difference: null,
    regression: false,
    causes: [],
    warnings: [],
  };
}
