// Pairs the frames of two traces across inserted and dropped ones.
import { both } from '../pairs.js';
import type { Pair } from '../result.js';
import { mix, mixText } from '../scan/hash.js';
import type { ScannedFrame } from '../scan/scanner.js';
import { alignSequences, walkAlignment } from './sequences.js';

export interface ScannedPair extends Pair<ScannedFrame | null> {
  /** Its pictures differ, but within the tolerance. */
  readonly isTolerated?: boolean;
}

const pictureKey = ({ digest }: ScannedFrame): number => mixText(0, digest ?? '');

/** From the strictest likeness to the loosest. */
const KEYS: readonly ((frame: ScannedFrame) => number)[] = [
  ({ calls }) => calls.hash,
  pictureKey,
  ({ calls }) => calls.shape,
];

export function alignFrames(frames: Pair<readonly ScannedFrame[]>): ScannedPair[] {
  const { a, b } = frames;
  // Where every frame makes the same calls, as in an animation by matrix or by list, only the pictures can tell.
  const callsTell = a.length === b.length || new Set(a.map(({ calls }) => calls.hash)).size * 2 > a.length;
  const keys = callsTell ? KEYS : [(frame: ScannedFrame) => mix(pictureKey(frame), frame.calls.hash), ...KEYS];
  const levels = keys.map((key) => both((side) => Int32Array.from(frames[side], key)));
  const pairs: ScannedPair[] = [];
  walkAlignment(alignSequences(levels, true), frames.b.length, (i, j) => {
    pairs.push({ a: frames.a[i] ?? null, b: frames.b[j] ?? null });
    return 0;
  });
  return pairs;
}
