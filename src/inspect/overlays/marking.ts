// States that make and reject the same fragments as a draw, but write a number in the place of its colours.

import { fixedFunctionStage } from '../../raster/programmable/fixed-function-shader.js';
import { shaderRejects } from '../../raster/programmable-stages.js';
import type { Blend, BlendFunction, Fog, RenderState, Target } from '../../raster/render-state.js';
import { unpackFloats } from '../../raster/scalar/color.js';
import type { Texture } from '../../raster/texture.js';
import { markingShader } from './marking-shader.js';

const SUM: BlendFunction = { equation: 'add', source: 'one', destination: 'one' };
export const ADDING: Blend = { rgb: SUM, alpha: SUM, color: [0, 0, 0, 0] };

/** Fog that has ended before any distance replaces red, green and blue, and leaves alpha to its test. */
const OPAQUE_FOG: Omit<Fog, 'color'> = { mode: 'linear', density: 1, start: -2e30, end: -1e30, fromCoordinate: false };

const NO_UNITS: RenderState['units'] = [];

const shadingRejects = (state: RenderState): boolean => state.alphaTest !== null || shaderRejects(state);

/** Nothing of it counts towards the replay's queries or its limit on work. */
function redirected(state: RenderState, target: Target): RenderState {
  return {
    ...state,
    target,
    blend: null,
    logicOp: null,
    fog: null,
    colorSum: false,
    countSamples: false,
    unclampedVertices: false,
    work: undefined,
  };
}

const UNSHADED = { lighting: null, units: NO_UNITS, fragmentShader: null } as const;

/** `mark` has 24 bits. */
export function marking(state: RenderState, target: Target, mark: number): RenderState {
  const plain = redirected(state, target);
  const color = unpackFloats(mark);
  if (!shadingRejects(state)) return Object.assign(plain, UNSHADED, { fog: { ...OPAQUE_FOG, color } });
  if (state.fragmentShader) plain.fragmentShader = markingShader(state.fragmentShader, color);
  else plain.fog = { ...OPAQUE_FOG, color };
  return plain;
}

/** Red is what `texture` gives in the place of the texture at `place`, among the shader's samplers or else the units. */
export function sampling(state: RenderState, target: Target, place: number, texture: Texture): RenderState {
  const plain = redirected(state, target);
  const { fragmentShader, units } = state;
  const lodBias = (fragmentShader?.textures ?? units)[place]?.lodBias ?? 0;
  if (!fragmentShader && !state.alphaTest) {
    const unit = { texture, lodBias, environment: { mode: 'replace', color: [0, 0, 0, 0] } } as const;
    return { ...plain, lighting: null, units: units.map((_, i) => (i === place ? unit : null)) };
  }
  const of = fragmentShader ? place : units.slice(0, place).filter(Boolean).length;
  plain.fragmentShader = markingShader(fragmentShader ?? fixedFunctionStage(plain), [0, 0, 0], {
    texture,
    lodBias,
    of,
  });
  return plain;
}
