// The device's images that a draw may sample.
import type { StoredImage } from './image.js';
import type { RenderState, SampledTexture } from './render-state.js';

function someIn(
  units: readonly (SampledTexture | null)[] | undefined,
  holds: (image: StoredImage) => boolean,
): boolean {
  for (let unit = 0; units && unit < units.length; unit++) {
    const levels = units[unit]?.texture.levels;
    for (let level = 0; levels && level < levels.length; level++)
      for (const image of levels[level]) if ('origin' in image && holds(image as StoredImage)) return true;
  }
  return false;
}

export function someSampledImage(state: RenderState, holds: (image: StoredImage) => boolean): boolean {
  const { units, vertexShader, fragmentShader } = state;
  return someIn(fragmentShader?.textures ?? units, holds) || someIn(vertexShader?.textures, holds);
}
