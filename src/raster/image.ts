// Images that live in the device, which holds their only copy, and the ways to fill them.
import type { TextureImage } from './texture.js';

/** The sizes leave out the border, which the first `axes` of them have. */
export interface ImageExtent extends Pick<TextureImage, 'width' | 'height' | 'depth' | 'border' | 'planes'> {
  readonly axes: number;
}

/** Reading `texels` makes a copy. Any device can draw with it, and only the one that made it can change it. */
export interface StoredImage extends TextureImage, ImageExtent {
  /** Shared by an image and the copies that take its place, so that tools can follow it across checkpoints. */
  readonly origin: object;
  readonly bytes: number;
}

/** It counts from the corner of the border. */
export interface TexelBox {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly width: number;
  readonly height: number;
  readonly depth: number;
}

/** In place of a component: a channel that is always 0, or always 255. */
export const Constant = { zero: -1, one: -2 } as const;

/** How pixels become texels. */
export interface TexelConversion {
  /** A component is a byte, a float, or a field of a pixel's 16 bits. All are little-endian. */
  readonly type: 'bytes' | 'floats' | 'shorts';
  readonly components: number;
  /** For `shorts`: each component's bits within the pixel. */
  readonly fieldMasks: readonly number[];
  /** For red to alpha: a component's number, or a `Constant`. */
  readonly swizzle: readonly number[];
  /** For red to alpha: the largest number that the channel's bits hold. Null keeps eight bits of each. */
  readonly maxima: readonly number[] | null;
}

export const AS_THEY_ARE: TexelConversion = {
  type: 'bytes',
  components: 4,
  fieldMasks: [],
  swizzle: [0, 1, 2, 3],
  maxima: null,
};

/** The caller keeps `bytes`. */
export interface PixelRows {
  readonly bytes: Uint8Array;
  readonly offset: number;
  readonly rowStride: number;
  readonly sliceStride: number;
  readonly conversion: TexelConversion;
}

export function rowsOfTexels(texels: Uint32Array, { width, height }: Pick<TexelBox, 'width' | 'height'>): PixelRows {
  const bytes = new Uint8Array(texels.buffer, texels.byteOffset, texels.byteLength);
  return { bytes, offset: 0, rowStride: 4 * width, sliceStride: 4 * width * height, conversion: AS_THEY_ARE };
}

/** The whole of an image, with its border. */
export function wholeBox({ width, height, depth, border, axes }: ImageExtent): TexelBox {
  const both = 2 * border;
  return {
    x: 0,
    y: 0,
    z: 0,
    width: width + both,
    height: axes > 1 ? height + both : height,
    depth: axes > 2 ? depth + both : depth,
  };
}

/** A change costs the texels that it touches, and never shows in a draw that came before it. */
export interface ImageStore {
  /** Every word of the last plane is `blank`, and any others are 0. It takes no memory until it is written or drawn with. */
  create(extent: ImageExtent, blank: number): StoredImage;
  /** Zeros, for an image that no GL object has. `collect` leaves it alone until it is released. */
  createHeld(extent: ImageExtent): StoredImage;
  release(image: StoredImage): void;
  /** Of any device's image. */
  copy(image: StoredImage): StoredImage;
  /** For a wide image, `rows` has the box's slices for each plane in turn. */
  write(image: StoredImage, box: TexelBox, rows: PixelRows): void;
  /** Averages each square of four colours. Both images are this device's, flat, and without a border. */
  halve(from: StoredImage, to: StoredImage): void;
  /** Says how to find the images that are still in use, so that `collect` can free the others. */
  findLiveWith(live: () => Iterable<StoredImage>): void;
  /** Call it when every image in use can be found. It does nothing until enough memory has been handed out. */
  collect(): void;
}
