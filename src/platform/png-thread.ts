// The thread that encodes and writes PNG files for png-writer.ts.
import './node.js';
import { PngControl, type PngJob, runJob } from '../image/png-writer.js';
import { onThreadStart } from './thread-start.js';

onThreadStart((shared: Int32Array, port) => {
  port.on('message', (job: PngJob) => {
    Atomics.store(shared, PngControl.writing, 1);
    if (!Atomics.load(shared, PngControl.stopped)) port.postMessage(runJob(job));
    Atomics.store(shared, PngControl.writing, 0);
    Atomics.add(shared, PngControl.finished, 1);
    for (const word of [PngControl.writing, PngControl.finished]) Atomics.notify(shared, word);
  });
  Atomics.store(shared, PngControl.finished, 0);
});
