// One thread's share of the queue. Any thread may bin any scene, and a band draws the scenes in order under a lock,
// so a pixel sees the same primitives in the same order however many threads there are. A scene that needs what other
// bands draw has a barrier, and is not binned before they have.
import { PAGE_BYTES } from '../../wasm/memory.js';
import type { Heap } from '../memory/heap.js';
import { BAND_SCRATCH, BAND_SCRATCH_BYTES, BANDS, Primitive, SCENES, Scene } from '../memory/layout.js';
import { bandLock, bandProgress, Control, finishedScenes, sleepUnlessWoken, wakeAll } from './control.js';
import { GeometryStage } from './geometry-stage.js';
import type { BandKernel, KernelTable } from './kernel-table.js';

export class Runner {
  private readonly geometry: GeometryStage;
  private binning = 0;

  /** Threads that start at different bands tend to keep their bands, and their caches. */
  constructor(
    private readonly heap: Heap,
    private readonly kernels: KernelTable,
    private readonly firstBand: number,
  ) {
    this.geometry = new GeometryStage(heap, kernels, () => this.spill());
  }

  /** Takes jobs until `done`. When there are none, it sleeps unless `whenIdle` finds something to do. */
  workUntil(done: () => boolean, mayBin = true, whenIdle?: () => boolean): void {
    const words = this.heap.i32;
    for (;;) {
      const signal = Atomics.load(words, Control.signal);
      if (done()) return;
      if (Atomics.load(words, Control.failed)) throw new Error('a rasterizer thread failed');
      if (!(mayBin && this.binScene()) && !this.drawBand() && !whenIdle?.()) sleepUnlessWoken(words, signal);
    }
  }

  /** For a scene that no other thread knows of, while all before it are finished. None of them is woken. */
  drawUnshared(scene: number, number: number): void {
    const words = this.heap.i32;
    this.binning = number;
    this.geometry.run(scene);
    for (let band = 0; band < BANDS; band++) this.drawBin(scene, band);
    for (let band = 0; band < BANDS; band++) Atomics.store(words, bandProgress(band), number + 1);
    Atomics.store(words, Control.nextGeometry, number + 1);
  }

  private sceneAddress(number: number): number {
    const { heap } = this;
    if (Atomics.load(heap.i32, Control.heapPages) * PAGE_BYTES > heap.u8.length) heap.grow(0);
    return Atomics.load(heap.i32, Control.sceneAddresses + (number % SCENES));
  }

  private isBinned(number: number): boolean {
    return Atomics.load(this.heap.i32, Control.binned + (number % SCENES)) === number + 1;
  }

  private binScene(): boolean {
    const words = this.heap.i32;
    const number = Atomics.load(words, Control.nextGeometry);
    if (number >= Atomics.load(words, Control.submitted)) return false;
    const barrier = Atomics.load(words, Control.barriers + (number % SCENES));
    if (barrier > 0 && barrier > finishedScenes(words)) return false;
    if (Atomics.compareExchange(words, Control.nextGeometry, number, number + 1) !== number) return true;
    this.binning = number;
    this.geometry.run(this.sceneAddress(number));
    Atomics.store(words, Control.binned + (number % SCENES), number + 1);
    wakeAll(words);
    return true;
  }

  /** Takes the free band that is furthest behind through every scene that is ready. */
  private drawBand(): boolean {
    const words = this.heap.i32;
    let band = -1;
    let oldest = Number.MAX_SAFE_INTEGER;
    for (let step = 0; step < BANDS; step++) {
      const candidate = (this.firstBand + step) % BANDS;
      const next = Atomics.load(words, bandProgress(candidate));
      if (next >= oldest || Atomics.load(words, bandLock(candidate)) !== 0 || !this.isBinned(next)) continue;
      band = candidate;
      oldest = next;
    }
    if (band < 0) return false;
    if (Atomics.exchange(words, bandLock(band), 1) !== 0) return true;
    for (let next = Atomics.load(words, bandProgress(band)); this.isBinned(next); next++) {
      this.drawBin(this.sceneAddress(next), band);
      Atomics.store(words, bandProgress(band), next + 1);
    }
    Atomics.store(words, bandLock(band), 0);
    wakeAll(words);
    return true;
  }

  private drawBin(scene: number, band: number): void {
    const { heap } = this;
    const end = heap.int(scene + Scene.binEnds + 4 * band);
    const height = heap.int(scene + Scene.bandHeight);
    const scratch = BAND_SCRATCH + band * BAND_SCRATCH_BYTES;
    for (let bin = heap.int(scene + Scene.binStarts + 4 * band); bin < end; ) {
      const kernel = this.kernels.kernel(heap.int(heap.int(heap.int(bin) + Primitive.block))) as BandKernel;
      bin = kernel(bin, end, band * height, (band + 1) * height, scratch);
    }
  }

  /** No other thread touches a band that waits for this scene, so its bins can be drawn early, without locks. */
  private spill(): void {
    const number = this.binning;
    this.workUntil(() => finishedScenes(this.heap.i32) === number, false);
    for (let band = 0; band < BANDS; band++) this.drawBin(this.sceneAddress(number), band);
  }
}
