// Lets an inspection stand between a context and its device.

import type { Blit, Clear, Device } from '../../raster/device.js';
import { isEmpty } from '../../raster/pipeline/assembly-block.js';
import { blitBox } from '../../raster/pipeline/blit-key.js';
import type { Rect, RenderState, Target } from '../../raster/render-state.js';
import type { Attachment, Surface } from '../../raster/surface.js';
import type { Vertices } from '../../raster/vertices.js';
import { DeviceWrapper, type Drawing } from '../device-wrapper.js';

/** Each gets the real device. */
export interface DeviceInterceptor {
  /** In place of the draw: call `paint` to have it done. */
  draw(device: Device, state: RenderState, drawing: Drawing): void;
  /** Before the clear. Returning true leaves it out. */
  clear(device: Device, target: Target, clear: Clear): unknown;
  /** In place of the blit. Without it, a blit is heard as a write. */
  blit?(device: Device, blit: Blit): void;
  /** Before the write. Returning true leaves it out. */
  write(
    device: Device,
    surface: Surface,
    attachment: Attachment,
    rect: Rect,
    pixels: Uint32Array,
    mask: number,
  ): unknown;
  /** Before pixels are read back, or copied into an image. */
  read?(): void;
}

export class InterceptedDevice extends DeviceWrapper {
  interceptor: DeviceInterceptor | undefined;

  override isWatched(): boolean {
    return this.interceptor !== undefined || super.isWatched();
  }

  override draw(state: RenderState, vertices: Vertices): void {
    if (this.interceptor) this.interceptor.draw(this.inner, state, vertices);
    else this.inner.draw(state, vertices);
  }

  override clear(target: Target, clear: Clear): void {
    if (this.interceptor?.clear(this.inner, target, clear) !== true) super.clear(target, clear);
  }

  override blit(blit: Blit): void {
    const { interceptor, inner } = this;
    if (interceptor?.blit) {
      interceptor.blit(inner, blit);
      return;
    }
    const box = blitBox(blit);
    if (interceptor && !isEmpty(box)) {
      if (!blit.source.surface.images) interceptor.read?.();
      const { surface, attachment } = blit.destination;
      const rect = { x: box[0], y: box[1], width: box[2] - box[0], height: box[3] - box[1] };
      const scratch = inner.createSurface(surface.width, surface.height);
      const into = attachment === 'depthStencil' ? attachment : 'back';
      inner.blit({ ...blit, destination: { surface: scratch, attachment: into } });
      const pixels = inner.read(scratch, into, rect);
      inner.destroySurface(scratch);
      interceptor.write(inner, surface, attachment, rect, pixels, blit.mask);
    }
    super.blit(blit);
  }

  override readFloats(...args: Parameters<Device['readFloats']>): Float32Array {
    this.interceptor?.read?.();
    return super.readFloats(...args);
  }

  override write(...args: Parameters<Device['write']>): void {
    if (this.interceptor?.write(this.inner, ...args) !== true) super.write(...args);
  }

  override read(...args: Parameters<Device['read']>): Uint32Array {
    this.interceptor?.read?.();
    return super.read(...args);
  }

  override copyToImage(...args: Parameters<Device['copyToImage']>): void {
    this.interceptor?.read?.();
    super.copyToImage(...args);
  }

  protected override paint(state: RenderState, drawing: Drawing, retained: boolean): void {
    if (this.interceptor) this.interceptor.draw(this.inner, state, drawing);
    else super.paint(state, drawing, retained);
  }
}
