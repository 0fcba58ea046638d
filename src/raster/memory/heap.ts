// The WebAssembly memory that all of a device's threads share, with typed views.
import { HEAP_SHARE, maximumPages } from '../../wasm/memory.js';
import { INITIAL_HEAP_PAGES, MAX_HEAP_PAGES } from './layout.js';

export class Heap {
  u8!: Uint8Array;
  i32!: Int32Array;
  f32!: Float32Array;
  f64!: Float64Array;

  constructor(
    readonly memory: WebAssembly.Memory = new WebAssembly.Memory({
      initial: INITIAL_HEAP_PAGES,
      maximum: maximumPages(INITIAL_HEAP_PAGES, MAX_HEAP_PAGES, HEAP_SHARE),
      // A page that is not cross-origin isolated has no shared memory, and so draws on one thread.
      shared: typeof SharedArrayBuffer !== 'undefined',
    }),
  ) {
    this.grow(0);
  }

  /** With 0 pages, catches up with another thread's growth. Growing empties every older view of unshared memory. */
  grow(pages: number): void {
    this.memory.grow(pages);
    const { buffer } = this.memory;
    this.u8 = new Uint8Array(buffer);
    this.i32 = new Int32Array(buffer);
    this.f32 = new Float32Array(buffer);
    this.f64 = new Float64Array(buffer);
  }

  int(address: number): number {
    return this.i32[address >>> 2];
  }

  float(address: number): number {
    return this.f32[address >> 2];
  }

  setInt(address: number, value: number): void {
    this.i32[address >>> 2] = value;
  }

  setFloat(address: number, value: number): void {
    this.f32[address >> 2] = value;
  }

  setFloats(address: number, values: ArrayLike<number>, count: number): void {
    const { f32 } = this;
    for (let i = 0, at = address >> 2; i < count; i++) f32[at + i] = values[i];
  }
}
