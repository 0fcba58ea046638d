// Blits that convert between formats: to or from floats, or across the sRGB curve. They run on the calling thread.

import { wholeRect } from '../support/geometry.js';
import { CHANNELS, type ColorFormat, isWide, RGBA8 } from './color-format.js';
import type { Blit, Device } from './device.js';
import type { ImageSurfaceMemory } from './memory/image-surface.js';
import { isEmpty } from './pipeline/assembly-block.js';
import { blitBox, sourceTap } from './pipeline/blit-key.js';
import { channel, toByte } from './scalar/color.js';
import { decodeByte, encodeSrgb } from './scalar/color-encoding.js';
import { type ColorBuffer, drawnFormat } from './surface.js';

const formatAt = ({ surface, attachment }: Blit['source'], srgb: boolean | undefined): ColorFormat =>
  attachment === 'depthStencil' ? RGBA8 : drawnFormat({ surface, srgb }, attachment);

/** Whether copying and filtering bytes would be wrong. */
export function needsFloats({ source, destination, srgb, filters }: Blit): boolean {
  const [from, to] = [formatAt(source, srgb), formatAt(destination, srgb)];
  return isWide(from) || isWide(to) || from.encoding !== to.encoding || (from.encoding === 'srgb' && filters);
}

function readColors(device: Device, { surface, attachment }: Blit['source'], format: ColorFormat): Float32Array {
  if (isWide(format)) return device.readFloats(surface, attachment as ColorBuffer, wholeRect(surface));
  const pixels = device.read(surface, attachment, wholeRect(surface));
  const table = Float32Array.from({ length: 1024 }, (_, i) =>
    decodeByte(format.encoding === 'srgb', Math.imul(i & 255, 0x01010101), i >> 8),
  );
  return new Float32Array(4 * pixels.length).map((_, at) => table[((at & 3) << 8) | channel(pixels[at >> 2], at & 3)]);
}

function pixelsOf(floats: Float32Array, { encoding }: ColorFormat): Uint32Array {
  const pixels = new Uint32Array(floats.length / 4);
  for (let at = 0; at < floats.length; at++)
    pixels[at >> 2] |=
      toByte(encoding === 'srgb' && (at & 3) < 3 ? encodeSrgb(floats[at]) : floats[at]) << (8 * (at & 3));
  return pixels;
}

export function blitFloats(device: Device, images: ImageSurfaceMemory, blit: Blit): void {
  const { source, destination, srgb, filters } = blit;
  const box = blitBox(blit);
  if (isEmpty(box)) return;
  const rect = { x: box[0], y: box[1], width: box[2] - box[0], height: box[3] - box[1] };
  const { width, height } = source.surface;
  const from = readColors(device, source, formatAt(source, srgb));
  const columns = Array.from({ length: rect.width }, (_, x) => sourceTap(blit.x, width, rect.x + x, filters));
  const floats = new Float32Array(4 * rect.width * rect.height);
  const between = (a: number, b: number, weight: number): number => (weight === 0 ? a : a + ((b - a) * weight) / 256);
  for (let y = 0, at = 0; y < rect.height; y++) {
    const row = sourceTap(blit.y, height, rect.y + y, filters);
    const [lower, upper] = [4 * width * row[0], 4 * width * row[1]];
    for (const column of columns) {
      for (const i of CHANNELS) {
        const [left, right] = [4 * column[0] + i, 4 * column[1] + i];
        const below = between(from[lower + left], from[lower + right], column[2]);
        floats[at++] = between(below, between(from[upper + left], from[upper + right], column[2]), row[2]);
      }
    }
  }
  const format = formatAt(destination, srgb);
  const attachment = destination.surface.images?.colors[destination.attachment as ColorBuffer];
  if (attachment && isWide(format)) images.writeFloats(attachment, rect, floats);
  else device.write(destination.surface, destination.attachment, rect, pixelsOf(floats, format), -1);
}
