// The texture objects that a draw samples.
import type { RenderState } from '../raster/render-state.js';
import type { Texture } from '../raster/texture.js';
import type { Context } from '../state/index.js';
import { stageProgramOf, textureFor } from '../state/programs/stages.js';
import { boundTexture, UNITS_USED } from '../state/textures/bindings.js';
import type { TextureObject } from '../state/textures/object.js';
import { enabledTexture } from '../state/textures/render-units.js';
import { TARGETS } from '../state/textures/targets.js';

export interface UsedTexture {
  readonly unit: number;
  readonly object: TextureObject;
  /** Null where it is incomplete. */
  readonly sampled: Texture | null;
}

function usedByShader(gl: Context, state: RenderState, stage: 'vertex' | 'fragment'): UsedTexture[] {
  const bound = stage === 'vertex' ? state.vertexShader : state.fragmentShader;
  const program = bound && stageProgramOf(gl, stage);
  if (!program) return [];
  return bound.shader.samplers.flatMap((sampler, i) => {
    const unit = program.samplerUnits[i];
    const object = textureFor(gl, sampler, unit);
    return object ? { unit, object, sampled: bound.textures[i]?.texture ?? null } : [];
  });
}

function usedByFixedUnits(gl: Context, { units }: RenderState): UsedTexture[] {
  const used: UsedTexture[] = [];
  for (let unit = 0, count = gl.colorIndex ? 0 : gl.peek(UNITS_USED); unit < count; unit++) {
    const object = enabledTexture(gl, unit);
    if (object) used.push({ unit, object, sampled: units[unit]?.texture ?? null });
  }
  return used;
}

export function texturesOfStage(gl: Context, state: RenderState, stage: 'vertex' | 'fragment'): UsedTexture[] {
  return stage === 'vertex' || state.fragmentShader ? usedByShader(gl, state, stage) : usedByFixedUnits(gl, state);
}

/** The fragment stage's come first. */
export function texturesUsedBy(gl: Context, state: RenderState): UsedTexture[] {
  const used = texturesOfStage(gl, state, 'fragment');
  return state.vertexShader ? [...used, ...texturesOfStage(gl, state, 'vertex')] : used;
}

/** Those that a call can give an image or a parameter: one for each target of the active unit. */
export function activeTextures(gl: Context): TextureObject[] {
  return TARGETS.map((target) => boundTexture(gl, target));
}
