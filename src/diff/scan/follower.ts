// While B has made exactly A's calls in like windows, its pictures are A's, and it need not draw them.
import type { Checkpoint, Replayer } from '../../replay/replayer.js';
import type { Pair } from '../result.js';
import { LONG_FRAME } from './draw-journal.js';
import type { ScannedFrame, TraceScanner } from './scanner.js';
import { sameHashes } from './state-hash.js';

const BULK_SHARE = 1 / 3;

function windowsOf({ windowSystem }: Replayer): string {
  const windows = Array.from(windowSystem.liveWindows(), ({ size, drawable }) => [
    size.width,
    size.height,
    drawable.doubleBuffered,
    drawable.colorIndex,
    Object.values(drawable.bits),
  ]);
  return windows.join();
}

function alike(a: ScannedFrame | undefined, b: ScannedFrame | undefined): boolean {
  return a?.calls.hash === b?.calls.hash && a?.calls.targets === b?.calls.targets && sameHashes(a?.state, b?.state);
}

export class Follower {
  private following: boolean;
  /** How many of B's frames are A's. */
  private frames = 0;
  private shared = 0;

  constructor(private readonly scanners: Pair<TraceScanner>) {
    this.following = scanners.a.scansAll && scanners.b.scansAll && scanners.b.driver.edits === null;
    scanners.b.driver.skipping = this.following;
  }

  /** Call it after each frame of A, and again after B's. */
  check(): void {
    const { a, b } = this.scanners;
    if (!this.following) return;
    if (a.hasHiddenInputs || b.hasHiddenInputs || this.isBeforeBulk()) this.stop();
    else if (b.frames.length > this.frames || b.done) this.compare();
  }

  /** B's checkpoint, with the pixels that it has not drawn. */
  checkpointOfB({ a, b: checkpoint }: Pair<Checkpoint>): Checkpoint {
    if (!this.following) return checkpoint;
    const drawn = a.windowSystem.windows;
    const windows = checkpoint.windowSystem.windows.map((window, i) => ({
      ...window,
      contents: drawn[i].contents,
      accumulation: drawn[i].accumulation,
    }));
    return { ...checkpoint, windowSystem: { ...checkpoint.windowSystem, windows } };
  }

  /** Call it once A's digests are known. */
  shareDigests(): void {
    const { a, b } = this.scanners;
    for (; this.shared < this.frames; this.shared++) b.frames[this.shared].digest = a.frames[this.shared].digest;
  }

  /** Whether B's next frame is a large part of its trace, so that running it again would cost more than following saves. */
  private isBeforeBulk(): boolean {
    const { a, b } = this.scanners;
    const share = a.side.timeline.progress - b.side.timeline.progress;
    return b.frames.length === this.frames && a.frames[this.frames]?.calls.count >= LONG_FRAME && share > BULK_SHARE;
  }

  private compare(): void {
    const { a, b } = this.scanners;
    if (!alike(a.frames[this.frames], b.frames[this.frames])) this.stop();
    else if (b.frames.length === this.frames) this.following = false;
    else if (windowsOf(a.driver.replayer) === windowsOf(b.driver.replayer)) this.frames++;
    else this.stop();
    b.driver.skipping = this.following && !b.done;
  }

  private stop(): void {
    this.following = false;
    this.scanners.b.drawAgain(this.frames);
  }
}
