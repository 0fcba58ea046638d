// Answers that take a replay, such as a pixel's history. A pane asks on every screen, and gets the answer once it is there.
import type { Job } from '../../replay/timeline/job.js';

const ANSWERS_KEPT = 24;

export class Questions {
  private readonly answers = new Map<string, unknown>();
  private readonly wanted = new Map<string, () => Job<unknown>>();
  private running: { readonly key: string; readonly job: Job<unknown> } | null = null;

  get pending(): boolean {
    return this.wanted.size > 0;
  }

  /** One key always stands for one type of answer. */
  ask<T>(key: string, start: () => Job<T>): T | undefined {
    const answer = this.answers.get(key) as T | undefined;
    if (!this.answers.delete(key)) this.wanted.set(key, start);
    else this.answers.set(key, answer);
    return answer;
  }

  /** What is not asked again is no longer worked on. */
  withdraw(): void {
    this.wanted.clear();
  }

  /** Another job needs the timeline's probe, so the running one must start again. */
  interrupt(): void {
    this.running = null;
  }

  /** Runs a slice, and returns whether that gave an answer. */
  work(): boolean {
    if (!this.running || !this.wanted.has(this.running.key)) {
      const [[key, start]] = this.wanted;
      this.running = { key, job: start() };
    }
    const { key, job } = this.running;
    // A job that throws is done, and its question stays without an answer.
    const step = job.next();
    if (!step.done) return false;
    this.running = null;
    this.wanted.delete(key);
    this.answers.set(key, step.value);
    for (const old of this.answers.keys()) if (this.answers.size > ANSWERS_KEPT) this.answers.delete(old);
    return true;
  }
}
