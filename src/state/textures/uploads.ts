// glTexImage and glTexSubImage: images from client memory.

import { GL } from '../../gl/constants.js';
import type { TexelBox } from '../../raster/image.js';
import type { Context } from '../context.js';
import { CHANGES_OBJECTS } from '../entry.js';
import { checkEncoding, clientImage, defineUnpacking, type PixelSource } from '../pixels/client-memory.js';
import { unpackFloatColors } from '../pixels/float-colors.js';
import type { PixelEncoding } from '../pixels/formats.js';
import type { ClientImage, ImageSize } from '../pixels/layout.js';
import { leavesColors } from '../pixels/transfer.js';
import { transferOf } from '../pixels/transfer-state.js';
import { unpackColors, unpackDepthStencil, unpackDepths, unpackIndexes } from '../pixels/unpack.js';
import { imageCalls } from './bindings.js';
import { uploadConversion } from './conversion.js';
import { blankContent, contentOfColors, contentOfTexels, type ImageContent } from './image.js';
import { checkBorder, checkFormatsAgree, checkPlace, checkRegion, checkShape, checkSize } from './image-checks.js';
import { defineImage, updateImage } from './image-writes.js';
import { storageOf, wideFormatOf } from './internal-formats.js';
import { isProxyTarget } from './targets.js';

function texelsOf(gl: Context, image: ClientImage, internalFormat: number): Uint32Array {
  const { base, bits, hasStencil } = storageOf(internalFormat);
  const transfer = transferOf(gl);
  if (hasStencil && image.layout.format.kind === 'depthStencil') return unpackDepthStencil(image, transfer);
  if (base === 'depth') return unpackDepths(image, transfer);
  if (base === 'index') return unpackIndexes(image, transfer, transfer.indexMap, (1 << bits[0]) - 1);
  return unpackColors(image, transfer);
}

/** Null where the source has no pixels, and undefined after an error. */
function contentFrom(
  gl: Context,
  source: PixelSource,
  encoding: PixelEncoding,
  size: ImageSize,
  dimensions: number,
  internalFormat: number,
): ImageContent | null | undefined {
  const image = clientImage(gl, source, encoding, size, { dimensions, pads: true });
  if (!image) return image;
  if (wideFormatOf(internalFormat))
    return contentOfColors(internalFormat, size, unpackFloatColors(image, transferOf(gl)));
  const conversion = leavesColors(transferOf(gl)) && uploadConversion(image.layout, storageOf(internalFormat));
  if (!conversion) return contentOfTexels(internalFormat, size, texelsOf(gl, image, internalFormat));
  const { offset, rowStride, sliceStride } = image.layout;
  const rows = { bytes: image.bytes, offset, rowStride, sliceStride, conversion };
  return { texels: (images, stored, box) => images.write(stored, box, rows), blocks: null };
}

/** The size of an image call, which follows its target, level and internal format. */
export function sizeOf(args: readonly number[], dimensions: number, at = 3): ImageSize {
  return { width: args[at], height: dimensions > 1 ? args[at + 1] : 1, depth: dimensions > 2 ? args[at + 2] : 1 };
}

function texImage(gl: Context, source: PixelSource, args: readonly number[], dimensions: number): void {
  const requested = args[2];
  const size = sizeOf(args, dimensions);
  const border = args[3 + dimensions];
  const format = args[4 + dimensions];
  const place = checkPlace(gl, { dimensions, proxies: true }, args[0], args[1]);
  if (!place || !checkBorder(gl, place, border) || !checkSize(gl, size)) return;
  const encoding = checkEncoding(gl, format, args[5 + dimensions]);
  const shape = encoding && checkShape(gl, place, requested, size, border, GL.INVALID_VALUE);
  if (!shape || !checkFormatsAgree(gl, shape.internalFormat, format)) return;
  defineImage(gl, place, shape, requested, () => {
    const content = contentFrom(gl, source, encoding, size, dimensions, shape.internalFormat);
    return content === null ? blankContent(shape.internalFormat, size) : content;
  });
}

/** The offsets and sizes of a sub-image call, which follow its target and level. */
export function boxOf(args: readonly number[], dimensions: number): TexelBox {
  const y = dimensions > 1 ? args[3] : 0;
  const z = dimensions > 2 ? args[4] : 0;
  const { width, height, depth } = sizeOf(args, dimensions, 2 + dimensions);
  return { x: args[2], y, z, width, height, depth };
}

function texSubImage(gl: Context, source: PixelSource, args: readonly number[], dimensions: number): void {
  const format = args[2 + 2 * dimensions];
  const place = checkPlace(gl, { dimensions, proxies: false }, args[0], args[1]);
  const encoding = place && checkEncoding(gl, format, args[3 + 2 * dimensions]);
  const region = encoding && checkRegion(gl, place, boxOf(args, dimensions));
  if (!region) return;
  if (!checkFormatsAgree(gl, region.image.internalFormat, format, imageCalls(gl, place.target, region.image))) return;
  const content = contentFrom(gl, source, encoding, region.box, dimensions, region.image.internalFormat);
  if (content) updateImage(gl, region, content);
}

type Upload = (gl: Context, source: PixelSource, args: readonly number[], dimensions: number) => void;

/** Defines `stem` + `Image1D`, `SubImage1D` and so on. */
export function defineUploads(stem: string, image: Upload, subImage: Upload): void {
  for (const n of [1, 2, 3]) {
    const options = { changesObjects: true, isUnlisted: isProxyTarget };
    defineUnpacking(`${stem}Image${n}D`, (gl, source, args) => image(gl, source, args, n), options);
    defineUnpacking(`${stem}SubImage${n}D`, (gl, source, args) => subImage(gl, source, args, n), CHANGES_OBJECTS);
  }
}

defineUploads('glTex', texImage, texSubImage);
