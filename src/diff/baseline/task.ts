import type { Tolerance } from '../../image/compare.js';
import type { SessionOptions } from '../../replay/session.js';
import type { Section } from '../report/model.js';
import type { Aspect } from '../result.js';
import type { CaptureOptions } from './capture.js';
import { performTask } from './perform.js';
import { consultReference, trimReference } from './reference.js';
import type { BaselineResult } from './result.js';

/** Plain data, so that a worker can take it. */
export interface BaselineTask {
  readonly trace: string;
  readonly baseline: string;
  /** `complete` verifies, and records a baseline that is missing; `update` records one that fails in any way. */
  readonly mode: 'record' | 'verify' | 'complete' | 'update';
  readonly session: SessionOptions;
  readonly only?: readonly Aspect[];
  readonly pictures?: string;
  readonly tolerance?: Tolerance;
  /** Whether a new baseline keeps a trimmed copy of the trace. */
  readonly keepTrace?: boolean;
  /** Asks for a section of a page, with about so many bytes of pictures. */
  readonly page?: { readonly budget: number; readonly showsPassing: boolean };
}

export interface TaskOutcome {
  readonly result: BaselineResult;
  readonly section?: Section;
  readonly seconds: number;
}

/** For a baseline that keeps a trace. They are passed in, since they bring all of `trim` and `diff` with them. */
export interface ReferenceTools {
  readonly trimReference: typeof trimReference;
  readonly consultReference: typeof consultReference;
}

export function runTask(task: BaselineTask, progress?: CaptureOptions['progress']): TaskOutcome {
  return performTask(task, { trimReference, consultReference }, progress);
}
