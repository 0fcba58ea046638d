// glDrawPixels and glCopyPixels (OpenGL 1.5, sections 3.6.4 and 4.3.3).

import { GL } from '../../gl/constants.js';
import { enumName } from '../../gl/enums.js';
import { WIDE_PLANES } from '../../raster/color-format.js';
import type { Rect } from '../../raster/render-state.js';
import { narrowDepth } from '../../raster/surface.js';
import { checkEnum, checkNotNegative } from '../arguments.js';
import type { Context } from '../context.js';
import { stencilMaxOf } from '../drawable.js';
import { defineEntries } from '../entry.js';
import { FROM_THE_START, stateError } from '../excerpt.js';
import { DRAW_BINDING } from '../framebuffers/objects.js';
import { checkComplete, checkReadable, drawFramebuffer, readFramebuffer } from '../framebuffers/resolved.js';
import { checkEncoding, clientImage, defineUnpacking, type PixelSource, reservePixels } from './client-memory.js';
import { type FloatColors, unpackFloatColors } from './float-colors.js';
import type { PixelKind } from './formats.js';
import {
  checkHasBuffers,
  checkReadBuffer,
  clipToSurface,
  INDEX_MASK,
  readColorBuffer,
  readColors,
  readDepthStencil,
  readDepths,
  readFloatColors,
} from './framebuffer.js';
import { type ClientImage, volumeOf } from './layout.js';
import { OPAQUE } from './packed-color.js';
import {
  drawFragments,
  drawingPosition,
  imageOfPixels,
  type RectanglePlacement,
  writeStencil,
  zoomedPlacement,
} from './rectangles.js';
import { type Transfer, transferIndex } from './transfer.js';
import { transferOf } from './transfer-state.js';
import { unpackColors, unpackDepths, unpackIndexes } from './unpack.js';

const STENCIL_MASK = 0xff;

/** Pixels after the transfer, from client memory or from a buffer. */
interface Supplier {
  colors(): Uint32Array;
  floats(): FloatColors;
  indexes(): Uint32Array;
  depths(): Uint32Array;
  stencils(): Uint32Array;
}

function place(gl: Context, kind: PixelKind, { width, height }: Rect, from: Supplier, at: RectanglePlacement): void {
  reservePixels(gl, { width, height, depth: 1 });
  if (kind === 'depth') return drawFragments(gl, 'depth', imageOfPixels(width, height, from.depths()), at);
  if (kind === 'color' || kind === 'index') {
    const colors = gl.colorIndex ? from.indexes().map((index) => (index & INDEX_MASK) | OPAQUE) : from.colors();
    const words =
      gl.renderState().target.unclamped && kind === 'color' && !gl.colorIndex && new Uint32Array(from.floats().buffer);
    const floats = words ? { ...imageOfPixels(width, height, words), planes: WIDE_PLANES } : undefined;
    return drawFragments(gl, 'color', imageOfPixels(width, height, colors), { ...at, floats });
  }
  const max = stencilMaxOf(drawFramebuffer(gl));
  const depths = kind === 'depthStencil' ? from.depths() : null;
  const pixels = from
    .stencils()
    .map((index, i) => ((index & max) << 24) | (depths ? narrowDepth(depths[i], drawFramebuffer(gl).bits.depth) : 0));
  writeStencil(gl, imageOfPixels(width, height, pixels), at, depths !== null);
}

/** Mesa draws indexes into an RGBA window without their shift and offset, against section 3.6.5, and we match it. */
function unshifted(gl: Context, transfer: Transfer): Transfer {
  if (transfer.indexShift === 0 && transfer.indexOffset === 0) return transfer;
  const ignored = 'GL_INDEX_SHIFT and GL_INDEX_OFFSET are ignored for colour indexes in an RGBA window, as in Mesa';
  gl.warn('index-shift-portability', `${ignored}; the specification applies them, and so may other drivers`);
  return { ...transfer, indexShift: 0, indexOffset: 0 };
}

