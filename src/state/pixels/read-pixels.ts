// glReadPixels (OpenGL 1.5, section 4.3.2).

import { GL } from '../../gl/constants.js';
import { isWide } from '../../raster/color-format.js';
import type { Rect } from '../../raster/render-state.js';
import { checkNotNegative } from '../arguments.js';
import { clampsReadColors } from '../color-clamping.js';
import type { Context } from '../context.js';
import { defineUnlisted, PACKS } from '../entry.js';
import { FROM_THE_START, stateError } from '../excerpt.js';
import { checkReadable, readFramebuffer } from '../framebuffers/resolved.js';
import { colorsAsRead, texelsAsRead } from '../textures/pack-texels.js';
import { checkEncoding } from './client-memory.js';
import { type Destination, writePixels } from './destination.js';
import { packFloatColors, transferColors } from './float-colors.js';
import {
  checkHasBuffers,
  checkReadBuffer,
  readColorBuffer,
  readDepthStencil,
  readFloatBuffer,
  readFormat,
} from './framebuffer.js';
import type { ClientImage } from './layout.js';
import { packColors, packDepthStencil, packIndexes, packIndexesAsColors } from './pack.js';
import { transferOf } from './transfer-state.js';

function readColorsInto(gl: Context, image: ClientImage, rect: Rect): void {
  const [format, transfer] = [readFormat(gl), transferOf(gl)];
  const clamps = clampsReadColors(gl, readFramebuffer(gl).surface);
  if (clamps && !isWide(format)) packColors(image, texelsAsRead(format.base, readColorBuffer(gl, rect)), transfer);
  else packFloatColors(image, transferColors(transfer, colorsAsRead(format.base, readFloatBuffer(gl, rect))), clamps);
}

function readInto(gl: Context, image: ClientImage, rect: Rect): void {
  const { kind } = image.layout.format;
  const transfer = transferOf(gl);
  if (kind === 'index') packIndexes(image, readColorBuffer(gl, rect), transfer);
  else if (kind !== 'color') packDepthStencil(image, readDepthStencil(gl, rect), transfer);
  else if (gl.colorIndex) packIndexesAsColors(image, readColorBuffer(gl, rect), transfer);
  else readColorsInto(gl, image, rect);
}

function glReadPixels(
  gl: Context,
  x: number,
  y: number,
  width: number,
  height: number,
  format: number,
  type: number,
  pixels: Destination,
): void {
  if (!checkNotNegative(gl, 'width', width) || !checkNotNegative(gl, 'height', height)) return;
  if (!checkReadable(gl)) return;
  const encoding = checkEncoding(gl, format, type);
  if (!encoding) return;
  const { kind } = encoding.format;
  if (kind === 'index' && !gl.colorIndex) {
    return stateError(
      gl,
      FROM_THE_START,
      GL.INVALID_OPERATION,
      'format is GL_COLOR_INDEX, and the window holds RGBA colours',
    );
  }
  if ((kind === 'color' || kind === 'index') && !checkReadBuffer(gl)) return;
  if (!checkHasBuffers(gl, readFramebuffer(gl), kind)) return;
  const rect = { x, y, width, height };
  writePixels(gl, pixels, encoding, { width, height, depth: 1 }, 2, (image) => readInto(gl, image, rect));
}

defineUnlisted({ glReadPixels }, { ...PACKS, readsPixels: 'memory' });
