// glCompressedTexImage2D with OpenGL ES's formats. Their images are stored decoded.
import { enumName } from '../../gl/enums.js';
import { badValue } from '../arguments.js';
import type { Context } from '../context.js';
import { clientBytes, type PixelSource } from '../pixels/client-memory.js';
import type { ImageSize } from '../pixels/layout.js';
import { sizeText } from './completeness.js';
import { halved } from './downsample.js';
import { ES_COMPRESSIONS, type EsCompression } from './es-decode.js';
import { blankContent, contentOfTexels, shapeOf } from './image.js';
import { checkPlace, checkSize } from './image-checks.js';
import { defineImage } from './image-writes.js';
import { sizeOf } from './uploads.js';

export function esCompressionOf({ profile }: Context, format: number): EsCompression | undefined {
  return profile === 'unknown' || profile === 'es1' || profile === 'es2' ? ES_COMPRESSIONS.get(format) : undefined;
}

/** Of the levels down to 1x1. */
function chainOf(size: ImageSize): ImageSize[] {
  return size.width > 1 || size.height > 1 ? [size, ...chainOf(halved(size))] : [size];
}

/** A paletted image's level is 0 or less: it counts the levels that follow the first in the same data. */
export function esCompressedImage(
  gl: Context,
  source: PixelSource,
  args: readonly number[],
  compression: EsCompression,
): void {
  const [target, level, format, , , border, imageSize] = args;
  const { internalFormat, paletteBytes, levelBytes, decode } = compression;
  const size = sizeOf(args, 2);
  const place = checkPlace(gl, { dimensions: 2, proxies: false }, target, paletteBytes > 0 ? 0 : level);
  if (!place || !checkSize(gl, size)) return;
  if (border !== 0) return badValue(gl, 'border', border, 'be 0');
  const chain = chainOf(size);
  const count = paletteBytes > 0 ? 1 - level : 1;
  const image = `${sizeText(size, 2)} in ${enumName(format)}`;
  if (count < 1 || count > chain.length)
    return badValue(gl, 'level', level, `be from ${1 - chain.length} to 0 for ${image}`);
  const sizes = chain.slice(0, count);
  const needed = sizes.reduce((sum, each) => sum + levelBytes(each), paletteBytes);
  if (imageSize !== needed) return badValue(gl, 'imageSize', imageSize, `be ${needed} for ${image}`);
  let bytes: Uint8Array | null | undefined;
  let start = paletteBytes;
  for (const [i, each] of sizes.entries()) {
    defineImage(gl, { ...place, level: place.level + i }, shapeOf(each, 0, internalFormat), format, () => {
      bytes ??= clientBytes(gl, source, needed);
      if (bytes === null) return blankContent(internalFormat, each);
      return bytes && contentOfTexels(internalFormat, each, decode(bytes, start, each));
    });
    // The first level raised an error.
    if (bytes === undefined) return;
    start += levelBytes(each);
  }
}
