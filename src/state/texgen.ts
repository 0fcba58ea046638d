// Texture coordinate generation.
import { GL } from '../gl/constants.js';
import { enumName } from '../gl/enums.js';
import { TEXTURE_UNITS, type TexCoordStage, type TexGen, type Vec4 } from '../raster/render-state.js';
import { badEnum, checkEnum } from './arguments.js';
import { type Context, FIRST_BIND_HOOKS } from './context.js';
import { Dirty, defineDerivedState } from './dirty.js';
import { MODELVIEW_MATRIX, TEXTURE_MATRIX } from './matrices.js';
import { IDENTITY, transformPlane } from './matrix-math.js';
import { defineTargetedSetters, type Params, type Settings, setParameter, settingsOf } from './parameters.js';
import { takesEs } from './profile.js';
import { answerVariable, defineGetters } from './queries.js';
import { capability, type Instances, sameValue, scalar, variablesOf, vector } from './table.js';
import { activeUnit, checkCoordinateUnit, PER_UNIT } from './units.js';

const COORDINATES = [GL.S, GL.T, GL.R, GL.Q];
const PER_COORDINATE: Instances = {
  count: TEXTURE_UNITS * 4,
  label: (i) => `${PER_UNIT.label(i >> 2)},${enumName(GL.S + (i & 3))}`,
};
const PLANES: readonly Vec4[] = [
  [1, 0, 0, 0],
  [0, 1, 0, 0],
  [0, 0, 0, 0],
  [0, 0, 0, 0],
];

const common = { attrib: GL.TEXTURE_BIT, dirty: Dirty.texCoords };
const unitVariable = variablesOf('texture environment', { ...common, instances: PER_UNIT });
const ENABLED = COORDINATES.map((_, i) => unitVariable(capability(GL.TEXTURE_GEN_S + i)));

const variable = variablesOf('texture environment', { ...common, instances: PER_COORDINATE, query: 'glGetTexGen' });
const initialOf = (i: number): Vec4 => PLANES[i & 3];
const MODE = variable(scalar(GL.TEXTURE_GEN_MODE, 'enum', GL.EYE_LINEAR));
export const OBJECT_PLANE = variable({ ...vector(GL.OBJECT_PLANE, 'float', PLANES[0]), initialOf });
export const EYE_PLANE = variable({ ...vector(GL.EYE_PLANE, 'float', PLANES[0]), initialOf });

const MODES = [GL.OBJECT_LINEAR, GL.EYE_LINEAR, GL.NORMAL_MAP, GL.REFLECTION_MAP, GL.SPHERE_MAP];

/** By coordinate: r has no sphere map, and q only the linear modes. */
const SETTINGS: readonly Settings[] = [5, 5, 4, 2].map((modes) =>
  settingsOf(
    { variable: MODE, choices: MODES.slice(0, modes) },
    { variable: OBJECT_PLANE },
    { variable: EYE_PLANE, convert: (gl, plane) => transformPlane(gl.get(MODELVIEW_MATRIX), plane) },
  ),
);

// OES_texture_cube_map has one name for s, t and r together, and only the modes of cube maps.
const STR = ENABLED.slice(0, 3);
const STR_SETTINGS = settingsOf({ variable: MODE, choices: [GL.NORMAL_MAP, GL.REFLECTION_MAP] });
unitVariable({
  ...capability(GL.TEXTURE_GEN_STR_OES),
  attrib: 0,
  alias: true,
  esOnly: true,
  read: (gl, unit) => STR.every((each) => gl.get(each, unit)),
  write: (gl, on, unit) => {
    for (const each of STR) gl.set(each, on, unit);
  },
});

FIRST_BIND_HOOKS.push((gl) => {
  for (let i = 0; gl.profile === 'es1' && i < MODE.count; i++) gl.setAs(MODE, GL.REFLECTION_MAP, i, -1, -1);
});

const isStr = (gl: Context, coord: number): boolean => coord === GL.TEXTURE_GEN_STR_OES && takesEs(gl.profile);

function texGen(gl: Context, coord: number, pname: number, params: Params): void {
  if (!checkCoordinateUnit(gl)) return;
  const first = activeUnit(gl) * 4;
  if (isStr(gl, coord)) {
    const { problems } = gl;
    for (let i = 0; i < STR.length && gl.problems === problems; i++)
      setParameter(gl, STR_SETTINGS, pname, params, first + i);
  } else if (checkEnum(gl, 'coord', coord, COORDINATES))
    setParameter(gl, SETTINGS[coord - GL.S], pname, params, first + coord - GL.S);
}

defineTargetedSetters('glTexGen', texGen, 'ifd');

defineGetters('glGetTexGen', 'ifd', (gl, coord, pname, as) => {
  if (!checkCoordinateUnit(gl)) return undefined;
  if (isStr(gl, coord)) {
    return checkEnum(gl, 'pname', pname, STR_SETTINGS) ? answerVariable(gl, MODE, as, activeUnit(gl) * 4) : undefined;
  }
  if (!checkEnum(gl, 'coord', coord, COORDINATES)) return undefined;
  const setting = SETTINGS[0].get(pname);
  if (!setting) return badEnum(gl, 'pname', pname, SETTINGS[0]);
  return answerVariable(gl, setting.variable, as, activeUnit(gl) * 4 + coord - GL.S);
});

function generatorOf(gl: Context, instance: number): TexGen {
  const mode = gl.get(MODE, instance);
  if (mode === GL.OBJECT_LINEAR) return { mode: 'object', plane: gl.get(OBJECT_PLANE, instance) };
  if (mode === GL.EYE_LINEAR) return { mode: 'eye', plane: gl.get(EYE_PLANE, instance) };
  if (mode === GL.SPHERE_MAP) return { mode: 'sphere' };
  return { mode: mode === GL.NORMAL_MAP ? 'normal' : 'reflection' };
}

function stageOf(gl: Context, unit: number): TexCoordStage | null {
  const top = gl.get(TEXTURE_MATRIX, unit);
  const matrix = sameValue(top, IDENTITY) ? null : top;
  if (!matrix && !ENABLED.some((enabled) => gl.get(enabled, unit))) return null;
  return { generate: ENABLED.map((on, i) => (gl.get(on, unit) ? generatorOf(gl, unit * 4 + i) : null)), matrix };
}

defineDerivedState(Dirty.texCoords, (gl, state) => {
  const stages: (TexCoordStage | null)[] = [];
  for (let unit = 0; unit < TEXTURE_UNITS; unit++) stages.push(stageOf(gl, unit));
  while (stages.at(-1) === null) stages.pop();
  state.texCoords = stages;
});
