// glCompressedTexImage and glCompressedTexSubImage (OpenGL 1.5, section 3.8.3).

import { GL } from '../../gl/constants.js';
import { enumName } from '../../gl/enums.js';
import { badValue, checkEnum } from '../arguments.js';
import type { Context } from '../context.js';
import { stateError } from '../excerpt.js';
import { clientBytes, type PixelSource } from '../pixels/client-memory.js';
import type { ImageSize } from '../pixels/layout.js';
import { imageCalls } from './bindings.js';
import { internalFormatName, sizeText } from './completeness.js';
import { esCompressedImage, esCompressionOf } from './es-compressed.js';
import { blankContent, contentOfBlocks, type ImageContent } from './image.js';
import { checkBorder, checkPlace, checkRegion, checkShape, checkSize } from './image-checks.js';
import { defineImage, updateImage } from './image-writes.js';
import { COMPRESSED_FORMATS, storageOf } from './internal-formats.js';
import { compressedSize, type S3tcFormat } from './s3tc-blocks.js';
import { boxOf, defineUploads, sizeOf } from './uploads.js';

function compressionOf(internalFormat: number): S3tcFormat {
  return storageOf(internalFormat).compression as S3tcFormat;
}

function checkImageSize(gl: Context, internalFormat: number, size: ImageSize, imageSize: number): boolean {
  const needed = compressedSize(compressionOf(internalFormat), size.width, size.height);
  if (imageSize === needed) return true;
  badValue(gl, 'imageSize', imageSize, `be ${needed} for ${sizeText(size, 2)} in ${enumName(internalFormat)}`);
  return false;
}

/** Null where the source has no bytes, and undefined after an error. */
function contentFrom(
  gl: Context,
  source: PixelSource,
  format: number,
  size: ImageSize,
): ImageContent | null | undefined {
  const compression = compressionOf(format);
  const blocks = clientBytes(gl, source, compressedSize(compression, size.width, size.height));
  return blocks && contentOfBlocks(compression, size, blocks);
}

function compressedTexImage(gl: Context, source: PixelSource, args: readonly number[], dimensions: number): void {
  const [target, level, format] = args;
  const esCompression = dimensions === 2 && esCompressionOf(gl, format);
  if (esCompression) return esCompressedImage(gl, source, args, esCompression);
  const [border, imageSize] = args.slice(3 + dimensions);
  const size = sizeOf(args, dimensions);
  const place = checkPlace(gl, { dimensions, proxies: true }, target, level);
  if (!place || !checkEnum(gl, 'internalformat', format, COMPRESSED_FORMATS)) return;
  const shape = checkShape(gl, place, format, size, border, GL.INVALID_ENUM);
  if (!shape || !checkBorder(gl, place, border) || !checkSize(gl, size)) return;
  if (!checkImageSize(gl, format, size, imageSize)) return;
  defineImage(gl, place, shape, format, () => {
    const content = contentFrom(gl, source, format, size);
    return content === null ? blankContent(format, size) : content;
  });
}

function compressedTexSubImage(gl: Context, source: PixelSource, args: readonly number[], dimensions: number): void {
  const [format, imageSize] = args.slice(2 + 2 * dimensions);
  if (esCompressionOf(gl, format))
    return gl.error(GL.INVALID_OPERATION, `an image in ${enumName(format)} can only be replaced as a whole`);
  const place = checkPlace(gl, { dimensions, proxies: false }, args[0], args[1]);
  if (!place || !checkEnum(gl, 'format', format, COMPRESSED_FORMATS)) return;
  const region = checkRegion(gl, place, boxOf(args, dimensions));
  if (!region || !checkImageSize(gl, format, region.box, imageSize)) return;
  const { internalFormat, setBy } = region.image;
  if (format !== internalFormat) {
    const defined = `call ${setBy} defined the image as ${internalFormatName(internalFormat)}`;
    return stateError(
      gl,
      imageCalls(gl, place.target, region.image),
      GL.INVALID_OPERATION,
      `format is ${enumName(format)}; ${defined}`,
    );
  }
  const content = contentFrom(gl, source, format, region.box);
  if (content) updateImage(gl, region, content);
}

defineUploads('glCompressedTex', compressedTexImage, compressedTexSubImage);
