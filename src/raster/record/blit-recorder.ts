// Records blits. Tables of byte offsets stand for the scale, the flips and the source's layout, so one kernel serves all.

import { wholeRect } from '../../support/geometry.js';
import { CHANNELS, isWide } from '../color-format.js';
import type { Blit, BlitSpan, Device } from '../device.js';
import { rowsOfTexels, wholeBox } from '../image.js';
import type { Heap } from '../memory/heap.js';
import type { ImageMemory } from '../memory/image-memory.js';
import type { ImagePool } from '../memory/image-pool.js';
import { BlitBlock, BlitTap, pixelOffset } from '../memory/layout.js';
import type { SurfaceMemory } from '../memory/surface-memory.js';
import { bandHeightOf, isEmpty, type PixelBox } from '../pipeline/assembly-block.js';
import { formatKeyOf } from '../pipeline/attachments-key.js';
import { type BlitKey, blitBox, sourceTap } from '../pipeline/blit-key.js';
import { kernelName } from '../pipeline/kernel-name.js';
import type { KernelRegistry } from '../queue/kernel-registry.js';
import type { SceneBuffer } from '../queue/scene-buffer.js';
import type { SceneQueue } from '../queue/scene-queue.js';
import { type ImageAttachment, type ImageSurface, imagesOf, isImageSurface } from '../surface.js';
import { type AttachmentRecorder, appendPrimitive } from './attachment-recorder.js';
import type { ImageOrder } from './image-order.js';

/** An image, or with null the window's attachment, and the bits of a pixel that it holds. */
type Part = readonly [ImageAttachment | null, number];

const partsOf = ({ surface, attachment }: Blit['source']): readonly Part[] =>
  isImageSurface(surface) ? imagesOf(surface, attachment) : [[null, -1]];

const isScaled = ({ from, to }: BlitSpan): boolean => Math.abs(from[1] - from[0]) !== Math.abs(to[1] - to[0]);

export class BlitRecorder {
  constructor(
    private readonly heap: Heap,
    private readonly queue: SceneQueue,
    private readonly kernels: KernelRegistry,
    private readonly parts: {
      readonly order: ImageOrder;
      readonly pool: ImagePool;
      readonly windows: AttachmentRecorder;
      readonly read: Device['read'];
    },
  ) {}

  blit(blit: Blit): void {
    const box = blitBox(blit);
    if (isEmpty(box)) return;
    for (const [from, fromBits] of partsOf(blit.source)) {
      for (const [to, toBits] of partsOf(blit.destination)) {
        const mask = blit.mask & fromBits & toBits;
        if (mask === 0) continue;
        const isAtHand = !from || this.parts.pool.adopt(from.image as ImageMemory);
        if (isAtHand && !this.overlaps(blit, from, to)) this.record(blit, box, from, to, mask);
        else this.record(blit, box, this.copyOfSource(blit), to, mask);
      }
    }
  }

  /** Records a blit between two wide images of one format, unless it has to filter or make a copy. */
  copyPlanes(blit: Blit): boolean {
    const [from, to] = [blit.source, blit.destination].map(({ surface, attachment }) =>
      attachment === 'depthStencil' ? undefined : surface.images?.colors[attachment],
    );
    if (!from || !to || !isWide(to.format) || kernelName('', from.format) !== kernelName('', to.format)) return false;
    if (keyOf(blit, to).filters || this.overlaps(blit, from, to) || !this.parts.pool.adopt(from.image as ImageMemory))
      return false;
    const box = blitBox(blit);
    if (!isEmpty(box)) for (const plane of CHANNELS) this.record(blit, box, from, to, -1, plane);
    return true;
  }

  private overlaps({ source, destination }: Blit, from: ImageAttachment | null, to: ImageAttachment | null): boolean {
    if (from || to) return from?.image === to?.image && from?.slice === to?.slice;
    return source.surface === destination.surface && source.attachment === destination.attachment;
  }

  /** For another device's image, and where bands would see each other's writes. The next collection frees it. */
  private copyOfSource({ source: { surface, attachment } }: Blit): ImageAttachment {
    const { pool, read } = this.parts;
    pool.collect();
    const image = pool.create({ width: surface.width, height: surface.height, depth: 1, border: 0, axes: 2 }, 0);
    pool.write(image, wholeBox(image), rowsOfTexels(read(surface, attachment, wholeRect(surface)), surface));
    return { image, slice: 0 };
  }

