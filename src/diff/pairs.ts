import type { Pair, SideName } from './result.js';

export const SIDES: readonly SideName[] = ['a', 'b'];

export function otherSide(side: SideName): SideName {
  return side === 'a' ? 'b' : 'a';
}

export function both<T>(make: (side: SideName) => T): Pair<T> {
  return { a: make('a'), b: make('b') };
}

/** The state machine's -1 for "no call" as null. */
export function callOrNull(no: number): number | null {
  return no < 0 ? null : no;
}

export function take<T>(items: Iterable<T>, count: number): T[] {
  const taken: T[] = [];
  if (count > 0) for (const item of items) if (taken.push(item) === count) break;
  return taken;
}
