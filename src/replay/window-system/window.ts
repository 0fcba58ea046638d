// A window or pbuffer, and the rule for its size.

import type { Device } from '../../raster/device.js';
import type { SurfaceContents } from '../../raster/surface.js';
import { createDrawable, DEFAULT_FORMAT, type Drawable, type PixelFormat } from '../../state/index.js';
import type { Size } from '../../support/geometry.js';

export interface WindowSnapshot extends Omit<Drawable, 'surface'> {
  readonly contents: SurfaceContents;
  readonly fixed: boolean;
}

export class Window {
  drawable: Drawable;

  constructor(
    private readonly device: Device,
    { width, height }: Size,
    /** A pbuffer, or a window whose size the user gave. Any other grows with its viewports. */
    readonly fixed: boolean,
  ) {
    this.drawable = createDrawable(device.createSurface(width, height), DEFAULT_FORMAT);
  }

  static restore(device: Device, { contents, fixed, ...drawable }: WindowSnapshot): Window {
    const window = new Window(device, contents, fixed);
    device.restoreSurface(window.drawable.surface, contents);
    window.drawable = { ...drawable, surface: window.drawable.surface };
    return window;
  }

  get size(): Size {
    const { width, height } = this.drawable.surface;
    return { width, height };
  }

  /** A trace names formats where it makes contexts, so a window takes that of the context that draws to it. */
  adopt(format: PixelFormat): void {
    Object.assign(this.drawable, format);
  }

  save(): WindowSnapshot {
    const { surface, ...drawable } = this.drawable;
    return { ...drawable, contents: this.device.saveSurface(surface), fixed: this.fixed };
  }

  destroy(): void {
    this.device.destroySurface(this.drawable.surface);
  }
}
