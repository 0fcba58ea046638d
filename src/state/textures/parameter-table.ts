// The parameters of a texture object, each declared once (OpenGL 1.5, table 3.19).

import { GL } from '../../gl/constants.js';
import { Constant } from '../../raster/image.js';
import type { Filter, TextureKind, Wrap } from '../../raster/texture.js';
import { COMPARE_FUNCS } from '../compare-funcs.js';

export const WRAPS: ReadonlyMap<number, Wrap> = new Map([
  [GL.CLAMP, 'clamp'],
  [GL.REPEAT, 'repeat'],
  [GL.CLAMP_TO_EDGE, 'clampToEdge'],
  [GL.CLAMP_TO_BORDER, 'clampToBorder'],
  [GL.MIRRORED_REPEAT, 'mirror'],
]);

/** Within a level, and between levels. */
export const FILTERS: ReadonlyMap<number, readonly [Filter, Filter | null]> = new Map([
  [GL.NEAREST, ['nearest', null]],
  [GL.LINEAR, ['linear', null]],
  [GL.NEAREST_MIPMAP_NEAREST, ['nearest', 'nearest']],
  [GL.LINEAR_MIPMAP_NEAREST, ['linear', 'nearest']],
  [GL.NEAREST_MIPMAP_LINEAR, ['nearest', 'linear']],
  [GL.LINEAR_MIPMAP_LINEAR, ['linear', 'linear']],
]);

export const MAX_ANISOTROPY = 16;
export const MAX_LOD_BIAS = 16;

export interface ParameterVariable {
  readonly pname: number;
  readonly type: 'enum' | 'boolean' | 'level' | 'float' | 'unit' | 'color' | 'rect';
  readonly initial: number | readonly number[];
  readonly choices?: readonly number[];
  /** A dump has it only once a call has written it. */
  readonly sparse?: boolean;
  /** Where a rectangle texture differs. */
  readonly rectangle?: { readonly initial: number; readonly choices: readonly number[] };
}

const PLAIN_FILTERS = [GL.NEAREST, GL.LINEAR];

function wrapVariable(pname: number): ParameterVariable & { initial: number } {
  const rectangle = { initial: GL.CLAMP_TO_EDGE, choices: [GL.CLAMP, GL.CLAMP_TO_EDGE, GL.CLAMP_TO_BORDER] };
  return { pname, type: 'enum', initial: GL.REPEAT, choices: [...WRAPS.keys()], rectangle };
}

/** What a swizzle can name: a channel or a `Constant`. */
export const SWIZZLES: ReadonlyMap<number, number> = new Map([
  [GL.RED, 0],
  [GL.GREEN, 1],
  [GL.BLUE, 2],
  [GL.ALPHA, 3],
  [GL.ZERO, Constant.zero],
  [GL.ONE, Constant.one],
]);

/** GL_TEXTURE_SWIZZLE_RGBA stands for these. */
export const SWIZZLE_KEYS = ['swizzleR', 'swizzleG', 'swizzleB', 'swizzleA'] as const;

function swizzleVariable(pname: number, initial: number): ParameterVariable & { initial: number } {
  return { pname, type: 'enum', initial, choices: [...SWIZZLES.keys()], sparse: true };
}

