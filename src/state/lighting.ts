// Lights, the lighting model and the shading model.
import { GL } from '../gl/constants.js';
import { cos } from '../raster/math.js';
import { LIGHTS, type Light, type Lighting } from '../raster/render-state.js';
import { badEnum, checkEnum } from './arguments.js';
import type { Context } from './context.js';
import { Dirty, defineDerivedState } from './dirty.js';
import { defineEntries, setter } from './entry.js';
import { trackedMaterials } from './materials.js';
import { MODELVIEW_MATRIX } from './matrices.js';
import { normalized, transform } from './matrix-math.js';
import {
  between,
  defineSetters,
  defineTargetedSetters,
  enumSetter,
  NOT_NEGATIVE,
  type ParameterSetting,
  type Params,
  setParameter,
  settingsOf,
  TARGETED_SETTER,
} from './parameters.js';
import { answerVariable, defineGetters } from './queries.js';
import { type AnyVariable, capability, type Instances, scalar, variablesOf, vector } from './table.js';

const BLACK = [0, 0, 0, 1];
const WHITE = [1, 1, 1, 1];
const NO_SPOT = 180;
const PER_LIGHT: Instances = { count: LIGHTS, label: (light) => `GL_LIGHT${light}` };

const SHADE_MODEL = variablesOf('coloring', { attrib: GL.LIGHTING_BIT, dirty: Dirty.shading })(
  scalar(GL.SHADE_MODEL, 'enum', GL.SMOOTH),
);
const COLOR_SUM = variablesOf('coloring', { attrib: GL.FOG_BIT, dirty: Dirty.lighting })(capability(GL.COLOR_SUM));

const common = { attrib: GL.LIGHTING_BIT, dirty: Dirty.lighting };
const variable = variablesOf('lighting', common);
const LIGHTING = variable(capability(GL.LIGHTING));
const SCENE_AMBIENT = variable(vector(GL.LIGHT_MODEL_AMBIENT, 'color', [0.2, 0.2, 0.2, 1].map(Math.fround)));
const LOCAL_VIEWER = variable<boolean>({ pname: GL.LIGHT_MODEL_LOCAL_VIEWER, type: 'boolean', initial: false });
const TWO_SIDE = variable<boolean>({ pname: GL.LIGHT_MODEL_TWO_SIDE, type: 'boolean', initial: false });
const COLOR_CONTROL = variable(scalar(GL.LIGHT_MODEL_COLOR_CONTROL, 'enum', GL.SINGLE_COLOR));
const ENABLED = variable({ ...capability(GL.LIGHT0), instances: PER_LIGHT });

const lightVariable = variablesOf('lighting', { ...common, instances: PER_LIGHT, query: 'glGetLight' });
const firstIsWhite = (light: number): readonly number[] => (light === 0 ? WHITE : BLACK);
const AMBIENT = lightVariable(vector(GL.AMBIENT, 'color', BLACK));
const DIFFUSE = lightVariable({ ...vector(GL.DIFFUSE, 'color', BLACK), initialOf: firstIsWhite });
const SPECULAR = lightVariable({ ...vector(GL.SPECULAR, 'color', BLACK), initialOf: firstIsWhite });
const POSITION = lightVariable(vector(GL.POSITION, 'float', [0, 0, 1, 0]));
const CONSTANT = lightVariable(scalar(GL.CONSTANT_ATTENUATION, 'float', 1));
const LINEAR = lightVariable(scalar(GL.LINEAR_ATTENUATION, 'float', 0));
const QUADRATIC = lightVariable(scalar(GL.QUADRATIC_ATTENUATION, 'float', 0));
const SPOT_DIRECTION = lightVariable(vector(GL.SPOT_DIRECTION, 'float', [0, 0, -1]));
const SPOT_EXPONENT = lightVariable(scalar(GL.SPOT_EXPONENT, 'float', 0));
const SPOT_CUTOFF = lightVariable(scalar(GL.SPOT_CUTOFF, 'float', NO_SPOT));

