// One image of a texture, whose texels the device holds, and the ways to fill it.
import { RGBA8 } from '../../raster/color-format.js';
import { type ImageStore, rowsOfTexels, type StoredImage, type TexelBox, wholeBox } from '../../raster/image.js';
import { encodeColor } from '../../raster/scalar/color-encoding.js';
import { colorsOfTexels, type FloatColors, pixelsOfColors, wideTexelsOf } from '../pixels/float-colors.js';
import type { ImageSize } from '../pixels/layout.js';
import { reduceTexels, storageOf, wideFormatOf } from './internal-formats.js';
import { BLOCK_SIZE, blockBytes, blocksAcross, compressedSize, type S3tcFormat } from './s3tc-blocks.js';
import { decodeS3tc } from './s3tc-decode.js';
import { encodeS3tc } from './s3tc-encode.js';

/** A sub-image call. The box counts from the corner of the border. */
export interface ImageUpdate extends TexelBox {
  readonly call: number;
  /** The trace's glCallList that ran the call, or -1. */
  readonly through: number;
}

/** The sizes leave out the border. */
export interface ImageShape extends ImageSize {
  readonly border: number;
  readonly internalFormat: number;
}

export function shapeOf({ width, height, depth }: ImageSize, border: number, internalFormat: number): ImageShape {
  return { width, height, depth, border, internalFormat };
}

/** What a call gives an image, or a part of one. It may point into the call's memory. */
export interface ImageContent {
  /** The blank word of `ImageStore.create`, or a function that writes them. */
  readonly texels: number | ((images: ImageStore, image: StoredImage, box: TexelBox) => void);
  /** What a compressed image's texels were decoded from. */
  readonly blocks: Uint8Array | null;
}

/** Changed in place only while no checkpoint holds it. */
export interface LevelImage extends ImageShape {
  /** Indexes, in a paletted image. */
  stored: StoredImage;
  blocks: Uint8Array | null;
  /** The internal format as the program named it, which may be a generic compressed one. */
  requestedFormat: number;
  /** The call that defined the image, or made it as a mipmap. */
  setBy: number;
  /** The trace's glCallList that ran that call, or -1. */
  setThrough: number;
  /** The later sub-image calls that still show, oldest first. */
  updates: ImageUpdate[];
  /** There were more than `MAX_UPDATES`, and the oldest are not listed. */
  updatesDropped: boolean;
  /** The last call that drew into it through a framebuffer object, and its list's caller, unless an upload came later. */
  drawnBy: readonly [number, number] | null;
}

const MAX_UPDATES = 1024;

/** The size with the border, which the first `dimensions` axes have. */
export function outerSize(
  shape: ImageSize & { readonly border?: number },
  dimensions: number,
  border = shape.border ?? 0,
): ImageSize {
  const { width, height, depth } = wholeBox({
    width: shape.width,
    height: shape.height,
    depth: shape.depth,
    border,
    axes: dimensions,
  });
  return { width, height, depth };
}

export function sameSize(a: ImageSize, b: ImageSize): boolean {
  return a.width === b.width && a.height === b.height && a.depth === b.depth;
}

export function sameShape(a: ImageShape, b: ImageShape): boolean {
  return sameSize(a, b) && a.border === b.border && a.internalFormat === b.internalFormat;
}

export function bytesOf({ stored, blocks }: LevelImage): number {
  return stored.bytes + (blocks?.length ?? 0);
}

function contentOf(texels: Uint32Array, blocks: Uint8Array | null): ImageContent {
  return { texels: (images, image, box) => images.write(image, box, rowsOfTexels(texels, box)), blocks };
}

export function contentOfBlocks(format: S3tcFormat, { width, height }: ImageSize, blocks: Uint8Array): ImageContent {
  return contentOf(decodeS3tc(format, blocks, width, height), blocks);
}

/** What the internal format keeps of `texels`, a word each, which it takes over. */
export function contentOfTexels(internalFormat: number, size: ImageSize, texels: Uint32Array): ImageContent {
  if (wideFormatOf(internalFormat)) return contentOfColors(internalFormat, size, colorsOfTexels(RGBA8, texels));
  const storage = storageOf(internalFormat);
  reduceTexels(storage, texels);
  if (!storage.compression) return contentOf(texels, null);
  return contentOfBlocks(storage.compression, size, encodeS3tc(storage.compression, texels, size.width, size.height));
}

