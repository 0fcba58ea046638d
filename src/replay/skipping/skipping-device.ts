// A device that can leave drawing out, for passes that want only state and for frames that no wanted picture shows.

import type { Blit, Clear, Device } from '../../raster/device.js';
import type { StoredImage } from '../../raster/image.js';
import type { Rect, RenderState, Target } from '../../raster/render-state.js';
import type { Attachment, Surface } from '../../raster/surface.js';
import type { Vertices } from '../../raster/vertices.js';
import { DeviceWrapper, type Drawing } from '../device-wrapper.js';
import type { Staleness } from './staleness.js';

/** In milliseconds of drawing. After skipped frames, the few that are left are often done before a thread could start. */
const THREAD_DELAY = 80;

export class SkippingDevice extends DeviceWrapper {
  /** Set it through the driver, which also stops the contexts from gathering vertices. */
  skipping = false;
  /** Counts the colour clears, skipped ones too. */
  colorClears = 0;
  /** Set by whoever will ask which pixels are exact in spite of the skipping. */
  staleness: Staleness | null = null;

  /** Stands for skipped drawing of any kind, to any of a surface's attachments. */
  skipDraws(surface: Surface): void {
    this.staleness?.skipDraws(surface);
  }

  /** The same for what a framebuffer object draws to. */
  skipDrawsTo(target: Target): void {
    this.staleness?.skipDrawsTo(target);
  }

  override blit(blit: Blit): void {
    this.staleness?.blit(blit, this.skipping);
    if (!this.skipping) super.blit(blit);
  }

  override noteImageRead(from: StoredImage, to: StoredImage | null): void {
    this.staleness?.readImage(from, to);
  }

  override readFloats(...args: Parameters<Device['readFloats']>): Float32Array {
    this.staleness?.read(args[0], args[1]);
    return super.readFloats(...args);
  }

  override clear(target: Target, clear: Clear): void {
    if (clear.color !== null) this.colorClears++;
    this.staleness?.clear(target, clear, this.skipping);
    if (!this.skipping) super.clear(target, clear);
  }

  override swap(surface: Surface): void {
    this.staleness?.swap(surface, this.skipping);
    if (this.skipping) this.startThreads(THREAD_DELAY);
    else super.swap(surface);
  }

  override read(surface: Surface, attachment: Attachment, rect: Rect): Uint32Array {
    this.staleness?.read(surface, attachment);
    return super.read(surface, attachment, rect);
  }

  override copyToImage(...args: Parameters<Device['copyToImage']>): void {
    this.staleness?.read(args[0], args[1]);
    super.copyToImage(...args);
  }

  override write(surface: Surface, attachment: Attachment, rect: Rect, pixels: Uint32Array, mask: number): void {
    if (this.skipping) this.staleness?.skipWrite(surface, attachment);
    else super.write(surface, attachment, rect, pixels, mask);
  }

  override resizeSurface(surface: Surface, width: number, height: number): void {
    this.staleness?.dropMarks(surface);
    super.resizeSurface(surface, width, height);
  }

  override destroySurface(surface: Surface): void {
    this.staleness?.dropMarks(surface);
    super.destroySurface(surface);
  }

  /** A plain replay has no use for `paint`, which costs each draw three more calls. */
  override draw(state: RenderState, vertices: Vertices): void {
    if (this.staleness === null && !this.skipping) this.inner.draw(state, vertices);
    else super.draw(state, vertices);
  }

  override drawRetained(state: RenderState, vertices: Vertices): void {
    if (this.staleness === null && !this.skipping) this.inner.drawRetained(state, vertices);
    else super.drawRetained(state, vertices);
  }

  protected override paint(state: RenderState, drawing: Drawing, retained: boolean): void {
    this.staleness?.draw(state, drawing, this.skipping);
    if (!this.skipping) super.paint(state, drawing, retained);
  }
}
