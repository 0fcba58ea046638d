// Pauses a run when its time is up.
import type { Driver } from '../driver.js';
import type { ReplayListener } from '../listener.js';

/** Vertex calls take nanoseconds, so the clock is read only after this many. */
const CALLS_PER_CLOCK_READ = 16;
const MOST_QUEUED_DRAWS = 64;
/** In milliseconds. */
const LONG_WAIT = 3;
/** How many milliseconds past the deadline a run goes on, to reach a place where a checkpoint can be taken. */
const GRACE = 2;

/** Pauses at a deadline. Draws are only queued, so it flushes them at intervals, which shorten as their cost rises. */
export class Pacer implements ReplayListener {
  private deadline = 0;
  private overrun = 0;
  private calls = 0;
  private queued = 0;
  private batch = 1;

  constructor(private readonly driver: Driver) {}

  start(deadline: number): void {
    [this.deadline, this.overrun] = [deadline, 0];
  }

  afterCall(): void {
    const { replayer } = this.driver;
    if (replayer.effects.draws !== null) this.drew();
    if (replayer.effects.draws !== null || ++this.calls >= CALLS_PER_CLOCK_READ) {
      this.calls = 0;
      this.overrun = performance.now() - this.deadline;
    }
    if (this.overrun > GRACE || (this.overrun > 0 && replayer.context?.canSave !== false)) this.driver.pause();
  }

  nextHeard(): number {
    return Infinity;
  }

  afterRun(count: number): void {
    this.calls += count;
    this.afterCall();
  }

  private drew(): void {
    if (++this.queued < this.batch) return;
    const start = performance.now();
    this.driver.device.finish();
    const slow = performance.now() - start > LONG_WAIT;
    this.batch = slow ? Math.ceil(this.batch / 2) : Math.min(2 * this.batch, MOST_QUEUED_DRAWS);
    this.queued = 0;
  }
}
