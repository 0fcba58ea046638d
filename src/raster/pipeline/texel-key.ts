// The choices that the conversion of pixels to texels is specialised on.
import type { TexelConversion } from '../image.js';

export interface TexelKey {
  /** Beside client memory's types: an attachment's quads, and the squares of four of a larger image. */
  readonly source: TexelConversion['type'] | 'quads' | 'squares';
  readonly quantizes: boolean;
}

/** Converts `rows` rows as the `TexelBlock` says. */
export type TexelKernel = (block: number, source: number, destination: number, rows: number) => void;
