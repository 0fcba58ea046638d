// Every other thread waits for the one that runs the calls. With few cores, V8's four compiling threads and the rasterizer's
// would take a fifth of its time. Only Linux gives a thread a priority of its own that Node can set.
import { readdirSync } from 'node:fs';
import { getPriority, setPriority } from 'node:os';
import { LAUNCH_LISTENERS } from '../platform/threads.js';

/** Each then gets a third of the main thread's share of a core that both want. */
const NICER = 5;
const NICEST = 19;

function lowerOtherThreads(): void {
  try {
    const priority = Math.min(getPriority() + NICER, NICEST);
    const threads = readdirSync('/proc/self/task').map(Number);
    // Where /proc shows the numbers of another namespace, they are not this process's.
    if (!threads.includes(process.pid)) return;
    for (const thread of threads) if (thread !== process.pid) setPriority(thread, priority);
  } catch {
    // There is no /proc, or a thread has just ended.
  }
}

/** Also over the threads that start later. */
export function favourMainThread(): void {
  if (process.platform !== 'linux' || LAUNCH_LISTENERS.has(lowerOtherThreads)) return;
  LAUNCH_LISTENERS.add(lowerOtherThreads);
  lowerOtherThreads();
}
