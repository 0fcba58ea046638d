// The kernels that a thread can run, by the numbers that commands and blocks name them by.
import { instantiate as instantiateModule } from '../../wasm/module.js';
import type { Heap } from '../memory/heap.js';

/** Transforms `count` of a draw's vertices, from `first`. */
export type VertexKernel = (command: number, first: number, count: number) => void;

/** Lists in the scene which of a draw's triangles from `first` may draw something, and returns the list's end. */
export type CullKernel = (command: number, scene: number, first: number, end: number) => number;

/** Sets up that list's triangles, and returns the entry that it stopped at: `end`, or one that needs clipping or room. */
export type TriangleKernel = (command: number, scene: number, survivor: number, end: number) => number;

/** Lists in the scene the triangles that clipping leaves of one, and returns the list's end. */
export type ClipKernel = (command: number, scene: number, survivor: number) => number;

/** Draws one or more primitives of a bin, all with one block, between two rows. Returns the entry after them. */
export type BandKernel = (bin: number, binEnd: number, bottom: number, top: number, scratch: number) => number;

export type Kernel = VertexKernel | TriangleKernel | BandKernel;

/** The first three that a SIMD device registers. */
export const CULL_KERNEL = 0;
export const TRIANGLE_KERNEL = 1;
export const CLIP_KERNEL = 2;

export interface KernelTable {
  /** False for the scalar rasterizer, which leaves every triangle to the assembler. */
  readonly hasTriangleKernel: boolean;
  kernel(id: number): Kernel;
}

export function instantiate(module: WebAssembly.Module, heap: Heap): Kernel {
  return instantiateModule(module, heap.memory);
}
