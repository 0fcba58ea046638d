// The calls of a run, one by one, for a listener that keeps something of each.
import type { Parameter } from '../../gl/functions.js';
import type { FunctionSignature } from '../../trace/call.js';

/** The most calls in a run that such a listener hears. */
export const MOST_DESCRIBED = 1024;

/** What a parameter holds of a number, and so what is hashed. */
export enum Precision {
  Float,
  Integer,
  Double,
}

export function precisionOf({ type }: Parameter): Precision {
  if (type === 'float' || type === 'clampf') return Precision.Float;
  return /^(u?(byte|short|int)|sizei|enum|bitfield|boolean)$/.test(type) ? Precision.Integer : Precision.Double;
}

/** Valid until the next call or run. */
export interface RunCalls {
  readonly firstNo: number;
  readonly count: number;
  /** By their `index`. */
  readonly signatures: readonly FunctionSignature[];
  /** For each call, the index of its signature. */
  readonly functions: Int32Array;
  /** For each call, the hash of its arguments: each number in turn is mixed into 0, at its parameter's precision. */
  readonly hashes: Int32Array;
}
