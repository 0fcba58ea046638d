// Plays a trace from its start: takes snapshots, folds the frames' digest, and stops when nothing more is wanted.

import { combineDigests } from '../raster/digest.js';
import type { Bookmark, Call } from '../trace/call.js';
import type { CallSet } from '../trace/call-set.js';
import type { SnapshotSink } from './picture.js';
import { queueDigest, type View } from './picture.js';
import type { Checkpoint, Frame } from './replayer.js';
import { CALLS_PER_TICK, type Session } from './session.js';
import { FastForward } from './skipping/fast-forward.js';
import { FrameSkipPolicy } from './skipping/frame-skip-policy.js';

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
  /** Called every so often. */
  readonly tick?: () => void;
}

export class Playback {
  /** Of all frames so far, once `run` has ended. */
  digest = '';
  snapshotCount = 0;
  private candidates = 0;
  /** How many call numbers from the snapshot set's first to its last are still to come. Threads reorder them. */
  private awaited = 0;
  private frameEnded = false;
  private finishing = false;
  private lastTaken = -1;
  private frameStarts: Bookmark[] = [];
  /** Repeats go on from here, since the calls after the last frame destroy its context. */
  private lastFrameEnd: Checkpoint | null = null;
  private repeating = false;
  private readonly shortcut: FrameSkipPolicy | null = null;
  /** Undefined until a frame is skipped, and null where it cannot be used. */
  private forward: FastForward | null | undefined = null;
  /** No call from the last one that ran up to before this number is wanted. */
  private nextWanted = -1;
  /** Set when the shortcut has cost a picture, and the trace has to be played again. */
  private spoiled = false;
  /** How many snapshots were dealt with in this pass over the trace, and in the furthest. */
  private passed = 0;
  private furthest = 0;

  constructor(
    private readonly session: Session,
    private readonly options: PlaybackOptions = {},
  ) {
    const calls = options.snapshots?.calls;
    if (calls && options.skipsDrawing && session.canRewind)
      this.shortcut = new FrameSkipPolicy(session.replayer.device, calls);
    // They then start up beside the trace's loading.
    if (session.isLong && (!calls || calls.last === Infinity) && !session.replayer.device.skipping)
      session.replayer.device.startThreads();
    session.replayer.hooks.frameEnd = (frame) => this.endFrame(frame);
  }

  run(): void {
    const { snapshots } = this.options;
    const { replayer } = this.session;
    const start = replayer.save();
    try {
      for (this.play(); this.spoiled; this.play()) {
        this.shortcut?.fallBack();
        this.session.rewind(start);
      }
    } finally {
      // Also after damage: the pictures taken before it are kept.
      replayer.device.finish();
      snapshots?.sink.close();
    }
  }

  private play(): void {
    const { snapshots, repeats = 0 } = this.options;
    const { reader, replayer } = this.session;
    this.awaited = snapshots ? snapshots.calls.last - snapshots.calls.first + 1 : Infinity;
    this.spoiled = this.finishing = this.repeating = false;
    this.passed = 0;
    const seesEveryCall = this.options.watch || this.options.ignored || repeats > 0;
    this.forward = this.shortcut && !seesEveryCall ? undefined : null;
    this.nextWanted = -1;
    if (repeats > 0) this.frameStarts = [reader.bookmark()];
    this.playToEnd();
    const lastFrameStart = this.frameStarts[0];
    this.repeating = true;
    if (this.lastFrameEnd && this.awaited > 0) replayer.restore(this.lastFrameEnd);
    for (let round = 0; round < repeats && this.awaited > 0; round++) {
      reader.seek(lastFrameStart);
      this.playToEnd();
    }
    this.finishing = true;
    if (this.awaited > 0 && !this.spoiled) replayer.finish();
  }

  private playToEnd(): void {
    while (this.session.guard(() => this.advance())) this.options.tick?.();
  }

  /** The snapshot loop. Runs calls up to the next tick, and says whether there are more to run. */
  private advance(): boolean {
    const { reader, replayer } = this.session;
    const { snapshots, ignored, watch } = this.options;
    for (let left = CALLS_PER_TICK; left > 0 && this.awaited > 0; left--) {
      if (this.forward !== null && replayer.device.skipping) left -= this.fastForward();
      const call = reader.next();
      if (call === null) return false;
      this.frameEnded = false;
      watch?.(call);
      if (ignored?.contains(call)) replayer.skip(call);
      else replayer.execute(call);
      this.forward?.ran(call);
      if (snapshots !== undefined && call.no >= snapshots.calls.first && call.no <= snapshots.calls.last) {
        this.awaited--;
        // A frame's picture was taken before its swap.
        if (!this.frameEnded && snapshots.calls.containsNumber(call.no, replayer.traits))
          this.snapshot(snapshots, null);
      }
      if (this.frameEnded && this.awaited > 0) this.planFrame(call.no);
      if (this.spoiled) return false;
      if (!this.frameEnded || this.frameStarts.length === 0) continue;
      if (this.repeating) return false;
      this.lastFrameEnd = replayer.canSave ? replayer.save() : null;
    }
    return this.awaited > 0;
  }

  /** Returns how many calls it passed. */
  private fastForward(): number {
    this.forward ??= FastForward.of(this.session.reader, this.session.replayer);
    const { forward } = this;
    if (forward === null) return 0;
    const { calls } = this.options.snapshots as Snapshots;
    const from = forward.nextNo;
    if (from > this.nextWanted) this.nextWanted = calls.nextPossible(from);
    forward.pass(this.nextWanted);
    const to = forward.nextNo;
    if (to > calls.first) this.awaited -= Math.max(0, Math.min(to, calls.last + 1) - Math.max(from, calls.first));
    return to - from;
  }

  private planFrame(lastCall: number): void {
    const { replayer } = this.session;
    const wasPassing = this.forward !== null && replayer.device.skipping;
    if (this.shortcut?.endFrame(lastCall) === false) this.spoiled = true;
    // A glBegin that is still open may have lost vertices.
    if (wasPassing && !replayer.device.skipping && !replayer.canSave) this.spoiled = true;
  }

  private endFrame(frame: Frame): void {
    const { snapshots, digest } = this.options;
    const { reader, replayer } = this.session;
    this.frameEnded = true;
    if (this.frameStarts.length > 0) this.frameStarts = [...this.frameStarts.slice(-1), reader.bookmark()];
    if (digest && frame.view) {
      queueDigest(replayer.device, frame.view, (frameDigest) => {
        this.digest = combineDigests(this.digest, frameDigest);
      });
    }
    const traits = { ...replayer.traits, endsFrame: true, switchesTarget: true };
    if (snapshots?.calls.containsNumber(frame.call, traits)) this.snapshot(snapshots, frame.view);
  }

  /** As in glretrace, the picture is of the current context's draw buffer. */
  private snapshot({ sink, interval, backBuffer, missed }: Snapshots, fallback: View | null): void {
    const { replayer } = this.session;
    if (this.lastTaken === replayer.callNo && this.finishing) return;
    this.lastTaken = replayer.callNo;
    if (interval && this.candidates++ % interval !== 0) return;
    if (++this.passed <= this.furthest) return;
    const view = replayer.view(backBuffer) ?? fallback;
    this.spoiled = view !== null && this.shortcut?.isExact(view) === false;
    if (this.spoiled) return;
    this.furthest = this.passed;
    if (!view) {
      missed?.(replayer.callNo, replayer.context ? 'the draw buffer is GL_NONE' : 'no context is current');
      return;
    }
    sink.take(replayer.device, view, replayer.callNo);
    this.snapshotCount++;
  }
}
