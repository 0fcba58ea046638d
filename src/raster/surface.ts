// The buffers of one window or pbuffer.
import type { Size } from '../support/geometry.js';

export type ColorBuffer = 'front' | 'back' | 'aux0' | 'aux1' | 'aux2' | 'aux3';
/** `depthStencil` has depth in the low 24 bits and stencil in the high 8. */
export type Attachment = ColorBuffer | 'depthStencil';

export const DEPTH_MAX = 0xffffff;

/** A depth as a buffer of fewer bits holds it. The kept bits are repeated below, so that the far plane stays 1. */
export function narrowDepth(depth: number, bits: number): number {
  const kept = depth & ~(DEPTH_MAX >>> bits);
  return kept | (kept >>> bits);
}

/** Made by `Device.createSurface`. An attachment takes memory from its first use, and starts as zeros. */
export type Surface = Size;

/** A buffer cut into pieces, so that copies can share the pieces that are equal. */
export type Pages = readonly Uint8Array[];

/** A copy of a surface's attachments that were in use, as plain data. Only `stored` ones may come as pages. */
export interface SurfaceContents<Pixels extends Uint32Array | Pages = Uint32Array | Pages> extends Size {
  readonly attachments: Partial<Record<Attachment, Pixels>>;
  /** Set where the attachments are as the device lays them out, which is quickest to copy. Else they are rows from the bottom. */
  readonly stored?: { readonly stencilIsZero: boolean };
}
