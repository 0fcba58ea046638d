// Makes each kernel once, for the chosen rasterizer, and numbers it for the commands.

import { instantiate, type WasmFunction } from '../../wasm/module.js';
import { cachedModule, moduleNamed } from '../../wasm/module-cache.js';
import type { Rasterizer } from '../device.js';
import { PrimitiveAssembler } from '../geometry/assembler.js';
import { Setup } from '../geometry/setup.js';
import type { PrimitiveStore } from '../geometry/stage.js';
import type { Heap } from '../memory/heap.js';
import { type IndexKernel, indexKernel } from '../memory/index-kernel.js';
import { Matrices } from '../memory/layout.js';
import { type AssemblyKey, assemblyKeyOf } from '../pipeline/assembly-key.js';
import type { AttachmentJobKind } from '../pipeline/attachment-jobs.js';
import type { BlitKey } from '../pipeline/blit-key.js';
import type { FragmentKey } from '../pipeline/fragment-key.js';
import { kernelName } from '../pipeline/kernel-name.js';
import type { TexelKernel, TexelKey } from '../pipeline/texel-key.js';
import { writeTransformBlock } from '../pipeline/vertex-blocks.js';
import type { VertexKey } from '../pipeline/vertex-key.js';
import type { Matrix, RenderState } from '../render-state.js';
import { scalarAttachmentKernel } from '../scalar/attachment-kernels.js';
import { scalarFragmentKernel } from '../scalar/fragment-kernel.js';
import { scalarBlitKernel, scalarImageClearKernel } from '../scalar/image-kernels.js';
import { scalarTexelKernel } from '../scalar/texel-kernel.js';
import { scalarVertexKernel } from '../scalar/vertex-kernel.js';
import { assemblyKernel } from '../simd/assembly-kernel.js';
import { attachmentKernel } from '../simd/attachment-kernels.js';
import { clipKernel } from '../simd/clip-kernel.js';
import { cullKernel } from '../simd/cull-kernel.js';
import { fragmentKernel } from '../simd/fragment-kernel.js';
import { blitKernel, imageClearKernel } from '../simd/image-kernels.js';
import { texelKernel } from '../simd/texel-kernel.js';
import { type TransformKernel, transformKernel } from '../simd/transform-kernel.js';
import { triangleKernel } from '../simd/triangle-kernel.js';
import { vertexKernel } from '../simd/vertex-kernel.js';
import type { Kernel, KernelTable } from './kernel-table.js';

/** `set` takes ten times as long for some of V8's kinds of array. */
function copyMatrix(matrix: Matrix, to: Float64Array, at: number): void {
  for (let i = 0; i < 16; i++) to[at + i] = matrix[i];
}

export class KernelRegistry implements KernelTable {
  private readonly isSimd: boolean;
  /** By number; empty for the scalar rasterizer. */
  readonly modules: WebAssembly.Module[] = [];
  private readonly kernels: Kernel[] = [];
  private readonly assemblyIds: number[] = [0];
  private readonly attachmentIds: Partial<Record<AttachmentJobKind, number>> = {};
  private readonly ids = new Map<string, number>();
  private transform: TransformKernel | null = null;
  /** The one that `Matrices` has. */
  private projection: Matrix | null = null;

  constructor(
    private readonly heap: Heap,
    rasterizer: Rasterizer,
  ) {
    this.isSimd = rasterizer === 'simd';
  }

  kernel(id: number): Kernel {
    this.kernels[id] ??= instantiate<Kernel>(this.modules[id], this.heap.memory);
    return this.kernels[id];
  }

  vertex(key: VertexKey): number {
    return this.find('vertex', key, vertexKernel, scalarVertexKernel);
  }

  fragment(key: FragmentKey): number {
    return this.find('fragment', key, fragmentKernel, scalarFragmentKernel);
  }

  attachment(kind: AttachmentJobKind): number {
    this.attachmentIds[kind] ??= this.find('attachment', kind, attachmentKernel, scalarAttachmentKernel);
    return this.attachmentIds[kind];
  }

  imageClear(): number {
    return this.find('image clear', null, imageClearKernel, scalarImageClearKernel);
  }

  blit(key: BlitKey): number {
    return this.find('blit', key, blitKernel, scalarBlitKernel);
  }

  /** By `assemblyCode`. */
  assembly(code: number): number {
    if (!this.isSimd) return 0;
    this.assemblyIds[code] ??= this.addAssembly(assemblyKeyOf(code));
    return this.assemblyIds[code];
  }

  scalarAssembler(store: PrimitiveStore): ((command: number) => void) | null {
    if (this.isSimd) return null;
    const assembler = new PrimitiveAssembler(this.heap, store, new Setup(this.heap, store));
    return (command) => {
      assembler.begin(command);
      assembler.run();
    };
  }

  /** It runs on the calling thread alone, and so has no number. */
  texels(key: TexelKey): TexelKernel {
    if (!this.isSimd) return scalarTexelKernel(this.heap, key);
    return instantiate(this.emitted(texelKernel, key, kernelName('texels', key)), this.heap.memory);
  }

  /** Like the texel kernels, it has no number. */
  indexer(): IndexKernel {
    return instantiate(this.moduleOf(indexKernel), this.heap.memory);
  }

  /** At once, on the calling thread. */
  writeTransformBlock(block: number, state: RenderState): void {
    const { heap } = this;
    if (!this.isSimd) {
      writeTransformBlock(heap, block, state);
      return;
    }
    this.transform ??= instantiate<TransformKernel>(this.moduleOf(transformKernel), heap.memory);
    if (state.projection !== this.projection) copyMatrix(state.projection, heap.f64, Matrices.projection >> 3);
    this.projection = state.projection;
    copyMatrix(state.modelview, heap.f64, Matrices.modelview >> 3);
    this.transform(block, state.normals === 'rescale' ? 1 : 0);
  }

  /** The name, the emitter and the twin see nothing but the key. */
  find<Key>(
    kind: string,
    key: Key,
    emitter: (key: Key, name: string) => WasmFunction,
    twin: (heap: Heap, key: Key) => Kernel,
  ): number {
    // These take the first numbers. They wait for the first job, since a pass that wants only state has none.
    if (this.isSimd && this.modules.length === 0) {
      for (const kernel of [cullKernel, triangleKernel, clipKernel]) this.addModule(this.moduleOf(kernel));
    }
    const name = kernelName(kind, key);
    const known = this.ids.get(name);
    if (known !== undefined) return known;
    const id = this.isSimd
      ? this.addModule(this.emitted(emitter, key, name))
      : this.kernels.push(twin(this.heap, key)) - 1;
    this.ids.set(name, id);
    return id;
  }

  private addAssembly(key: AssemblyKey): number {
    return this.addModule(this.emitted(assemblyKernel, key, kernelName('assembly', key)));
  }

  private addModule(module: WebAssembly.Module): number {
    return this.modules.push(module) - 1;
  }

  private emitted<Key>(emitter: (key: Key, name: string) => WasmFunction, key: Key, name: string): WebAssembly.Module {
    return moduleNamed(name, () => emitter(key, name), this.heap.memory);
  }

  private moduleOf(kernel: WasmFunction): WebAssembly.Module {
    return cachedModule(kernel, this.heap.memory);
  }
}
