// Results that take a replay, such as a pixel's history. A pane requests one for every screen, until it is ready.
import type { Job } from '../replay/timeline/job.js';

const RESULTS_KEPT = 24;

export class QueryCache {
  private readonly results = new Map<string, unknown>();
  private readonly requested = new Map<string, () => Job<unknown>>();
  private running: { readonly key: string; readonly job: Job<unknown> } | null = null;

  /** How much of the running query is done. */
  share = 0;

  constructor(private readonly resultsKept = RESULTS_KEPT) {}

  get pending(): boolean {
    return this.requested.size > 0;
  }

  /** Undefined until the result is ready. A key must always be used with the same type. */
  get<T>(key: string, start: () => Job<T>): T | undefined {
    const result = this.results.get(key) as T | undefined;
    if (!this.results.delete(key)) this.requested.set(key, start);
    else this.results.set(key, result);
    return result;
  }

  has(key: string): boolean {
    return this.results.has(key);
  }

  /** Stops work on every query that is not requested again. */
  clearRequests(): void {
    this.requested.clear();
  }

  /** Another job needs the timeline's probe, and may move the cursor. The next screen requests what it still needs. */
  interrupt(): void {
    this.running = null;
    this.requested.clear();
  }

  /** Runs a slice, and returns whether that finished a query. */
  work(): boolean {
    if (!this.running || !this.requested.has(this.running.key)) {
      const [[key, start]] = this.requested;
      this.running = { key, job: start() };
    }
    const { key, job } = this.running;
    // A job that throws is done, and its query gets no result.
    let step: IteratorResult<number, unknown> = { done: true, value: undefined };
    try {
      step = job.next();
    } finally {
      this.share = step.done ? 0 : step.value;
      if (step.done) {
        this.running = null;
        this.set(key, step.value);
      }
    }
    return step.done === true;
  }

  protected set(key: string, result: unknown): void {
    this.requested.delete(key);
    this.results.set(key, result);
    for (const old of this.results.keys()) if (this.results.size > this.resultsKept) this.results.delete(old);
  }
}
