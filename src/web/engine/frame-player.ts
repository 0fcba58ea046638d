// Plays the frames one after another.
import { positionAt } from '../../replay/timeline/position.js';
import type { PageModel } from './page-model.js';

/** A trace holds no times. A frame that takes longer to draw is never dropped. */
const FRAME_MILLISECONDS = 1000 / 30;

export class FramePlayer {
  private due = 0;
  private isStarting = false;

  constructor(private readonly model: PageModel) {}

  /** How long until the next frame is due. */
  get wait(): number {
    return this.model.plays ? Math.max(0, this.due - performance.now()) : Infinity;
  }

  setPlaying(plays: boolean): void {
    this.model.plays = this.isStarting = plays;
  }

  /** Starts the move to the next frame's end, or stops after the last. Returns whether it did either. */
  advance(): boolean {
    const { model } = this;
    const { state, trace } = model;
    const { index, indexed } = trace.timeline;
    if (this.wait > 0) return false;
    const next = index.frameOf(trace.position.index + 1);
    const isPastEnd = next >= model.frameCount || trace.position.index === index.length - 1;
    if (!indexed && next >= index.frameEnds.length) return false;
    if (isPastEnd && !this.isStarting) model.plays = false;
    else state.step('Playing', trace.moveTo(positionAt(index.frameSpan(isPastEnd ? 0 : next).last)));
    this.isStarting = false;
    this.due = performance.now() + FRAME_MILLISECONDS;
    return true;
  }
}
