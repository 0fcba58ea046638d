// What an assembly program may use. Programs are written for some driver, so these are as generous as Mesa's.

export const ENV_PARAMETERS = 256;
export const LOCAL_PARAMETERS = 4096;
export const PROGRAM_MATRICES = 8;
export const TEXTURE_COORDINATE_UNITS = 8;
export const TEXTURE_IMAGE_UNITS = 32;
export const LIGHT_COUNT = 8;
export const CLIP_PLANE_COUNT = 8;

export const MOST_OF = {
  instructions: 16384,
  aluInstructions: 16384,
  textureInstructions: 16384,
  textureIndirections: 16384,
  temporaries: 4096,
  parameters: 4096,
  attributes: 32,
  addressRegisters: 1,
} as const;

export type AssemblyResource = keyof typeof MOST_OF;
