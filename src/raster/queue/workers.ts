// Starts a device's other threads, and keeps them supplied with kernels.
import type { MessagePort } from 'node:worker_threads';
import { loadLate } from '../../support/late.js';
import type { Heap } from '../memory/heap.js';
import { BANDS } from '../memory/layout.js';
import { Control, wakeAll } from './control.js';

export interface WorkerSetup {
  readonly memory: WebAssembly.Memory;
  /** Brings arrays of kernel modules, in the order of their numbers. */
  readonly modules: MessagePort;
  readonly firstBand: number;
}

export class Workers {
  private readonly ports: MessagePort[] = [];
  private shared = 0;

  constructor(
    private readonly heap: Heap,
    count: number,
  ) {
    const { MessageChannel, Worker } = loadLate('node:worker_threads');
    for (let thread = 1; thread <= count; thread++) {
      const { port1, port2 } = new MessageChannel();
      const firstBand = Math.floor((thread * BANDS) / (count + 1));
      const workerData: WorkerSetup = { memory: heap.memory, modules: port2, firstBand };
      const worker = new Worker(new URL('./raster-thread.cjs', import.meta.url), { workerData, transferList: [port2] });
      // A thread that cannot start takes no job, and the others do its share. One that fails later says so in the heap.
      worker.on('error', () => {});
      worker.unref();
      this.ports.push(port1);
    }
  }

  share(modules: readonly WebAssembly.Module[]): void {
    if (modules.length === this.shared) return;
    for (const port of this.ports) port.postMessage(modules.slice(this.shared));
    this.shared = modules.length;
  }

  stop(): void {
    Atomics.store(this.heap.i32, Control.stopped, 1);
    wakeAll(this.heap.i32);
    for (const port of this.ports) port.close();
  }
}
