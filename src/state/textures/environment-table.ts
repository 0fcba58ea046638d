// The state of the texture environment, unit by unit (OpenGL 1.5, section 3.8.13).

import { GL } from '../../gl/constants.js';
import { type CombineFunction, type EnvMode, TEXTURE_UNITS } from '../../raster/render-state.js';
import { asFragmentsSee } from '../color-clamping.js';
import { Dirty } from '../dirty.js';
import { type StateVariable, scalar, variablesOf, vector } from '../table.js';
import { PER_FIXED_UNIT, PER_IMAGE_UNIT } from '../units.js';

export const ENV_MODES: ReadonlyMap<number, EnvMode | 'combine'> = new Map([
  [GL.MODULATE, 'modulate'],
  [GL.DECAL, 'decal'],
  [GL.BLEND, 'blend'],
  [GL.REPLACE, 'replace'],
  [GL.ADD, 'add'],
  [GL.COMBINE, 'combine'],
  [GL.COMBINE4_NV, 'combine'],
]);

/** EXT_texture_env_dot3 has values of its own, and unlike its successor it ignores the scale. */
export const DOT3_RGB_EXT = 0x8740;
export const DOT3_RGBA_EXT = 0x8741;

/** Each with the number of its arguments. */
export const COMBINE_FUNCTIONS: ReadonlyMap<number, readonly [CombineFunction, number]> = new Map([
  [GL.REPLACE, ['replace', 1]],
  [GL.MODULATE, ['modulate', 2]],
  [GL.ADD, ['add', 2]],
  [GL.ADD_SIGNED, ['addSigned', 2]],
  [GL.INTERPOLATE, ['interpolate', 3]],
  [GL.SUBTRACT, ['subtract', 2]],
  [GL.DOT3_RGB, ['dot3Rgb', 2]],
  [GL.DOT3_RGBA, ['dot3Rgba', 2]],
  [DOT3_RGB_EXT, ['dot3Rgb', 2]],
  [DOT3_RGBA_EXT, ['dot3Rgba', 2]],
  [GL.MODULATE_ADD_ATI, ['modulateAdd', 3]],
  [GL.MODULATE_SIGNED_ADD_ATI, ['modulateSignedAdd', 3]],
  [GL.MODULATE_SUBTRACT_ATI, ['modulateSubtract', 3]],
]);

/** The two that GL_COMBINE4_NV defines anew. As in Mesa, the others keep their meaning there. */
export const COMBINE4_FUNCTIONS: typeof COMBINE_FUNCTIONS = new Map([
  ...COMBINE_FUNCTIONS,
  [GL.ADD, ['addProducts', 4]],
  [GL.ADD_SIGNED, ['addProductsSigned', 4]],
]);

const ALPHA_FUNCTIONS = [...COMBINE_FUNCTIONS].flatMap(([name, [func]]) => (func.startsWith('dot3') ? [] : name));
const UNIT_SOURCES = Array.from({ length: TEXTURE_UNITS }, (_, unit) => GL.TEXTURE0 + unit);
const SOURCES = [GL.TEXTURE, GL.CONSTANT, GL.PRIMARY_COLOR, GL.PREVIOUS, ...UNIT_SOURCES, GL.ZERO, GL.ONE];
const INITIAL_SOURCES = [GL.TEXTURE, GL.PREVIOUS, GL.CONSTANT, GL.ZERO];
const ALPHA_OPERANDS = [GL.SRC_ALPHA, GL.ONE_MINUS_SRC_ALPHA];
const RGB_OPERANDS = [GL.SRC_COLOR, GL.ONE_MINUS_SRC_COLOR, ...ALPHA_OPERANDS];

const envVariable = variablesOf('texture environment', {
  attrib: GL.TEXTURE_BIT,
  dirty: Dirty.units,
  instances: PER_FIXED_UNIT,
  query: 'glGetTexEnv',
});

export interface EnvSetting {
  readonly variable: StateVariable<number>;
  /** The enums that it takes; null for a scale. */
  readonly choices: readonly number[] | null;
}

const settings = new Map<number, EnvSetting>();

/** By pname: what GL_TEXTURE_ENV has, apart from its colour. */
export const ENV_SETTINGS: ReadonlyMap<number, EnvSetting> = settings;

function setting(pname: number, initial: number, choices: EnvSetting['choices']): StateVariable<number> {
  const variable = envVariable({ ...scalar(pname, choices ? 'enum' : 'float', initial), zero: 'GL_ZERO' });
  settings.set(pname, { variable, choices });
  return variable;
}

export const ENV_MODE = setting(GL.TEXTURE_ENV_MODE, GL.MODULATE, [...ENV_MODES.keys()]);
export const ENV_COLOR = envVariable({ ...vector(GL.TEXTURE_ENV_COLOR, 'color', [0, 0, 0, 0]), shown: asFragmentsSee });

export interface CombinerVariables {
  readonly func: StateVariable<number>;
  readonly sources: readonly StateVariable<number>[];
  readonly operands: readonly StateVariable<number>[];
  readonly scale: StateVariable<number>;
}

export const RGB_COMBINER: CombinerVariables = {
  func: setting(GL.COMBINE_RGB, GL.MODULATE, [...COMBINE_FUNCTIONS.keys()]),
  sources: INITIAL_SOURCES.map((initial, i) => setting(GL.SOURCE0_RGB + i, initial, SOURCES)),
  operands: [GL.SRC_COLOR, GL.SRC_COLOR, GL.SRC_ALPHA, GL.ONE_MINUS_SRC_COLOR].map((initial, i) =>
    setting(GL.OPERAND0_RGB + i, initial, RGB_OPERANDS),
  ),
  scale: setting(GL.RGB_SCALE, 1, null),
};

export const ALPHA_COMBINER: CombinerVariables = {
  func: setting(GL.COMBINE_ALPHA, GL.MODULATE, ALPHA_FUNCTIONS),
  sources: INITIAL_SOURCES.map((initial, i) => setting(GL.SOURCE0_ALPHA + i, initial, SOURCES)),
  operands: [GL.SRC_ALPHA, GL.SRC_ALPHA, GL.SRC_ALPHA, GL.ONE_MINUS_SRC_ALPHA].map((initial, i) =>
    setting(GL.OPERAND0_ALPHA + i, initial, ALPHA_OPERANDS),
  ),
  scale: setting(GL.ALPHA_SCALE, 1, null),
};

export const UNIT_LOD_BIAS = envVariable({ ...scalar(GL.TEXTURE_LOD_BIAS, 'float', 0), instances: PER_IMAGE_UNIT });
