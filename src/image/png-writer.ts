// Writes PNG files beside the replay, in bounded memory, and reports them in order.

import type { Scanlines } from '../replay/picture.js';
import { writeFileAtomic } from '../support/atomic-file.js';
import { UserError } from '../support/errors.js';
import { refuseInput } from '../support/file-identity.js';
import { onInterrupt } from '../support/interrupt.js';
import { platform } from '../support/platform.js';
import { pngFile } from './png.js';

export interface PngJob {
  readonly path: string;
  readonly lines: Scanlines;
  /** Files that must not be written over. */
  readonly inputs: readonly string[];
}

interface PngOutcome {
  readonly path: string;
  readonly failure?: string;
}

/** Runs on either thread. */
export function runJob({ path, lines, inputs }: PngJob): PngOutcome {
  try {
    writeFileAtomic(path, pngFile(lines), { inputs });
    return { path };
  } catch (error) {
    return { path, failure: error instanceof Error ? error.message : String(error) };
  }
}

/** Less than this is written sooner than a thread starts. */
const BYTES_BEFORE_WORKER = 24 * 1024 * 1024;
const WORKER_BACKLOG = 4;
const LONGEST_JOB_MS = 2000;

/** The words that the two threads share. */
export const PngControl = {
  writing: 0,
  stopped: 1,
  /** How many jobs the thread has done; -1 until it is ready, so that one that fails to start gets none. */
  finished: 2,
} as const;

class PngThread {
  private readonly shared = new Int32Array(new SharedArrayBuffer(12)).fill(-1, PngControl.finished);
  private readonly thread = platform.startThread?.('./png-thread.cjs', this.shared);
  /** The memory of the jobs that the thread has, used in turn. */
  private readonly slots: Uint8Array[] = [];
  private sent = 0;
  private received = 0;
  private readonly cancelCleanUp = onInterrupt(() => this.stopWriting());

  /** False where the thread is not ready, or has enough to do. */
  offer(job: PngJob): boolean {
    const finished = Atomics.load(this.shared, PngControl.finished);
    if (finished < 0 || this.sent - finished >= WORKER_BACKLOG) return false;
    // Only this thread knows what the command has read.
    refuseInput(job.path);
    const { bytes } = job.lines;
    const slot = this.sent % WORKER_BACKLOG;
    if (!(this.slots[slot]?.length >= bytes.length))
      this.slots[slot] = new Uint8Array(new SharedArrayBuffer(bytes.length));
    this.slots[slot].set(bytes);
    this.sent++;
    this.thread?.post({ ...job, lines: { ...job.lines, bytes: this.slots[slot].subarray(0, bytes.length) } });
    return true;
  }

  nextOutcome(wait: boolean): PngOutcome | undefined {
    if (wait) Atomics.wait(this.shared, PngControl.finished, this.received);
    if (Atomics.load(this.shared, PngControl.finished) === this.received) return undefined;
    this.received++;
    return this.thread?.receive() as PngOutcome;
  }

  close(): void {
    this.cancelCleanUp();
    this.thread?.close();
  }

  /** Lets the thread finish the file that it is writing, and start no other. */
  private stopWriting(): void {
    Atomics.store(this.shared, PngControl.stopped, 1);
    Atomics.wait(this.shared, PngControl.writing, 1, LONGEST_JOB_MS);
  }
}

export class PngWriter {
  /** Those not reported yet; null stands for one that the worker has. */
  private readonly outcomes: (PngOutcome | null)[] = [];
  private background: PngThread | undefined;
  private bytes = 0;
  private failure: string | undefined;

  constructor(
    private readonly mayUseWorker: boolean,
    private readonly wrote: (path: string) => void,
  ) {}

  /** The caller may reuse the bytes at once. While the worker is behind, this thread does the job itself. */
  write(job: PngJob): void {
    this.bytes += job.lines.bytes.length;
    if (this.mayUseWorker && this.bytes > BYTES_BEFORE_WORKER) this.background ??= new PngThread();
    this.outcomes.push(this.background?.offer(job) ? null : runJob(job));
  }

  /** Reports the files that are done, and throws if one failed. */
  reportFinished(wait = false): void {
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
      this.reportFinished(true);
    } finally {
      this.background?.close();
    }
  }
}
