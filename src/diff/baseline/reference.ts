// The trimmed trace that a baseline can keep, and what `diff` makes of it when the pictures change.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Tolerance } from '../../image/compare.js';
import { withWorkFolder } from '../../support/work-folder.js';
import { CallSet } from '../../trace/call-set.js';
import { trimTrace } from '../../trim/trim.js';
import { writeEdited } from '../../trim/write-edited.js';
import { diffTraces } from '../comparison.js';
import type { Cause } from '../result.js';
import { type CaptureOptions, capture } from './capture.js';
import { firstCallOf, type Recording } from './model.js';

export interface ReferenceVerdict {
  /** Null where none of the frames that it holds has changed. */
  readonly frame: number | null;
  /** Side `a` is the kept trace, with its own numbers, and `b` the trace that was verified. */
  readonly causes: readonly Cause[];
}

export function trimReference(trace: string, frames: readonly number[], options: CaptureOptions): Uint8Array {
  return withWorkFolder((folder) => {
    const [edited, trimmed] = ['edited.trace', 'reference.trace'].map((name) => join(folder, name));
    const isEdited = Boolean(options.edits?.length);
    if (isEdited) writeEdited(trace, edited, { ...options, format: 'trace' });
    trimTrace(isEdited ? edited : trace, trimmed, { ...options, edits: [], frames: CallSet.parse(frames.join()) });
    return readFileSync(trimmed);
  });
}

const lengthOf = (recording: Recording, frame: number): number =>
  recording.frames[frame].lastCall + 1 - firstCallOf(recording, frame);

/** At most the last `most` of them. */
function callsOf(recording: Recording, frame: number, most = Infinity): CallSet {
  const { lastCall } = recording.frames[frame];
  return CallSet.parse(`${lastCall + 1 - Math.min(most, lengthOf(recording, frame))}-${lastCall}`);
}

/** Compares the first of the `changed` frames that the kept trace still draws as the baseline has it. */
export function consultReference(
  reference: Uint8Array,
  trace: string,
  { baseline, now, changed }: { baseline: Recording; now: Recording; changed: readonly number[] },
  options: CaptureOptions & { readonly tolerance?: Tolerance },
): ReferenceVerdict {
  return withWorkFolder((folder) => {
    const path = join(folder, 'reference.trace');
    writeFileSync(path, reference);
    const session = { ...options, progress: undefined };
    const kept = capture(path, { ...session, edits: [] });
    const places = new Map(kept.frames.map(({ pixels }, place) => [pixels, place]));
    const frame = changed.find((each) => places.has(baseline.frames[each].pixels));
    if (frame === undefined) return { frame: null, causes: [] };
    const place = places.get(baseline.frames[frame].pixels) as number;
    // A kept frame starts with what it needs of earlier ones. Those calls would count as differences, and take the blame.
    const calls = { a: callsOf(kept, place, lengthOf(baseline, frame)), b: callsOf(now, frame) };
    const { causes } = diffTraces(path, trace, { ...session, only: ['pictures'], calls });
    return { frame, causes };
  });
}
