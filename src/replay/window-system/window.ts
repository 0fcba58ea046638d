// A window, or anything else that has buffers, with what the trace has shown of it.

import type { Device } from '../../raster/device.js';
import type { SurfaceContents } from '../../raster/surface.js';
import { createDrawable, type Drawable } from '../../state/index.js';
import type { Size } from '../../support/geometry.js';
import type { Handle } from '../values.js';
import type { FormatFacts } from './format-facts.js';

/** What a pbuffer or pixmap becomes when it is bound as a texture. */
export interface TextureAttributes {
  /** A GL target and a GL base format. */
  readonly target: number;
  readonly format: number;
  readonly mipmapped: boolean;
  /** Its top row comes first. */
  readonly inverted: boolean;
  /** The image that drawing goes to. */
  readonly face: number;
  readonly level: number;
}

/** Plain data, whose members are replaced and never changed. */
export interface WindowFacts {
  /** Its first handle. */
  readonly name: Handle;
  /** A `layer` is an overlay or underlay plane. A `store` only keeps pixels for another drawable. */
  readonly kind: 'window' | 'pbuffer' | 'pixmap' | 'layer' | 'store';
  /** The name of the drawable that a layer or store belongs to, and ends with. */
  readonly parent: Handle | null;
  /** Empty where the trace names a format only for its contexts. */
  format: FormatFacts;
  /** Of the format that it has: its own, or else its last context's. */
  formatId: string;
  /** Where its size comes from. It is `open` until the first viewport or draw. */
  sizing: 'open' | 'default' | 'brought' | 'viewports' | 'fixed';
  /** From the origin, what its last viewport covered, and what all of them did. */
  lastViewport: Size | null;
  extent: Size | null;
  /** The context that last drew on it or was made for it, and the number of that call. */
  context: Handle | null;
  usedAt: number;
  /** Whether a WGL device context that has no pixel format can stand for it, and the last one that did. */
  borrowable: boolean;
  borrowedBy: Handle | null;
  texture: TextureAttributes | null;
  /** For a buffer region: WGL's bits for the buffers that it keeps, and how much was last saved. */
  region: (Size & { readonly buffers: number }) | null;
}

export type NewWindow = Pick<WindowFacts, 'name' | 'kind'> & Partial<WindowFacts>;

/** How a snapshot has a window's pixels. `viewed` ones are the device's own memory, and hold until it is next used. */
export type SavedPixels = 'copied' | 'viewed' | 'omitted';

export interface WindowSnapshot extends Omit<Drawable, 'surface'> {
  readonly contents: SurfaceContents;
  readonly facts: Readonly<WindowFacts>;
}

const UNUSED: Omit<WindowFacts, 'name' | 'kind'> = {
  parent: null,
  format: {},
  formatId: '',
  sizing: 'open',
  lastViewport: null,
  extent: null,
  context: null,
  usedAt: -1,
  borrowable: false,
  borrowedBy: null,
  texture: null,
  region: null,
};

export class Window {
  drawable: Drawable;
  readonly facts: WindowFacts;

  constructor(
    private readonly device: Device,
    { width, height }: Size,
    facts: NewWindow,
  ) {
    this.drawable = createDrawable(device.createSurface(width, height));
    this.facts = { ...UNUSED, ...facts };
  }

  static restore(device: Device, { contents, facts, ...drawable }: WindowSnapshot): Window {
    const window = new Window(device, contents, facts);
    device.restoreSurface(window.drawable.surface, contents);
    window.drawable = { ...drawable, surface: window.drawable.surface };
    return window;
  }

  get size(): Size {
    const { width, height } = this.drawable.surface;
    return { width, height };
  }

  get isOffScreen(): boolean {
    return this.facts.kind === 'pbuffer' || this.facts.kind === 'pixmap';
  }

  save(pixels: SavedPixels = 'copied'): WindowSnapshot {
    const { surface, ...drawable } = this.drawable;
    const contents =
      pixels === 'omitted'
        ? { ...this.size, attachments: {} }
        : this.device[pixels === 'copied' ? 'saveSurface' : 'viewSurface'](surface);
    return { ...drawable, contents, facts: { ...this.facts } };
  }

  destroy(): void {
    this.device.destroySurface(this.drawable.surface);
  }
}

/** Of some windows, the one that was used last. */
export function latestOf(windows: Iterable<Window>): Window | undefined {
  let latest: Window | undefined;
  for (const window of windows) if (!latest || window.facts.usedAt >= latest.facts.usedAt) latest = window;
  return latest;
}

/** A name that is made from a handle, such as "surface 3", ends in that handle. */
export const handleIn = (name: Handle): Handle => name.slice(name.lastIndexOf(' ') + 1);
