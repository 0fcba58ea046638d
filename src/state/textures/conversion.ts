// How the device converts pixels for an internal format, where no pixel transfer stands in the way.
import { isWide, KEPT_CHANNELS, maximaOf } from '../../raster/color-format.js';
import { AS_THEY_ARE, Constant, type TexelConversion } from '../../raster/image.js';
import type { BaseFormat } from '../../raster/render-state.js';
import { componentOf } from '../pixels/formats.js';
import type { ImageLayout } from '../pixels/layout.js';
import { byteChannels } from '../pixels/unpack-bytes.js';
import type { InternalFormat } from './internal-formats.js';

const { zero, one } = Constant;

type PixelComponents = Pick<TexelConversion, 'type' | 'fieldMasks'> & { readonly channels: readonly number[] };

function conversionOf(
  { type, fieldMasks, channels }: PixelComponents,
  { base, bits }: InternalFormat,
): TexelConversion {
  const sourceOf = (channel: number): number => {
    const component = componentOf({ channels }, channel);
    return component >= 0 ? component : channel === 3 ? one : zero;
  };
  const swizzle = KEPT_CHANNELS[base as BaseFormat].map((channel) => (channel < 0 ? channel : sourceOf(channel)));
  return { type, components: channels.length, fieldMasks, swizzle, maxima: maximaOf({ bits }) };
}

function componentsOf(layout: ImageLayout): PixelComponents | null {
  const { format, type, swapBytes } = layout;
  const { channels } = format;
  const ofBytes = byteChannels(layout);
  if (ofBytes) return { type: 'bytes', fieldMasks: [], channels: ofBytes };
  if (format.kind !== 'color' || swapBytes || type.codec) return null;
  if (type.kind === 'float' && type.bytes === 4) return { type: 'floats', fieldMasks: [], channels };
  if (!type.fields || type.bytes !== 2) return null;
  return { type: 'shorts', fieldMasks: type.fields.map(({ shift, mask }) => mask << shift), channels };
}

const holdsPlainColors = (storage: InternalFormat): boolean =>
  storage.base in KEPT_CHANNELS && !storage.compression && !isWide(storage);

let last: { layout: ImageLayout; storage: InternalFormat; conversion: TexelConversion | null } | undefined;

/** Null where the device cannot do it. The levels of a texture get the same object, which the device tells by identity. */
export function uploadConversion(layout: ImageLayout, storage: InternalFormat): TexelConversion | null {
  const { format, type, swapBytes } = last?.layout ?? {};
  if (last?.storage !== storage || format !== layout.format || type !== layout.type || swapBytes !== layout.swapBytes) {
    const components = holdsPlainColors(storage) ? componentsOf(layout) : null;
    last = { layout, storage, conversion: components && conversionOf(components, storage) };
  }
  return last.conversion;
}

/** From a colour buffer. Null where the device cannot do it. */
export function copyConversion(storage: InternalFormat): TexelConversion | null {
  return holdsPlainColors(storage) ? conversionOf({ ...AS_THEY_ARE, channels: [0, 1, 2, 3] }, storage) : null;
}
