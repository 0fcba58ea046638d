// The thread that encodes and writes PNG files for png-writer.ts.
import '../platform/node.js';
import { workerData } from 'node:worker_threads';
import { type PngJob, runJob } from './png-writer.js';

const { port, data: finished } = workerData;

port.on('message', (job: PngJob) => {
  port.postMessage(runJob(job));
  Atomics.add(finished, 0, 1);
  Atomics.notify(finished, 0);
});
Atomics.store(finished, 0, 0);
