// Decides which frames need no drawing, when only some calls' pictures are wanted. It guesses from the lengths of
// frames, and the device tells whether a picture has come out exact all the same; if not, the trace is played again.
import type { Device } from '../raster/device.js';
import type { CallSet } from '../trace/call-set.js';
import type { View } from './picture.js';

/** How many frames' worth of calls before a picture drawing starts. */
const LEAD = 1.75;
/** A frame that is not cleared first may leave a few pixels to the frames before it. */
const LEAD_WITHOUT_CLEAR = 3.75;

export class Shortcut {
  /** Every frame that starts at this call or later is drawn. The first frame always is. */
  private drawFrom = Number.POSITIVE_INFINITY;
  private frameStart = 0;
  private previousFrameStart = 0;
  private clears = 0;

  constructor(
    private readonly device: Device,
    private readonly wanted: CallSet,
  ) {
    device.watchSkipping();
  }

  /** Call it once the call that ends a frame has run. Returns false when skipping has already spoiled the replay. */
  endFrame(call: number): boolean {
    const { device } = this;
    const length = call + 1 - this.frameStart;
    const lead = device.colorClears > this.clears ? LEAD : LEAD_WITHOUT_CLEAR;
    this.clears = device.colorClears;
    this.previousFrameStart = this.frameStart;
    this.frameStart = call + 1;
    device.skipping = this.frameStart < this.drawFrom && this.wanted.nextPossible(call + 1) - call > lead * length;
    return !device.isSpoiled;
  }

  isExact({ surface, buffer }: View): boolean {
    return this.device.isExact(surface, buffer);
  }

  /** Gets ready for another try from the trace's start. A frame that was longer than guessed needs only more lead. */
  fallBack(): void {
    const { device } = this;
    const guessedWrong = device.skipping && !device.isSpoiled && this.drawFrom === Number.POSITIVE_INFINITY;
    this.drawFrom = guessedWrong ? this.previousFrameStart : 0;
    this.frameStart = this.previousFrameStart = 0;
    device.skipping = false;
    device.watchSkipping();
  }
}
