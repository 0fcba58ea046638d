// Makes each kernel once, for the chosen rasterizer, and numbers it for the commands.

import { writeConstants } from '../../wasm/constants.js';
import type { Rasterizer } from '../device.js';
import type { Heap } from '../memory/heap.js';
import type { AttachmentJobKind } from '../pipeline/attachment-jobs.js';
import type { FragmentKey } from '../pipeline/fragment-key.js';
import type { VertexKey } from '../pipeline/vertex-key.js';
import { scalarAttachmentKernel } from '../scalar/attachment-kernels.js';
import { scalarFragmentKernel } from '../scalar/fragment-kernel.js';
import { scalarVertexKernel } from '../scalar/vertex-kernel.js';
import { compileAttachmentKernel } from '../simd/attachment-kernels.js';
import { compileClipKernel } from '../simd/clip-kernel.js';
import { compileCullKernel } from '../simd/cull-kernel.js';
import { compileFragmentKernel } from '../simd/fragment-kernel.js';
import { compileTriangleKernel } from '../simd/triangle-kernel.js';
import { compileVertexKernel } from '../simd/vertex-kernel.js';
import { instantiate, type Kernel, type KernelTable } from './kernel-table.js';

/** By printed key, for all devices of the process. */
const compiled = new Map<string, WebAssembly.Module>();

export class KernelRegistry implements KernelTable {
  readonly hasTriangleKernel: boolean;
  /** By number; empty for the scalar rasterizer. */
  readonly modules: WebAssembly.Module[] = [];
  private readonly kernels: Kernel[] = [];
  private readonly ids = new Map<string, number>();

  constructor(
    private readonly heap: Heap,
    private readonly rasterizer: Rasterizer,
  ) {
    this.hasTriangleKernel = rasterizer === 'simd';
  }

  /** They take the first numbers, but wait for the first job, which a pass that wants only state never has. */
  private addGeometryKernels(): void {
    this.addModule('cull', compileCullKernel);
    this.addModule('triangles', compileTriangleKernel);
    this.addModule('clip', compileClipKernel);
  }

  kernel(id: number): Kernel {
    this.kernels[id] ??= instantiate(this.modules[id], this.heap);
    return this.kernels[id];
  }

  vertex(name: string, key: VertexKey): number {
    return this.find(
      name,
      () => compileVertexKernel(key, name),
      () => scalarVertexKernel(this.heap, key),
    );
  }

  fragment(name: string, key: FragmentKey): number {
    return this.find(
      name,
      () => compileFragmentKernel(key, name),
      () => scalarFragmentKernel(this.heap, key),
    );
  }

  attachment(kind: AttachmentJobKind): number {
    return this.find(
      kind,
      () => compileAttachmentKernel(kind),
      () => scalarAttachmentKernel(this.heap, kind),
    );
  }

  private find(name: string, compile: () => WebAssembly.Module, twin: () => Kernel): number {
    if (this.hasTriangleKernel && this.modules.length === 0) this.addGeometryKernels();
    let id = this.ids.get(name);
    if (id === undefined) {
      id = this.rasterizer === 'simd' ? this.addModule(name, compile) : this.kernels.push(twin()) - 1;
      this.ids.set(name, id);
    }
    return id;
  }

  private addModule(name: string, compile: () => WebAssembly.Module): number {
    const module = compiled.get(name) ?? compile();
    compiled.set(name, module);
    writeConstants(this.heap.i32);
    return this.modules.push(module) - 1;
  }
}
