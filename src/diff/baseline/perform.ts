// Chooses between recording and verifying a trace. A failure becomes its result, and is not thrown.
import { readFileSync, statSync } from 'node:fs';
import { isRereadable } from '../../replay/session.js';
import { describeError, UserError, withFileErrors } from '../../support/errors.js';
import { hostFailure } from '../../support/host-failure.js';
import type { CaptureOptions } from './capture.js';
import { DamagedBaseline, decodeBaseline } from './file.js';
import type { Baseline } from './model.js';
import { record } from './record.js';
import { plainResult } from './result.js';
import type { BaselineTask, ReferenceTools, TaskOutcome } from './task.js';
import { type Verified, verify } from './verify.js';

function readIfThere(path: string): Buffer | undefined {
  return withFileErrors(path, 'read', () => statSync(path, { throwIfNoEntry: false }) && readFileSync(path));
}

/** Whether the task may need `ReferenceTools`. */
export function keepsTrace({ keepTrace, baseline }: BaselineTask): boolean {
  if (keepTrace) return true;
  try {
    const file = readIfThere(baseline);
    return file !== undefined && decodeBaseline(file).referenceTrace !== undefined;
  } catch (error) {
    // The task itself reports a baseline that cannot be read.
    if (error instanceof UserError) return false;
    throw error;
  }
}

function perform(task: BaselineTask, tools: ReferenceTools | null, options: CaptureOptions): Verified {
  const { trace, baseline: path, mode } = task;
  if (!isRereadable(trace)) throw new UserError(`${trace}: a baseline needs its trace as a file`);
  const file = readIfThere(path);
  if (mode === 'record' || (!file && mode !== 'verify')) return { result: record(task, tools, options, file) };
  if (!file) return { result: plainResult(task, 'missing', `its baseline is missing: there is no ${path}`) };
  let baseline: Baseline;
  try {
    baseline = decodeBaseline(file);
  } catch (error) {
    if (!(error instanceof DamagedBaseline)) throw error;
    if (mode === 'update') return { result: record(task, tools, options, file) };
    return { result: plainResult(task, 'damaged', `its baseline ${path} is damaged: ${error.message}`) };
  }
  return verify(task, tools, options, file, baseline);
}

/** `tools` may be null unless the task `keepsTrace`. */
export function performTask(
  task: BaselineTask,
  tools: ReferenceTools | null,
  progress?: CaptureOptions['progress'],
): TaskOutcome {
  const start = performance.now();
  let verified: Verified;
  try {
    verified = perform(task, tools, { ...task.session, progress });
  } catch (error) {
    const hint = error instanceof UserError ? '' : ' (this is a bug in glrewind)';
    verified = {
      result: plainResult(
        task,
        'broken',
        (!(error instanceof UserError) && hostFailure(error)) || describeError(error) + hint,
      ),
    };
  }
  return { ...verified, seconds: (performance.now() - start) / 1000 };
}
