// glTexEnv and glGetTexEnv.

import { GL } from '../../gl/constants.js';
import { enumName } from '../../gl/enums.js';
import type { Answer, QueryType } from '../answer.js';
import { badEnum, badValue } from '../arguments.js';
import { keptColor } from '../color-clamping.js';
import type { Context } from '../context.js';
import { checkParams, defineTargetedSetters, type Params, TARGETED_SETTER } from '../parameters.js';
import { finiteFloat } from '../pixels/numbers.js';
import { COORD_REPLACE } from '../points.js';
import { answerVariable, defineGetters } from '../queries.js';
import type { AnyVariable, StateVariable } from '../table.js';
import { activeUnit } from '../units.js';
import { ENV_COLOR, ENV_SETTINGS, type EnvSetting, UNIT_LOD_BIAS } from './environment-table.js';

/** EXT_texture's own value for GL_REPLACE. */
const REPLACE_EXT = 0x8062;
const SCALES = [1, 2, 4];
const ENV_VARIABLES = [ENV_COLOR, ...Array.from(ENV_SETTINGS.values(), ({ variable }) => variable)];
const ENV_PNAMES = 'GL_TEXTURE_ENV_MODE, GL_TEXTURE_ENV_COLOR or a combiner parameter such as GL_COMBINE_RGB';

function byPname(variables: readonly AnyVariable[]): ReadonlyMap<number, AnyVariable> {
  return new Map(variables.map((variable) => [variable.pname as number, variable]));
}

const VARIABLES_BY_TARGET: ReadonlyMap<number, ReadonlyMap<number, AnyVariable>> = new Map([
  [GL.TEXTURE_ENV, byPname(ENV_VARIABLES)],
  [GL.TEXTURE_FILTER_CONTROL, byPname([UNIT_LOD_BIAS])],
  [GL.POINT_SPRITE, byPname([COORD_REPLACE])],
]);

function variableAt(gl: Context, target: number, pname: number): AnyVariable | undefined {
  const variables = VARIABLES_BY_TARGET.get(target);
  if (!variables) return badEnum(gl, 'target', target, VARIABLES_BY_TARGET);
  return (
    variables.get(pname) ??
    badEnum(gl, 'pname', pname, target === GL.TEXTURE_ENV ? ENV_PNAMES : variables, enumName(target))
  );
}

function setOnUnit<T>(gl: Context, variable: StateVariable<T>, value: T): void {
  const unit = activeUnit(gl);
  if (unit < variable.count) gl.set(variable, value, unit);
  else variable.spec.instances?.refuse?.(gl);
}

function setSetting(gl: Context, pname: number, param: number): void {
  const { variable, choices } = ENV_SETTINGS.get(pname) as EnvSetting;
  if (choices ? choices.includes(param) : SCALES.includes(param)) setOnUnit(gl, variable, param);
  else if (choices) badEnum(gl, 'param', param, choices, enumName(pname));
  else badValue(gl, enumName(pname), param, 'be 1, 2 or 4');
}

function texEnv(gl: Context, target: number, pname: number, params: Params): void {
  const variable = variableAt(gl, target, pname);
  if (!variable || !checkParams(gl, pname, params, variable === ENV_COLOR ? 4 : 1)) return;
  const param = params.values[0];
  if (variable === ENV_COLOR) setOnUnit(gl, ENV_COLOR, keptColor(params.values, params.integers));
  else if (variable === UNIT_LOD_BIAS) setOnUnit(gl, UNIT_LOD_BIAS, finiteFloat(param));
  else if (variable !== COORD_REPLACE) setSetting(gl, pname, param === REPLACE_EXT ? GL.REPLACE : param);
  else if (param === 0 || param === 1) setOnUnit(gl, COORD_REPLACE, param === 1);
  else badValue(gl, 'GL_COORD_REPLACE', param, 'be GL_TRUE or GL_FALSE');
}

function getTexEnv(gl: Context, target: number, pname: number, as: QueryType): Answer | undefined {
  const variable = variableAt(gl, target, pname);
  return variable && answerVariable(gl, variable, as, activeUnit(gl));
}

defineTargetedSetters('glTexEnv', texEnv, 'if', TARGETED_SETTER);
defineGetters('glGetTexEnv', 'if', getTexEnv);
