// Puts a rectangle of pixels at the raster position: the last steps of glDrawPixels, glCopyPixels and glBitmap.

import { GL } from '../../gl/constants.js';
import type { PixelRectangle } from '../../raster/device.js';
import { DEPTH_MAX } from '../../raster/surface.js';
import type { TextureImage } from '../../raster/texture.js';
import type { ShadedVertex } from '../../raster/vertices.js';
import type { Context } from '../context.js';
import { DEPTH_WRITEMASK } from '../fragment-tests.js';
import { noteDrawn, noteFragments } from '../framebuffers/drawn-images.js';
import { rasterVertex } from '../raster-position.js';
import { capturePixels } from '../render-mode.js';
import { STENCIL_WRITEMASK } from '../stencil.js';
import { recordDraw } from '../used-state.js';
import { chargePixels } from './client-memory.js';
import { intersect, writableRect } from './framebuffer.js';
import { ZOOM_X, ZOOM_Y } from './transfer-state.js';

export type RectanglePlacement = Omit<PixelRectangle, 'kind' | 'image'>;

export function imageOfPixels(width: number, height: number, texels: Uint32Array): TextureImage {
  return { width, height, depth: 1, border: 0, texels, revision: 0 };
}

/** Null where nothing is drawn: the position is invalid, or selection or feedback has taken `token` instead. */
export function drawingPosition(gl: Context, token: number): ShadedVertex | null {
  const raster = rasterVertex(gl);
  return raster && !capturePixels(gl, token, raster) ? raster : null;
}

/** For an image that starts `skipX` and `skipY` pixels into the rectangle that the program named. */
export function zoomedPlacement(gl: Context, raster: ShadedVertex, skipX = 0, skipY = 0): RectanglePlacement {
  const zoomX = gl.get(ZOOM_X);
  const zoomY = gl.get(ZOOM_Y);
  return { x: raster.window[0] + skipX * zoomX, y: raster.window[1] + skipY * zoomY, zoomX, zoomY, raster };
}

export function drawFragments(
  gl: Context,
  kind: PixelRectangle['kind'],
  image: TextureImage,
  at: RectanglePlacement,
): void {
  const state = gl.renderState();
  gl.observer?.pixels?.(gl, state);
  const { surface } = state.target;
  const width = Math.min(surface.width, Math.abs(image.width * at.zoomX));
  chargePixels(gl, { width, height: Math.min(surface.height, Math.abs(image.height * at.zoomY)), depth: 1 });
  if (gl.recorder) recordDraw(gl, gl.recorder);
  noteFragments(gl, state);
  gl.device.drawPixels(state, {
    kind,
    image,
    floats: at.floats,
    x: at.x,
    y: at.y,
    zoomX: at.zoomX,
    zoomY: at.zoomY,
    raster: at.raster,
  });
}

/** The first window pixel whose centre a zoomed row or column covers, and how many follow. */
function coveredSpan(start: number, zoom: number, count: number): [number, number] {
  const end = start + zoom * count;
  const first = Math.ceil(Math.min(start, end) - 0.5);
  return [first, Math.ceil(Math.max(start, end) - 0.5) - first];
}

function sourceIndex(pixel: number, start: number, zoom: number, count: number): number {
  const place = (pixel + 0.5 - start) / zoom;
  return Math.max(0, Math.min(count - 1, zoom > 0 ? Math.floor(place) : Math.ceil(place) - 1));
}

/**
 * Stencil indexes make no fragments: only the scissor box and the write masks apply, also to the depths that come
 * with them. The image is laid out as the depth and stencil attachment is.
 */
export function writeStencil(gl: Context, image: TextureImage, at: RectanglePlacement, withDepth: boolean): void {
  const state = gl.renderState();
  gl.observer?.pixels?.(gl, state);
  const [x, width] = coveredSpan(at.x, at.zoomX, image.width);
  const [y, height] = coveredSpan(at.y, at.zoomY, image.height);
  const rect = intersect(writableRect(state.target), { x, y, width, height });
  if (rect.width === 0) return;
  chargePixels(gl, { ...rect, depth: 1 });
  const columns = Int32Array.from({ length: rect.width }, (_, i) =>
    sourceIndex(rect.x + i, at.x, at.zoomX, image.width),
  );
  const pixels = new Uint32Array(rect.width * rect.height);
  for (let row = 0, i = 0; row < rect.height; row++) {
    const start = sourceIndex(rect.y + row, at.y, at.zoomY, image.height) * image.width;
    for (const column of columns) pixels[i++] = image.texels[start + column];
  }
  const mask = (gl.get(STENCIL_WRITEMASK) << 24) | (withDepth && gl.get(DEPTH_WRITEMASK) ? DEPTH_MAX : 0);
  noteDrawn(gl, GL.STENCIL_BUFFER_BIT | (withDepth ? GL.DEPTH_BUFFER_BIT : 0));
  gl.device.write(state.target.surface, 'depthStencil', rect, pixels, mask >>> 0);
}
