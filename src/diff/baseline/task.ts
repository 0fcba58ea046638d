// Records or verifies one trace. A failure becomes its result, and is not thrown.

import { readFileSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { comparePictures, type Tolerance } from '../../image/compare.js';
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
import { compareRecordings, type Differences, onlyOf } from './compare.js';
import { type Diagnosis, detailLines, diagnose, frameRuns, referenceLines } from './explain.js';
import { DamagedBaseline, decodeBaseline, encodeBaseline } from './file.js';
import type { Baseline } from './model.js';
import { DEFAULT_PICTURES } from './picture-choice.js';
import { ReferencePictures } from './pictures.js';
import { consultReference, trimReference } from './reference.js';
import { type BaselineDifference, type BaselineResult, plainResult } from './result.js';
import { applyTolerance, type ToleratedFrames } from './tolerated.js';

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

type Progress = CaptureOptions['progress'];
type Verified = Omit<TaskOutcome, 'seconds'>;

function readIfThere(path: string): Buffer | undefined {
  return withFileErrors(path, 'read', () => statSync(path, { throwIfNoEntry: false }) && readFileSync(path));
}

/** Runs the trace, unless `done` has its capture. Only a whole baseline takes the place of the old one. */
function record(task: BaselineTask, options: CaptureOptions, old?: Buffer, done?: CaptureResult): BaselineResult {
  const { trace, baseline: path, pictures: pictureChoice = DEFAULT_PICTURES } = task;
  const references = new ReferencePictures(trace, options, pictureChoice);
  const now = done?.isCurrent ? done : capture(trace, options, references.guess());
  const pictures = references.complete(now);
  const kept = pictures.size > 0 ? [...pictures.keys()] : [...now.frames.keys()].slice(-1);
  const referenceTrace = task.keepTrace && kept.length > 0 ? trimReference(trace, kept, options) : undefined;
  const file = encodeBaseline({
    ...now,
    size: options.size,
    pixelFormat: options.pixelFormat,
    pictureChoice,
    pictures,
    referenceTrace,
  });
  const status = old === undefined ? 'recorded' : old.equals(file) ? 'match' : 'updated';
  if (status !== 'match') {
    makeFolderOf(path);
    writeFileAtomic(path, file, { inputs: [trace] });
  }
  const contents = [
    countOf(now.frames.length, 'frame'),
    countOf(pictures.size, 'picture'),
    ...(referenceTrace ? ['a trimmed trace'] : []),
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

function differenceOf({ differences, pictures }: VerifyDetails, tolerance?: Tolerance): BaselineDifference {
  return {
    differs: differences.aspects,
    frames: frameRuns(differences),
    state: differences.state,
    errors: differences.errors.slice(0, MOST_ERRORS),
    pictures: pictures.flatMap(({ frame, a, b }) =>
      a && b && a !== b ? { frame, difference: comparePictures(a, b, tolerance)?.difference ?? null } : [],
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

function toleratedText({ within, unjudged }: ToleratedFrames): string {
  const unseen = `; ${countOf(unjudged, 'frame differs', 'frames differ')} with no picture to compare, which --pictures all would keep`;
  return (within > 0 ? `; ${countOf(within, 'picture')} within the tolerance` : '') + (unjudged > 0 ? unseen : '');
}

function verify(task: BaselineTask, given: CaptureOptions, file: Buffer, stored: Baseline): Verified {
  const { only: counted = ASPECTS, tolerance } = task;
  const options = { ...given, size: given.size ?? stored.size, pixelFormat: given.pixelFormat ?? stored.pixelFormat };
  const now = capture(task.trace, { ...options, version: stored.version });
  const tolerated =
    tolerance && counted.includes('pictures') ? applyTolerance(task, stored, now, options, tolerance) : undefined;
  const baseline = tolerated?.baseline ?? stored;
  const all = compareRecordings(baseline, now);
  const differences = onlyOf(all, counted);
  const fails = differences.aspects.length > 0;
  const byFlags = fails ? diagnoseFlags(baseline, options) : undefined;
  const diagnosis = fails ? (byFlags ?? diagnose({ a: baseline, b: now }, all, counted)) : undefined;
  const pictures = task.pictures ?? baseline.pictureChoice;
  const { referenceTrace } = baseline;
  const keepTrace = task.keepTrace || referenceTrace !== undefined;
  if (task.mode === 'update' && (diagnosis || pictures !== baseline.pictureChoice || (keepTrace && !referenceTrace)))
    return {
      result: {
        ...record({ ...task, pictures, keepTrace }, options, file, now),
        details: diagnosis ? [diagnosis.message] : [],
      },
    };
  const details = verifyDetailsOf(task, options, baseline, now, all);
  const shown = { ...details, differences, pictures: counted.includes('pictures') ? details.pictures : [] };
  const difference = fails ? differenceOf(shown, tolerance) : null;
  const regression = !byFlags && differences.aspects.includes('pictures');
  const shared = Math.min(now.frames.length, baseline.frames.length);
  const changed = [...differences.frames.keys()].filter(
    (frame) => frame < shared && differences.frames[frame].includes('pictures'),
  );
  const consulted =
    regression && referenceTrace && diagnosis?.status === 'trace-changed' && changed.length > 0
      ? consultReference(referenceTrace, task.trace, { baseline, now, changed }, { ...options, tolerance })
      : undefined;
  const passed = countOf(now.frames.length, 'frame') + (tolerated ? toleratedText(tolerated) : '');
  const result: BaselineResult = {
    ...plainResult(task, diagnosis?.status ?? 'match', diagnosis?.message ?? passed),
    details: [...(consulted ? referenceLines(consulted) : []), ...(difference ? detailLines(difference, shared) : [])],
    frames: now.frames.length,
    difference: all.aspects.length > 0 ? differenceOf(details, tolerance) : null,
    regression,
    causes: consulted?.causes ?? [],
    warnings: now.warnings,
  };
  const replay = { size: options.size, pixelFormat: options.pixelFormat };
  const located = { ...shown, replay, causeFrame: consulted?.frame ?? undefined };
  return { result, section: task.page && verifySection({ ...result, difference }, located, task.page.budget) };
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
