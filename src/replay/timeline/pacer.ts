// Tells a replay loop when its time is up.
import type { Replayer } from '../replayer.js';

/** Vertex calls take nanoseconds, so the clock is read only after this many. */
const CALLS_PER_LOOK = 16;
const MOST_QUEUED_DRAWS = 64;
/** In milliseconds. */
const LONG_WAIT = 3;

/** Draws are only queued, so it has them done every so often: the more they cost, the more often. */
export class Pacer {
  private calls = 0;
  private queued = 0;
  private batch = 1;

  constructor(private readonly replayer: Replayer) {}

  /** Ask after each call. */
  isPast(deadline: number): boolean {
    if (this.replayer.effects.draws) this.drew();
    else if (++this.calls < CALLS_PER_LOOK) return false;
    this.calls = 0;
    return performance.now() >= deadline;
  }

  private drew(): void {
    if (++this.queued < this.batch) return;
    const start = performance.now();
    this.replayer.device.finish();
    const slow = performance.now() - start > LONG_WAIT;
    this.batch = slow ? Math.ceil(this.batch / 2) : Math.min(2 * this.batch, MOST_QUEUED_DRAWS);
    this.queued = 0;
  }
}
