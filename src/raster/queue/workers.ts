// Starts a device's other threads, and keeps them supplied with kernels.
import { platform, type Thread } from '../../support/platform.js';
import type { Heap } from '../memory/heap.js';
import { BANDS } from '../memory/layout.js';
import { Control, wakeAll } from './control.js';
import { RASTER_SCRIPT } from './thread-rules.js';

/** What a rasterizer thread starts with. Its messages are arrays of kernel modules, in the order of their numbers. */
export interface WorkerSetup {
  readonly memory: WebAssembly.Memory;
  readonly firstBand: number;
}

export class Workers {
  private readonly threads: Thread[] = [];
  private shared = 0;

  constructor(
    private readonly heap: Heap,
    count: number,
  ) {
    for (let thread = 1; thread <= count && platform.startThread; thread++) {
      const setup: WorkerSetup = { memory: heap.memory, firstBand: Math.floor((thread * BANDS) / (count + 1)) };
      this.threads.push(platform.startThread(RASTER_SCRIPT, setup));
    }
  }

  share(modules: readonly WebAssembly.Module[]): void {
    if (modules.length === this.shared) return;
    for (const thread of this.threads) thread.post(modules.slice(this.shared));
    this.shared = modules.length;
  }

  stop(): void {
    Atomics.store(this.heap.i32, Control.stopped, 1);
    wakeAll(this.heap.i32);
    for (const thread of this.threads) thread.close();
  }
}
