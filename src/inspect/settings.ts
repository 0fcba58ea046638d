// The pieces of state that an explanation names, with the calls that set them.
import { variableOf } from '../state/find-variable.js';
import { type AnyVariable, type Context, type StateItem, stateItem } from '../state/index.js';
import type { Setting } from './json-types.js';
import { valueText } from './value-text.js';

export function settingOf(gl: Context, pname: number, instance = 0): Setting {
  return variableSetting(gl, variableOf(pname), instance);
}

export function variableSetting(gl: Context, variable: AnyVariable, instance = 0): Setting {
  return itemSetting(stateItem(gl, variable, instance));
}

export function itemSetting(item: StateItem): Setting {
  return { name: item.name, value: valueText(item.value, item), setBy: item.setBy < 0 ? null : item.setBy };
}

const sourceText = (setBy: number | null): string => (setBy === null || setBy < 0 ? 'the default' : `call ${setBy}`);

/** Where a piece of state comes from: "call 12" or "the default". */
export const sourceOf = (gl: Context, pname: number): string => sourceText(gl.writerOf(variableOf(pname)));

/** "GL_DEPTH_FUNC is GL_LESS (call 12)". */
export function settingText({ name, value, setBy }: Setting): string {
  const switched = value === 'GL_TRUE' ? 'on' : value === 'GL_FALSE' ? 'off' : value;
  if (name.endsWith('_MATRIX')) return `${name} is ${setBy === null ? '' : 'from '}${sourceText(setBy)}`;
  return `${name} is ${switched} (${sourceText(setBy)})`;
}

/** With at most `digits` after the point. */
export function shortNumber(value: number, digits = 3): string {
  return String(Number(value.toFixed(digits)));
}

export const tupleText = (values: readonly (number | string)[]): string => `(${values.join(', ')})`;
