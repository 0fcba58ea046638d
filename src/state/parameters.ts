// Families such as glFog{if}[v], which set a variable that a pname picks.
import { GL } from '../gl/constants.js';
import { enumName } from '../gl/enums.js';
import { badEnum, badValue, checkEnum, checkLength, colorOf, floats } from './arguments.js';
import type { Context } from './context.js';
import { defineEntries, type EntryOptions, type Numbers, setter } from './entry.js';
import type { AnyVariable } from './table.js';

export interface Params {
  readonly values: Numbers;
  readonly integers: boolean;
  /** From a variant that takes an array. */
  readonly vector: boolean;
}

export interface ParameterSetting {
  readonly variable: AnyVariable;
  /** For an enum. */
  readonly choices?: readonly number[];
  /** For a number; `rule` completes "it must ...". */
  readonly limit?: { accepts(value: number): boolean; readonly rule: string };
  /** For an array: what is stored. */
  convert?(gl: Context, values: number[]): readonly number[];
}

export type Settings = ReadonlyMap<number, ParameterSetting>;

export const NOT_NEGATIVE: ParameterSetting['limit'] = { accepts: (value) => value >= 0, rule: 'not be negative' };

export function between(low: number, high: number): ParameterSetting['limit'] {
  return { accepts: (value) => value >= low && value <= high, rule: `be from ${low} to ${high}` };
}

export function settingsOf(...settings: ParameterSetting[]): Settings {
  return new Map(settings.map((setting) => [setting.variable.pname as number, setting]));
}

/** Whether the call brought the `count` values that `pname` takes; raises the error or warning if not. */
export function checkParams(gl: Context, pname: number, params: Params, count: number): boolean {
  if (count === 1 || params.vector) return checkLength(gl, 'params', params.values, count);
  gl.error(GL.INVALID_ENUM, `${enumName(pname)} has ${count} values; set it with the form that ends in v`);
  return false;
}

function setScalar(gl: Context, { variable, choices, limit }: ParameterSetting, value: number, instance: number): void {
  const name = (): string => enumName(variable.pname as number);
  if (variable.type === 'boolean') gl.set(variable, (value !== 0) as never, instance);
  else if (choices && !choices.includes(value)) badEnum(gl, 'param', value, choices, name());
  else if (limit && !limit.accepts(value)) badValue(gl, name(), value, limit.rule);
  else gl.set(variable, Math.fround(value) as never, instance);
}

export function setParameter(gl: Context, settings: Settings, pname: number, params: Params, instance = 0): void {
  const setting = settings.get(pname);
  if (!setting) return badEnum(gl, 'pname', pname, settings);
  const { variable } = setting;
  const { initial } = variable.spec;
  if (!checkParams(gl, pname, params, Array.isArray(initial) ? initial.length : 1)) return;
  if (Array.isArray(initial)) {
    const values =
      variable.type === 'color' ? colorOf(params.values, params.integers) : floats(params.values, initial.length);
    gl.set(variable, (setting.convert?.(gl, values) ?? values) as never, instance);
  } else setScalar(gl, setting, params.values[0], instance);
}

/** The parameters that take any four numbers. Other arrays may fail by their values, or read the modelview matrix. */
const COLORS: readonly unknown[] = [
  GL.AMBIENT,
  GL.DIFFUSE,
  GL.SPECULAR,
  GL.EMISSION,
  GL.AMBIENT_AND_DIFFUSE,
  GL.FOG_COLOR,
  GL.LIGHT_MODEL_AMBIENT,
  GL.TEXTURE_ENV_COLOR,
];

/** For `stem(pname, param)`, and for `stem(target, pname, param)`. */
const SETTER = setter(2, 1, { except: (args, length) => length > 1 && !COLORS.includes(args[0]) });
export const TARGETED_SETTER = setter(3, 2, { except: (args, length) => length > 1 && !COLORS.includes(args[1]) });

type Setter = (gl: Context, target: number, pname: number, params: Params) => void;

/** Defines the scalar and vector variants of `stem(target, pname, param)` for each type letter. */
export function defineTargetedSetters(stem: string, set: Setter, types = 'if', options: EntryOptions = {}): void {
  for (const type of types) {
    const integers = type === 'i';
    const scalar = (gl: Context, target: number, pname: number, value: number): void =>
      set(gl, target, pname, { values: [value], integers, vector: false });
    const vector = (gl: Context, target: number, pname: number, values: Numbers): void =>
      set(gl, target, pname, { values, integers, vector: true });
    defineEntries({ [stem + type]: scalar, [`${stem}${type}v`]: vector }, options);
  }
}

/** Defines the four variants of `stem(pname, param)`. */
export function defineSetters(stem: string, settings: Settings): void {
  for (const type of 'if') {
    const integers = type === 'i';
    const scalar = (gl: Context, pname: number, value: number): void =>
      setParameter(gl, settings, pname, { values: [value], integers, vector: false });
    const vector = (gl: Context, pname: number, values: Numbers): void =>
      setParameter(gl, settings, pname, { values, integers, vector: true });
    defineEntries({ [stem + type]: scalar, [`${stem}${type}v`]: vector }, SETTER);
  }
}

/** Makes an entry point that stores one of `choices` in a variable. */
export function enumSetter(
  variable: AnyVariable,
  parameter: string,
  choices: readonly number[] | ReadonlyMap<number, unknown>,
): (gl: Context, value: number) => void {
  return (gl, value) => {
    if (checkEnum(gl, parameter, value, choices)) gl.set(variable, value as never);
  };
}
