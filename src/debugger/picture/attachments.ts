// A window's buffers as pictures to look at.

import { scalarText } from '../../inspect/shader/values.js';
import { isWide } from '../../raster/color-format.js';
import { DEPTH_MAX } from '../../raster/surface.js';
import { colorlessView, type Picture, readPicture, shownView, type View } from '../../replay/picture.js';
import type { Replayer } from '../../replay/replayer.js';
import { latestOf } from '../../replay/window-system/window.js';
import { wholeRect } from '../../support/geometry.js';
import { grouped } from '../../support/wording.js';

export const ATTACHMENT_VIEWS = ['colour', 'depth', 'stencil', 'alpha'] as const;
export type AttachmentView = (typeof ATTACHMENT_VIEWS)[number];

export interface AttachmentPicture extends Picture {
  /** What the buffer holds: packed colours, depths from 0 to 1, or stencil values. */
  valueAt(offset: number): number;
  /** Such as `back`, or the range that the greys span. */
  readonly legend: string;
  /** Four for each pixel, where the colours are stored as more than bytes. */
  readonly floats?: Float32Array;
}

const grey = (level: number): number => 0xff000000 | (Math.round(level) * 0x010101);

/** Depths crowd at the far end, so the greys span only those that occur. Near is bright, and the far plane black. */
function depthPicture(values: Uint32Array): Pick<AttachmentPicture, 'pixels' | 'legend' | 'valueAt'> {
  let [near, far] = [DEPTH_MAX, 0];
  for (const value of values) {
    const depth = value & DEPTH_MAX;
    if (depth < near) near = depth;
    if (depth > far && depth < DEPTH_MAX) far = depth;
  }
  const scale = 205 / Math.max(1, far - near);
  const text = (depth: number): string => String(Number((depth / DEPTH_MAX).toFixed(4)));
  return {
    pixels: values.map((value) =>
      grey((value & DEPTH_MAX) === DEPTH_MAX ? 0 : 255 - ((value & DEPTH_MAX) - near) * scale),
    ),
    legend: near > far ? 'all 1' : `${text(near)} to ${text(far)}`,
    valueAt: (offset) => (values[offset] & DEPTH_MAX) / DEPTH_MAX,
  };
}

function stencilPicture(values: Uint32Array): Pick<AttachmentPicture, 'pixels' | 'legend' | 'valueAt'> {
  const most = values.reduce((largest, value) => Math.max(largest, value >>> 24), 0);
  return {
    pixels: values.map((value) => grey(value >>> 24 === 0 ? 0 : 64 + ((value >>> 24) * 191) / most)),
    legend: most === 0 ? 'all 0' : `0 to ${most}`,
    valueAt: (offset) => values[offset] >>> 24,
  };
}

/** Undefined where the image holds bytes. */
export function readFloats({ device }: Replayer, { surface, buffer }: View): Float32Array | undefined {
  const format = surface.images?.colors[buffer]?.format;
  return format && isWide(format) ? device.readFloats(surface, buffer, wholeRect(surface)) : undefined;
}

/** A picture shows only 0 to 1, so it is worth knowing what else a float image holds. */
export function rangeText(floats: Float32Array): string {
  let [least, most, lost] = [Infinity, -Infinity, 0];
  for (const value of floats) {
    if (Number.isNaN(value)) lost++;
    else [least, most] = [Math.min(least, value), Math.max(most, value)];
  }
  return `${scalarText(least)} to ${scalarText(most)}${lost > 0 ? `, ${grouped(lost)} NaN` : ''}`;
}

/** Of `chosen`, or else of the current draw buffer, or of the last window while no context is current. Null before there is one. */
export function readAttachment(
  replayer: Replayer,
  attachment: AttachmentView,
  chosen?: View,
): AttachmentPicture | null {
  const drawable =
    replayer.context?.drawable ??
    latestOf([...replayer.windowSystem.liveWindows()].filter(({ facts }) => facts.parent === null))?.drawable;
  const view =
    chosen ??
    replayer.view() ??
    (replayer.context && colorlessView(replayer.context)) ??
    (drawable && shownView(drawable));
  if (!view || view.surface.width * view.surface.height === 0) return null;
  const { width, height } = view.surface;
  if (attachment === 'depth' || attachment === 'stencil') {
    const values = replayer.device.read(view.surface, 'depthStencil', wholeRect(view.surface));
    return { width, height, ...(attachment === 'depth' ? depthPicture(values) : stencilPicture(values)) };
  }
  const colors = readPicture(replayer.device, view).pixels;
  const pixels = attachment === 'alpha' ? colors.map((color) => grey(color >>> 24)) : colors;
  const floats = readFloats(replayer, view);
  const legend = floats ? `${view.buffer}, ${rangeText(floats)}` : view.buffer;
  return { width, height, pixels, legend, floats, valueAt: (offset) => colors[offset] };
}
