// A place in a trace: just after one of its calls, or just after a call in a display list that one of them runs.
import { startsWith } from '../../support/search.js';

export interface Position {
  /** Counts the calls in the order in which they returned, from 0; -1 is before the first. */
  readonly index: number;
  /** Leads into lists: `[4, 0]` is the first call that the fifth listed call runs. Empty for the trace's call. */
  readonly path: readonly number[];
}

export type Direction = 1 | -1;

export function positionAt(index: number, path: readonly number[] = []): Position {
  return { index, path };
}

export function samePosition(a: Position, b: Position): boolean {
  return a.index === b.index && a.path.length === b.path.length && startsWith(a.path, b.path);
}

/** Whether the call at `path` starts after the one at `other` has ended. */
export function isPast(path: readonly number[], other: readonly number[]): boolean {
  const depth = other.findIndex((step, at) => path[at] !== step);
  return depth >= 0 && path[depth] > other[depth];
}
