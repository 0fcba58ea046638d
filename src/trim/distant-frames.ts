// Passes over the frames that lie far from any wanted call: it draws nothing there, and drops the calls that leave no trace.
// What that leaves out of the graph is marked as `UNRECORDED`, and a trim that turns out to need it is surveyed again in full.
import type { CallEffects } from '../replay/binding.js';
import type { ReplayListener } from '../replay/listener.js';
import type { View } from '../replay/picture.js';
import type { Session } from '../replay/session.js';
import { FastForward } from '../replay/skipping/fast-forward.js';
import { Staleness } from '../replay/skipping/staleness.js';
import type { Context } from '../state/index.js';
import type { Call } from '../trace/call.js';
import type { Cut } from '../trace/cut.js';
import { NeedsFullSurvey } from './graph.js';
import type { Slicer } from './slicer.js';

/** So many frames before a wanted call are drawn and recorded. */
const NEAR_FRAMES = 8;
/** Skipping starts only this far ahead, so that it saves more than a failure would waste. */
const FAR_FRAMES = 3 * NEAR_FRAMES;

/** What is told of every call that runs. */
export interface CallFollower {
  beforeCall(call: Call): void;
  afterCall(call: Call): void;
}

/** A later frame may keep the last whole clear of a buffer, however far back that is. */
const clears = ({ draws }: CallEffects): boolean => draws === 'clear';

export class DistantFrames {
  private readonly staleness: Staleness;
  /** Undefined until a frame is skipped, and null where the call filter cannot read the trace. */
  private fastForward: FastForward | null | undefined;
  private frame = 0;
  /** The numbers of the calls that ended the last few frames, oldest first. */
  private readonly frameEnds = [-1];
  /** Within a pass of the filter, the first number that the slicer has not heard of. */
  private unheard = 0;
  private readonly whileSkipping: ReplayListener = { skippedDraw: (gl) => this.slicer.skipDraw(gl) };

  constructor(
    private readonly session: Session,
    private readonly cut: Cut,
    private readonly slicer: Slicer,
    private readonly follower: CallFollower,
  ) {
    this.staleness = new Staleness(slicer.driver.device.inner);
  }

  /** While it is, the call after those that it has passed over must run as usual. */
  get isFiltering(): boolean {
    return this.fastForward !== null && this.slicer.driver.skipping && this.slicer.replayer.context?.openList === null;
  }

  /** Call it last after each call that the driver has run. */
  afterCall(call: Call, wanted: boolean): void {
    const { driver, replayer } = this.slicer;
    this.requireExact(!driver.skipping || (!wanted && replayer.effects.readsPixels === null));
    const gl = replayer.context;
    // What the filter asks of the context is no need of any call.
    if (gl === null) this.fastForward?.ran(call);
    else if (this.fastForward) gl.readingFor(null, () => this.fastForward?.ran(call));
    if (replayer.frames !== this.frame) this.startFrame(call.no);
    if (this.isFiltering) gl?.readingFor(null, () => this.filter(gl));
  }

  /** Before a picture is taken. */
  checkPicture(view: View | null): void {
    const { staleness } = this.slicer.driver.device;
    if (view && staleness) this.requireExact(staleness.isExact(view.surface, view.buffer));
  }

  private requireExact(isExact: boolean): void {
    if (!isExact || this.staleness.escaped) throw new NeedsFullSurvey();
  }

  private startFrame(lastCall: number): void {
    const { frameEnds } = this;
    const { driver, replayer } = this.slicer;
    this.frame = replayer.frames;
    if (frameEnds.push(lastCall) > NEAR_FRAMES + 1) frameEnds.shift();
    const callsPerFrame = (lastCall - frameEnds[0]) / (frameEnds.length - 1);
    const distance = this.cut.framesToNext(lastCall + 1, this.frame, callsPerFrame);
    const skips = distance > (driver.skipping ? NEAR_FRAMES : FAR_FRAMES);
    if (skips === driver.skipping) return;
    // A glBegin that is still open may have lost vertices.
    if (!skips) this.requireExact(replayer.canSave);
    driver.device.staleness = this.staleness;
    driver.skipping = skips;
    if (skips) driver.listen(this.whileSkipping);
    else driver.unlisten(this.whileSkipping);
  }

  private filter(gl: Context): void {
    const { calls, reader } = this.session;
    const { driver, replayer } = this.slicer;
    this.fastForward ??= FastForward.of(reader, replayer, {
      stopsAt: clears,
      around: (call, run) => this.runKept(call, run),
    });
    const { fastForward } = this;
    if (fastForward === null) return;
    const from = fastForward.nextNo;
    this.unheard = from;
    fastForward.pass(gl, Math.min(this.cut.nextOfNote(from, this.frame), from + calls.skippable));
    this.passOver(fastForward.nextNo);
    driver.countFiltered(fastForward.nextNo - from);
  }

  private runKept(call: Call, run: () => void): void {
    this.passOver(call.no);
    this.unheard++;
    this.slicer.replayer.enter(call);
    this.follower.beforeCall(call);
    this.slicer.replayer.context?.readingFor('state', run);
    this.follower.afterCall(call);
  }

  private passOver(end: number): void {
    if (end > this.unheard) this.slicer.passOver(this.unheard, end - this.unheard);
    this.unheard = end;
  }
}
