// From a texture's storage to client memory.

import { KEPT_CHANNELS } from '../../raster/color-format.js';
import type { BaseFormat } from '../../raster/render-state.js';
import { colorsOfTexels, type FloatColors, packFloatColors, planeOf } from '../pixels/float-colors.js';
import { LUMINANCE } from '../pixels/formats.js';
import type { ClientImage } from '../pixels/layout.js';
import { packColors, packDepthStencil, packIndexes } from '../pixels/pack.js';
import { OPAQUE } from '../pixels/packed-color.js';
import { NO_TRANSFER } from '../pixels/transfer.js';
import { type InternalFormat, storageOf, wideFormatOf } from './internal-formats.js';

/** What glGetTexImage reads of a texel (table 6.1): luminance and intensity in red alone. */
export function texelsAsRead(base: InternalFormat['base'], texels: Uint32Array): Uint32Array {
  if (base === 'luminance' || base === 'intensity') return texels.map((texel) => (texel & 0xff) | OPAQUE);
  return base === 'luminanceAlpha' ? texels.map((texel) => texel & (OPAQUE | 0xff)) : texels;
}

/** The same for floats, in place. */
export function colorsAsRead(base: BaseFormat, colors: FloatColors): FloatColors {
  for (const [channel, source] of KEPT_CHANNELS[base].entries())
    if (source === 0 && channel > 0) planeOf(colors, channel).fill(Number(channel === 3));
  return colors;
}

/** Packs texels as they are stored, and may change them. Unlike glReadPixels, it takes luminance from red alone. */
export function packTexels(into: ClientImage, internalFormat: number, texels: Uint32Array): void {
  const { base } = storageOf(internalFormat);
  if (base === 'depth') return packDepthStencil(into, texels, NO_TRANSFER);
  if (base === 'index') return packIndexes(into, texels, NO_TRANSFER);
  const channels = into.layout.format.channels.map((channel) => (channel === LUMINANCE ? 0 : channel));
  const layout = { ...into.layout, format: { ...into.layout.format, channels } };
  const wide = wideFormatOf(internalFormat);
  if (!wide) return packColors({ layout, bytes: into.bytes }, texelsAsRead(base, texels), NO_TRANSFER);
  packFloatColors({ layout, bytes: into.bytes }, colorsAsRead(base, colorsOfTexels(wide, texels)), false);
}
