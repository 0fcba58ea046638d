// How much of a filtered texel comes from a texture's border (OpenGL 1.5, section 3.8.8).
import { AXES } from '../raster/pipeline/sampler-key.js';
import { cubeFace } from '../raster/scalar/sampler.js';
import type { Filter, Texture, Wrap } from '../raster/texture.js';
import { clamp } from '../support/geometry.js';

/** A texture's parameters, by axis. */
export const WRAP_KEYS = ['wrapS', 'wrapT', 'wrapR'] as const;

/** The axes along which any sample can reach the border: 0 is s. GL_CLAMP needs a linear filter for that. */
export function borderAxes({ kind, wrap, magFilter, minFilter }: Texture): number[] {
  const isLinear = magFilter === 'linear' || minFilter === 'linear';
  return [0, 1, 2]
    .slice(0, AXES[kind])
    .filter((axis) => wrap[axis] === 'clampToBorder' || (wrap[axis] === 'clamp' && isLinear));
}

/** `at` is in texels. */
function shareAlong(wrap: Wrap, filter: Filter, at: number, size: number): number {
  if (wrap !== 'clamp' && wrap !== 'clampToBorder') return 0;
  if (filter === 'nearest') return wrap === 'clampToBorder' && (at < 0 || at >= size) ? 1 : 0;
  const beyond = Math.max(-at, at - size) + 0.5;
  return clamp(beyond, 0, wrap === 'clamp' ? 0.5 : 1) || 0;
}

/**
 * From 0 to 1, for a sample at s, t and r (divided by q) and a level of detail. An anisotropic texel counts as its middle
 * sample.
 */
export function borderShare(texture: Texture, coordinates: readonly number[], lod: number): number {
  const { kind, levels, wrap, mipFilter } = texture;
  const given = kind === 'cube' ? cubeFace(Float32Array.from(coordinates)).st : coordinates;
  const filter = lod > 0 ? texture.minFilter : texture.magFilter;
  const shareIn = (level: number): number => {
    const { width, height, depth } = levels[Math.min(level, levels.length - 1)][0];
    const along = (size: number, axis: number): number =>
      shareAlong(wrap[axis], filter, given[axis] * (kind === 'rectangle' ? 1 : size), size);
    return (
      1 -
      [width, height, depth].slice(0, AXES[kind]).reduce((inside, size, axis) => inside * (1 - along(size, axis)), 1)
    );
  };
  if (lod <= 0 || !mipFilter) return shareIn(0);
  if (mipFilter === 'nearest') return shareIn(Math.round(lod));
  const level = Math.floor(lod);
  return shareIn(level) * (level + 1 - lod) + shareIn(level + 1) * (lod - level);
}
