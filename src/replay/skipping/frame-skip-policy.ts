// Decides which frames need no drawing, when only some calls' pictures are wanted. It guesses from the lengths of
// frames, and the device tells whether a picture has come out exact all the same; if not, the trace is played again.
import type { Device } from '../../raster/device.js';
import type { CallSet } from '../../trace/call-set.js';
import type { View } from '../picture.js';

/** How many frames' worth of calls before a picture drawing starts. */
const LEAD = 1.75;
/** A frame that is not cleared first may leave a few pixels to the frames before it. */
const LEAD_WITHOUT_CLEAR = 2.75;
/** How many frames more are drawn when a picture came out with a few stale pixels. */
const SECOND_LEAD = 8;

/** In calls: stands for a frame's length until one is known. */
const USUAL_FRAME = 2000;

export class FrameSkipPolicy {
  /** Every frame that starts before the first of these calls, or at the second or later, is drawn. */
  private drawUntil = 0;
  private drawFrom = Number.POSITIVE_INFINITY;
  private frameStart = 0;
  /** Of the last few frames, oldest first. */
  private earlierStarts: number[] = [];
  private clears = 0;

  constructor(
    private readonly device: Device,
    private readonly wanted: CallSet,
  ) {
    this.restart();
  }

  /** Call it once the call that ends a frame has run. Returns false when skipping has already spoiled the replay. */
  endFrame(call: number): boolean {
    const { device } = this;
    if (device.isSpoiled) return false;
    // A frame that is suddenly much longer has loading in it, and says little about the next.
    const previous = this.frameStart - (this.earlierStarts.at(-1) ?? 0);
    const length = Math.min(call + 1 - this.frameStart, Math.max(2 * previous, USUAL_FRAME));
    const lead = device.colorClears > this.clears ? LEAD : LEAD_WITHOUT_CLEAR;
    this.clears = device.colorClears;
    if (this.earlierStarts.push(this.frameStart) > SECOND_LEAD) this.earlierStarts.shift();
    this.startFrame(call + 1, lead * length);
    return true;
  }

  isExact({ surface, buffer }: View): boolean {
    return this.device.isExact(surface, buffer);
  }

  /**
   * Gets ready for another try from the trace's start. Two failures have a cheap cure, once each: a first frame that
   * draws its textures, and drawing that began too late. Any other has everything drawn.
   */
  fallBack(): void {
    const { isSpoiled, skipping, wasNearlyExact } = this.device;
    if (isSpoiled && this.frameStart === 0 && this.drawUntil === 0) this.drawUntil = 1;
    else if (!isSpoiled && (skipping || wasNearlyExact) && this.drawFrom === Number.POSITIVE_INFINITY)
      this.drawFrom = this.earlierStarts.at(skipping ? -1 : 0) ?? 0;
    else this.drawFrom = 0;
    this.restart();
  }

  private restart(): void {
    this.earlierStarts = [];
    this.device.watchSkipping();
    this.startFrame(0, LEAD_WITHOUT_CLEAR * USUAL_FRAME);
  }

  private startFrame(call: number, lead: number): void {
    const mayBeSkipped = call >= this.drawUntil && call < this.drawFrom;
    this.frameStart = call;
    this.device.skipping = mayBeSkipped && this.wanted.nextPossible(call) - call >= lead;
  }
}
