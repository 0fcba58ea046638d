// Colours as floats, for the formats that bytes cannot hold. As in a wide image, all the reds come first, then the greens.
import { CHANNELS, type ColorFormat, isWide, KEPT_CHANNELS, WIDE_PLANES } from '../../raster/color-format.js';
import { Constant } from '../../raster/image.js';
import { decodeByte, encodeSrgb, roundWide } from '../../raster/scalar/color-encoding.js';
import { clamp } from '../arguments.js';
import { normalizationOf, RowCodec } from './elements.js';
import { componentOf, LUMINANCE } from './formats.js';
import { type ClientImage, volumeOf } from './layout.js';
import { leavesColors, type Transfer, toByte, transferFloat } from './transfer.js';
import { unpackColors } from './unpack.js';

/** Four planes of equal length. */
export type FloatColors = Float32Array;

const countOf = (colors: FloatColors): number => colors.length / WIDE_PLANES;
export const planeOf = (colors: FloatColors, channel: number): Float32Array =>
  colors.subarray(channel * countOf(colors), (channel + 1) * countOf(colors));

/** From packed colours, or a wide image's words, which it then shares. */
export function colorsOfTexels(format: Omit<ColorFormat, 'base'>, texels: Uint32Array): FloatColors {
  if (isWide(format)) return new Float32Array(texels.buffer, texels.byteOffset, texels.length);
  const colors = new Float32Array(WIDE_PLANES * texels.length);
  for (const channel of CHANNELS) {
    const isCurved = format.encoding === 'srgb' && channel < 3;
    const table = Float32Array.from({ length: 256 }, (_, byte) => (isCurved ? decodeByte(true, byte, 0) : byte / 255));
    const plane = planeOf(colors, channel);
    for (let i = 0; i < texels.length; i++) plane[i] = table[(texels[i] >>> (8 * channel)) & 255];
  }
  return colors;
}

/** Clamped, and packed. */
export function pixelsOfColors(colors: FloatColors, isSrgb = false): Uint32Array {
  const pixels = new Uint32Array(countOf(colors));
  for (const channel of CHANNELS) {
    const plane = planeOf(colors, channel);
    const isCurved = isSrgb && channel < 3;
    for (let i = 0; i < pixels.length; i++)
      pixels[i] |= toByte(isCurved ? encodeSrgb(plane[i]) : plane[i]) << (8 * channel);
  }
  return pixels;
}

/** Keeps, in place, what a wide format holds of `colors`, and gives their words. */
export function wideTexelsOf(format: ColorFormat, colors: FloatColors): Uint32Array {
  for (const [channel, source] of KEPT_CHANNELS[format.base].entries()) {
    const plane = planeOf(colors, channel);
    if (source < 0) plane.fill(Number(source === Constant.one));
    else if (source !== channel) plane.set(planeOf(colors, source));
    else for (let i = 0; i < plane.length; i++) plane[i] = roundWide(format, channel, plane[i]);
  }
  return new Uint32Array(colors.buffer, colors.byteOffset, colors.length);
}

/** Works in place, and does not clamp. */
export function transferColors(transfer: Transfer, colors: FloatColors): FloatColors {
  for (const channel of leavesColors(transfer) ? [] : CHANNELS) {
    const plane = planeOf(colors, channel);
    for (let i = 0; i < plane.length; i++) plane[i] = transferFloat(transfer, channel, plane[i]);
  }
  return colors;
}

/** From colours or colour indexes, through the pixel transfer. */
export function unpackFloatColors(image: ClientImage, transfer: Transfer): FloatColors {
  const { format, type, width } = image.layout;
  if (format.kind === 'index') return colorsOfTexels({ encoding: 'unorm', bits: [8] }, unpackColors(image, transfer));
  const count = volumeOf(image.layout);
  const colors = new Float32Array(WIDE_PLANES * count).fill(1, 3 * count);
  const codec = new RowCodec(image);
  const { values } = codec;
  const step = format.channels.length;
  const given = CHANNELS.filter((channel) => componentOf(format, channel) >= 0);
  for (let row = 0; row * width < count; row++) {
    codec.read(row);
    for (const channel of given) {
      const component = componentOf(format, channel);
      const { offset, divisor } = normalizationOf(type, component);
      for (let at = component, to = channel * count + row * width; at < values.length; at += step)
        colors[to++] = (values[at] + offset) / divisor;
    }
  }
  return transferColors(transfer, colors);
}

/** Luminance is the sum of red, green and blue. An integer type is clamped to its range even without `clamps`. */
export function packFloatColors(image: ClientImage, colors: FloatColors, clamps: boolean): void {
  const { format, type, width } = image.layout;
  const count = countOf(colors);
  const codec = new RowCodec(image);
  const { values } = codec;
  const step = format.channels.length;
  const limited = (value: number): number => (clamps ? clamp(value) : value);
  const channelAt = (channel: number, i: number): number => limited(colors[channel * count + i]);
  for (let row = 0; row * width < count; row++) {
    for (const [component, channel] of format.channels.entries()) {
      const { offset, divisor } = normalizationOf(type, component);
      for (let at = component, i = row * width; at < values.length; at += step, i++) {
        const value =
          channel === LUMINANCE
            ? limited(channelAt(0, i) + channelAt(1, i) + channelAt(2, i)) || 0
            : channelAt(channel, i);
        values[at] =
          type.kind === 'float' ? value : Math.round(clamp(value, type.kind === 'signed' ? -1 : 0) * divisor - offset);
      }
    }
    codec.write(row);
  }
}
