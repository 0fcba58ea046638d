// The kernels that a thread can run, by the numbers that commands and blocks name them by.
import type { Heap } from '../memory/heap.js';

/** Transforms `count` of a draw's vertices, from `first`. */
export type VertexKernel = (command: number, first: number, count: number) => void;

/** Sets up a draw's triangles from `first`, and returns the one that it stopped at: `end`, or one that it declines. */
export type TriangleKernel = (command: number, scene: number, first: number, end: number) => number;

/** Draws one or more primitives of a bin, all with one block, between two rows. Returns the entry after them. */
export type BandKernel = (bin: number, binEnd: number, bottom: number, top: number, scratch: number) => number;

export type Kernel = VertexKernel | TriangleKernel | BandKernel;

/** The triangle kernel is the first that a SIMD device registers. */
export const TRIANGLE_KERNEL = 0;

export interface KernelTable {
  /** False for the scalar rasterizer, which leaves every triangle to the assembler. */
  readonly hasTriangleKernel: boolean;
  kernel(id: number): Kernel;
}

export function instantiate(module: WebAssembly.Module, heap: Heap): Kernel {
  return new WebAssembly.Instance(module, { heap: { memory: heap.memory } }).exports.run as Kernel;
}
