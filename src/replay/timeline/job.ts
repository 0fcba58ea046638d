// Long work as a generator, so that whoever runs it decides when it goes on, and whether it does.
import { platform } from '../../support/platform.js';

/** Yields every few milliseconds, with the share that is done. To cancel one, stop running it. */
export type Job<T> = Generator<number, T, void>;

/** How long a job runs between two yields, in milliseconds. */
export const SLICE = 6;

export function runNow<T>(job: Job<T>, progress?: (share: number) => void): T {
  for (let step = job.next(); ; step = job.next()) {
    if (step.done) return step.value;
    progress?.(step.value);
  }
}

export interface RunOptions {
  readonly signal?: AbortSignal;
  readonly progress?: (share: number) => void;
}

/** Gives the event loop a turn after each slice. Undefined once `signal` is aborted. */
export async function runJob<T>(job: Job<T>, { signal, progress }: RunOptions = {}): Promise<T | undefined> {
  while (!signal?.aborted) {
    const step = job.next();
    if (step.done) return step.value;
    progress?.(step.value);
    await platform.nextTurn();
  }
  return undefined;
}
