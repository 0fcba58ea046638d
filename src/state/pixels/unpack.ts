// From client memory, through the pixel transfer, to one 32-bit value a pixel. An image must hold all its bytes.

import { DEPTH_MAX } from '../../raster/surface.js';
import { normalizationOf, RowCodec } from './elements.js';
import { componentOf } from './formats.js';
import type { ClientImage } from './layout.js';
import { narrowed } from './narrow.js';
import {
  indexToPackedColor,
  leavesColors,
  type PixelMap,
  type Transfer,
  toByte,
  transferComponent,
  transferDepth,
  transferIndex,
  transferPackedColors,
} from './transfer.js';
import { unpackByteColors } from './unpack-bytes.js';

/** Gives the pixel whose components start at `values[at]`. */
type Convert = (values: Float64Array, at: number) => number;

function unpackWith(image: ClientImage, convert: Convert): Uint32Array {
  const { width, height, depth, format } = image.layout;
  const out = new Uint32Array(width * height * depth);
  if (out.length === 0) return out;
  const codec = new RowCodec(image);
  const { values } = codec;
  const step = format.channels.length;
  for (let row = 0, i = 0; i < out.length; row++) {
    codec.read(row);
    for (let at = 0; at < values.length; at += step) out[i++] = convert(values, at);
  }
  return out;
}

function colorConverter({ layout: { format, type } }: ClientImage, transfer: Transfer): Convert {
  const sources = [0, 1, 2, 3].map((channel) => {
    const component = componentOf(format, channel);
    const { offset, divisor } = normalizationOf(type, Math.max(component, 0));
    return { component, offset, divisor };
  });
  return (values, at) => {
    let pixel = 0;
    for (let channel = 0; channel < 4; channel++) {
      const { component, offset, divisor } = sources[channel];
      const value = component < 0 ? Number(channel === 3) : (values[at + component] + offset) / divisor;
      pixel |= toByte(transferComponent(transfer, channel, value)) << (8 * channel);
    }
    return pixel;
  };
}

/** Packed colours, red in the low byte, from colours or colour indexes. */
export function unpackColors(image: ClientImage, transfer: Transfer): Uint32Array {
  if (image.layout.format.kind === 'index') {
    return unpackWith(image, (values, at) => indexToPackedColor(transfer, values[at]));
  }
  const pixels = unpackByteColors(leavesColors(transfer) ? narrowed(image) : image);
  if (!pixels) return unpackWith(image, colorConverter(image, transfer));
  transferPackedColors(transfer, pixels);
  return pixels;
}

/** Colour or stencil indexes, cut to `mask`. */
export function unpackIndexes(image: ClientImage, transfer: Transfer, map: PixelMap | null, mask: number): Uint32Array {
  const last = image.layout.format.channels.length - 1;
  return unpackWith(image, (values, at) => transferIndex(transfer, map, values[at + last]) & mask);
}

/** 24-bit depths. */
export function unpackDepths(image: ClientImage, transfer: Transfer): Uint32Array {
  const { offset, divisor } = normalizationOf(image.layout.type, 0);
  return unpackWith(image, (values, at) => {
    return Math.round(transferDepth(transfer, (values[at] + offset) / divisor) * DEPTH_MAX);
  });
}

/** As an attachment holds them: 24-bit depths under eight bits of stencil. */
export function unpackDepthStencil(image: ClientImage, transfer: Transfer): Uint32Array {
  const stencils = unpackIndexes(image, transfer, transfer.stencilMap, 0xff);
  return unpackDepths(image, transfer).map((depth, i) => depth | (stencils[i] << 24));
}

/** A bitmap as zeros and ones. */
export function unpackBits(image: ClientImage): Uint32Array {
  return unpackWith(image, (values, at) => values[at]);
}
