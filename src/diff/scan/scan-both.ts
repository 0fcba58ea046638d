// Scans two traces in turns, and keeps a checkpoint in each from shortly before their pictures or state differ.

import { wholePagesOf } from '../../replay/timeline/packing.js';
import { both, SIDES } from '../pairs.js';
import type { Pair } from '../result.js';
import { stateDiffers } from '../verdict.js';
import { Follower } from './follower.js';
import type { ScannedFrame, TraceScanner } from './scanner.js';

/** A checkpoint waits for the rasterizer, so they grow rarer: the gap to the next is this share of the scan so far. */
const CHECKPOINT_SHARE = 1 / 24;
const FEWEST_FRAMES = 2;
/** Copying a large window takes as long as drawing several frames in it, so they lie a frame apart for each so many pixels. */
const PIXELS_PER_FRAME = 1 << 20;

const AGREEMENTS: Readonly<Record<string, (a: ScannedFrame, b: ScannedFrame) => boolean>> = {
  pictures: (a, b) => a.digest === b.digest,
  state: (a, b) => !stateDiffers({ a, b }),
};

function windowPixels({ driver }: TraceScanner): number {
  const windows = [...driver.replayer.windowSystem.liveWindows()];
  return windows.reduce((sum, { size }) => sum + size.width * size.height, 0);
}

/** Returns their pages, for the next ones: the system would get dead ones back too late. A state checkpoint with pixels keeps them. */
function dropCheckpoints({ a, b }: Pair<TraceScanner>): Uint8Array[] {
  const dropped = [a, b].flatMap(({ side }) => side.timeline.checkpoints.dropAll());
  return a.hasHiddenInputs || b.hasHiddenInputs ? [] : [...new Set(dropped.flatMap(wholePagesOf))];
}

/** Yields the share that is done. */
export function* scanBoth(scanners: Pair<TraceScanner>): Generator<number> {
  const { a, b } = scanners;
  const follower = new Follower(scanners);
  const progress = (): number => (a.side.timeline.progress + b.side.timeline.progress) / 2;
  let agreeing = Object.keys(AGREEMENTS);
  let checked = 0;
  let fewestFrames = FEWEST_FRAMES;
  while (!a.done || !b.done) {
    for (const side of SIDES) {
      for (const _ of scanners[side].scanFrame()) yield progress();
      follower.check();
    }
    const due = a.frames.length >= checked + Math.max(fewestFrames, checked * CHECKPOINT_SHARE);
    if (!due || agreeing.length === 0 || [a, b].some(({ done, driver }) => done || !driver.replayer.canSave)) continue;
    for (const { driver } of [a, b]) driver.device.finish();
    follower.shareDigests();
    const count = Math.min(a.frames.length, b.frames.length);
    const fresh = a.frames.slice(checked, count);
    agreeing = agreeing.filter((aspect) => fresh.every((frame, i) => AGREEMENTS[aspect](frame, b.frames[checked + i])));
    checked = count;
    a.preparesSearch = b.preparesSearch = agreeing.includes('pictures');
    if (agreeing.includes('pictures')) {
      const saved = both((side) => scanners[side].driver.replayer.save('viewed'));
      const spare = dropCheckpoints(scanners);
      b.side.keepCheckpoint(follower.checkpointOfB(saved), spare, a.side.keepCheckpoint(saved.a, spare));
    }
    if (agreeing.includes('state')) for (const each of [a, b]) each.side.keepStateCheckpoint(each.hasHiddenInputs);
    fewestFrames = Math.max(FEWEST_FRAMES, windowPixels(a) / PIXELS_PER_FRAME);
  }
  follower.shareDigests();
}
