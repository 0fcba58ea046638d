// Runs tasks side by side, and gives their outcomes in order.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { describeError } from '../../support/errors.js';
import { plainResult } from './result.js';
import type { BaselineTask, TaskOutcome } from './task.js';

/** A thread that dies takes only its task with it: the next task gets a new one. */
class Runner {
  private worker: Worker | undefined;

  async run(task: BaselineTask): Promise<TaskOutcome> {
    this.worker ??= new Worker(new URL('./baseline-thread.cjs', import.meta.url));
    this.worker.postMessage(task);
    try {
      const [outcome] = await once(this.worker, 'message');
      return outcome;
    } catch (error) {
      this.stop();
      return { result: plainResult(task, 'broken', `${task.trace}: ${describeError(error)}`), seconds: 0 };
    }
  }

  stop(): void {
    void this.worker?.terminate();
    this.worker = undefined;
  }
}

export interface PoolListener {
  outcome(outcome: TaskOutcome): void;
  /** The share of all tasks that is done. */
  progress(share: number): void;
}

async function runHere(tasks: readonly BaselineTask[], listener: PoolListener): Promise<void> {
  const { runTask } = await import('./task.js');
  for (const [index, task] of tasks.entries())
    listener.outcome(runTask(task, (share) => listener.progress((index + share) / tasks.length)));
}

export async function runTasks(tasks: readonly BaselineTask[], jobs: number, listener: PoolListener): Promise<void> {
  if (Math.min(jobs, tasks.length) <= 1) return runHere(tasks, listener);
  const waiting = new Map<number, TaskOutcome>();
  let [started, reported] = [0, 0];
  const work = async (runner: Runner): Promise<void> => {
    while (started < tasks.length) {
      const index = started++;
      waiting.set(index, await runner.run(tasks[index]));
      for (let next = waiting.get(reported); next; next = waiting.get(reported)) {
        waiting.delete(reported++);
        listener.outcome(next);
      }
      listener.progress((reported + waiting.size) / tasks.length);
    }
  };
  const runners = Array.from({ length: Math.min(jobs, tasks.length) }, () => new Runner());
  try {
    await Promise.all(runners.map(work));
  } finally {
    started = tasks.length;
    for (const runner of runners) runner.stop();
  }
}
