// One image of a texture, as plain data, and the ways to fill it.
import type { TextureImage } from '../../raster/texture.js';
import { type ImageSize, volumeOf } from '../pixels/layout.js';
import { reduceTexels, storageOf } from './internal-formats.js';
import { BLOCK_SIZE, blockBytes, blocksAcross, compressedSize, type S3tcFormat } from './s3tc-blocks.js';
import { decodeS3tc } from './s3tc-decode.js';
import { encodeS3tc } from './s3tc-encode.js';

export interface TexelBox extends ImageSize {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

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

export interface ImageContent {
  /** Indexes, in a paletted image. */
  texels: Uint32Array;
  /** What a compressed image's `texels` were decoded from. */
  blocks: Uint8Array | null;
}

/** Changed in place only while no checkpoint holds it. */
export interface LevelImage extends Omit<TextureImage, 'texels' | 'revision'>, ImageShape, ImageContent {
  revision: number;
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
}

const MAX_UPDATES = 1024;

/** The size with the border, which the first `dimensions` axes have. */
export function outerSize(
  shape: ImageSize & { readonly border?: number },
  dimensions: number,
  border = shape.border ?? 0,
): ImageSize {
  return {
    width: shape.width + 2 * border,
    height: shape.height + (dimensions > 1 ? 2 * border : 0),
    depth: shape.depth + (dimensions > 2 ? 2 * border : 0),
  };
}

export function sameSize(a: ImageSize, b: ImageSize): boolean {
  return a.width === b.width && a.height === b.height && a.depth === b.depth;
}

export function sameShape(a: ImageShape, b: ImageShape): boolean {
  return sameSize(a, b) && a.border === b.border && a.internalFormat === b.internalFormat;
}

export function bytesOf(image: ImageContent | null | undefined): number {
  return image ? image.texels.byteLength + (image.blocks?.length ?? 0) : 0;
}

export function contentOfBlocks(format: S3tcFormat, { width, height }: ImageSize, blocks: Uint8Array): ImageContent {
  return { texels: decodeS3tc(format, blocks, width, height), blocks };
}

/** What the internal format keeps of `texels`, which it takes over. */
export function contentOfTexels(internalFormat: number, size: ImageSize, texels: Uint32Array): ImageContent {
  const storage = storageOf(internalFormat);
  reduceTexels(storage, texels);
  if (!storage.compression) return { texels, blocks: null };
  return contentOfBlocks(storage.compression, size, encodeS3tc(storage.compression, texels, size.width, size.height));
}

/** Zeros, for an image that is defined without pixels. */
export function blankContent(internalFormat: number, size: ImageSize): ImageContent {
  const { compression } = storageOf(internalFormat);
  if (!compression) return contentOfTexels(internalFormat, size, new Uint32Array(volumeOf(size)));
  return contentOfBlocks(compression, size, new Uint8Array(compressedSize(compression, size.width, size.height)));
}

function pasteRows<T extends Uint8Array | Uint32Array>(into: T, size: ImageSize, box: TexelBox, from: T): void {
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

/** In a compressed image, the box starts at a block's corner. */
export function paste(image: LevelImage, dimensions: number, update: ImageUpdate, content: ImageContent): void {
  pasteRows(image.texels, outerSize(image, dimensions), update, content.texels);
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
  image.revision++;
  image.updates = image.updates.filter((earlier) => !contains(update, earlier));
  if (contains(update, { x: 0, y: 0, z: 0, ...outerSize(image, dimensions) })) image.updatesDropped = false;
  if (image.updates.push(update) <= MAX_UPDATES) return;
  image.updates.shift();
  image.updatesDropped = true;
}

export function copyOf(image: LevelImage): LevelImage {
  return { ...image, texels: image.texels.slice(), blocks: image.blocks?.slice() ?? null };
}
