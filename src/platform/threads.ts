import { lazyImport } from '../support/lazy-import.js';
import type { Thread } from '../support/platform.js';
import { threadLimits } from './address-space.js';

/** The script finds `data` and its end of the channel, `port`, in its `workerData`. */
export function startThread(script: string, data: unknown): Thread {
  const { MessageChannel, receiveMessageOnPort, Worker } = lazyImport('node:worker_threads');
  const { port1, port2: port } = new MessageChannel();
  // The program's own flags, such as --input-type, could keep the script from loading.
  const options = { workerData: { data, port }, transferList: [port], execArgv: [], resourceLimits: threadLimits() };
  const worker = new Worker(new URL(script, import.meta.url), options);
  // The starter learns of a failure from the memory that they share.
  worker.on('error', () => {}).unref();
  return {
    post: (message) => port1.postMessage(message),
    receive: () => receiveMessageOnPort(port1)?.message,
    close: () => void worker.terminate(),
  };
}
