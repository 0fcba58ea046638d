// Records or verifies one trace. A failure becomes its result, and is not thrown.

import { readFileSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { comparePictures } from '../../image/compare.js';
import { decodeImage } from '../../image/image-files.js';
import type { Picture } from '../../replay/picture.js';
import { isRereadable, type SessionOptions } from '../../replay/session.js';
import { writeFileAtomic } from '../../support/atomic-file.js';
import { describeError, UserError, withFileErrors } from '../../support/errors.js';
import { makeFolderOf } from '../../support/folders.js';
import { hostFailure } from '../../support/host-failure.js';
import { countOf } from '../../support/wording.js';
import { type VerifyDetails, verifySection } from '../report/from-baseline.js';
import type { Section } from '../report/model.js';
import { sampleEvenly } from '../report/slides.js';
import { ASPECTS, type Aspect } from '../result.js';
import { type CaptureOptions, type CaptureResult, capture, takePictures } from './capture.js';
import { compareRecordings, type Differences } from './compare.js';
import { type Diagnosis, detailLines, diagnose, frameRuns } from './explain.js';
import { DamagedBaseline, decodeBaseline, encodeBaseline } from './file.js';
import { type Baseline, LATEST_VERSION } from './model.js';
import { DEFAULT_PICTURES } from './picture-choice.js';
import { ReferencePictures } from './pictures.js';
import { type BaselineDifference, type BaselineResult, plainResult } from './result.js';

const MOST_ERRORS = 100;
const MOST_PICTURES = 4;

/** Plain data, so that a worker can take it. */
export interface BaselineTask {
  readonly trace: string;
  readonly baseline: string;
  /** `complete` verifies, and records a baseline that is missing; `update` records one that fails in any way. */
  readonly mode: 'record' | 'verify' | 'complete' | 'update';
  readonly session: SessionOptions;
  readonly only?: readonly Aspect[];
  readonly pictures?: string;
  /** Asks for a section of a page, with about so many bytes of pictures. */
  readonly page?: { readonly budget: number; readonly showsPassing: boolean };
}

export interface TaskOutcome {
  readonly result: BaselineResult;
  readonly section?: Section;
  readonly seconds: number;
}

type Progress = CaptureOptions['progress'];
type Verified = Omit<TaskOutcome, 'seconds'>;

function readIfThere(path: string): Buffer | undefined {
  return withFileErrors(path, 'read', () => statSync(path, { throwIfNoEntry: false }) && readFileSync(path));
}

/** Runs the trace, unless `done` has its capture. Only a whole baseline takes the place of the old one. */
function record(task: BaselineTask, options: CaptureOptions, old?: Buffer, done?: CaptureResult): BaselineResult {
  const { trace, baseline: path, pictures: pictureChoice = DEFAULT_PICTURES } = task;
  const references = new ReferencePictures(trace, options, pictureChoice);
  const now = done?.version === LATEST_VERSION ? done : capture(trace, options, references.guess());
  const pictures = references.complete(now);
  const file = encodeBaseline({
    ...now,
    size: options.size,
    pixelFormat: options.pixelFormat,
    pictureChoice,
    pictures,
  });
  const status = old === undefined ? 'recorded' : old.equals(file) ? 'match' : 'updated';
  if (status !== 'match') {
    makeFolderOf(path);
    writeFileAtomic(path, file, { inputs: [trace] });
  }
  const contents = [
    countOf(now.frames.length, 'frame'),
    countOf(pictures.size, 'picture'),
    countOf(file.length, 'byte'),
  ];
  const warnings = [
    ...now.warnings,
    ...(status === 'updated' && task.mode === 'record' ? replacementWarnings(task, old, now) : []),
  ];
  return { ...plainResult(task, status, `${path} (${contents.join(', ')})`), frames: now.frames.length, warnings };
}

/** A baseline holds no path, so one with nothing in common is the only sign of two traces with one name. */
function replacementWarnings({ trace, baseline }: BaselineTask, old: Buffer | undefined, now: CaptureResult): string[] {
  if (dirname(baseline) === dirname(trace)) return [];
  try {
    const previous = old && decodeBaseline(old);
    const before = new Set(previous?.frames.map(({ calls }) => calls));
    if (previous?.version !== now.version || now.frames.some(({ calls }) => before.has(calls))) return [];
    return [`${baseline} had no frame in common with ${trace}; if another trace has the same name, see --root`];
  } catch (error) {
    if (error instanceof DamagedBaseline) return [];
    throw error;
  }
}

/** The reference pictures that differ, or for a page, also the first frame that does. */
function verifyDetailsOf(
  task: BaselineTask,
  options: CaptureOptions,
  baseline: Baseline,
  now: CaptureResult,
  differences: Differences,
): VerifyDetails {
  const changed = (frame: number): boolean =>
    frame < now.frames.length && baseline.frames[frame]?.pixels !== now.frames[frame].pixels;
  const references = sampleEvenly([...baseline.pictures.keys()].filter(changed), MOST_PICTURES);
  const first = task.page ? now.frames.findIndex((_, frame) => changed(frame)) : -1;
  const frames = new Set(first < 0 ? references : [...references, first]);
  const taken = new Map<number, Picture>();
  takePictures(task.trace, options, { frames, take: (frame, picture) => taken.set(frame, picture) });
  if (frames.size === 0 && task.page && (task.page.showsPassing || differences.aspects.length > 0))
    for (const frame of sampleEvenly([...baseline.pictures.keys()], MOST_PICTURES)) frames.add(frame);
  const pictures = Array.from(frames, (frame) => {
    const png = baseline.pictures.get(frame);
    const a = png ? decodeImage(png, task.baseline) : null;
    return { frame, a, b: taken.get(frame) ?? (changed(frame) || frame >= now.frames.length ? null : a) };
  });
  return { frameCounts: { a: baseline.frames.length, b: now.frames.length }, differences, pictures };
}

function differenceOf({ differences, pictures }: VerifyDetails): BaselineDifference {
  return {
    differs: differences.aspects,
    frames: frameRuns(differences),
    state: differences.state,
    errors: differences.errors.slice(0, MOST_ERRORS),
    pictures: pictures.flatMap(({ frame, a, b }) =>
      a && b && a !== b ? { frame, difference: comparePictures(a, b)?.difference ?? null } : [],
    ),
  };
}

/** For a baseline that was recorded with other flags than these. */
function diagnoseFlags({ size, pixelFormat = 'full' }: Baseline, options: CaptureOptions): Diagnosis | undefined {
  const stale = (was: string): Diagnosis => ({
    status: 'trace-changed',
    message: `the baseline is stale: it was recorded ${was}`,
  });
  if (size?.width !== options.size?.width || size?.height !== options.size?.height)
    return stale(size ? `with --size ${size.width}x${size.height}` : 'without --size');
  return pixelFormat === (options.pixelFormat ?? 'full') ? undefined : stale(`with --pixel-format ${pixelFormat}`);
}

function verify(task: BaselineTask, given: CaptureOptions, file: Buffer, baseline: Baseline): Verified {
  const options = {
    ...given,
    size: given.size ?? baseline.size,
    pixelFormat: given.pixelFormat ?? baseline.pixelFormat,
  };
  const now = capture(task.trace, { ...options, version: baseline.version });
  const differences = compareRecordings(baseline, now);
  const fails = differences.aspects.some((aspect) => (task.only ?? ASPECTS).includes(aspect));
  const diagnosis = fails
    ? (diagnoseFlags(baseline, options) ?? diagnose({ a: baseline, b: now }, differences))
    : undefined;
  const pictures = task.pictures ?? baseline.pictureChoice;
  if (task.mode === 'update' && (diagnosis || pictures !== baseline.pictureChoice))
    return {
      result: { ...record({ ...task, pictures }, options, file, now), details: diagnosis ? [diagnosis.message] : [] },
    };
  const details = verifyDetailsOf(task, options, baseline, now, differences);
  const difference = differences.aspects.length > 0 ? differenceOf(details) : null;
  const { length } = now.frames;
  const uncounted = difference ? `; not counted: ${difference.differs.join(', ')}` : '';
  const result: BaselineResult = {
    ...plainResult(task, diagnosis?.status ?? 'match', diagnosis?.message ?? `${countOf(length, 'frame')}${uncounted}`),
    details: diagnosis && difference ? detailLines(difference, Math.min(length, baseline.frames.length)) : [],
    frames: length,
    difference,
    warnings: now.warnings,
  };
  return { result, section: task.page && verifySection(result, details, task.page.budget) };
}

function perform(task: BaselineTask, options: CaptureOptions): Verified {
  const { trace, baseline: path, mode } = task;
  if (!isRereadable(trace)) throw new UserError(`${trace}: a baseline needs its trace as a file`);
  const file = readIfThere(path);
  if (mode === 'record' || (!file && mode !== 'verify')) return { result: record(task, options, file) };
  if (!file) return { result: plainResult(task, 'missing', `its baseline is missing: there is no ${path}`) };
  let baseline: Baseline;
  try {
    baseline = decodeBaseline(file);
  } catch (error) {
    if (!(error instanceof DamagedBaseline)) throw error;
    if (mode === 'update') return { result: record(task, options, file) };
    return { result: plainResult(task, 'damaged', `its baseline ${path} is damaged: ${error.message}`) };
  }
  return verify(task, options, file, baseline);
}

export function runTask(task: BaselineTask, progress?: Progress): TaskOutcome {
  const start = performance.now();
  let verified: Verified;
  try {
    verified = perform(task, { ...task.session, progress });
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
