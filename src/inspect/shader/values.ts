// A shader's values, as data and as text.
import { tupleText } from '../settings.js';
import type { ShaderScalar, VariableValue } from './invocation.js';

const DIGITS = 5;

export const scalarOf = (value: number): ShaderScalar =>
  Number.isFinite(value) ? value : (String(value) as ShaderScalar);

/** `values` are as the interpreter keeps them: an unsigned integer signed, and a bool as a number. */
export function variableValue(name: string, type: string, values: readonly number[]): VariableValue {
  const convert = type[0] === 'b' ? Boolean : type[0] === 'u' ? (value: number) => value >>> 0 : scalarOf;
  return { name, type, values: values.map((value) => convert(value)) };
}

export function scalarText(value: ShaderScalar): string {
  if (typeof value !== 'number') return String(value);
  return String(Number.isInteger(value) && Math.abs(value) < 1e10 ? value : Number(value.toPrecision(DIGITS)));
}

export const vectorText = (values: readonly ShaderScalar[]): string =>
  values.length === 1 ? scalarText(values[0]) : tupleText(values.map(scalarText));

function variableText({ type, values }: VariableValue): string {
  if (!type.startsWith('mat')) return vectorText(values);
  const columns = Number(type[3]);
  const rows = values.length / columns;
  return tupleText(Array.from({ length: columns }, (_, i) => vectorText(values.slice(i * rows, (i + 1) * rows))));
}

/** The names under which a step has what is no variable. */
export const isKeyword = (name: string): boolean => /^(if|for|while|switch|return|KIL)$/.test(name);

/** "color = (1, 0, 0)", or "if: true". */
export const assignmentText = (value: VariableValue): string =>
  `${value.name}${isKeyword(value.name) ? ':' : ' ='} ${variableText(value)}`;

export const holdsNaN = (values: readonly ShaderScalar[]): boolean => values.includes('NaN');
export const holdsInfinity = (values: readonly ShaderScalar[]): boolean =>
  values.includes('Infinity') || values.includes('-Infinity');
