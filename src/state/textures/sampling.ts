// A texture object in the rasterizer's terms, kept for as long as nothing that sampling sees has changed.

import { GL } from '../../gl/constants.js';
import { RGBA8 } from '../../raster/color-format.js';
import type { BaseFormat, Compare } from '../../raster/render-state.js';
import type { Filter, Texture, Wrap } from '../../raster/texture.js';
import { COMPARE_FUNCS } from '../compare-funcs.js';
import { completenessOf } from './completeness.js';
import type { LevelImage } from './image.js';
import { storageOf, wideFormatOf } from './internal-formats.js';
import { type TextureObject, targetOf } from './object.js';
import { type ColorTable, throughPalette } from './palette.js';
import { FILTERS, type Parameters, SWIZZLE_KEYS, SWIZZLES, WRAPS } from './parameter-table.js';

function formatOf(image: LevelImage, { depthMode }: Parameters, palette: ColorTable | null): BaseFormat {
  const { base } = storageOf(image.internalFormat);
  if (base === 'depth') return storageOf(depthMode).base as BaseFormat;
  return base === 'index' ? (storageOf((palette as ColorTable).internalFormat).base as BaseFormat) : base;
}

function storedAs({ internalFormat }: LevelImage, { srgbDecode }: Parameters): Texture['stored'] {
  const decodes = storageOf(internalFormat).encoding === 'srgb' && srgbDecode === GL.DECODE;
  return decodes ? { encoding: 'srgb', bits: RGBA8.bits } : (wideFormatOf(internalFormat) ?? undefined);
}

function swizzleOf(parameters: Parameters): Texture['swizzle'] {
  const swizzle = SWIZZLE_KEYS.map((key) => SWIZZLES.get(parameters[key]) as number);
  return swizzle.every((source, channel) => source === channel) ? undefined : swizzle;
}

function build(object: TextureObject, palette: ColorTable | null): Texture | null {
  const levels = completenessOf(object, palette);
  if (typeof levels === 'string') return null;
  const { parameters } = object;
  const { base } = storageOf(levels[0][0].internalFormat);
  const [minFilter, mipFilter] = FILTERS.get(parameters.minFilter) as readonly [Filter, Filter | null];
  const compare = parameters.compareMode === GL.NONE ? null : (COMPARE_FUNCS.get(parameters.compareFunc) as Compare);
  const colored = (images: readonly LevelImage[]): Texture['levels'][0] =>
    images.map(({ stored }) => (base === 'index' ? throughPalette(stored, palette as ColorTable) : stored));
  return {
    kind: targetOf(object).kind,
    format: formatOf(levels[0][0], parameters, palette),
    stored: storedAs(levels[0][0], parameters),
    swizzle: swizzleOf(parameters),
    levels: levels.map(colored),
    wrap: [parameters.wrapS, parameters.wrapT, parameters.wrapR].map((wrap) => WRAPS.get(wrap) as Wrap),
    magFilter: parameters.magFilter === GL.LINEAR ? 'linear' : 'nearest',
    minFilter,
    mipFilter,
    minLod: parameters.minLod,
    maxLod: parameters.maxLod,
    maxAnisotropy: Math.ceil(parameters.maxAnisotropy),
    borderColor: parameters.borderColor,
    depth: base === 'depth' ? { compare } : null,
  };
}

interface Built {
  readonly parameters: Parameters;
  readonly palette: ColorTable | null;
  readonly texture: Texture | null;
}

/** By the array of images, which outlives the writes that change nothing. */
const built = new WeakMap<TextureObject['images'], Built>();

/** Null for an incomplete texture. */
export function sampledTexture(object: TextureObject, palette: ColorTable | null): Texture | null {
  const { images, parameters } = object;
  const known = built.get(images);
  if (known?.parameters === parameters && known.palette === palette) return known.texture;
  const texture = build(object, palette);
  built.set(images, { parameters, palette, texture });
  return texture;
}
