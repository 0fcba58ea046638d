// Blits from or to a format that holds more than linear bytes, on the calling thread.
import { wholeRect } from '../support/geometry.js';
import { CHANNELS, holdsLinearBytes } from './color-format.js';
import type { Blit, Device } from './device.js';
import type { ImageSurfaceMemory } from './memory/image-surface.js';
import { isEmpty } from './pipeline/assembly-block.js';
import { blitBox, sourceTap } from './pipeline/blit-key.js';
import { toPixel } from './scalar/color-encoding.js';
import type { ColorAttachment, ColorBuffer } from './surface.js';

const colorOf = ({ surface, attachment }: Blit['source']): ColorAttachment | undefined =>
  attachment === 'depthStencil' ? undefined : surface.images?.colors[attachment];

export const needsFloats = ({ source, destination }: Blit): boolean =>
  [colorOf(source), colorOf(destination)].some((color) => color && !holdsLinearBytes(color.format));

/** A weight of 0 must not let an infinite neighbour in. */
const mix = (a: number, b: number, weight: number): number => (weight === 0 ? a : a + ((b - a) * weight) / 256);

export function blitFloats(device: Device, images: ImageSurfaceMemory, blit: Blit): void {
  const { source, destination, filters } = blit;
  const box = blitBox(blit);
  if (isEmpty(box)) return;
  const rect = { x: box[0], y: box[1], width: box[2] - box[0], height: box[3] - box[1] };
  const { width, height } = source.surface;
  const from = device.readFloats(source.surface, source.attachment as ColorBuffer, wholeRect(source.surface));
  const columns = Array.from({ length: rect.width }, (_, x) => sourceTap(blit.x, width, rect.x + x, filters));
  const colors = new Float32Array(4 * rect.width * rect.height);
  for (let y = 0, at = 0; y < rect.height; y++) {
    const [lower, upper, up] = sourceTap(blit.y, height, rect.y + y, filters);
    for (const [left, right, across] of columns) {
      const inRow = (row: number, i: number): number =>
        mix(from[4 * (row * width + left) + i], from[4 * (row * width + right) + i], across);
      for (const i of CHANNELS) colors[at++] = mix(inRow(lower, i), inRow(upper, i), up);
    }
  }
  const color = colorOf(destination);
  if (color) images.writeFloats(color, rect, colors);
  else {
    const pixels = new Uint32Array(colors.length / 4).map((_, i) => toPixel(CHANNELS.map((c) => colors[4 * i + c])));
    device.write(destination.surface, destination.attachment, rect, pixels, -1);
  }
}
