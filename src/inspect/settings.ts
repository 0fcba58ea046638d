// The pieces of state that an explanation names, with the calls that set them.

import { variableOf } from '../state/find-variable.js';
import { type Context, stateItem } from '../state/index.js';
import type { Setting } from './json-types.js';
import { valueText } from './value-text.js';

export function settingOf(gl: Context, pname: number, instance = 0): Setting {
  const item = stateItem(gl, variableOf(pname), instance);
  return { name: item.name, value: valueText(item.value, item), setBy: item.setBy < 0 ? null : item.setBy };
}

function sourceText({ setBy }: Setting): string {
  return setBy === null ? 'the default' : `call ${setBy}`;
}

/** "GL_DEPTH_FUNC is GL_LESS (call 12)". */
export function settingText(setting: Setting): string {
  const { name, value } = setting;
  const switched = value === 'GL_TRUE' ? 'on' : value === 'GL_FALSE' ? 'off' : value;
  if (name.endsWith('_MATRIX')) return `${name} is ${setting.setBy === null ? '' : 'from '}${sourceText(setting)}`;
  return `${name} is ${switched} (${sourceText(setting)})`;
}

/** With at most `digits` after the point. */
export function shortNumber(value: number, digits = 3): string {
  return String(Number(value.toFixed(digits)));
}

export const tupleText = (values: readonly (number | string)[]): string => `(${values.join(', ')})`;
