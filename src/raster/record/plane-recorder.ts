// Records the jobs that work on whole planes: clears, swaps, digests and picture exports.
import type { Clear } from '../device.js';
import { digestRows } from '../digest.js';
import type { Heap } from '../memory/heap.js';
import { Command, PlaneJob, Primitive } from '../memory/layout.js';
import type { SurfaceMemory } from '../memory/surface-memory.js';
import { type Box, bandHeightOf, isEmpty, surfaceBox, writeBox } from '../pipeline/assembly-block.js';
import { type PlaneJobKind, ROW_HASH_BYTES, scanlineStride } from '../pipeline/plane-jobs.js';
import type { KernelRegistry } from '../queue/kernel-registry.js';
import type { SceneBuffer } from '../queue/scene-buffer.js';
import type { SceneQueue } from '../queue/scene-queue.js';
import type { Target } from '../render-state.js';
import { type Attachment, type ColorBuffer, DEPTH_MAX } from '../surface.js';

/** Queues a primitive that needs no geometry stage, and returns it for the caller to fill in. */
export function appendPrimitive(heap: Heap, scene: SceneBuffer, box: Box, block: number): number {
  const command = scene.allocate(16 + Primitive.bytesWithExtra);
  const primitive = command + 16;
  heap.setInt(command + Command.primitive, primitive);
  writeBox(heap, primitive, box);
  heap.setInt(primitive + Primitive.block, block);
  scene.append(command);
  return primitive;
}

export class PlaneRecorder {
  private scanlineBytes = new Uint8Array(0);

  constructor(
    private readonly heap: Heap,
    private readonly queue: SceneQueue,
    private readonly kernels: KernelRegistry,
  ) {}

  /** The plane that holds a buffer's pixels now. */
  holder(planes: SurfaceMemory, plane: Attachment): Attachment {
    return plane === 'front' && planes.frontIsBack ? 'back' : plane;
  }

  /** Call before a plane changes: it makes the copy that a swap has put off. */
  prepareToWrite(planes: SurfaceMemory, plane: Attachment): void {
    if (!planes.frontIsBack || (plane !== 'front' && plane !== 'back')) return;
    planes.frontIsBack = false;
    const { block } = this.job('copy', planes, 'back', surfaceBox(planes, null));
    this.heap.setInt(block + PlaneJob.destination, planes.address('front'));
  }

  clear({ surface, buffers, colorMask, scissor }: Target, { color, depthStencil, depthStencilMask }: Clear): void {
    const planes = surface as SurfaceMemory;
    const box = surfaceBox(planes, scissor);
    if (isEmpty(box)) return;
    if (color !== null) for (const buffer of buffers) this.clearPlane(planes, buffer, box, color, colorMask | 0);
    const value = depthStencil & depthStencilMask;
    if (value >>> 24 !== 0) planes.stencilIsZero = false;
    const widened = planes.stencilIsZero && (depthStencilMask & DEPTH_MAX) === DEPTH_MAX;
    this.clearPlane(planes, 'depthStencil', box, value, widened ? -1 : depthStencilMask | 0);
  }

  digest(planes: SurfaceMemory, buffer: ColorBuffer, done: (digest: string) => void): void {
    const { width, height } = planes;
    this.export('hash', planes, buffer, (height + 1) * ROW_HASH_BYTES, (rows) =>
      done(digestRows(width, height, this.heap.i32, rows >> 2)),
    );
  }

  scanlines(planes: SurfaceMemory, buffer: ColorBuffer, alpha: boolean, done: (bytes: Uint8Array) => void): void {
    const { width, height } = planes;
    const stride = scanlineStride(planes.pitch);
    const length = 1 + width * (alpha ? 4 : 3);
    this.export(alpha ? 'rgba' : 'rgb', planes, buffer, height * stride, (rows) => {
      // Shared memory is copied a byte at a time unless both ends are aligned, so the rows leave it in one piece.
      const size = height * stride;
      if (this.scanlineBytes.length < 2 * size) this.scanlineBytes = new Uint8Array(2 * size);
      const bytes = this.scanlineBytes;
      bytes.set(this.heap.u8.subarray(rows, rows + size), size);
      for (let y = 0, from = size; y < height; y++, from += stride) {
        bytes.copyWithin((height - 1 - y) * length, from, from + length);
      }
      done(bytes.subarray(0, height * length));
    });
  }

  private export(
    kind: PlaneJobKind,
    planes: SurfaceMemory,
    buffer: ColorBuffer,
    bytes: number,
    done: (output: number) => void,
  ): void {
    const { scene, block } = this.job(kind, planes, this.holder(planes, buffer), surfaceBox(planes, null));
    let output = 0;
    // First, so that it runs before a bulk allocation is freed.
    scene.atEnd(() => done(output));
    output = scene.allocateBulk(bytes);
    this.heap.setInt(block + PlaneJob.destination, output);
  }

  private clearPlane(planes: SurfaceMemory, plane: Attachment, box: Box, value: number, mask: number): void {
    if (mask === 0) return;
    const whole = mask === -1 && box[2] - box[0] === planes.width && box[3] - box[1] === planes.height;
    if (whole && plane === 'back' && planes.frontIsBack) planes.exchangeFrontAndBack();
    if (whole && plane === 'depthStencil') planes.stencilIsZero = value >>> 24 === 0;
    this.prepareToWrite(planes, plane);
    const { block } = this.job(whole ? 'fill' : 'clear', planes, plane, box);
    this.heap.setInt(block + PlaneJob.value, value);
    this.heap.setInt(block + PlaneJob.mask, mask);
  }

  private job(
    kind: PlaneJobKind,
    planes: SurfaceMemory,
    plane: Attachment,
    box: Box,
  ): { scene: SceneBuffer; block: number } {
    const { heap } = this;
    const scene = this.queue.open(bandHeightOf(planes), 0);
    const block = scene.allocate(PlaneJob.bytes);
    heap.setInt(block + PlaneJob.kernel, this.kernels.plane(kind));
    heap.setInt(block + PlaneJob.plane, planes.address(plane));
    heap.setInt(block + PlaneJob.pitch, planes.pitch);
    appendPrimitive(heap, scene, box, block);
    return { scene, block };
  }
}