  private record(
    blit: Blit,
    box: PixelBox,
    from: ImageAttachment | null,
    to: ImageAttachment | null,
    mask: number,
    plane = 0,
  ): void {
    const { heap, queue } = this;
    const { order, pool } = this.parts;
    const { source, destination } = blit;
    const [address, pitch] = to ? this.imageToWrite(blit, to) : this.windowToWrite(blit, mask);
    // Nothing tells which scenes draw on a window, so its blit lies between two barriers.
    if (from) order.readAcrossBands(from.image as ImageMemory);
    else queue.orderAfter(queue.submitted);
    const inPlane = (place: ImageAttachment | null): number =>
      place ? plane * (place.image as ImageMemory).planeBytes : 0;
    const offsetOf = this.offsetsIn(source, from);
    const scene = queue.open(
      bandHeightOf(destination.surface),
      (box[2] - box[0] + box[3] - box[1] + 8) * BlitTap.bytes,
    );
    const key = keyOf(blit, to);
    const table = (span: BlitSpan, size: number, axis: number, at: (place: number) => number): number =>
      this.writeTaps(scene, box[axis], box[axis + 2], at, (pixel) => sourceTap(span, size, pixel, key.filters));
    const block = scene.allocate(BlitBlock.bytes);
    heap.setInt(block + BlitBlock.kernel, this.kernels.blit(key));
    heap.setInt(
      block + BlitBlock.columns,
      table(blit.x, source.surface.width, 0, (x) => offsetOf(x, 0) - offsetOf(0, 0)),
    );
    heap.setInt(
      block + BlitBlock.rows,
      table(blit.y, source.surface.height, 1, (y) => offsetOf(0, y) + inPlane(from)),
    );
    heap.setInt(block + BlitBlock.mask, mask);
    heap.setInt(block + BlitBlock.destination, address + inPlane(to));
    heap.setInt(block + BlitBlock.pitch, pitch);
    appendPrimitive(heap, scene, box, block);
    order.recorded();
    if (from) pool.markSampled(from.image as ImageMemory);
    else queue.orderAfter(queue.submitted);
  }

  private imageToWrite({ destination, scissor }: Blit, to: ImageAttachment): [address: number, pitch: number] {
    const image = this.parts.order.attach(destination.surface as ImageSurface, to, scissor);
    return [image.sliceAddress(to.slice), image.rowBytes];
  }

  private windowToWrite(
    { destination: { surface, attachment } }: Blit,
    mask: number,
  ): [address: number, pitch: number] {
    const memory = surface as SurfaceMemory;
    this.parts.windows.prepareToWrite(memory, attachment);
    if (attachment === 'depthStencil') {
      memory.changesDepth(null);
      if (mask >>> 24 !== 0) memory.stencilIsZero = false;
    }
    return [memory.address(attachment), memory.pitch];
  }

  private offsetsIn(
    { surface, attachment }: Blit['source'],
    from: ImageAttachment | null,
  ): (x: number, y: number) => number {
    if (from) {
      const image = from.image as ImageMemory;
      const start = image.sliceAddress(from.slice);
      return (x, y) => start + y * image.rowBytes + 4 * x;
    }
    const memory = surface as SurfaceMemory;
    const start = memory.address(this.parts.windows.holder(memory, attachment));
    return (x, y) => start + pixelOffset(x, y, memory.pitch);
  }

  /** For whole quads, so from an even pixel and up to one. */
  private writeTaps(
    scene: SceneBuffer,
    start: number,
    end: number,
    offsetOf: (place: number) => number,
    tapOf: (pixel: number) => readonly number[],
  ): number {
    const table = scene.allocateBulk((end - start + 2) * BlitTap.bytes);
    for (let pixel = start & -2, at = table; pixel < ((end + 1) & -2); pixel++, at += BlitTap.bytes) {
      const tap = tapOf(pixel);
      this.heap.setInt(at + BlitTap.first, offsetOf(tap[0]));
      this.heap.setInt(at + BlitTap.second, offsetOf(tap[1]));
      this.heap.setInt(at + BlitTap.weight, tap[2]);
    }
    return table;
  }
}

function keyOf(
  { destination: { surface, attachment }, filters, x, y, depthBits }: Blit,
  to: ImageAttachment | null,
): BlitKey {
  const isColor = attachment !== 'depthStencil';
  const format = isColor ? surface.images?.colors[attachment]?.format : undefined;
  return {
    linear: to !== null,
    filters: isColor && filters && (isScaled(x) || isScaled(y)),
    format: format && !isWide(format) ? formatKeyOf(format) : null,
    depthBits: (!isColor && depthBits) || null,
  };
}