function clientSupplier(gl: Context, image: ClientImage): Supplier {
  const transfer = transferOf(gl);
  return {
    colors: () => unpackColors(image, image.layout.format.kind === 'index' ? unshifted(gl, transfer) : transfer),
    floats: () => unpackFloatColors(image, transfer),
    indexes: () => unpackIndexes(image, transfer, transfer.indexMap, INDEX_MASK),
    depths: () => unpackDepths(image, transfer),
    stencils: () => unpackIndexes(image, transfer, transfer.stencilMap, STENCIL_MASK),
  };
}

function bufferSupplier(gl: Context, rect: Rect): Supplier {
  const transfer = transferOf(gl);
  return {
    colors: () => readColors(gl, rect),
    floats: () => readFloatColors(gl, rect),
    indexes: () => readColorBuffer(gl, rect).map((index) => transferIndex(transfer, transfer.indexMap, index)),
    depths: () => readDepths(gl, rect),
    stencils: () =>
      readDepthStencil(gl, rect).map((pixel) => transferIndex(transfer, transfer.stencilMap, pixel >>> 24)),
  };
}

function glDrawPixels(gl: Context, source: PixelSource, [width, height, format, type]: readonly number[]): void {
  if (!checkNotNegative(gl, 'width', width) || !checkNotNegative(gl, 'height', height)) return;
  if (!checkComplete(gl, DRAW_BINDING)) return;
  const encoding = checkEncoding(gl, format, type);
  if (!encoding) return;
  if (gl.colorIndex && encoding.format.kind === 'color') {
    return stateError(
      gl,
      FROM_THE_START,
      GL.INVALID_OPERATION,
      `format is ${enumName(format)}, and the window holds colour indexes`,
    );
  }
  if (!checkHasBuffers(gl, drawFramebuffer(gl), encoding.format.kind)) return;
  const image = clientImage(gl, source, encoding, { width, height, depth: 1 }, { dimensions: 2, pads: false });
  if (image === undefined) return;
  const raster = drawingPosition(gl, GL.DRAW_PIXEL_TOKEN);
  if (!raster || !image || volumeOf(image.layout) === 0) return;
  place(
    gl,
    encoding.format.kind,
    { x: 0, y: 0, width, height },
    clientSupplier(gl, image),
    zoomedPlacement(gl, raster),
  );
}

const COPY_KINDS: ReadonlyMap<number, PixelKind> = new Map([
  [GL.COLOR, 'color'],
  [GL.DEPTH, 'depth'],
  [GL.STENCIL, 'stencil'],
  [GL.DEPTH_STENCIL, 'depthStencil'],
]);

/** Pixels whose source lies outside the window are undefined; they are left alone. */
function glCopyPixels(gl: Context, x: number, y: number, width: number, height: number, type: number): void {
  if (!checkNotNegative(gl, 'width', width) || !checkNotNegative(gl, 'height', height)) return;
  if (!checkEnum(gl, 'type', type, COPY_KINDS) || !checkComplete(gl, DRAW_BINDING) || !checkReadable(gl)) return;
  if (type === GL.COLOR && !checkReadBuffer(gl)) return;
  const kind = COPY_KINDS.get(type) as PixelKind;
  if (!checkHasBuffers(gl, readFramebuffer(gl), kind) || !checkHasBuffers(gl, drawFramebuffer(gl), kind)) return;
  const raster = drawingPosition(gl, GL.COPY_PIXEL_TOKEN);
  const rect = clipToSurface({ x, y, width, height }, readFramebuffer(gl).surface);
  if (!raster || rect.width === 0) return;
  const at = zoomedPlacement(gl, raster, rect.x - x, rect.y - y);
  place(gl, kind, rect, bufferSupplier(gl, rect), at);
}

defineUnpacking('glDrawPixels', glDrawPixels, { draws: 'pixels' });
defineEntries({ glCopyPixels }, { draws: 'pixels' });
