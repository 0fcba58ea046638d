// The buffers of one window, pbuffer or framebuffer object.

import type { Size } from '../support/geometry.js';
import { type ColorFormat, RGBA8, SRGB8_ALPHA8 } from './color-format.js';
import type { StoredImage } from './image.js';

export const IMAGE_BUFFERS = ['color0', 'color1', 'color2', 'color3', 'color4', 'color5', 'color6', 'color7'] as const;

export type ColorBuffer = 'front' | 'back' | 'aux0' | 'aux1' | 'aux2' | 'aux3' | (typeof IMAGE_BUFFERS)[number];
/** `depthStencil` has depth in the low 24 bits and stencil in the high 8. */
export type Attachment = ColorBuffer | 'depthStencil';

export const DEPTH_MAX = 0xffffff;

/** A depth as a buffer of fewer bits holds it. The kept bits are repeated below, so that the far plane stays 1. */
export function narrowDepth(depth: number, bits: number): number {
  const kept = depth & ~(DEPTH_MAX >>> bits);
  return kept | (kept >>> bits);
}

/** One slice of an image, without its border. A depth image keeps depth and stencil in the bits of `depthStencil`. */
export interface ImageAttachment {
  readonly image: StoredImage;
  readonly slice: number;
}

export interface ColorAttachment extends ImageAttachment {
  readonly format: ColorFormat;
}

export interface SurfaceImages {
  readonly colors: Readonly<Partial<Record<ColorBuffer, ColorAttachment>>>;
  readonly depth: ImageAttachment | null;
  readonly stencil: ImageAttachment | null;
}

/** A window's is made by `Device.createSurface`. Its attachments take memory from their first use, and start as zeros. */
export interface Surface extends Size {
  /** Makes it an `ImageSurface`. */
  readonly images?: SurfaceImages;
}

/** Immutable data that anyone can make of a device's images. It cannot be resized, saved, swapped or exported. */
export interface ImageSurface extends Surface {
  readonly images: SurfaceImages;
}

export const isImageSurface = (surface: Surface): surface is ImageSurface => surface.images !== undefined;

export const sameAttachment = (a: ImageAttachment, b: ImageAttachment): boolean =>
  a.image.origin === b.image.origin && a.slice === b.slice;

/** The format that drawing takes a buffer to have. */
export function drawnFormat({ surface, srgb }: { surface: Surface; srgb?: boolean }, buffer: ColorBuffer): ColorFormat {
  const format = surface.images?.colors[buffer]?.format;
  if (!format) return srgb && !surface.images ? SRGB8_ALPHA8 : RGBA8;
  return format.encoding === 'srgb' && !srgb ? { ...format, encoding: 'unorm' } : format;
}

export const STENCIL_BITS = ~DEPTH_MAX;

/** The images behind one of a surface's attachments, each with the bits of a pixel that it holds. */
export function imagesOf({ images }: ImageSurface, attachment: Attachment): [ImageAttachment, number][] {
  const { depth, stencil, colors } = images;
  if (attachment !== 'depthStencil') return colors[attachment] ? [[colors[attachment], -1]] : [];
  if (depth && stencil && sameAttachment(depth, stencil)) return [[depth, -1]];
  const parts: [ImageAttachment, number][] = depth ? [[depth, DEPTH_MAX]] : [];
  return stencil ? [...parts, [stencil, STENCIL_BITS]] : parts;
}

/** A buffer cut into pieces, so that copies can share the pieces that are equal. */
export type Pages = readonly Uint8Array[];

/** A copy of a surface's attachments that were in use, as plain data. Only `stored` ones may come as pages. */
export interface SurfaceContents<Pixels extends Uint32Array | Pages = Uint32Array | Pages> extends Size {
  readonly attachments: Partial<Record<Attachment, Pixels>>;
  /** Set where the attachments are as the device lays them out, which is quickest to copy. Else they are rows from the bottom. */
  readonly stored?: { readonly stencilIsZero: boolean };
}
