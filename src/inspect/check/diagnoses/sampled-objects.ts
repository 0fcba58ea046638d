// The complete textures that a draw samples, with their objects, in fixed function or in a shader.
import type { RenderState } from '../../../raster/render-state.js';
import type { Texture } from '../../../raster/texture.js';
import type { Context } from '../../../state/index.js';
import { stageProgramOf, textureFor } from '../../../state/programs/stages.js';
import type { TextureObject } from '../../../state/textures/object.js';
import { enabledTexture } from '../../../state/textures/render-units.js';

export interface SampledObject {
  readonly object: TextureObject;
  readonly unit: number;
  readonly texture: Texture;
}

export function sampledObjects(gl: Context, { units, vertexShader, fragmentShader }: RenderState): SampledObject[] {
  const found: SampledObject[] = [];
  for (const bound of [vertexShader, fragmentShader]) {
    const program = bound && stageProgramOf(gl, bound.shader.stage);
    if (!program) continue;
    for (const [index, sampled] of bound.textures.entries()) {
      const unit = program.samplerUnits[index];
      const object = sampled && textureFor(gl, bound.shader.samplers[index], unit);
      if (object) found.push({ object, unit, texture: sampled.texture });
    }
  }
  for (const [unit, applied] of fragmentShader ? [] : units.entries()) {
    const object = applied && enabledTexture(gl, unit);
    if (object) found.push({ object, unit, texture: applied.texture });
  }
  return found;
}
