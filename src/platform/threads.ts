import { lazyImport } from '../support/lazy-import.js';
import type { Thread } from '../support/platform.js';
import { launchThread } from './launch-thread.js';

/** By script: threads that are up, or on their way, and have no work yet. */
const spares = new Map<string, Thread[]>();

export const LAUNCH_LISTENERS = new Set<() => void>();

function launch(script: string): Thread {
  const thread = launchThread(lazyImport('node:worker_threads'), new URL(script, import.meta.url));
  for (const listener of LAUNCH_LISTENERS) listener();
  return thread;
}

/** Takes over a thread that was launched before this module was loaded. */
export function addSpareThread(script: string, thread: Thread): void {
  spares.set(script, [thread]);
}

/** Lets `count` threads boot beside this one, for `startThread` to take. */
export function prepareThreads(script: string, count: number): void {
  const ready = spares.get(script) ?? [];
  while (ready.length < count) ready.push(launch(script));
  spares.set(script, ready);
}

/** The script gets `data`, and its end of the channel, from `onThreadStart`. */
export function startThread(script: string, data: unknown): Thread {
  const thread = spares.get(script)?.shift() ?? launch(script);
  thread.post(data);
  return thread;
}
