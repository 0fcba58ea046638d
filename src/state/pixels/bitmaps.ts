// The calls whose pixels are single bits: glBitmap and the polygon stipple (OpenGL 1.5, sections 3.7 and 3.5.2).

import { GL } from '../../gl/constants.js';
import type { TextureImage } from '../../raster/texture.js';
import { checkNotNegative } from '../arguments.js';
import type { Context } from '../context.js';
import { defineUnlisted, PACKS } from '../entry.js';
import { DRAW_BINDING } from '../framebuffers/objects.js';
import { checkComplete } from '../framebuffers/resolved.js';
import { POLYGON_STIPPLE } from '../polygons.js';
import { moveRaster } from '../raster-position.js';
import { clientImage, defineUnpacking, type PixelSource, reservePixels } from './client-memory.js';
import { type Destination, writePixels } from './destination.js';
import { encodingOf } from './formats.js';
import { finiteFloat } from './numbers.js';
import { packIndexes } from './pack.js';
import { drawFragments, drawingPosition, imageOfPixels } from './rectangles.js';
import { NO_TRANSFER } from './transfer.js';
import { unpackBits } from './unpack.js';

const BITS = encodingOf(GL.COLOR_INDEX, GL.BITMAP);
/** Keeps a position that rounding has left just short of a pixel's edge from falling into the pixel before. */
const EDGE_TOLERANCE = 0.0001;
const KEPT_GLYPHS = 1024;
const LARGEST_KEPT_BYTES = 512;

/** Small bitmaps by their bytes and layout, so that the device uploads a glyph once. */
const glyphs = new Map<string, TextureImage>();
/** A list passes the same source every time. */
const listedGlyphs = new WeakMap<PixelSource, TextureImage>();

function glyphKey({ bytes, store }: PixelSource, width: number, height: number): string | null {
  if (bytes.length > LARGEST_KEPT_BYTES) return null;
  const layout = [width, height, store.lsbFirst, store.rowLength, store.skipPixels, store.skipRows, store.alignment];
  return `${layout.join()} ${String.fromCharCode(...bytes)}`;
}

/** Null where there is nothing to draw, and undefined after an error. */
function glyphOf(gl: Context, source: PixelSource, width: number, height: number): TextureImage | null | undefined {
  if (width === 0 || height === 0) return null;
  const size = { width, height, depth: 1 };
  const image = clientImage(gl, source, BITS, size, { dimensions: 2, pads: false });
  if (!image) return image;
  const key = glyphKey(source, width, height);
  let glyph = key === null ? undefined : glyphs.get(key);
  if (!glyph) {
    reservePixels(gl, size);
    glyph = imageOfPixels(width, height, unpackBits(image));
  }
  if (key === null) return glyph;
  if (glyphs.size >= KEPT_GLYPHS) glyphs.clear();
  glyphs.set(key, glyph);
  if (gl.listDepth > 0) listedGlyphs.set(source, glyph);
  return glyph;
}

function glBitmap(gl: Context, source: PixelSource, args: readonly number[]): void {
  const [width, height, xorig, yorig, xmove, ymove] = args;
  if (!checkNotNegative(gl, 'width', width) || !checkNotNegative(gl, 'height', height)) return;
  if (!checkComplete(gl, DRAW_BINDING)) return;
  const glyph = listedGlyphs.get(source) ?? glyphOf(gl, source, width, height);
  if (glyph === undefined) return;
  const raster = drawingPosition(gl, GL.BITMAP_TOKEN);
  if (raster && glyph) {
    const x = Math.floor(raster.window[0] - finiteFloat(xorig) + EDGE_TOLERANCE);
    const y = Math.floor(raster.window[1] - finiteFloat(yorig) + EDGE_TOLERANCE);
    drawFragments(gl, 'bitmap', glyph, { x, y, zoomX: 1, zoomY: 1, raster });
  }
  moveRaster(gl, finiteFloat(xmove), finiteFloat(ymove));
}

const STIPPLE_SIDE = 32;
const STIPPLE_SIZE = { width: STIPPLE_SIDE, height: STIPPLE_SIDE, depth: 1 };

function glPolygonStipple(gl: Context, source: PixelSource): void {
  const image = clientImage(gl, source, BITS, STIPPLE_SIZE, { dimensions: 2, pads: false });
  if (!image) return;
  const bits = unpackBits(image);
  const rowAt = (y: number): number =>
    bits.subarray(y * STIPPLE_SIDE, (y + 1) * STIPPLE_SIDE).reduce((row, bit, x) => row | (bit << x), 0) >>> 0;
  gl.set(
    POLYGON_STIPPLE,
    Array.from({ length: STIPPLE_SIDE }, (_, y) => rowAt(y)),
  );
}

function glGetPolygonStipple(gl: Context, mask: Destination): void {
  writePixels(gl, mask, BITS, STIPPLE_SIZE, 2, (image) => {
    const rows = gl.get(POLYGON_STIPPLE);
    const bits = new Uint32Array(STIPPLE_SIDE * STIPPLE_SIDE);
    for (let i = 0; i < bits.length; i++) bits[i] = (rows[Math.floor(i / STIPPLE_SIDE)] >>> (i % STIPPLE_SIDE)) & 1;
    packIndexes(image, bits, NO_TRANSFER);
  });
}

defineUnpacking('glBitmap', glBitmap, { draws: 'pixels', source: 'bitmap' });
defineUnpacking('glPolygonStipple', glPolygonStipple);
defineUnlisted({ glGetPolygonStipple }, PACKS);
