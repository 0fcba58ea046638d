// What a buffer looks like: reading it as pixels, as PNG scanlines or as a digest.

import type { Device } from '../raster/device.js';
import { digestPixels } from '../raster/digest.js';
import type { Rect, Target } from '../raster/render-state.js';
import { type Attachment, type ColorBuffer, IMAGE_BUFFERS, type Surface } from '../raster/surface.js';
import { drawBuffersOf } from '../state/draw-buffers.js';
import { drawsToWindow } from '../state/framebuffers/objects.js';
import type { Context, Drawable } from '../state/index.js';
import { texelsAsRead } from '../state/textures/pack-texels.js';
import { sameSize, wholeRect } from '../support/geometry.js';
import { type Picture, type Scanlines, scanlinesOf } from './scanlines.js';

export { type Picture, pictureFromTopDown, type Scanlines, scanlinesOf, topDownBytes } from './scanlines.js';

/** A colour buffer of a drawable or a framebuffer object. It shows what the buffer holds when it is read. */
export interface View {
  readonly surface: Surface;
  readonly buffer: ColorBuffer;
  /** Whether it holds colour indexes. */
  readonly indexed: boolean;
  /** Whether the window lacks alpha, which then shows as 1. */
  readonly opaque?: boolean;
  /** For a framebuffer object: the number of its draw buffer, the views of the later ones, and whether there is none. */
  readonly output?: number;
  readonly others?: readonly View[];
  readonly colorless?: boolean;
}

/** Where snapshots go. */
export interface SnapshotSink {
  /** Takes what the view holds now. `no` is the call's number. */
  take(device: Device, view: View, no: number): void;
  /** Whether it also takes depth and stencil, and so has a use for a view without colours. */
  readonly takesDepth?: boolean;
  /** Writes out all that was taken. Call it after the device's `finish`. */
  close(): void;
}

/** The buffer that a swap would show. */
export function shownView({ surface, doubleBuffered, colorIndex, bits }: Drawable): View {
  return { surface, buffer: doubleBuffered ? 'back' : 'front', indexed: colorIndex, opaque: bits.alpha === 0 };
}

/** The window's draw buffer, whatever is bound. Null when that is GL_NONE. */
export function windowView(gl: Context): View | null {
  const [buffer] = drawsToWindow(gl) ? gl.renderState().target.buffers : drawBuffersOf(gl, null).flat();
  return buffer ? { ...shownView(gl.drawable), buffer } : null;
}

/** As in glretrace it shows all of the image, even beside a smaller attachment. */
function attachmentView({ surface, buffers, outputs }: Target, place: number): View {
  const { width, height } = surface.images?.colors[buffers[place]]?.image ?? surface;
  const output = outputs?.[place].index ?? 0;
  return { surface: { ...surface, width, height }, buffer: buffers[place], indexed: false, output };
}

/** The first draw buffer of the bound framebuffer. Null when it has none. */
export function drawBufferView(gl: Context): View | null {
  if (drawsToWindow(gl)) return windowView(gl);
  const { target } = gl.renderState();
  const [first, ...others] = target.buffers.map((_, place) => attachmentView(target, place));
  return first ? { ...first, others } : null;
}

/** For a framebuffer object with only depth or stencil. Its colours read as zeros. */
export function colorlessView(gl: Context): View | null {
  const { surface } = gl.renderState().target;
  const { depth, stencil } = surface.images ?? {};
  return depth || stencil ? { surface, buffer: IMAGE_BUFFERS[0], indexed: false, colorless: true } : null;
}

const pack = (red: number, green: number, blue: number): number =>
  (red | (green << 8) | (blue << 16) | (255 << 24)) >>> 0;

/**
 * The fixed palette, since a trace has no colour map: eight primaries with red, green and blue as bits 0 to 2, the
 * same at half strength with grey for black, a cube of 6 by 6 by 6 from 16, and a grey ramp from 232.
 */
