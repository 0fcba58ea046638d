// A window or pbuffer, as a context sees it.
import type { Surface } from '../raster/surface.js';
import type { Size } from '../support/geometry.js';

/** What the program asked for. Every buffer exists all the same. */
export interface RequestedBits {
  readonly depth: number;
  readonly stencil: number;
  readonly accumulation: number;
}

export interface PixelFormat {
  readonly doubleBuffered: boolean;
  readonly colorIndex: boolean;
  /** Null where the trace does not say. */
  readonly requested: RequestedBits | null;
}

export const DEFAULT_FORMAT: PixelFormat = { doubleBuffered: true, colorIndex: false, requested: null };

/** RGBA rows from the bottom. Never changed in place, so that checkpoints share it. */
export interface Accumulation extends Size {
  readonly values: Float32Array | Int16Array;
}

export interface Drawable extends PixelFormat {
  readonly surface: Surface;
  /** Null until its first use. It may be smaller than a surface that has grown since. */
  accumulation: Accumulation | null;
}

export function createDrawable(surface: Surface, format: PixelFormat = DEFAULT_FORMAT): Drawable {
  const { doubleBuffered, colorIndex, requested } = format;
  return { surface, doubleBuffered, colorIndex, requested, accumulation: null };
}
