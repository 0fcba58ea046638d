// The choices that texture sampling is specialised on.
import { CHANNELS, isWide, KEPT_CHANNELS, RGBA8 } from '../color-format.js';
import type { BaseFormat, Compare } from '../render-state.js';
import type { Filter, Texture, TextureKind, Wrap } from '../texture.js';

/** What lies past a clamped edge is in the padding, so two of GL's clamps are one here. */
export type WrapKey = 'repeat' | 'mirror' | 'clamp' | 'border';

export interface SamplerKey {
  readonly cube: boolean;
  /** One for each axis of an image. */
  readonly wrap: readonly WrapKey[];
  readonly format: BaseFormat;
  /** What a texel holds, where that is not linear bytes. */
  readonly texels: 'depth' | 'srgb' | 'wide' | null;
  readonly swizzle: readonly number[] | null;
  readonly magFilter: Filter;
  readonly minFilter: Filter;
  readonly mipFilter: Filter | null;
  readonly anisotropic: boolean;
  readonly compare: Compare | null;
}

export const AXES: Readonly<Record<TextureKind, number>> = { '1d': 1, '2d': 2, '3d': 3, cube: 2, rectangle: 2 };

const WRAP_KEYS: Readonly<Record<Wrap, WrapKey>> = {
  repeat: 'repeat',
  mirror: 'mirror',
  clamp: 'clamp',
  clampToEdge: 'clamp',
  clampToBorder: 'border',
};

function texelsOf({ depth, stored = RGBA8 }: Texture): SamplerKey['texels'] {
  if (depth) return 'depth';
  if (isWide(stored)) return 'wide';
  return stored.encoding === 'srgb' ? 'srgb' : null;
}

export function samplerKeyOf(texture: Texture): SamplerKey {
  return {
    cube: texture.kind === 'cube',
    wrap: texture.wrap.slice(0, AXES[texture.kind]).map((wrap) => WRAP_KEYS[wrap]),
    format: texture.format,
    texels: texelsOf(texture),
    swizzle: texture.swizzle ?? null,
    magFilter: texture.magFilter,
    minFilter: texture.minFilter,
    mipFilter: texture.levels.length > 1 ? texture.mipFilter : null,
    anisotropic: texture.maxAnisotropy > 1,
    compare: texture.depth?.compare ?? null,
  };
}

/** The channels of a texel that are neither constant nor copies. */
export const storedChannels = ({ format }: SamplerKey): number[] =>
  CHANNELS.filter((i) => KEPT_CHANNELS[format][i] === i);

/** For red to alpha of a sample: one of `storedChannels`, or a `Constant`. */
export const resultChannels = ({ format, swizzle }: SamplerKey): number[] =>
  (swizzle ?? CHANNELS).map((source) => (source < 0 ? source : KEPT_CHANNELS[format][source]));

/** Whether fixed function filters in floats, and then clamps. */
export const filtersFloats = ({ texels }: SamplerKey): boolean => texels === 'srgb' || texels === 'wide';

/** How many of s, t and r the sampler reads. */
export const coordinateCount = (key: SamplerKey): number => (key.cube || key.compare ? 3 : key.wrap.length);

export const needsLod = (key: SamplerKey): boolean => key.mipFilter !== null || key.magFilter !== key.minFilter;

/**
 * Taken from a footprint's ratio of length to width before it is rounded up to a count of samples. Without it, rounding
 * errors would have a square footprint flicker between one sample and two.
 */
export const ANISOTROPY_TOLERANCE = 1 / 64;

/**
 * Added to a position in 1/256 texel before it is rounded: a texel of padding, less nearly a half, which makes the
 * rounding a floor. The rest keeps a coordinate that lies on a texel's edge from falling short of it by a rounding error.
 */
export const NEAREST_BIAS = 256 - 7 / 16;
