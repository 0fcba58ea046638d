// Judges a trace's frames by a tolerance, which takes the baseline's pictures: a digest only says equal or not.
import { comparePictures, type Tolerance } from '../../image/compare.js';
import { decodeImage } from '../../image/image-files.js';
import { UserError } from '../../support/errors.js';
import { type CaptureOptions, takePictures } from './capture.js';
import type { Baseline, Recording } from './model.js';

export interface ToleratedFrames {
  /** The baseline, in which the frames that pass have the trace's present digests. */
  readonly baseline: Baseline;
  readonly within: number;
  /** How many frames differ and have no picture, so that they pass unseen. */
  readonly unjudged: number;
}

export function applyTolerance(
  paths: { readonly trace: string; readonly baseline: string },
  baseline: Baseline,
  now: Recording,
  options: CaptureOptions,
  tolerance: Tolerance,
): ToleratedFrames {
  const changed = [...baseline.frames.keys()].filter(
    (frame) => frame < now.frames.length && baseline.frames[frame].pixels !== now.frames[frame].pixels,
  );
  if (changed.length > 0 && baseline.pictures.size === 0)
    throw new UserError(
      `${paths.baseline}: a tolerance or a mask needs pictures, and it has none; record it with --pictures`,
    );
  const unjudged = changed.filter((frame) => !baseline.pictures.has(frame));
  const passing = new Set(unjudged);
  takePictures(paths.trace, options, {
    frames: new Set(changed.filter((frame) => !passing.has(frame))),
    take: (frame, picture) => {
      const before = decodeImage(baseline.pictures.get(frame) as Uint8Array, paths.baseline);
      if (comparePictures(before, picture, tolerance)?.difference.match) passing.add(frame);
    },
  });
  const frames = baseline.frames.map((each, frame) =>
    passing.has(frame) ? { ...each, pixels: now.frames[frame].pixels } : each,
  );
  return { baseline: { ...baseline, frames }, within: passing.size - unjudged.length, unjudged: unjudged.length };
}
