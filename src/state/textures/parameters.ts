// glTexParameter, its queries, priorities, and the parameters' place on the attribute stack.

import { GL } from '../../gl/constants.js';
import { enumName } from '../../gl/enums.js';
import type { ObjectAspect } from '../access.js';
import { type Answer, answer, type QueryType } from '../answer.js';
import { badEnum, badValue, checkLength, clamp } from '../arguments.js';
import { asFragmentsSee, keptColor } from '../color-clamping.js';
import type { Context } from '../context.js';
import { CHANGES_OBJECTS, defineEntries, type Numbers, naming } from '../entry.js';
import { defineAttribHook } from '../hooks.js';
import { checkParams, defineTargetedSetters, type Params } from '../parameters.js';
import { finiteFloat } from '../pixels/numbers.js';
import { takesEs } from '../profile.js';
import { defineGetters } from '../queries.js';
import { sameValue, type ValueType } from '../table.js';
import { selectedUnits } from '../units.js';
import {
  activeTexture,
  boundTexture,
  checkNames,
  findTexture,
  namedTexture,
  replaceTexture,
  unbindEverywhere,
} from './bindings.js';
import { type TextureObject, targetOf } from './object.js';
import {
  MAX_ANISOTROPY,
  PARAMETER_KEY_OF,
  PARAMETERS,
  type ParameterKey,
  type ParameterVariable,
  SWIZZLE_KEYS,
} from './parameter-table.js';
import { TARGETS, TARGETS_BY_NAME } from './targets.js';

type Value = ParameterVariable['initial'];

export const VALUE_TYPES: Readonly<Record<ParameterVariable['type'], ValueType>> = {
  enum: 'enum',
  boolean: 'boolean',
  level: 'int',
  float: 'float',
  unit: 'normalized',
  color: 'color',
  rect: 'int',
};

const MAX_INT = 0x7fffffff;
const DESKTOP_PNAMES = [...PARAMETER_KEY_OF.keys()].filter((pname) => pname !== GL.TEXTURE_CROP_RECT_OES);

function writeParameter(gl: Context, texture: TextureObject, key: ParameterKey, value: Value): void {
  const changed = !sameValue(texture.parameters[key], value);
  const parameters = changed ? { ...texture.parameters, [key]: value } : texture.parameters;
  const writers = { ...texture.writers };
  writers[key] = [gl.callNo, gl.listCallNo];
  replaceTexture(gl, { ...texture, parameters, writers }, changed ? 'parameters' : 'nothing');
}

function checkedEnum(
  gl: Context,
  texture: TextureObject,
  variable: ParameterVariable,
  param: number,
): Value | undefined {
  const rectangle = targetOf(texture).kind === 'rectangle' ? variable.rectangle : undefined;
  const choices = rectangle?.choices ?? variable.choices ?? [];
  if (choices.includes(param)) return param;
  return badEnum(gl, 'param', param, choices, enumName(variable.pname) + (rectangle ? ' of a rectangle texture' : ''));
}

function checkedLevel(
  gl: Context,
  texture: TextureObject,
  variable: ParameterVariable,
  param: number,
): Value | undefined {
  const level = Math.round(param) + 0;
  if (!(level >= 0)) return badValue(gl, enumName(variable.pname), param, 'not be negative');
  if (level === 0 || variable !== PARAMETERS.baseLevel || targetOf(texture).kind !== 'rectangle') {
    return Math.min(level, MAX_INT);
  }
  return gl.error(GL.INVALID_OPERATION, `GL_TEXTURE_BASE_LEVEL is ${level}; a rectangle texture has only level 0`);
}

/** Undefined after an error. */
function checkedScalar(
  gl: Context,
  texture: TextureObject,
  variable: ParameterVariable,
  param: number,
): Value | undefined {
  if (variable.type === 'enum') return checkedEnum(gl, texture, variable, param);
  if (variable.type === 'level') return checkedLevel(gl, texture, variable, param);
  if (variable.type === 'boolean') return Number(param !== 0);
  if (variable.type === 'unit') return clamp(Math.fround(param));
  if (variable !== PARAMETERS.maxAnisotropy) return finiteFloat(param);
  if (param >= 1) return Math.min(Math.fround(param), MAX_ANISOTROPY);
  return badValue(gl, enumName(variable.pname), param, 'be 1 or more');
}

function textureAt(gl: Context, targetName: number, aspect: ObjectAspect): TextureObject | undefined {
  const target = TARGETS_BY_NAME.get(targetName);
  return target ? activeTexture(gl, target, aspect) : badEnum(gl, 'target', targetName, TARGETS_BY_NAME);
}

function keyOf(gl: Context, pname: number): ParameterKey | undefined {
  return pname !== GL.TEXTURE_CROP_RECT_OES || takesEs(gl.profile) ? PARAMETER_KEY_OF.get(pname) : undefined;
}

