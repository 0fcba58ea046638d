// Records the jobs that work on whole attachments: clears, swaps, digests and picture exports.
import type { Clear } from '../device.js';
import { digestRows } from '../digest.js';
import type { Heap } from '../memory/heap.js';
import { AttachmentJob, Command, Primitive } from '../memory/layout.js';
import type { SurfaceMemory } from '../memory/surface-memory.js';
import { bandHeightOf, isEmpty, type PixelBox, surfaceBox, writeBox } from '../pipeline/assembly-block.js';
import { type AttachmentJobKind, ROW_HASH_BYTES, scanlineStride } from '../pipeline/attachment-jobs.js';
import type { KernelRegistry } from '../queue/kernel-registry.js';
import type { SceneBuffer } from '../queue/scene-buffer.js';
import type { SceneQueue } from '../queue/scene-queue.js';
import { colorMaskAt, type Target } from '../render-state.js';
import { type Attachment, type ColorBuffer, DEPTH_MAX } from '../surface.js';

/** Queues a primitive that needs no geometry stage, and returns it for the caller to fill in. */
export function appendPrimitive(heap: Heap, scene: SceneBuffer, box: PixelBox, block: number): number {
  const command = scene.allocate(16 + Primitive.bytesWithExtra);
  const primitive = command + 16;
  heap.setInt(command + Command.primitive, primitive);
  writeBox(heap, primitive, box);
  heap.setInt(primitive + Primitive.block, block);
  scene.append(command);
  return primitive;
}

export class AttachmentRecorder {
  private scanlineBytes = new Uint8Array(0);

  constructor(
    private readonly heap: Heap,
    private readonly queue: SceneQueue,
    private readonly kernels: KernelRegistry,
  ) {}

  /** The attachment that holds a buffer's pixels now. */
  holder(memory: SurfaceMemory, attachment: Attachment): Attachment {
    return attachment === 'front' && memory.frontIsBack ? 'back' : attachment;
  }

  /** Call before an attachment changes: it makes the copy that a swap has put off. */
  prepareToWrite(memory: SurfaceMemory, attachment: Attachment): void {
    if (!memory.frontIsBack || (attachment !== 'front' && attachment !== 'back')) return;
    memory.frontIsBack = false;
    const { block } = this.job('copy', memory, 'back', surfaceBox(memory, null));
    this.heap.setInt(block + AttachmentJob.destination, memory.address('front'));
  }

  clear(target: Target, { color, depthStencil, depthStencilMask }: Clear): void {
    const { surface, buffers, scissor } = target;
    const memory = surface as SurfaceMemory;
    const box = surfaceBox(memory, scissor);
    if (isEmpty(box)) return;
    if (color !== null)
      for (let i = 0; i < buffers.length; i++)
        this.clearAttachment(memory, buffers[i], box, color, colorMaskAt(target, i) | 0);
    const value = depthStencil & depthStencilMask;
    if (value >>> 24 !== 0) memory.stencilIsZero = false;
    const widened = memory.stencilIsZero && (depthStencilMask & DEPTH_MAX) === DEPTH_MAX;
    this.clearAttachment(memory, 'depthStencil', box, value, widened ? -1 : depthStencilMask | 0);
  }

  digest(memory: SurfaceMemory, buffer: ColorBuffer, done: (digest: string) => void): void {
    const { width, height } = memory;
    this.export('hash', memory, buffer, (height + 1) * ROW_HASH_BYTES, (rows) =>
      done(digestRows(width, height, this.heap.i32, rows >> 2)),
    );
  }

  scanlines(memory: SurfaceMemory, buffer: ColorBuffer, alpha: boolean, done: (bytes: Uint8Array) => void): void {
    const { width, height } = memory;
    const stride = scanlineStride(memory.pitch);
    const length = 1 + width * (alpha ? 4 : 3);
    this.export(alpha ? 'rgba' : 'rgb', memory, buffer, height * stride, (rows) => {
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
    kind: AttachmentJobKind,
    memory: SurfaceMemory,
    buffer: ColorBuffer,
    bytes: number,
    done: (output: number) => void,
  ): void {
    const { scene, block } = this.job(kind, memory, this.holder(memory, buffer), surfaceBox(memory, null));
    let output = 0;
    // First, so that it runs before a bulk allocation is freed.
    scene.atEnd(() => done(output));
    output = scene.allocateBulk(bytes);
    this.heap.setInt(block + AttachmentJob.destination, output);
  }

  private clearAttachment(
    memory: SurfaceMemory,
    attachment: Attachment,
    box: PixelBox,
    value: number,
    mask: number,
  ): void {
    if (mask === 0) return;
    const whole = mask === -1 && box[2] - box[0] === memory.width && box[3] - box[1] === memory.height;
    if (whole && attachment === 'back' && memory.frontIsBack) memory.exchangeFrontAndBack();
    if (whole && attachment === 'depthStencil') memory.stencilIsZero = value >>> 24 === 0;
    // Many programs clear a depth buffer in every frame and never use it.
    if (attachment === 'depthStencil' && !memory.changesDepth(whole ? value : null)) return;
    this.prepareToWrite(memory, attachment);
    const { block } = this.job(whole ? 'fill' : 'clear', memory, attachment, box);
    this.heap.setInt(block + AttachmentJob.value, value);
    this.heap.setInt(block + AttachmentJob.mask, mask);
  }

  private job(
    kind: AttachmentJobKind,
    memory: SurfaceMemory,
    attachment: Attachment,
    box: PixelBox,
  ): { scene: SceneBuffer; block: number } {
    const { heap } = this;
    const scene = this.queue.open(bandHeightOf(memory), 0);
    const block = scene.allocate(AttachmentJob.bytes);
    heap.setInt(block + AttachmentJob.kernel, this.kernels.attachment(kind));
    heap.setInt(block + AttachmentJob.pixels, memory.address(attachment));
    heap.setInt(block + AttachmentJob.pitch, memory.pitch);
    appendPrimitive(heap, scene, box, block);
    return { scene, block };
  }
}
