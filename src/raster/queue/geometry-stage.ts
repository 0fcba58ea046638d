// Runs a scene's commands as far as the bins: transformation, assembly, clipping and set-up.

import { type PrimitiveStore, WORST_PRIMITIVE_BYTES } from '../geometry/stage.js';
import { assembledCount } from '../geometry/triangle-order.js';
import type { Heap } from '../memory/heap.js';
import { BANDS, CHUNK, Command, PADDING_COMMAND, Primitive, Scene, Survivor } from '../memory/layout.js';
import type {
  AssemblyKernel,
  ClipKernel,
  CullKernel,
  KernelTable,
  TriangleKernel,
  VertexKernel,
} from './kernel-table.js';
import { KernelId } from './kernel-table.js';
import { runPadding } from './padding-commands.js';

export function transformVertices(heap: Heap, kernel: VertexKernel, command: number): void {
  const count = heap.int(command + Command.count);
  for (let first = 0; first < count; first += CHUNK) kernel(command, first, Math.min(CHUNK, count - first));
}

export class GeometryStage implements PrimitiveStore {
  private readonly scalarAssembler: ((command: number) => void) | null;
  private scene = 0;

  /** `spill` draws what the bins hold so far, when a scene has more primitives than room. */
  constructor(
    private readonly heap: Heap,
    private readonly kernels: KernelTable,
    private readonly spill: () => void,
  ) {
    this.scalarAssembler = kernels.scalarAssembler?.(this) ?? null;
  }

  run(scene: number): void {
    const { heap } = this;
    this.scene = scene;
    this.emptyBins();
    for (let command = heap.int(scene + Scene.commands); command !== 0; command = heap.int(command + Command.next)) {
      const primitive = heap.int(command + Command.primitive);
      if (primitive === 0) this.draw(command);
      else if (primitive === PADDING_COMMAND) runPadding(heap, command);
      else this.add(primitive);
    }
  }

  reserve(): void {
    const { heap, scene } = this;
    if (heap.int(scene + Scene.cursor) + WORST_PRIMITIVE_BYTES <= heap.int(scene + Scene.end)) return;
    this.spill();
    this.emptyBins();
  }

  allocate(bytes: number): number {
    const address = this.heap.int(this.scene + Scene.cursor);
    this.heap.setInt(this.scene + Scene.cursor, address + bytes);
    return address;
  }

  add(primitive: number): void {
    const { heap } = this;
    const { i32 } = heap;
    const bandHeight = heap.int(this.scene + Scene.bandHeight);
    const ends = (this.scene + Scene.binEnds) >> 2;
    const last = ((heap.int(primitive + Primitive.maxY) - 1) / bandHeight) | 0;
    for (let band = (heap.int(primitive + Primitive.minY) / bandHeight) | 0; band <= last; band++) {
      i32[i32[ends + band] >> 2] = primitive;
      i32[ends + band] += 4;
    }
  }

  private emptyBins(): void {
    const { heap, scene } = this;
    heap.setInt(scene + Scene.cursor, heap.int(scene + Scene.start));
    for (let at = 0; at < 4 * BANDS; at += 4)
      heap.setInt(scene + Scene.binEnds + at, heap.int(scene + Scene.binStarts + at));
  }

  private draw(command: number): void {
    const { heap, kernels, scalarAssembler } = this;
    transformVertices(heap, kernels.kernel(heap.int(command + Command.kernel)) as VertexKernel, command);
    if (scalarAssembler) {
      scalarAssembler(command);
      return;
    }
    const count = assembledCount(heap.int(command + Command.mode), heap.int(command + Command.indexCount));
    const id = heap.int(command + Command.assemblyKernel);
    for (let first = 0; first < count; first += CHUNK) {
      const end = Math.min(count, first + CHUNK);
      if (id === 0) this.fill(command, first, end);
      else this.assemble(kernels.kernel(id) as AssemblyKernel, command, first, end);
    }
  }

  private assemble(kernel: AssemblyKernel, command: number, first: number, end: number): void {
    for (let next = kernel(command, this.scene, first, end); next < end; next = kernel(command, this.scene, next, end))
      this.reserve();
  }

  private fill(command: number, first: number, last: number): void {
    const { heap, kernels, scene } = this;
    const setUp = kernels.kernel(KernelId.triangles) as TriangleKernel;
    const end = (kernels.kernel(KernelId.cull) as CullKernel)(command, scene, first, last);
    let survivor = setUp(command, scene, scene + Scene.survivors, end);
    while (survivor < end) {
      this.reserve();
      if (heap.int(survivor + Survivor.provoking) & 1) {
        const clip = kernels.kernel(KernelId.clip) as ClipKernel;
        setUp(command, scene, scene + Scene.pieces, clip(command, scene, survivor));
        survivor += Survivor.bytes;
      }
      survivor = setUp(command, scene, survivor, end);
    }
  }
}
