// The base of whatever stands between the contexts and their device. It passes everything on.

import type { Blit, Clear, Device, PixelRectangle } from '../raster/device.js';
import type { StoredImage } from '../raster/image.js';
import type { Rect, RenderState, Target } from '../raster/render-state.js';
import type { Attachment, Surface } from '../raster/surface.js';
import type { PrimitiveSink, ShadedVertex, Vertices } from '../raster/vertices.js';

export type Drawing = Vertices | PixelRectangle;

export function paint(device: Device, state: RenderState, drawing: Drawing, retained = false): void {
  if ('image' in drawing) device.drawPixels(state, drawing);
  else if (retained) device.drawRetained(state, drawing);
  else device.draw(state, drawing);
}

/** The members that a wrapper may need to override are methods. */
export class DeviceWrapper implements Device {
  readonly observe: Device['observe'] = (observer) => this.inner.observe(observer);
  readonly limitMemory: Device['limitMemory'] = (memory) => this.inner.limitMemory(memory);
  readonly createSurface: Device['createSurface'] = (...args) => this.inner.createSurface(...args);
  readonly saveSurface: Device['saveSurface'] = (surface) => this.inner.saveSurface(surface);
  readonly viewSurface: Device['viewSurface'] = (surface) => this.inner.viewSurface(surface);
  readonly restoreSurface: Device['restoreSurface'] = (...args) => this.inner.restoreSurface(...args);
  readonly samplesPassed: Device['samplesPassed'] = () => this.inner.samplesPassed();
  readonly digest: Device['digest'] = (...args) => this.inner.digest(...args);
  readonly scanlines: Device['scanlines'] = (...args) => this.inner.scanlines(...args);
  readonly startThreads: Device['startThreads'] = (delay) => this.inner.startThreads(delay);
  readonly finish: Device['finish'] = () => this.inner.finish();
  readonly dispose: Device['dispose'] = () => this.inner.dispose();

  readonly images: Device['images'];

  constructor(readonly inner: Device) {
    this.images = inner.images;
  }

  isWatched(): boolean {
    return this.inner.isWatched();
  }

  draw(state: RenderState, vertices: Vertices): void {
    this.paint(state, vertices, false);
  }

  drawRetained(state: RenderState, vertices: Vertices): void {
    this.paint(state, vertices, true);
  }

  drawPixels(state: RenderState, pixels: PixelRectangle): void {
    this.paint(state, pixels, false);
  }

  clear(target: Target, clear: Clear): void {
    this.inner.clear(target, clear);
  }

  blit(blit: Blit): void {
    this.inner.blit(blit);
  }

  noteImageRead(from: StoredImage, to: StoredImage | null): void {
    this.inner.noteImageRead(from, to);
  }

  swap(surface: Surface): void {
    this.inner.swap(surface);
  }

  read(surface: Surface, attachment: Attachment, rect: Rect): Uint32Array {
    return this.inner.read(surface, attachment, rect);
  }

  readFloats(...args: Parameters<Device['readFloats']>): Float32Array {
    return this.inner.readFloats(...args);
  }

  copyToImage(...args: Parameters<Device['copyToImage']>): void {
    this.inner.copyToImage(...args);
  }

  write(surface: Surface, attachment: Attachment, rect: Rect, pixels: Uint32Array, mask: number): void {
    this.inner.write(surface, attachment, rect, pixels, mask);
  }

  recordVertex(...args: Parameters<Device['recordVertex']>): ReturnType<Device['recordVertex']> {
    return this.inner.recordVertex(...args);
  }

  shade(state: RenderState, vertices: Vertices): ShadedVertex[] {
    return this.inner.shade(state, vertices);
  }

  capture(state: RenderState, vertices: Vertices, sink: PrimitiveSink): void {
    this.inner.capture(state, vertices, sink);
  }

  resizeSurface(surface: Surface, width: number, height: number): void {
    this.inner.resizeSurface(surface, width, height);
  }

  destroySurface(surface: Surface): void {
    this.inner.destroySurface(surface);
  }

  /** All three kinds of draw come here. */
  protected paint(state: RenderState, drawing: Drawing, retained: boolean): void {
    paint(this.inner, state, drawing, retained);
  }
}