function paletteColor(index: number): number {
  if (index === 8) return pack(64, 64, 64);
  if (index < 16) {
    const level = index < 8 ? 255 : 128;
    return pack((index & 1) * level, ((index >> 1) & 1) * level, ((index >> 2) & 1) * level);
  }
  if (index >= 232) {
    const grey = 8 + 10 * (index - 232);
    return pack(grey, grey, grey);
  }
  const cell = index - 16;
  return pack(51 * Math.floor(cell / 36), 51 * (Math.floor(cell / 6) % 6), 51 * (cell % 6));
}

const ROWS_AT_ONCE = 16;

function readAttachment(
  device: Device,
  surface: Surface,
  attachment: Attachment,
  colorOf?: (value: number) => number,
  rect = wholeRect(surface),
): Picture {
  const { width, height } = rect;
  const values = device.read(surface, attachment, rect);
  return { width, height, pixels: colorOf ? values.map(colorOf) : values };
}

/** Waits for the device. Only some of its rows, if those are given. */
export function readPicture(device: Device, { surface, buffer, indexed, opaque }: View, rows?: Rect): Picture {
  if (indexed) return readAttachment(device, surface, buffer, (pixel) => paletteColor(pixel & 255), rows);
  const picture = readAttachment(device, surface, buffer, opaque ? (pixel) => pixel | (255 << 24) : undefined, rows);
  // As glReadPixels gives them, and so glretrace: luminance and intensity are red.
  return { ...picture, pixels: texelsAsRead(surface.images?.colors[buffer]?.format.base ?? 'rgba', picture.pixels) };
}

/** As `readPicture`, into the memory of an earlier picture that is no longer needed, if that has the size. */
export function readPictureOver(device: Device, view: View, spare: Picture | null): Picture {
  if (!spare || !sameSize(spare, view.surface)) return readPicture(device, view);
  const { width, height, pixels } = spare;
  for (let y = 0; y < height; y += ROWS_AT_ONCE) {
    const rows = { x: 0, y, width, height: Math.min(ROWS_AT_ONCE, height - y) };
    pixels.set(readPicture(device, view, rows).pixels, y * width);
  }
  return spare;
}

/** For a framebuffer object, a surface of that one image, whose size the others need not have. */
export function wholePart(surface: Surface, part: 'depth' | 'stencil'): Surface {
  const attachment = surface.images?.[part];
  if (!attachment) return surface;
  const { width, height } = attachment.image;
  return { width, height, images: { colors: {}, depth: null, stencil: null, [part]: attachment } };
}

/** The top eight bits of depth, or the stencil value, as grey. An image is shown whole, whatever lies beside it. */
export function readGrey(device: Device, surface: Surface, part: 'depth' | 'stencil'): Picture {
  const shift = part === 'depth' ? 16 : 24;
  return readAttachment(device, wholePart(surface, part), 'depthStencil', (value) => {
    const grey = (value >>> shift) & 255;
    return pack(grey, grey, grey);
  });
}

/** Callbacks come in order, by the device's `finish` at last. */
export function queueDigest(device: Device, view: View, done: (digest: string) => void): void {
  if (!view.indexed && !view.surface.images) {
    device.digest(view.surface, view.buffer, done);
    return;
  }
  device.finish();
  const { width, height, pixels } = readPicture(device, view);
  done(digestPixels(width, height, pixels));
}

/** As `queueDigest`, for a PNG file's content. The callback may not keep the bytes. */
export function queueScanlines(device: Device, view: View, alpha: boolean, done: (lines: Scanlines) => void): void {
  const { width, height } = view.surface;
  const channels = alpha ? 4 : 3;
  if (!view.indexed && !view.surface.images && !(alpha && view.opaque)) {
    device.scanlines(view.surface, view.buffer, alpha, (bytes) => done({ width, height, channels, bytes }));
    return;
  }
  device.finish();
  done(scanlinesOf(readPicture(device, view), channels));
}
