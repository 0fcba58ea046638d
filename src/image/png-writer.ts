// Writes PNG files beside the replay, in bounded memory, and tells of them in order.
import type { Worker } from 'node:worker_threads';
import { UserError } from '../support/errors.js';
import { lazyImport } from '../support/lazy-import.js';
import { type PngJob, type PngOutcome, type PngWorkerData, runJob } from './png-job.js';

/** Less than this is written sooner than a thread starts. */
const BYTES_BEFORE_WORKER = 24 * 1024 * 1024;
const WORKER_BACKLOG = 4;

class Background {
  private readonly threads = lazyImport('node:worker_threads');
  private readonly channel = new this.threads.MessageChannel();
  private readonly finished = new Int32Array(new SharedArrayBuffer(4)).fill(-1);
  private readonly worker: Worker;
  /** The memory of the jobs that the worker has, used in turn. */
  private readonly slots: Uint8Array[] = [];
  private sent = 0;
  private received = 0;

  constructor() {
    const workerData: PngWorkerData = { port: this.channel.port2, finished: this.finished };
    this.worker = new this.threads.Worker(new URL('./png-worker.js', import.meta.url), {
      workerData,
      transferList: [workerData.port],
    });
    // A worker that fails to start is never ready, and gets no work.
    this.worker.on('error', () => {}).unref();
  }

  /** False where the worker is not ready, or has enough to do. */
  offer(job: PngJob): boolean {
    const finished = Atomics.load(this.finished, 0);
    if (finished < 0 || this.sent - finished >= WORKER_BACKLOG) return false;
    const { bytes } = job.lines;
    const slot = this.sent % WORKER_BACKLOG;
    if (!(this.slots[slot]?.length >= bytes.length))
      this.slots[slot] = new Uint8Array(new SharedArrayBuffer(bytes.length));
    this.slots[slot].set(bytes);
    this.channel.port1.postMessage({
      ...job,
      lines: { ...job.lines, bytes: this.slots[slot].subarray(0, bytes.length) },
    });
    this.sent++;
    return true;
  }

  nextOutcome(wait: boolean): PngOutcome | undefined {
    if (wait) Atomics.wait(this.finished, 0, this.received);
    if (Atomics.load(this.finished, 0) === this.received) return undefined;
    this.received++;
    return this.threads.receiveMessageOnPort(this.channel.port1)?.message;
  }

  close(): void {
    this.channel.port1.close();
    void this.worker.terminate();
  }
}

export class PngWriter {
  /** Those not yet told of; null stands for one that the worker has. */
  private readonly outcomes: (PngOutcome | null)[] = [];
  private background: Background | undefined;
  private bytes = 0;
  private failure: string | undefined;

  constructor(
    private readonly mayUseWorker: boolean,
    private readonly wrote: (path: string) => void,
  ) {}

  /** Only borrows the job's bytes. While the worker is behind, this thread does the job itself. */
  write(job: PngJob): void {
    this.bytes += job.lines.bytes.length;
    if (this.mayUseWorker && this.bytes > BYTES_BEFORE_WORKER) this.background ??= new Background();
    this.outcomes.push(this.background?.offer(job) ? null : runJob(job));
  }

  /** Tells of the files that are done, and throws if one failed. */
  tell(wait = false): void {
    while (this.outcomes.length > 0) {
      const outcome = this.outcomes[0] ?? this.background?.nextOutcome(wait);
      if (!outcome && wait) continue;
      if (!outcome) break;
      this.outcomes.shift();
      this.failure ??= outcome.failure;
      if (outcome.failure === undefined) this.wrote(outcome.path);
    }
    if (this.failure !== undefined) throw new UserError(this.failure);
  }

  close(): void {
    try {
      this.tell(true);
    } finally {
      this.background?.close();
    }
  }
}
