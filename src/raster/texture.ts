// Textures as the rasterizer takes them. A `StoredImage` is sampled where it is; any other image gets a cached copy.
import type { ColorFormat } from './color-format.js';
import type { BaseFormat, Compare, Vec4 } from './render-state.js';

export interface TextureImage {
  /** Without the border. */
  readonly width: number;
  readonly height: number;
  /** Slices of a 3D image, else 1. */
  readonly depth: number;
  /** With 1, `texels` has a texel more on both sides of each axis that the texture's kind has. */
  readonly border: number;
  /** Four for a wide format (color-format.ts); 1 by default. */
  readonly planes?: number;
  /**
   * Row by row from t = 0, red in the low byte, expanded from the base format: (0, 0, 0, A), (L, L, L, 255),
   * (L, L, L, A), (I, I, I, I), (R, G, B, 255). A wide image has all its reds as floats, then its greens, and so on.
   * A depth image holds 24-bit integers instead, under eight bits of stencil.
   * The device reads it only when a draw needs it, so it may be a getter that decodes lazily.
   */
  readonly texels: Uint32Array;
  /** The owner raises this after it changes `texels` in place, and then passes a new `Texture`. */
  readonly revision: number;
}

export type TextureKind = '1d' | '2d' | '3d' | 'cube' | 'rectangle';
export type Wrap = 'repeat' | 'mirror' | 'clamp' | 'clampToEdge' | 'clampToBorder';
export type Filter = 'nearest' | 'linear';

/** A complete texture with its sampling parameters. Immutable: the device caches by identity. */
export interface Texture {
  readonly kind: TextureKind;
  /** For a depth texture, the format that its value or comparison appears in. */
  readonly format: BaseFormat;
  /** How to read the texels, where they are not linear bytes. */
  readonly stored?: Omit<ColorFormat, 'base'>;
  /** For red to alpha: the channel that it shows, or a `Constant`. */
  readonly swizzle?: readonly number[];
  /** From the base level to the last that may be used. A level has one image, or six: +x, -x, +y, -y, +z, -z. */
  readonly levels: readonly (readonly TextureImage[])[];
  /** For s, t and r. */
  readonly wrap: readonly Wrap[];
  readonly magFilter: Filter;
  readonly minFilter: Filter;
  readonly mipFilter: Filter | null;
  readonly minLod: number;
  readonly maxLod: number;
  /** The most samples that a fragment takes along its footprint: a whole number from 1 to 16. */
  readonly maxAnisotropy: number;
  /** As given; the device reduces it to the format. */
  readonly borderColor: Vec4;
  /** Set for a depth texture. */
  readonly depth: { readonly compare: Compare | null } | null;
}
