// Where an image's rows lie in client memory (OpenGL 1.5, section 3.6.4).

import type { Size } from '../../support/geometry.js';
import type { PixelEncoding } from './formats.js';

/** The glPixelStore state of one direction. */
export interface PixelStore {
  readonly swapBytes: boolean;
  readonly lsbFirst: boolean;
  readonly rowLength: number;
  readonly imageHeight: number;
  readonly skipPixels: number;
  readonly skipRows: number;
  readonly skipImages: number;
  readonly alignment: number;
}

export interface ImageSize extends Size {
  readonly depth: number;
}

export function volumeOf({ width, height, depth }: ImageSize): number {
  return width * height * depth;
}

export interface ImageLayout extends ImageSize, PixelEncoding {
  readonly swapBytes: boolean;
  readonly lsbFirst: boolean;
  /** Of the first pixel, in bytes; `firstBit` counts on from there in a bitmap. */
  readonly offset: number;
  readonly firstBit: number;
  /** The bytes that hold one row's pixels, without padding. */
  readonly rowBytes: number;
  readonly rowStride: number;
  readonly sliceStride: number;
  /** Up to the end of the last pixel. */
  readonly byteLength: number;
}

/** Pixels in client memory. `bytes` may be shorter than the layout needs. */
export interface ClientImage {
  readonly layout: ImageLayout;
  readonly bytes: Uint8Array;
}

export function layoutOf(
  { format, type }: PixelEncoding,
  { width, height, depth }: ImageSize,
  store: PixelStore,
): ImageLayout {
  const pixelBits = type.kind === 'bitmap' ? 1 : 8 * type.bytes * (type.fields ? 1 : format.channels.length);
  const rowStride = Math.ceil(((store.rowLength || width) * pixelBits) / (8 * store.alignment)) * store.alignment;
  const sliceStride = rowStride * (store.imageHeight || height);
  const skippedBits = store.skipPixels * pixelBits;
  const firstBit = skippedBits % 8;
  const offset = store.skipImages * sliceStride + store.skipRows * rowStride + (skippedBits - firstBit) / 8;
  const rowBytes = Math.ceil((firstBit + width * pixelBits) / 8);
  const lastRow = offset + (depth - 1) * sliceStride + (height - 1) * rowStride;
  return {
    format,
    type,
    width,
    height,
    depth,
    swapBytes: store.swapBytes && type.bytes > 1,
    lsbFirst: store.lsbFirst,
    offset,
    firstBit,
    rowBytes,
    rowStride,
    sliceStride,
    byteLength: width * height * depth === 0 ? 0 : lastRow + rowBytes,
  };
}

/** Rows are counted through all slices. */
export function rowOffset(layout: ImageLayout, row: number): number {
  const y = row % layout.height;
  return layout.offset + ((row - y) / layout.height) * layout.sliceStride + y * layout.rowStride;
}

/** The same rows, one straight after the other. */
export function tightLayout(layout: ImageLayout): ImageLayout {
  const { rowBytes, height, depth } = layout;
  const byteLength = layout.byteLength === 0 ? 0 : rowBytes * height * depth;
  return { ...layout, offset: 0, rowStride: rowBytes, sliceStride: rowBytes * height, byteLength };
}

/** The same pixels in memory of their own, with zeros for the bytes that are missing. */
export function tightCopy({ layout, bytes }: ClientImage): ClientImage {
  const tight = tightLayout(layout);
  const copy = new Uint8Array(tight.byteLength);
  for (let row = 0, at = 0; at < copy.length; row++, at += layout.rowBytes) {
    const start = rowOffset(layout, row);
    if (start < bytes.length) copy.set(bytes.subarray(start, start + layout.rowBytes), at);
  }
  return { layout: tight, bytes: copy };
}
