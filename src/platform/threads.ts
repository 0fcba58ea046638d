import { lazyImport } from '../support/lazy-import.js';
import type { Thread } from '../support/platform.js';
import { threadLimits } from './address-space.js';

/** By script: threads that are up, or on their way, and have no work yet. */
const spares = new Map<string, Thread[]>();

function launch(script: string): Thread {
  const { MessageChannel, receiveMessageOnPort, Worker } = lazyImport('node:worker_threads');
  const { port1, port2: port } = new MessageChannel();
  const worker = new Worker(new URL(script, import.meta.url), {
    workerData: port,
    transferList: [port],
    // The program's own flags, such as --input-type, could keep the script from loading.
    execArgv: [],
    resourceLimits: threadLimits(),
    // No thread prints, and piping its output would have Node set up the process's own streams.
    stdout: true,
    stderr: true,
  });
  // The starter learns of a failure from the memory that they share.
  worker.on('error', () => {}).unref();
  return {
    post: (message) => port1.postMessage(message),
    receive: () => receiveMessageOnPort(port1)?.message,
    close: () => void worker.terminate(),
  };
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