const LIGHT_SETTINGS = settingsOf(
  { variable: AMBIENT },
  { variable: DIFFUSE },
  { variable: SPECULAR },
  { variable: POSITION, convert: (gl, position) => transform(gl.get(MODELVIEW_MATRIX), position) },
  { variable: SPOT_DIRECTION, convert: (gl, xyz) => transform(gl.get(MODELVIEW_MATRIX), [...xyz, 0]).slice(0, 3) },
  { variable: SPOT_EXPONENT, limit: between(0, 128) },
  {
    variable: SPOT_CUTOFF,
    limit: { accepts: (angle) => (angle >= 0 && angle <= 90) || angle === NO_SPOT, rule: 'be from 0 to 90, or 180' },
  },
  { variable: CONSTANT, limit: NOT_NEGATIVE },
  { variable: LINEAR, limit: NOT_NEGATIVE },
  { variable: QUADRATIC, limit: NOT_NEGATIVE },
);

export const lightVariableOf = (pname: number): AnyVariable => (LIGHT_SETTINGS.get(pname) as ParameterSetting).variable;

function checkLight(gl: Context, light: number): boolean {
  if (light >= GL.LIGHT0 && light < GL.LIGHT0 + LIGHTS) return true;
  badEnum(gl, 'light', light, `GL_LIGHT0 to GL_LIGHT${LIGHTS - 1}`);
  return false;
}

function glLight(gl: Context, light: number, pname: number, params: Params): void {
  if (checkLight(gl, light)) setParameter(gl, LIGHT_SETTINGS, pname, params, light - GL.LIGHT0);
}

defineTargetedSetters('glLight', glLight, 'if', TARGETED_SETTER);

defineGetters('glGetLight', 'if', (gl, light, pname, as) => {
  if (!checkLight(gl, light) || !checkEnum(gl, 'pname', pname, LIGHT_SETTINGS)) return undefined;
  return answerVariable(gl, lightVariableOf(pname), as, light - GL.LIGHT0);
});

defineSetters(
  'glLightModel',
  settingsOf(
    { variable: SCENE_AMBIENT },
    { variable: LOCAL_VIEWER },
    { variable: TWO_SIDE },
    { variable: COLOR_CONTROL, choices: [GL.SINGLE_COLOR, GL.SEPARATE_SPECULAR_COLOR] },
  ),
);

defineEntries({ glShadeModel: enumSetter(SHADE_MODEL, 'mode', [GL.FLAT, GL.SMOOTH]) }, setter(1));

function spotOf(gl: Context, i: number): Light['spot'] {
  const cutoff = gl.get(SPOT_CUTOFF, i);
  if (cutoff === NO_SPOT) return null;
  const cosCutoff = Math.max(0, Math.fround(cos((cutoff * Math.PI) / 180)));
  return { direction: normalized(gl.get(SPOT_DIRECTION, i)), exponent: gl.get(SPOT_EXPONENT, i), cosCutoff };
}

function lightOf(gl: Context, i: number): Light {
  return {
    ambient: gl.get(AMBIENT, i),
    diffuse: gl.get(DIFFUSE, i),
    specular: gl.get(SPECULAR, i),
    position: gl.get(POSITION, i),
    spot: spotOf(gl, i),
    attenuation: [gl.get(CONSTANT, i), gl.get(LINEAR, i), gl.get(QUADRATIC, i)],
  };
}

function lightingOf(gl: Context): Lighting {
  const lights: Light[] = [];
  for (let i = 0; i < LIGHTS; i++) if (gl.get(ENABLED, i)) lights.push(lightOf(gl, i));
  return {
    lights,
    sceneAmbient: gl.get(SCENE_AMBIENT),
    localViewer: gl.get(LOCAL_VIEWER),
    twoSided: gl.get(TWO_SIDE),
    separateSpecular: !gl.colorIndex && gl.get(COLOR_CONTROL) === GL.SEPARATE_SPECULAR_COLOR,
    colorMaterial: gl.colorIndex ? 0 : trackedMaterials(gl),
    indexed: gl.colorIndex,
  };
}

defineDerivedState(Dirty.lighting, (gl, state) => {
  const lit = gl.get(LIGHTING);
  state.lighting = lit ? lightingOf(gl) : null;
  // Lighting replaces the secondary colour.
  state.colorSum = gl.get(COLOR_SUM) && !lit && !gl.colorIndex;
});

defineDerivedState(Dirty.shading, (gl, state) => {
  state.flatShading = gl.get(SHADE_MODEL) === GL.FLAT;
});
