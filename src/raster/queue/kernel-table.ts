// The kernels that a thread can run, by the numbers that commands and blocks name them by.
import type { PrimitiveStore } from '../geometry/stage.js';

/** Transforms `count` of a draw's vertices, from `first`. */
export type VertexKernel = (command: number, first: number, count: number) => void;

/** Lists in the scene which of a draw's triangles from `first` may draw something, and returns the list's end. */
export type CullKernel = (command: number, scene: number, first: number, end: number) => number;

/** Sets up that list's triangles, and returns the entry that it stopped at: `end`, or one that needs clipping or room. */
export type TriangleKernel = (command: number, scene: number, survivor: number, end: number) => number;

/** Lists in the scene the triangles that clipping leaves of one, and returns the list's end. */
export type ClipKernel = (command: number, scene: number, survivor: number) => number;

/** Assembles, clips and sets up a draw's points, segments or triangles from `first`. Returns where it ran out of room, or `end`. */
export type AssemblyKernel = (command: number, scene: number, first: number, end: number) => number;

/** Draws one or more primitives of a bin, all with one block, between two rows. Returns the entry after them. */
export type BandKernel = (bin: number, binEnd: number, bottom: number, top: number, scratch: number) => number;

export type Kernel = VertexKernel | TriangleKernel | BandKernel;

/** The numbers of the first three that a SIMD device registers. */
export enum KernelId {
  cull = 0,
  triangles = 1,
  clip = 2,
}

export interface KernelTable {
  /** The scalar rasterizer's twin of the cull, clip, triangle and assembly kernels, which takes a draw's command. */
  scalarAssembler?(store: PrimitiveStore): ((command: number) => void) | null;
  kernel(id: number): Kernel;
}