function setSwizzles(gl: Context, texture: TextureObject, params: Params): void {
  if (!checkParams(gl, GL.TEXTURE_SWIZZLE_RGBA, params, 4)) return;
  const { values } = params;
  if (SWIZZLE_KEYS.some((key, i) => checkedEnum(gl, texture, PARAMETERS[key], values[i]) === undefined)) return;
  for (const [i, key] of SWIZZLE_KEYS.entries())
    writeParameter(gl, activeTexture(gl, targetOf(texture), 'name'), key, values[i]);
}

function texParameter(gl: Context, target: number, pname: number, params: Params): void {
  const texture = textureAt(gl, target, 'name');
  if (!texture) return;
  if (pname === GL.TEXTURE_SWIZZLE_RGBA) return setSwizzles(gl, texture, params);
  const key = keyOf(gl, pname);
  if (!key) return badEnum(gl, 'pname', pname, DESKTOP_PNAMES);
  const variable: ParameterVariable = PARAMETERS[key];
  if (!checkParams(gl, pname, params, typeof variable.initial === 'number' ? 1 : 4)) return;
  const { values, integers } = params;
  if (variable.type === 'rect')
    return writeParameter(
      gl,
      texture,
      key,
      [0, 1, 2, 3].map((i) => values[i] | 0),
    );
  const value =
    variable.type === 'color' ? keptColor(values, integers) : checkedScalar(gl, texture, variable, values[0]);
  if (value !== undefined) writeParameter(gl, texture, key, value);
}

const shownParameter = (gl: Context, { parameters }: TextureObject, key: ParameterKey): Value =>
  key === 'borderColor' ? asFragmentsSee(gl, parameters[key]) : parameters[key];

function getTexParameter(gl: Context, target: number, pname: number, as: QueryType): Answer | undefined {
  const texture = textureAt(gl, target, 'contents');
  if (!texture) return undefined;
  if (pname === GL.TEXTURE_RESIDENT) return answer(true, 'boolean', as, false);
  if (pname === GL.TEXTURE_IMMUTABLE_FORMAT) return answer(texture.immutableLevels > 0, 'boolean', as, true);
  if (pname === GL.TEXTURE_SWIZZLE_RGBA)
    return answer(
      SWIZZLE_KEYS.map((key) => texture.parameters[key]),
      'enum',
      as,
      true,
    );
  const key = keyOf(gl, pname);
  if (!key) return badEnum(gl, 'pname', pname, [...DESKTOP_PNAMES, GL.TEXTURE_RESIDENT]);
  const value = answer(
    shownParameter(gl, texture, key),
    VALUE_TYPES[PARAMETERS[key].type],
    as,
    key !== 'maxAnisotropy',
  );
  return { ...value, setBy: texture.writers[key]?.[0] };
}

function glPrioritizeTextures(gl: Context, count: number, names: Numbers, priorities: Numbers): void {
  if (!checkNames(gl, count, names) || !checkLength(gl, 'priorities', priorities, count)) return;
  for (let i = 0; i < count; i++) {
    const texture = namedTexture(gl, names[i]);
    if (texture) writeParameter(gl, texture, 'priority', clamp(Math.fround(priorities[i])));
  }
}

defineTargetedSetters('glTexParameter', texParameter, 'if', CHANGES_OBJECTS);
defineEntries({ glPrioritizeTextures }, { ...naming('texture', 'use', 1), changesObjects: true });
defineGetters('glGetTexParameter', 'if', getTexParameter);

type SavedParameters = Pick<TextureObject, 'name' | 'target' | 'madeBy' | 'parameters' | 'writers'>;

function saveBoundParameters(gl: Context): SavedParameters[] {
  const bound = new Set<TextureObject>();
  for (const target of TARGETS)
    for (let unit = 0; unit < selectedUnits(gl); unit++) bound.add(boundTexture(gl, target, unit, 'name'));
  return Array.from(bound, ({ name, target, madeBy, parameters, writers }) => {
    return { name, target, madeBy, parameters, writers };
  });
}

/** A texture that was deleted in between stays deleted, and its bindings fall back to 0. */
function restoreBoundParameters(gl: Context, saved: readonly SavedParameters[]): void {
  for (const { name, target, madeBy, parameters, writers } of saved) {
    const texture = findTexture(gl, TARGETS[target], name);
    if (!texture) unbindEverywhere(gl, target, name);
    else if (texture.madeBy === madeBy && texture.writers !== writers) {
      replaceTexture(
        gl,
        { ...texture, parameters, writers },
        texture.parameters === parameters ? 'nothing' : 'parameters',
      );
    }
  }
}

defineAttribHook({ bit: GL.TEXTURE_BIT, save: saveBoundParameters, restore: restoreBoundParameters });
