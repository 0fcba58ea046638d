// glCopyTexImage and glCopyTexSubImage: images from the read buffer. Also images from a pbuffer, and glGenerateMipmap,
// which copies from level to level.

import { GL } from '../../gl/constants.js';
import { enumName } from '../../gl/enums.js';
import { isWide } from '../../raster/color-format.js';
import type { Rect } from '../../raster/render-state.js';
import type { ColorBuffer } from '../../raster/surface.js';
import { STENCIL_BITS } from '../../raster/surface.js';
import type { Size } from '../../support/geometry.js';
import { badEnum } from '../arguments.js';
import type { Context } from '../context.js';
import { readBuffer } from '../draw-buffers.js';
import { defineEntries, defineUnlisted } from '../entry.js';
import { checkReadable, readFramebuffer } from '../framebuffers/resolved.js';
import {
  checkHasBuffers,
  checkReadBuffer,
  clipToSurface,
  readColors,
  readDepthStencil,
  readDepths,
  readFloatColors,
  readFormat,
} from '../pixels/framebuffer.js';
import { leavesColors } from '../pixels/transfer.js';
import { transferOf } from '../pixels/transfer-state.js';
import { activeTexture, replaceTexture } from './bindings.js';
import { copyConversion } from './conversion.js';
import { contentOfColors, contentOfTexels, type ImageContent, shapeOf } from './image.js';
import { checkBorder, checkPlace, checkRegion, checkShape, checkSize } from './image-checks.js';
import { defineImage, updateImage, withMipmaps } from './image-writes.js';
import { storageOf, wideFormatOf } from './internal-formats.js';
import { TARGETS, TARGETS_BY_NAME, type TextureTarget } from './targets.js';

/** Undefined after an error. */
function copiedContent(gl: Context, internalFormat: number, rect: Rect): ImageContent | undefined {
  const { base, hasStencil } = storageOf(internalFormat);
  if (base === 'index') {
    return gl.error(GL.INVALID_OPERATION, `${enumName(internalFormat)} holds indexes, which a copy does not give`);
  }
  if (base === 'depth' ? !checkHasBuffers(gl, readFramebuffer(gl), 'depth') : !checkReadBuffer(gl)) return undefined;
  const { surface } = readFramebuffer(gl);
  const size = { width: rect.width, height: rect.height, depth: 1 };
  if (base !== 'depth' && (wideFormatOf(internalFormat) || isWide(readFormat(gl))))
    return contentOfColors(internalFormat, size, readFloatColors(gl, rect));
  const inside = clipToSurface(rect, surface);
  const isInside = inside.width === rect.width && inside.height === rect.height;
  const isPlain = isInside && readFramebuffer(gl).bits.alpha > 0 && !gl.colorIndex && leavesColors(transferOf(gl));
  const conversion = isPlain && copyConversion(storageOf(internalFormat));
  if (conversion) {
    const buffer = readBuffer(gl) as ColorBuffer;
    const texels: ImageContent['texels'] = (_, image, box) =>
      gl.device.copyToImage(surface, buffer, rect, { image, box, conversion });
    return { texels, blocks: null };
  }
  const texels = base === 'depth' ? readDepths(gl, rect) : readColors(gl, rect);
  if (hasStencil) for (const [i, pixel] of readDepthStencil(gl, rect).entries()) texels[i] |= pixel & STENCIL_BITS;
  return contentOfTexels(internalFormat, size, texels);
}

function copyTexImage(gl: Context, dimensions: number, args: readonly number[]): void {
  const [target, level, requested, x, y, width] = args;
  const height = dimensions > 1 ? args[6] : 1;
  const border = args[5 + dimensions];
  const size = { width, height, depth: 1 };
  const place = checkPlace(gl, { dimensions, proxies: false }, target, level);
  if (!place || !checkReadable(gl) || !checkBorder(gl, place, border) || !checkSize(gl, size)) return;
  if (requested >= 1 && requested <= 4) {
    return gl.error(
      GL.INVALID_ENUM,
      `internalformat is ${requested}; a copy takes a name such as GL_RGB, and no count`,
    );
  }
  const shape = checkShape(gl, place, requested, size, border, GL.INVALID_ENUM);
  if (!shape) return;
  defineImage(gl, place, shape, requested, () => copiedContent(gl, shape.internalFormat, { x, y, width, height }));
}

function copyTexSubImage(gl: Context, dimensions: number, args: readonly number[]): void {
  const [xoffset, yoffset = 0, zoffset = 0] = args.slice(2, 2 + dimensions);
  const [x, y, width, height = 1] = args.slice(2 + dimensions);
  const place = checkPlace(gl, { dimensions, proxies: false }, args[0], args[1]);
  if (!place || !checkReadable(gl)) return;
  const region = checkRegion(gl, place, { x: xoffset, y: yoffset, z: zoffset, width, height, depth: 1 });
  if (!region) return;
  // Texels whose source lies outside the window keep their values, as in Mesa, unless that would split a block.
  const whole = { x, y, width, height };
  const rect = region.image.blocks ? whole : clipToSurface(whole, readFramebuffer(gl).surface);
  const box = { ...region.box, ...rect, x: region.box.x + rect.x - x, y: region.box.y + rect.y - y };
  const content = copiedContent(gl, region.image.internalFormat, rect);
  if (content) updateImage(gl, { ...region, box }, content);
}

export interface DrawableImage extends Size {
  readonly target: number;
  readonly face: number;
  readonly level: number;
  readonly format: number;
  /** With level 0, the other levels are derived too. */
  readonly mipmapped: boolean;
}

/** For a window system's call, which is in no list and passes through no pixel transfer. */
export function defineDrawableImage(gl: Context, image: DrawableImage, read: () => Uint32Array): void {
  const { face, level, format, width } = image;
  const target = TARGETS_BY_NAME.get(image.target) as TextureTarget;
  const size = { width, height: target.dimensions > 1 ? image.height : 1, depth: 1 };
  gl.work = 0;
  defineImage(gl, { target, face, level, isProxy: false }, shapeOf(size, 0, format), format, () =>
    contentOfTexels(format, size, read().subarray(0, width * size.height)),
  );
  if (image.mipmapped && level === 0) replaceTexture(gl, withMipmaps(gl, activeTexture(gl, target, 'storage'), face));
}

function glGenerateMipmap(gl: Context, targetName: number): void {
  const target = TARGETS_BY_NAME.get(targetName);
  if (!target || target.levels === 1) {
    const choices = TARGETS.filter(({ levels }) => levels > 1).map((choice) => choice.target);
    return badEnum(gl, 'target', targetName, choices);
  }
  let texture = activeTexture(gl, target, 'storage');
  for (let face = 0; face < target.faces; face++) texture = withMipmaps(gl, texture, face);
  replaceTexture(gl, texture);
}

const COPIES = { readsPixels: 'texture', changesObjects: true } as const;
for (const n of [1, 2, 3]) {
  if (n < 3) defineEntries({ [`glCopyTexImage${n}D`]: (gl, ...args: number[]) => copyTexImage(gl, n, args) }, COPIES);
  defineEntries({ [`glCopyTexSubImage${n}D`]: (gl, ...args: number[]) => copyTexSubImage(gl, n, args) }, COPIES);
}

defineUnlisted({ glGenerateMipmap }, { changesObjects: true });
