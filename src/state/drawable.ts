// A window or pbuffer, as a context sees it.

import type { Surface } from '../raster/surface.js';
import type { Size } from '../support/geometry.js';
import type { LevelImage } from './textures/image.js';

/** What the program asked for. It does not decide which buffers there are. */
export interface RequestedBits {
  readonly depth: number;
  readonly stencil: number;
  readonly accumulation: number;
}

/** The size of each buffer that a window may lack. */
export interface BufferBits {
  readonly alpha: number;
  readonly depth: number;
  readonly stencil: number;
}

export const FULL_BITS: BufferBits = { alpha: 8, depth: 24, stencil: 8 };

export const stencilMaxOf = ({ bits }: PixelFormat): number => (1 << bits.stencil) - 1;

export interface PixelFormat {
  readonly doubleBuffered: boolean;
  /** For a single-buffered pbuffer whose context may name the back buffer: both names mean its one buffer. */
  readonly backIsFront: boolean;
  readonly bits: BufferBits;
  readonly colorIndex: boolean;
  /** Null where the trace does not say. */
  readonly requested: RequestedBits | null;
}

export const DEFAULT_FORMAT: PixelFormat = {
  doubleBuffered: true,
  backIsFront: false,
  bits: FULL_BITS,
  colorIndex: false,
  requested: null,
};

/** RGBA rows from the bottom. Never changed in place, so that checkpoints share it. */
export interface Accumulation extends Size {
  readonly values: Float32Array | Int16Array;
}

export interface Drawable extends PixelFormat {
  readonly surface: Surface;
  /** Null until its first use. It may be smaller than a surface that has grown since. */
  accumulation: Accumulation | null;
}

export function createDrawable(surface: Surface, format: Partial<PixelFormat> = {}): Drawable {
  return { surface, ...DEFAULT_FORMAT, ...format, accumulation: null };
}

/** The images of a framebuffer object that drawing goes to. */
export interface DrawnImages {
  readonly colors: readonly LevelImage[];
  readonly depth: LevelImage | null;
  readonly stencil: LevelImage | null;
}

export const NOTHING_DRAWN: DrawnImages = { colors: [], depth: null, stencil: null };
