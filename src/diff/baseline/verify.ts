import { comparePictures, type Tolerance } from '../../image/compare.js';
import { decodeImage } from '../../image/image-files.js';
import type { Picture } from '../../replay/picture.js';
import { countOf } from '../../support/wording.js';
import { type VerifyDetails, verifySection } from '../report/from-baseline.js';
import { sampleEvenly } from '../report/slides.js';
import { ASPECTS } from '../result.js';
import { type CaptureOptions, type CaptureResult, capture, takePictures } from './capture.js';
import { compareRecordings, type Differences, onlyOf } from './compare.js';
import { type Diagnosis, detailLines, diagnose, frameRuns, referenceLines } from './explain.js';
import type { Baseline } from './model.js';
import { record } from './record.js';
import { type BaselineDifference, type BaselineResult, plainResult } from './result.js';
import type { BaselineTask, ReferenceTools, TaskOutcome } from './task.js';
import { applyTolerance, type ToleratedFrames } from './tolerated.js';

const MOST_ERRORS = 100;
const MOST_PICTURES = 4;

export type Verified = Omit<TaskOutcome, 'seconds'>;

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

export function verify(
  task: BaselineTask,
  tools: ReferenceTools | null,
  given: CaptureOptions,
  file: Buffer,
  stored: Baseline,
): Verified {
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
        ...record({ ...task, pictures, keepTrace }, tools, options, file, now),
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
      ? tools?.consultReference(referenceTrace, task.trace, { baseline, now, changed }, { ...options, tolerance })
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
