import { dirname } from 'node:path';
import { writeFileAtomic } from '../../support/atomic-file.js';
import { makeFolderOf } from '../../support/folders.js';
import { countOf } from '../../support/wording.js';
import { type CaptureOptions, type CaptureResult, capture } from './capture.js';
import { DamagedBaseline, decodeBaseline, encodeBaseline } from './file.js';
import { DEFAULT_PICTURES } from './picture-choice.js';
import { ReferencePictures } from './pictures.js';
import { type BaselineResult, plainResult } from './result.js';
import type { BaselineTask, ReferenceTools } from './task.js';

/** Runs the trace, unless `done` has its capture. Only a whole baseline takes the place of the old one. */
export function record(
  task: BaselineTask,
  tools: ReferenceTools | null,
  options: CaptureOptions,
  old?: Buffer,
  done?: CaptureResult,
): BaselineResult {
  const { trace, baseline: path, pictures: pictureChoice = DEFAULT_PICTURES } = task;
  const references = new ReferencePictures(trace, options, pictureChoice);
  const now = done?.isCurrent ? done : capture(trace, options, references.guess());
  const pictures = references.complete(now);
  const kept = pictures.size > 0 ? [...pictures.keys()] : [...now.frames.keys()].slice(-1);
  const referenceTrace = task.keepTrace && kept.length > 0 ? tools?.trimReference(trace, kept, options) : undefined;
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
