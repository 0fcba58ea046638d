// Reading rectangles of the read framebuffer, one 32-bit value a pixel.

import { GL } from '../../gl/constants.js';
import { type ColorFormat, isWide, RGBA8 } from '../../raster/color-format.js';
import type { Rect, Target } from '../../raster/render-state.js';
import { type ColorBuffer, DEPTH_MAX, type Surface } from '../../raster/surface.js';
import { wholeRect } from '../../support/geometry.js';
import type { Context } from '../context.js';
import { readBuffer } from '../draw-buffers.js';
import type { Drawable } from '../drawable.js';
import { FROM_THE_START, stateError } from '../excerpt.js';
import { framebufferText, readFramebuffer } from '../framebuffers/resolved.js';
import { colorsOfTexels, type FloatColors, transferColors } from './float-colors.js';
import type { PixelKind } from './formats.js';
import { OPAQUE } from './packed-color.js';
import { indexToPackedColor, transferDepth, transferPackedColors } from './transfer.js';
import { transferOf } from './transfer-state.js';

/** A colour index lives in the low byte of a pixel. */
export const INDEX_MASK = 0xff;

export function intersect(a: Rect, b: Rect): Rect {
  const x = Math.max(a.x, b.x);
  const y = Math.max(a.y, b.y);
  const width = Math.min(a.x + a.width, b.x + b.width) - x;
  const height = Math.min(a.y + a.height, b.y + b.height) - y;
  return width > 0 && height > 0 ? { x, y, width, height } : { x: a.x, y: a.y, width: 0, height: 0 };
}

export function clipToSurface(rect: Rect, surface: Surface): Rect {
  return intersect(rect, wholeRect(surface));
}

/** The pixels that pass the ownership and scissor tests. */
export function writableRect({ surface, scissor }: Target): Rect {
  return scissor ? intersect(wholeRect(surface), scissor) : wholeRect(surface);
}

/** The reads of colours need this to hold. */
export function checkReadBuffer(gl: Context): boolean {
  if (readBuffer(gl) !== null) return true;
  gl.relyOn('framebuffer control');
  stateError(
    gl,
    FROM_THE_START,
    GL.INVALID_OPERATION,
    `GL_READ_BUFFER names no buffer of ${framebufferText(readFramebuffer(gl))}`,
  );
  return false;
}

/** Depths and stencil values can be read and drawn only where there is a buffer for them. */
export function checkHasBuffers(gl: Context, drawable: Drawable, kind: PixelKind): boolean {
  const lacking = (['depth', 'stencil'] as const).find(
    (name) => drawable.bits[name] === 0 && (kind === name || kind === 'depthStencil'),
  );
  if (lacking) gl.error(GL.INVALID_OPERATION, `${framebufferText(drawable)} has no ${lacking} buffer`);
  return !lacking;
}

function readAttachment(gl: Context, attachment: ColorBuffer | 'depthStencil', rect: Rect): Uint32Array {
  if (rect.width === 0 || rect.height === 0) return new Uint32Array(0);
  return gl.device.read(readFramebuffer(gl).surface, attachment, rect);
}

/** As stored: packed colours, or indexes in colour-index mode. */
export function readColorBuffer(gl: Context, rect: Rect): Uint32Array {
  const pixels = readAttachment(gl, readBuffer(gl) as ColorBuffer, rect);
  if (gl.colorIndex) return pixels.map((pixel) => pixel & INDEX_MASK);
  return readFramebuffer(gl).bits.alpha === 0 ? pixels.map((pixel) => pixel | OPAQUE) : pixels;
}

export function readDepthStencil(gl: Context, rect: Rect): Uint32Array {
  return readAttachment(gl, 'depthStencil', rect);
}

/** Packed colours, after the pixel transfer. */
export function readColors(gl: Context, rect: Rect): Uint32Array {
  const pixels = readColorBuffer(gl, rect);
  const transfer = transferOf(gl);
  if (gl.colorIndex) return pixels.map((index) => indexToPackedColor(transfer, index));
  transferPackedColors(transfer, pixels);
  return pixels;
}

export const readFormat = (gl: Context): ColorFormat =>
  readFramebuffer(gl).surface.images?.colors[readBuffer(gl) as ColorBuffer]?.format ?? RGBA8;

/** As stored, and so on the curve in an sRGB buffer. */
export function readFloatBuffer(gl: Context, rect: Rect): FloatColors {
  const count = rect.width * rect.height;
  if (count === 0 || !isWide(readFormat(gl))) return colorsOfTexels(RGBA8, readColorBuffer(gl, rect));
  const floats = gl.device.readFloats(readFramebuffer(gl).surface, readBuffer(gl) as ColorBuffer, rect);
  return floats.map((_, at) => floats[4 * (at % count) + Math.floor(at / count)]);
}

/** After the pixel transfer, which does not clamp them. */
export function readFloatColors(gl: Context, rect: Rect): FloatColors {
  return gl.colorIndex
    ? colorsOfTexels(RGBA8, readColors(gl, rect))
    : transferColors(transferOf(gl), readFloatBuffer(gl, rect));
}

/** 24-bit depths, after the pixel transfer. */
export function readDepths(gl: Context, rect: Rect): Uint32Array {
  const transfer = transferOf(gl);
  return readDepthStencil(gl, rect).map((pixel) =>
    Math.round(transferDepth(transfer, (pixel & DEPTH_MAX) / DEPTH_MAX) * DEPTH_MAX),
  );
}