/** What the internal format keeps of `colors`, which it takes over. Those for an sRGB format are already on its curve. */
export function contentOfColors(internalFormat: number, size: ImageSize, colors: FloatColors): ImageContent {
  const wide = wideFormatOf(internalFormat);
  return wide
    ? contentOf(wideTexelsOf(wide, colors), null)
    : contentOfTexels(internalFormat, size, pixelsOfColors(colors));
}

/** An image's colours as bytes, for a picture of it. Floats are clamped. */
export function pixelsOf({ internalFormat, stored }: LevelImage): Uint32Array {
  const wide = wideFormatOf(internalFormat);
  return wide ? pixelsOfColors(colorsOfTexels(wide, stored.texels)) : stored.texels;
}

/** Zeros, for an image that is defined without pixels. */
export function blankContent(internalFormat: number, size: ImageSize): ImageContent {
  const wide = wideFormatOf(internalFormat);
  if (wide) return { texels: encodeColor(wide, [0, 0, 0, 0])[3], blocks: null };
  const storage = storageOf(internalFormat);
  const { compression } = storage;
  const texel = new Uint32Array(1);
  reduceTexels(storage, texel);
  if (!compression) return { texels: texel[0], blocks: null };
  return contentOfBlocks(compression, size, new Uint8Array(compressedSize(compression, size.width, size.height)));
}

function pasteRows(into: Uint8Array, size: ImageSize, box: TexelBox, from: Uint8Array): void {
  for (let z = 0, source = 0; z < box.depth; z++) {
    for (let y = 0; y < box.height; y++, source += box.width) {
      into.set(from.subarray(source, source + box.width), ((box.z + z) * size.height + box.y + y) * size.width + box.x);
    }
  }
}

function inBlockBytes(format: S3tcFormat, { width, height }: ImageSize): ImageSize {
  return { width: blocksAcross(width) * blockBytes(format), height: blocksAcross(height), depth: 1 };
}

function contains(outer: TexelBox, inner: TexelBox): boolean {
  return (
    inner.x >= outer.x &&
    inner.y >= outer.y &&
    inner.z >= outer.z &&
    inner.x + inner.width <= outer.x + outer.width &&
    inner.y + inner.height <= outer.y + outer.height &&
    inner.z + inner.depth <= outer.z + outer.depth
  );
}

/** In place, since a glyph cache has many updates and nearly all of them stay. */
function dropCovered(updates: ImageUpdate[], cover: TexelBox): void {
  const { x } = cover;
  const right = x + cover.width;
  let dropped = 0;
  for (let i = 0; i < updates.length; i++) {
    const earlier = updates[i];
    if (earlier.x >= x && earlier.x <= right && contains(cover, earlier)) dropped++;
    else if (dropped > 0) updates[i - dropped] = earlier;
  }
  if (dropped > 0) updates.length -= dropped;
}

/** In a compressed image, the box starts at a block's corner. */
export function paste(images: ImageStore, image: LevelImage, update: ImageUpdate, content: ImageContent): void {
  if (typeof content.texels !== 'number') content.texels(images, image.stored, update);
  const format = storageOf(image.internalFormat).compression;
  if (format && image.blocks && content.blocks) {
    const corner = { x: (update.x / BLOCK_SIZE) * blockBytes(format), y: update.y / BLOCK_SIZE, z: 0 };
    pasteRows(
      image.blocks,
      inBlockBytes(format, image),
      { ...corner, ...inBlockBytes(format, update) },
      content.blocks,
    );
  }
  image.drawnBy = null;
  dropCovered(image.updates, update);
  if (contains(update, wholeBox(image.stored))) image.updatesDropped = false;
  if (image.updates.push(update) <= MAX_UPDATES) return;
  image.updates.shift();
  image.updatesDropped = true;
}

export function copyOf(images: ImageStore, image: LevelImage): LevelImage {
  return {
    ...image,
    stored: images.copy(image.stored),
    blocks: image.blocks?.slice() ?? null,
    updates: [...image.updates],
  };
}

/** The last call that changed any of the image, and the trace's glCallList that ran it or -1. */
export function lastWriterOf({ drawnBy, updates, setBy, setThrough }: LevelImage): readonly [number, number] {
  const update = updates.at(-1);
  return drawnBy ?? (update ? [update.call, update.through] : [setBy, setThrough]);
}
