// Plays a trace from its start: takes snapshots, folds the frames' digest, and stops when nothing more is wanted.

import { combineDigests } from '../raster/digest.js';
import type { Call } from '../trace/call.js';
import type { CallSet } from '../trace/call-set.js';
import { wantsThreadsAtOnce } from './early-threads.js';
import type { Frame, ReplayListener } from './listener.js';
import { colorlessView, queueDigest, type SnapshotSink, type View } from './picture.js';
import type { Checkpoint } from './replayer.js';
import type { Session } from './session.js';
import { FrameSkipper } from './skipping/frame-skipper.js';

export interface Snapshots {
  readonly calls: CallSet;
  readonly sink: SnapshotSink;
  /** Keeps every Nth snapshot. */
  readonly interval?: number;
  /** Reads the back buffer, whatever the draw buffer is. */
  readonly backBuffer?: boolean;
  /** Told of a wanted call at which there is no picture. */
  readonly missed?: (no: number, reason: string) => void;
}

export interface PlaybackOptions {
  readonly snapshots?: Snapshots;
  readonly digest?: boolean;
  /** Leaves out drawing that cannot reach the snapshots' colours. */
  readonly skipsDrawing?: boolean;
  /** Calls to leave out. */
  readonly ignored?: CallSet;
  /** How often to play the last frame again. The session must be seekable. */
  readonly repeats?: number;
  /** Sees each call before it runs. */
  readonly watch?: (call: Call) => void;
}

export class Playback implements ReplayListener {
  /** Of all frames so far, once `run` has ended. */
  digest = '';
  snapshotCount = 0;
  private candidates = 0;
  /** How many call numbers from the snapshot set's first to its last are still to come. Threads reorder them. */
  private awaited = 0;
  private frameEnded = false;
  private finishing = false;
  private lastTaken = -1;
  /** No vertex call from the first of these numbers up to before the second is wanted. */
  private wantedAfter = 0;
  private nextWanted = -1;
  private readonly skipper: FrameSkipper | null = null;
  /** How many snapshots were dealt with in this pass over the trace, and in the furthest. */
  private passed = 0;
  private furthest = 0;

  constructor(
    private readonly session: Session,
    private readonly options: PlaybackOptions = {},
  ) {
    const { snapshots, skipsDrawing, watch, ignored, repeats } = options;
    const calls = snapshots?.calls;
    if (calls && skipsDrawing && session.canRewind)
      this.skipper = new FrameSkipper(session, calls, !(watch || ignored || repeats));
    // They then start up beside the trace's loading.
    if (wantsThreadsAtOnce(session.path, calls) && !session.driver.skipping) session.replayer.device.startThreads();
  }

  run(): void {
    const { replayer } = this.session;
    const start = replayer.save();
    try {
      for (this.play(); this.skipper?.failed; this.play()) {
        this.skipper.fallBack();
        this.session.rewind(start);
      }
    } finally {
      // Also after damage: the pictures taken before it are kept.
      replayer.device.finish();
      this.options.snapshots?.sink.close();
    }
  }

  afterCall(call: Call): boolean {
    const { frameEnded, skipper } = this;
    const { snapshots } = this.options;
    this.frameEnded = false;
    if (snapshots === undefined) return false;
    if (call.no >= snapshots.calls.first && call.no <= snapshots.calls.last) {
      this.awaited--;
      // A frame's picture was taken before its swap.
      if (!frameEnded && snapshots.calls.containsNumber(call.no, this.session.replayer.traits))
        this.snapshot(snapshots, null);
    }
    if (skipper !== null && this.awaited > 0) this.awaited -= skipper.afterCall(call, frameEnded);
    return this.isDone();
  }

  nextHeard(no: number): number {
    const calls = this.options.snapshots?.calls;
    if (calls === undefined) return Infinity;
    if (this.skipper?.isFiltering) return no;
    // Of vertex calls, only glEnd has a trait. The call with the set's last number ends the replay.
    if (no > this.nextWanted || no < this.wantedAfter) {
      this.wantedAfter = no;
      this.nextWanted = Math.min(calls.nextPossible(no, 'draws'), no <= calls.last ? calls.last : Infinity);
    }
    return this.nextWanted;
  }

  afterRun(count: number): boolean {
    const calls = this.options.snapshots?.calls;
    if (calls === undefined) return false;
    const last = this.session.replayer.callNo;
    this.awaited -= Math.max(0, Math.min(last, calls.last) - Math.max(last - count + 1, calls.first) + 1);
    return this.isDone();
  }

  frameEnd(frame: Frame): void {
    const { snapshots, digest } = this.options;
    const { replayer } = this.session;
    this.frameEnded = true;
    if (digest && frame.view) {
      queueDigest(replayer.device, frame.view, (frameDigest) => {
        this.digest = combineDigests(this.digest, frameDigest);
      });
    }
    const traits = { ...replayer.traits, endsFrame: true, switchesTarget: true };
    if (snapshots?.calls.containsNumber(frame.call, traits)) this.snapshot(snapshots, frame.view);
  }

  private isDone(): boolean {
    return this.awaited <= 0 || this.skipper?.failed === true;
  }

  private play(): void {
    const { snapshots, repeats = 0, watch, ignored } = this.options;
    const { driver } = this.session;
    this.awaited = snapshots ? snapshots.calls.last - snapshots.calls.first + 1 : Infinity;
    this.finishing = this.frameEnded = false;
    this.passed = 0;
    const listeners = [{ beforeCall: watch }, { beforeCall: ignored?.contains.bind(ignored) }, this];
    if (repeats > 0) this.playWithRepeats(listeners, repeats);
    else if (!this.isDone()) driver.run(listeners);
    this.finishing = true;
    if (!this.isDone()) driver.finish(listeners);
  }

  private playWithRepeats(listeners: readonly ReplayListener[], repeats: number): void {
    const { driver, replayer } = this.session;
    const byFrame = [...listeners, { frameEnd: () => driver.pause() }];
    let [previousEnd, lastEnd] = [-1, -1];
    // Repeats go on from here, since the calls after the last frame destroy its context.
    let afterLastFrame: Checkpoint | undefined;
    while (!this.isDone() && driver.run(byFrame) === 'paused') {
      [previousEnd, lastEnd] = [lastEnd, driver.index];
      afterLastFrame = this.session.driver.canSave ? replayer.save() : undefined;
    }
    for (let round = 0; round < repeats && !this.isDone(); round++) {
      driver.moveTo(previousEnd, round === 0 ? afterLastFrame : undefined);
      driver.run(byFrame);
    }
  }

  /** As in glretrace, the picture is of the current context's draw buffer. */
  private snapshot({ sink, interval, backBuffer, missed }: Snapshots, fallback: View | null): void {
    const { replayer } = this.session;
    if (this.lastTaken === replayer.callNo && this.finishing) return;
    this.lastTaken = replayer.callNo;
    if (interval && this.candidates++ % interval !== 0) return;
    if (++this.passed <= this.furthest) return;
    const { context: gl } = replayer;
    const view = replayer.view(backBuffer) ?? (gl && sink.takesDepth ? colorlessView(gl) : null) ?? fallback;
    if (view && this.skipper?.vouchesFor(view) === false) return;
    this.furthest = this.passed;
    if (!view) {
      missed?.(replayer.callNo, replayer.context ? 'the draw buffer is GL_NONE' : 'no context is current');
      return;
    }
    sink.take(replayer.device, view, replayer.callNo);
    this.snapshotCount++;
  }
}
