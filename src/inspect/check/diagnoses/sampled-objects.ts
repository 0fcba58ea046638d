// The complete textures that a draw samples, with their objects, in fixed function or in a shader.

import type { RenderState } from '../../../raster/render-state.js';
import type { Texture } from '../../../raster/texture.js';
import type { Context } from '../../../state/index.js';
import type { TextureObject } from '../../../state/textures/object.js';
import { texturesOfStage } from '../../used-textures.js';

export interface SampledObject {
  readonly object: TextureObject;
  readonly unit: number;
  readonly texture: Texture;
}

export function sampledObjects(gl: Context, state: RenderState): SampledObject[] {
  const used = [...texturesOfStage(gl, state, 'vertex'), ...texturesOfStage(gl, state, 'fragment')];
  return used.flatMap(({ object, unit, sampled }) => (sampled ? { object, unit, texture: sampled } : []));
}
