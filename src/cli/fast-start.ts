// The entry points of dist/fast-start.cjs, which cached-script.ts loads.
import type { BaselineTask } from '../diff/baseline/task.js';
import { addSpareThread } from '../platform/threads.js';
import { RASTER_SCRIPT } from '../raster/queue/thread-rules.js';
import { handleInterrupts } from '../support/interrupt.js';
import { lazyImport } from '../support/lazy-import.js';
import { installPlatform, type ModuleStore, type Thread } from '../support/platform.js';

export { withUsualFlags } from './v8-flags.js';

export function runCommand(moduleStore: ModuleStore, firstThread?: Thread): void {
  installPlatform({ moduleStore });
  if (firstThread) addSpareThread(RASTER_SCRIPT, firstThread);
  void import('./main.js');
}

/** On a thread of its own, answers each task that the main thread sends. */
export async function serveBaselines(moduleStore: ModuleStore, beforeAnswer: () => void): Promise<void> {
  installPlatform({ moduleStore });
  await import('../platform/node.js');
  const { runTask } = await import('../diff/baseline/task.js');
  const { parentPort } = lazyImport('node:worker_threads');
  handleInterrupts();
  parentPort?.on('message', (task: BaselineTask) => {
    const outcome = runTask(task);
    beforeAnswer();
    parentPort.postMessage(outcome);
  });
}
