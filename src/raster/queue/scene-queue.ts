// The recording thread's end of the queue: it fills scenes, and helps to draw them when it has to wait.

import { PAGE_BYTES } from '../../wasm/memory.js';
import type { Allocator } from '../memory/allocator.js';
import type { Heap } from '../memory/heap.js';
import { SCENES, Scene } from '../memory/layout.js';
import { Control, finishedScenes, wakeAll } from './control.js';
import { wantPagesTouched } from './fresh-pages.js';
import type { KernelRegistry } from './kernel-registry.js';
import { Runner } from './runner.js';
import { LARGE_DRAW_BYTES, SceneBuffer } from './scene-buffer.js';
import { Workers } from './workers.js';

/** A thread takes about 40 ms to start, so a short trace does better without. */
const MILLISECONDS_BEFORE_WORKERS = 20;

/** More keep no thread busier, and each one costs page faults and room in the cache. */
const SCENES_PER_THREAD = 2;

/** After a scene that took longer than this alone, the next few that are waited for go to all threads. */
const BRIEF_MILLISECONDS = 1;
const WAITS_TO_SHARE = 16;

export class SceneQueue {
  /** Counts the scenes submitted. What was written into an earlier scene is gone. */
  submitted = 0;
  private scene: SceneBuffer;
  private readonly heap: Heap;
  private readonly runner: Runner;
  private readonly inFlight: SceneBuffer[] = [];
  private readonly idle: SceneBuffer[] = [];
  private workers: Workers | null = null;
  private millisecondsAlone = 0;
  private waitsToShare = 0;
  /** Of the scene that is being recorded. */
  private barrier = 0;
  private workerDelay = MILLISECONDS_BEFORE_WORKERS;

  constructor(
    private readonly allocator: Allocator,
    private readonly kernels: KernelRegistry,
    private readonly threads: number,
  ) {
    this.heap = allocator.heap;
    this.runner = new Runner(this.heap, kernels, 0);
    this.scene = new SceneBuffer(allocator);
  }

  /** A scene for one more command with `bytes` of bulk data. */
  open(bandHeight: number, bytes: number): SceneBuffer {
    if (this.scene.bandHeight !== bandHeight || !this.scene.hasRoom(bytes)) {
      if (bytes > LARGE_DRAW_BYTES) this.makeRoom(bytes);
      this.submit();
      this.scene.bandHeight = bandHeight;
    }
    return this.scene;
  }

  submit(): void {
    const { scene, heap } = this;
    if (scene.isEmpty) return;
    this.workers?.share(this.kernels.modules);
    this.publishScene();
    Atomics.store(heap.i32, Control.submitted, ++this.submitted);
    wakeAll(heap.i32);
    this.inFlight.push(scene);
    if (this.workers) this.drain(Math.min(SCENES, SCENES_PER_THREAD * this.threads) - 1);
    else this.drawAlone();
    this.scene = this.idle.pop() ?? new SceneBuffer(this.allocator);
  }

  finish(): void {
    this.submit();
    this.drain(0);
  }

  /** Once this thread has drawn alone for `delay` milliseconds. */
  startWorkers(delay = 0): void {
    if (delay > 0) this.workerDelay = delay;
    else if (this.threads > 1) this.workers ??= new Workers(this.heap, this.threads - 1);
  }

  isFinished(scene: number): boolean {
    if (scene < 0) return true;
    const finished = finishedScenes(this.heap.i32);
    return scene < finished || (finished === this.submitted && this.scene.isEmpty);
  }

  /** What is recorded from now on starts only once every band has drawn `scene`. The caller does not wait for that. */
  orderAfter(scene: number): void {
    if (scene < 0) return;
    if (scene >= this.submitted) this.submit();
    this.barrier = Math.max(this.barrier, Math.min(scene + 1, this.submitted));
  }

  /** Room for a command that the geometry stage runs, whatever the bands are. */
  openAny(): SceneBuffer {
    return this.open(this.scene.bandHeight || 2, 0);
  }

  waitFor(scene: number): void {
    if (scene >= this.submitted && !this.drawIfBrief()) this.submit();
    this.drain(Math.max(0, this.submitted - scene - 1));
  }

  /** `heldBytes` is the memory that `action` frees. A scene that holds much is submitted sooner. */
  afterQueued(action: () => void, heldBytes = 0): void {
    this.scene.atEnd(action, heldBytes);
  }

  willFill(start: number, end: number): void {
    if (this.workers) wantPagesTouched(this.heap, start, end);
  }

  dispose(): void {
    this.workers?.stop();
  }

  private publishScene(): void {
    const { scene, heap } = this;
    heap.setInt(scene.address + Scene.bandHeight, scene.bandHeight);
    Atomics.store(heap.i32, Control.heapPages, heap.u8.length / PAGE_BYTES);
    Atomics.store(heap.i32, Control.sceneAddresses + (this.submitted % SCENES), scene.address);
    Atomics.store(heap.i32, Control.barriers + (this.submitted % SCENES), this.barrier);
    this.barrier = 0;
  }

  /** A glyph cache waits for one small draw after another, and each is done sooner than a thread wakes. */
  private drawIfBrief(): boolean {
    const { scene } = this;
    if (this.waitsToShare > 0) this.waitsToShare--;
    if (scene.isEmpty || this.inFlight.length > 0 || this.waitsToShare > 0) return false;
    const start = Date.now();
    this.publishScene();
    this.runner.drawUnshared(scene.address, this.submitted);
    Atomics.store(this.heap.i32, Control.submitted, ++this.submitted);
    scene.retire();
    if (Date.now() - start > BRIEF_MILLISECONDS) this.waitsToShare = WAITS_TO_SHARE;
    return true;
  }

  private makeRoom(bytes: number): void {
    this.allocator.memory?.fill('draw', bytes);
    this.finish();
  }

  private drawAlone(): void {
    // Node takes some milliseconds to load `performance`.
    const start = Date.now();
    this.drain(0);
    this.millisecondsAlone += Date.now() - start;
    if (this.millisecondsAlone > this.workerDelay) this.startWorkers();
  }

  /** Works until at most `left` scenes are unfinished. */
  private drain(left: number): void {
    const unfinished = (): number => this.submitted - finishedScenes(this.heap.i32);
    this.runner.workUntil(() => unfinished() <= left);
    for (const scene of this.inFlight.splice(0, this.inFlight.length - unfinished())) {
      scene.retire();
      this.idle.push(scene);
    }
  }
}
