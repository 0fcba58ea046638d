// Answers that take a replay, such as a pixel's history. A pane asks on every screen, and gets the answer once it is there.
import type { Job } from '../replay/timeline/job.js';

const RESULTS_KEPT = 24;

export class QueryCache {
  private readonly results = new Map<string, unknown>();
  private readonly requested = new Map<string, () => Job<unknown>>();
  private running: { readonly key: string; readonly job: Job<unknown> } | null = null;

  get pending(): boolean {
    return this.requested.size > 0;
  }

  /** One key always stands for one type of answer. */
  get<T>(key: string, start: () => Job<T>): T | undefined {
    const result = this.results.get(key) as T | undefined;
    if (!this.results.delete(key)) this.requested.set(key, start);
    else this.results.set(key, result);
    return result;
  }

  /** What is not asked again is no longer worked on. */
  clearRequests(): void {
    this.requested.clear();
  }

  /** Another job needs the timeline's probe, so the running one must start again. */
  interrupt(): void {
    this.running = null;
  }

  /** Runs a slice, and returns whether that gave an answer. */
  work(): boolean {
    if (!this.running || !this.requested.has(this.running.key)) {
      const [[key, start]] = this.requested;
      this.running = { key, job: start() };
    }
    const { key, job } = this.running;
    // A job that throws is done, and its question stays without an answer.
    const step = job.next();
    if (!step.done) return false;
    this.running = null;
    this.requested.delete(key);
    this.results.set(key, step.value);
    for (const old of this.results.keys()) if (this.results.size > RESULTS_KEPT) this.results.delete(old);
    return true;
  }
}
