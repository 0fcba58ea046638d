// State values and query answers as people and JSON show them.
import { enumName, modeName } from '../gl/enums.js';
import type { StateItem, ValueType } from '../state/index.js';
import type { JsonScalar, JsonValue } from './json-types.js';

/** What a state item and a query's answer have in common. */
export type Typed = Pick<StateItem, 'type' | 'zero'>;

/** A 32-bit float gets the fewest digits that still tell it from its neighbours. */
function shortest(value: number): number {
  if (Number.isInteger(value) || Math.fround(value) !== value) return value;
  for (let digits = 6; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return Number(value.toPrecision(9));
}

function scalarJson(value: JsonScalar, { type, zero }: Typed): JsonScalar {
  if (typeof value !== 'number') return value;
  if (type === 'boolean') return value !== 0;
  if (type === 'enum') return zero === 'GL_POINTS' ? modeName(value) : enumName(value, zero);
  if (type === 'mask') return value >>> 0;
  return Number.isFinite(value) ? shortest(value) : String(value);
}

/** Enums by name; NaN and the infinities, which JSON lacks, as strings. */
export function valueJson(value: JsonValue, typed: Typed): JsonValue {
  return typeof value === 'object' ? value.map((each) => scalarJson(each, typed)) : scalarJson(value, typed);
}

function scalarText(value: JsonScalar, type: ValueType): string {
  if (typeof value === 'boolean') return value ? 'GL_TRUE' : 'GL_FALSE';
  if (typeof value === 'string') return value;
  if (type === 'mask') return `0x${value.toString(16).toUpperCase()}`;
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(7)));
}

/** `GL_LESS`, `GL_TRUE`, `0.5`, `(0, 0, 0, 1)`. */
export function valueText(value: JsonValue, typed: Typed): string {
  const json = valueJson(value, typed);
  if (typeof json !== 'object') return scalarText(json, typed.type);
  return `(${json.map((each) => scalarText(each, typed.type)).join(', ')})`;
}
