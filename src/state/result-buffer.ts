// The program's array that selection or feedback fills.
import type { Context } from './context.js';
import { hidden, type StateVariable, scalar, variablesOf } from './table.js';

interface Results {
  readonly values: number[];
  overflowed: boolean;
}

export interface ResultBuffer {
  readonly size: StateVariable<number>;
  readonly results: StateVariable<Results>;
}

const EMPTY: Results = { values: [], overflowed: false };

export function defineResultBuffer(sizePname: number): ResultBuffer {
  const variable = variablesOf('miscellaneous');
  return { size: variable(scalar(sizePname, 'int', 0)), results: variable(hidden(EMPTY)) };
}

export function emptyResults(gl: Context, buffer: ResultBuffer): void {
  gl.set(buffer.results, EMPTY);
}

/** Appends what fits. */
export function appendResults(gl: Context, buffer: ResultBuffer, values: readonly number[]): void {
  let results = gl.get(buffer.results);
  if (!gl.shared.owns(results)) {
    results = gl.shared.own({ values: results.values.slice(), overflowed: results.overflowed });
    gl.set(buffer.results, results);
  }
  const room = gl.get(buffer.size) - results.values.length;
  gl.shared.checkRoom(results.values.length * 2 * Float64Array.BYTES_PER_ELEMENT);
  for (const value of values.slice(0, room)) results.values.push(value + 0);
  results.overflowed ||= values.length > room;
}
