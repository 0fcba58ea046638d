// A rasterizer thread. It takes jobs from the shared heap until its device stops it.
import { receiveMessageOnPort } from 'node:worker_threads';
import { Heap } from '../raster/memory/heap.js';
import { Control, wakeAll } from '../raster/queue/control.js';
import { touchSomePages } from '../raster/queue/fresh-pages.js';
import type { Kernel, KernelTable } from '../raster/queue/kernel-table.js';
import { Runner } from '../raster/queue/runner.js';
import type { WorkerSetup } from '../raster/queue/workers.js';
import { instantiate } from '../wasm/module.js';
import { onThreadStart } from './thread-start.js';

onThreadStart(({ memory, firstBand }: WorkerSetup, port) => {
  const heap = new Heap(memory);
  const modules: WebAssembly.Module[] = [];
  const instances: Kernel[] = [];

  const kernels: KernelTable = {
    kernel(id: number): Kernel {
      // A module is posted before any scene that names it is submitted.
      while (modules.length <= id)
        modules.push(...(receiveMessageOnPort(port) as { message: WebAssembly.Module[] }).message);
      instances[id] ??= instantiate<Kernel>(modules[id], heap.memory);
      return instances[id];
    },
  };

  try {
    const isStopped = (): boolean => Atomics.load(heap.i32, Control.stopped) !== 0;
    new Runner(heap, kernels, firstBand).workUntil(isStopped, true, () => touchSomePages(heap));
  } catch (error) {
    Atomics.store(heap.i32, Control.failed, 1);
    wakeAll(heap.i32);
    throw error;
  }
});
