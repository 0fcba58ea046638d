// Leaves out the frames that need no drawing, when only some calls' pictures are wanted. It guesses from the lengths of
// frames, and then checks whether a picture has come out exact all the same; if not, the trace is played again.
import type { Attachment, Surface } from '../../raster/surface.js';
import type { Context } from '../../state/index.js';
import type { Call } from '../../trace/call.js';
import type { CallSet } from '../../trace/call-set.js';
import type { Driver } from '../driver.js';
import type { Session } from '../session.js';
import { FastForward } from './fast-forward.js';
import { Staleness } from './staleness.js';

/** Drawing starts this many frames' worth of calls before a wanted picture. */
const WARM_UP_FRAMES = 1.75;
/** A frame that is not cleared first may leave a few pixels to the frames before it. */
const WARM_UP_FRAMES_WITHOUT_CLEAR = 2.75;
/** How many frames more are drawn when a picture came out with a few stale pixels. */
const RETRY_FRAMES = 8;

/** How often the trace is played again for the frames that drew an image, each of which may need earlier ones. */
const MOST_IMAGE_RETRIES = 3;
/** In calls: stands for a frame's length until one is known. */
const USUAL_FRAME = 2000;

export class FrameSkipper {
  /** Set when skipping has cost a picture, so that the trace has to be played again. */
  failed = false;
  private readonly driver: Driver;
  private readonly staleness: Staleness;
  /** Every frame that starts before the first of these calls, or at the second or later, is drawn. */
  private drawUntil = 0;
  private drawFrom = Number.POSITIVE_INFINITY;
  /** The first calls of more frames to draw. */
  private readonly imageFrames = new Set<number>();
  private imageRetries = 0;
  private frameStart = 0;
  /** Of the last few frames, oldest first. */
  private earlierStarts: number[] = [];
  private clears = 0;
  /** Undefined until a frame is skipped, and null where it cannot be used. */
  private forward: FastForward | null | undefined;
  /** No call from the last one that ran up to before this number is wanted. */
  private nextWanted = -1;

  /** With `filters`, the calls of a skipped frame that leave no trace do not even reach the listeners. */
  constructor(
    private readonly session: Session,
    private readonly wanted: Pick<CallSet, 'first' | 'last' | 'nextPossible'>,
    private readonly filters: boolean,
  ) {
    this.driver = session.driver;
    this.staleness = this.driver.device.staleness = new Staleness(this.driver.device.inner);
    this.restart();
  }

  /** While it is, the call after those that it has passed over must run as usual. */
  get isFiltering(): boolean {
    const { replayer, device } = this.driver;
    return this.forward !== null && device.skipping && !this.failed && replayer.context?.openList === null;
  }

  /** Call it last after each call. Returns how many calls with a number in the wanted set's range it has passed over. */
  afterCall(call: Call, endedFrame: boolean): number {
    this.forward?.ran(call);
    if (endedFrame) this.endFrame(call.no);
    return this.isFiltering ? this.fastForward(this.driver.replayer.context as Context) : 0;
  }

  /** Whether a picture can be taken. If not, the skipping has failed. */
  vouchesFor({ surface, buffer }: { readonly surface: Surface; readonly buffer: Attachment }): boolean {
    this.failed = !this.staleness.isExact(surface, buffer);
    return !this.failed;
  }

  /**
   * Gets ready for another try from the trace's start. Two failures get a cheap retry, once each: a first frame that
   * draws its textures, and drawing that began too late. So does an image that only some skipped frames drew. Any
   * other has everything drawn.
   */
  fallBack(): void {
    const { skipping } = this.driver;
    const { escaped, nearMiss, missedFrames } = this.staleness;
    const known = this.imageFrames.size;
    for (const frame of missedFrames) this.imageFrames.add(frame);
    if (this.imageFrames.size > known && this.imageRetries < MOST_IMAGE_RETRIES) this.imageRetries++;
    else if (escaped && this.frameStart === 0 && this.drawUntil === 0) this.drawUntil = 1;
    else if (!escaped && (skipping || nearMiss) && this.drawFrom === Number.POSITIVE_INFINITY)
      this.drawFrom = this.earlierStarts.at(skipping ? -1 : 0) ?? 0;
    else this.drawFrom = 0;
    this.restart();
  }

  private restart(): void {
    this.failed = this.staleness.escaped = this.staleness.nearMiss = false;
    this.earlierStarts = [];
    this.forward = this.filters ? undefined : null;
    this.nextWanted = -1;
    this.startFrame(0, WARM_UP_FRAMES_WITHOUT_CLEAR * USUAL_FRAME);
  }

  private endFrame(call: number): void {
    const { driver } = this;
    const { colorClears } = driver.device;
    const wasFiltering = this.forward !== null && driver.skipping;
    this.failed ||= this.staleness.escaped;
    if (this.failed) return;
    // A frame that is suddenly much longer has loading in it, and says little about the next.
    const previous = this.frameStart - (this.earlierStarts.at(-1) ?? 0);
    const length = Math.min(call + 1 - this.frameStart, Math.max(2 * previous, USUAL_FRAME));
    const warmUp = colorClears > this.clears ? WARM_UP_FRAMES : WARM_UP_FRAMES_WITHOUT_CLEAR;
    this.clears = colorClears;
    if (this.earlierStarts.push(this.frameStart) > RETRY_FRAMES) this.earlierStarts.shift();
    this.startFrame(call + 1, warmUp * length);
    // A glBegin that is still open may have lost vertices.
    this.failed = wasFiltering && !driver.skipping && !driver.replayer.canSave;
  }

  private startFrame(call: number, warmUp: number): void {
    const mayBeSkipped = call >= this.drawUntil && call < this.drawFrom && !this.imageFrames.has(call);
    this.frameStart = this.staleness.frame = call;
    this.driver.skipping = mayBeSkipped && this.wanted.nextPossible(call) - call >= warmUp;
  }

  private fastForward(gl: Context): number {
    this.forward ??= FastForward.of(this.session.reader, this.driver.replayer);
    const { forward, wanted } = this;
    if (forward === null) return 0;
    const from = forward.nextNo;
    if (from > this.nextWanted) this.nextWanted = wanted.nextPossible(from);
    forward.pass(gl, Math.min(this.nextWanted, this.driver.nextEdited(from)));
    const to = forward.nextNo;
    this.driver.countFiltered(to - from);
    return Math.max(0, Math.min(to, wanted.last + 1) - Math.max(from, wanted.first));
  }
}
