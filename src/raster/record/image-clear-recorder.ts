// Records clears of images.
import { CHANNELS, type ColorFormat, holdsLinearBytes, isWide, KEPT_CHANNELS } from '../color-format.js';
import type { Clear } from '../device.js';
import type { Heap } from '../memory/heap.js';
import { AttachmentJob } from '../memory/layout.js';
import { bandHeightOf, isEmpty, surfaceBox } from '../pipeline/assembly-block.js';
import type { KernelRegistry } from '../queue/kernel-registry.js';
import type { SceneQueue } from '../queue/scene-queue.js';
import { colorMaskAt, type Target } from '../render-state.js';
import { channel, pack } from '../scalar/color.js';
import { decodeByte, encodeColor, reducePixel } from '../scalar/color-encoding.js';
import { drawnFormat, type ImageAttachment, type ImageSurface, imagesOf } from '../surface.js';
import { appendPrimitive } from './attachment-recorder.js';
import type { ImageOrder } from './image-order.js';

/** For each plane. A texel's channel is written where the channel that it comes from is. */
function storedMasks(format: ColorFormat, mask: number): number[] {
  const bytes = KEPT_CHANNELS[format.base].map((from) => (from < 0 ? 255 : channel(mask, from)));
  return isWide(format) ? bytes.map((byte) => (byte === 0 ? 0 : -1)) : [pack(bytes)];
}

function storedColor(format: ColorFormat, color: number, floatColor: Clear['floatColor']): number[] {
  if (holdsLinearBytes(format)) return [reducePixel(format, color)];
  return encodeColor(format, floatColor ?? CHANNELS.map((i) => decodeByte(false, color, i)));
}

export class ImageClearRecorder {
  constructor(
    private readonly heap: Heap,
    private readonly queue: SceneQueue,
    private readonly kernels: KernelRegistry,
    private readonly order: ImageOrder,
  ) {}

  clear(target: Target, { color, floatColor, depthStencil, depthStencilMask }: Clear): void {
    const surface = target.surface as ImageSurface;
    for (const [place, buffer] of target.buffers.entries()) {
      const attachment = surface.images.colors[buffer];
      const mask = colorMaskAt(target, place);
      if (color === null || !attachment || mask === 0) continue;
      const masks = storedMasks(attachment.format, mask);
      for (const [plane, word] of storedColor(drawnFormat(target, buffer), color, floatColor).entries())
        this.record(target, attachment, plane, word, masks[plane]);
    }
    for (const [attachment, bits] of imagesOf(surface, 'depthStencil'))
      this.record(target, attachment, 0, depthStencil, depthStencilMask & bits);
  }

  private record(
    { surface, scissor }: Target,
    attachment: ImageAttachment,
    plane: number,
    value: number,
    mask: number,
  ): void {
    const { heap } = this;
    const box = surfaceBox(surface, scissor);
    if (isEmpty(box) || mask === 0) return;
    const image = this.order.attach(surface as ImageSurface, attachment, scissor);
    const scene = this.queue.open(bandHeightOf(surface), 0);
    const block = scene.allocate(AttachmentJob.bytes);
    heap.setInt(block + AttachmentJob.kernel, this.kernels.imageClear());
    heap.setInt(block + AttachmentJob.pixels, image.sliceAddress(attachment.slice) + plane * image.planeBytes);
    heap.setInt(block + AttachmentJob.pitch, image.rowBytes);
    heap.setInt(block + AttachmentJob.value, value);
    heap.setInt(block + AttachmentJob.mask, mask);
    appendPrimitive(heap, scene, box, block);
    this.order.recorded();
  }
}