export const PARAMETERS = {
  minFilter: {
    pname: GL.TEXTURE_MIN_FILTER,
    type: 'enum',
    initial: GL.NEAREST_MIPMAP_LINEAR,
    choices: [...FILTERS.keys()],
    rectangle: { initial: GL.LINEAR, choices: PLAIN_FILTERS },
  },
  magFilter: { pname: GL.TEXTURE_MAG_FILTER, type: 'enum', initial: GL.LINEAR, choices: PLAIN_FILTERS },
  wrapS: wrapVariable(GL.TEXTURE_WRAP_S),
  wrapT: wrapVariable(GL.TEXTURE_WRAP_T),
  wrapR: wrapVariable(GL.TEXTURE_WRAP_R),
  borderColor: { pname: GL.TEXTURE_BORDER_COLOR, type: 'color', initial: [0, 0, 0, 0] },
  priority: { pname: GL.TEXTURE_PRIORITY, type: 'unit', initial: 1 },
  minLod: { pname: GL.TEXTURE_MIN_LOD, type: 'float', initial: -1000 },
  maxLod: { pname: GL.TEXTURE_MAX_LOD, type: 'float', initial: 1000 },
  baseLevel: { pname: GL.TEXTURE_BASE_LEVEL, type: 'level', initial: 0 },
  maxLevel: { pname: GL.TEXTURE_MAX_LEVEL, type: 'level', initial: 1000 },
  lodBias: { pname: GL.TEXTURE_LOD_BIAS, type: 'float', initial: 0 },
  depthMode: {
    pname: GL.DEPTH_TEXTURE_MODE,
    type: 'enum',
    initial: GL.LUMINANCE,
    choices: [GL.LUMINANCE, GL.INTENSITY, GL.ALPHA, GL.RED],
  },
  compareMode: {
    pname: GL.TEXTURE_COMPARE_MODE,
    type: 'enum',
    initial: GL.NONE,
    choices: [GL.NONE, GL.COMPARE_R_TO_TEXTURE],
  },
  compareFunc: { pname: GL.TEXTURE_COMPARE_FUNC, type: 'enum', initial: GL.LEQUAL, choices: [...COMPARE_FUNCS.keys()] },
  generateMipmap: { pname: GL.GENERATE_MIPMAP, type: 'boolean', initial: 0 },
  maxAnisotropy: { pname: GL.TEXTURE_MAX_ANISOTROPY, type: 'float', initial: 1 },
  cropRect: { pname: GL.TEXTURE_CROP_RECT_OES, type: 'rect', initial: [0, 0, 0, 0] },
  srgbDecode: {
    pname: GL.TEXTURE_SRGB_DECODE,
    type: 'enum',
    initial: GL.DECODE,
    choices: [GL.DECODE, GL.SKIP_DECODE],
    sparse: true,
  },
  swizzleR: swizzleVariable(GL.TEXTURE_SWIZZLE_R, GL.RED),
  swizzleG: swizzleVariable(GL.TEXTURE_SWIZZLE_G, GL.GREEN),
  swizzleB: swizzleVariable(GL.TEXTURE_SWIZZLE_B, GL.BLUE),
  swizzleA: swizzleVariable(GL.TEXTURE_SWIZZLE_A, GL.ALPHA),
} satisfies Record<string, ParameterVariable>;

export type ParameterKey = keyof typeof PARAMETERS;

export type Parameters = {
  readonly [key in ParameterKey]: key extends 'borderColor' | 'cropRect' ? readonly number[] : number;
};

export const PARAMETER_KEYS = Object.keys(PARAMETERS) as readonly ParameterKey[];

/** Those that a dump of a texture with these writers has. */
export const dumpedKeys = (writers: Partial<Record<ParameterKey, unknown>>): ParameterKey[] =>
  PARAMETER_KEYS.filter((key) => !('sparse' in PARAMETERS[key]) || writers[key]);

export const PARAMETER_KEY_OF: ReadonlyMap<number, ParameterKey> = new Map(
  PARAMETER_KEYS.map((key) => [PARAMETERS[key].pname, key]),
);

function collectInitial(initialOf: (variable: ParameterVariable) => ParameterVariable['initial']): Parameters {
  return Object.fromEntries(PARAMETER_KEYS.map((key) => [key, initialOf(PARAMETERS[key])])) as Parameters;
}

const INITIAL = collectInitial((variable) => variable.initial);
const INITIAL_OF_RECTANGLE = collectInitial((variable) => variable.rectangle?.initial ?? variable.initial);

export function initialParameters(kind: TextureKind): Parameters {
  return kind === 'rectangle' ? INITIAL_OF_RECTANGLE : INITIAL;
}
