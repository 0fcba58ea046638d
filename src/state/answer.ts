// What a query returns, converted as section 6.1.2 of the specification says.
import type { ValueType } from './table.js';

/** The C type that a query fills. */
export type QueryType = 'boolean' | 'int' | 'float' | 'double';

export interface Answer {
  /** The result, or the contents of the output array. A boolean is 0 or 1. */
  readonly values: readonly number[];
  /** What the values mean. */
  readonly type: ValueType;
  /** False where it depends on the implementation, or the trace does not hold it. */
  readonly comparable: boolean;
  /** How far a driver's values may be from these, beside the errors of floats. */
  readonly tolerance?: number;
  /** It depends on calls that the tracer or the replay left out, so a driver may rightly have given another. */
  readonly uncertain?: boolean;
  /** What an enum of 0 is called here. */
  readonly zero?: string;
  /** The call that set the state, where one did. */
  readonly setBy?: number;
  /** What glGetString returns. */
  readonly text?: string;
  /** What a call such as glReadPixels wrote to client memory. */
  readonly bytes?: Uint8Array;
  /** Of the output that `values` are of, where that is not the first. */
  readonly position?: number;
}

/** For a query about something that glrewind lacks. */
export const UNKNOWN_ANSWER: Answer = { values: [], type: 'int', comparable: false };
/** What a call returns that needs a feature which glrewind lacks. It counts as unsupported. */
export const LEFT_OUT: Answer = { ...UNKNOWN_ANSWER };

export type QueryValue = boolean | number | readonly number[];

const INT_MAX = 0x7fffffff;

function toInteger(value: number, type: ValueType): number {
  if (type === 'mask') return value | 0;
  const scaled = type === 'color' || type === 'normalized' ? Math.trunc(value * INT_MAX) : value;
  const rounded = scaled < 0 ? -Math.round(-scaled) : Math.round(scaled);
  return Math.max(-INT_MAX - 1, Math.min(INT_MAX, rounded)) || 0;
}

function convert(value: number, type: ValueType, as: QueryType): number {
  if (as === 'boolean') return value === 0 ? 0 : 1;
  if (as === 'int') return toInteger(value, type);
  return as === 'float' ? Math.fround(value) : value;
}

/** `as` is left out where the value needs no conversion. */
export function answer(value: QueryValue, type: ValueType, as: QueryType = 'double', comparable = true): Answer {
  const numbers = typeof value === 'object' ? value : [Number(value)];
  const meaning = as === 'boolean' ? 'boolean' : type;
  return { values: numbers.map((number) => convert(number, type, as)), type: meaning, comparable };
}
