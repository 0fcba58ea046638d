// The limits of the implementation, as shaders see them and as linking enforces them.
import { CLIP_PLANE_COUNT, LIGHT_COUNT, TEXTURE_COORDINATE_UNITS, TEXTURE_IMAGE_UNITS } from '../../assembly/limits.js';
import { DRAW_BUFFERS, GENERIC_ATTRIBUTES, GENERIC_VARYINGS } from '../../slots.js';

export const UNIFORM_COMPONENTS = 16384;
const COMBINED_IMAGE_UNITS = 192;
export const LEAST_TEXEL_OFFSET = -8;
export const MOST_TEXEL_OFFSET = 7;

/** Each with its value, and the first version that has it. */
export const BUILT_IN_CONSTANTS: Readonly<Record<string, readonly [number, number]>> = {
  gl_MaxLights: [LIGHT_COUNT, 110],
  gl_MaxClipPlanes: [CLIP_PLANE_COUNT, 110],
  gl_MaxTextureUnits: [TEXTURE_COORDINATE_UNITS, 110],
  gl_MaxTextureCoords: [TEXTURE_COORDINATE_UNITS, 110],
  gl_MaxVertexAttribs: [GENERIC_ATTRIBUTES, 110],
  gl_MaxVertexUniformComponents: [UNIFORM_COMPONENTS, 110],
  gl_MaxFragmentUniformComponents: [UNIFORM_COMPONENTS, 110],
  gl_MaxVaryingFloats: [4 * GENERIC_VARYINGS, 110],
  gl_MaxVertexTextureImageUnits: [TEXTURE_IMAGE_UNITS, 110],
  gl_MaxCombinedTextureImageUnits: [COMBINED_IMAGE_UNITS, 110],
  gl_MaxTextureImageUnits: [TEXTURE_IMAGE_UNITS, 110],
  gl_MaxDrawBuffers: [DRAW_BUFFERS, 110],
  gl_MaxClipDistances: [CLIP_PLANE_COUNT, 130],
  gl_MaxVaryingComponents: [4 * GENERIC_VARYINGS, 130],
  gl_MinProgramTexelOffset: [LEAST_TEXEL_OFFSET, 130],
  gl_MaxProgramTexelOffset: [MOST_TEXEL_OFFSET, 130],
};
