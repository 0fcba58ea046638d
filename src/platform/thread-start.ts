// The other end of threads.ts.
import { type MessagePort, workerData } from 'node:worker_threads';

/** Runs a thread's `work` once the starter has sent its data, which may be long after the thread is up. */
export function onThreadStart<Data>(work: (data: Data, port: MessagePort) => void): void {
  const port: MessagePort = workerData;
  port.once('message', (data: Data) => work(data, port));
}
