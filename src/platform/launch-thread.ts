// Starts a Node worker. The executable has a copy of this module, so it holds no state.
import type { Thread } from '../support/platform.js';
import { threadLimits } from './address-space.js';

/** The caller loads `worker_threads`, which most short runs do without. */
export function launchThread(
  { MessageChannel, receiveMessageOnPort, Worker }: typeof import('node:worker_threads'),
  script: string | URL,
): Thread {
  const { port1, port2: port } = new MessageChannel();
  const worker = new Worker(script, {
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
