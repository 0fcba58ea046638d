// Passes that only take calls out.
import { bracketsOf, type CallSpan, type KeptCall, listsOf, runsOf, withoutSpans } from './candidate.js';
import { nameGivers, objectsByCall, withoutSpareNames } from './objects.js';
import { isVertex } from './primitives.js';
import type { ReductionSearch } from './search.js';
import {
  asksAboutFormat,
  providesContext,
  withoutIdleMakeCurrents,
  withoutUnusedWindowCalls,
  withViewportFirst,
} from './window-calls.js';

/** The calls within a longer glBegin run are dropped by the primitive, or by the function. */
const LONGEST_SEARCHED_RUN = 64;

const isAnchor = ({ goal }: ReductionSearch, call: KeptCall): boolean => call.isOriginal && call.origin === goal.anchor;

/** Says by place whether a call of the current candidate may go. */
function removableCalls(search: ReductionSearch): boolean[] {
  const givers = nameGivers(search.current);
  return search.current.map((call) => !isAnchor(search, call) && !providesContext(call) && !givers.has(call));
}

export function dropDraws(search: ReductionSearch): void {
  const { current } = search;
  const starts = new Map(runsOf(current).map(([first, last]) => [last, first]));
  const draws = current.flatMap((call, place): CallSpan[] =>
    call.effects.draws === null || isAnchor(search, call) ? [] : [[starts.get(place) ?? place, place]],
  );
  search.dropSpans(draws);
}

export function dropCalls(search: ReductionSearch): void {
  const { current } = search;
  const isRemovable = removableCalls(search);
  for (const [first, last] of runsOf(current)) {
    if (last - first > LONGEST_SEARCHED_RUN) isRemovable.fill(false, first, last + 1);
    // Without one of a run's vertices the others may still cover the pixel, but as nothing that the program drew.
    for (let place = first; place <= last; place++)
      if (isVertex(current[place]) ? search.goal.needsPicture : current[place].effects.primitive)
        isRemovable[place] = false;
  }
  search.dropSpans(isRemovable.flatMap((removable, place): CallSpan[] => (removable ? [[place, place]] : [])));
}

/** All calls of a function at once, such as the normals of a model that is no longer lit. */
export function dropFunctions(search: ReductionSearch): void {
  const counts = new Map<string, number>();
  for (const call of search.current) {
    const { record, effects } = call;
    const { name } = record.signature;
    if (effects.primitive === null && effects.draws === null && !isVertex(call))
      counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  for (const [name, count] of counts) {
    if (count < 3) continue;
    const isRemovable = removableCalls(search);
    search.attempt(search.current.filter(({ record }, place) => record.signature.name !== name || !isRemovable[place]));
  }
}

/** A push and its pop, with or without what lies between them, and a list's definition. */
export function dropBrackets(search: ReductionSearch): void {
  for (const stack of ['matrix', 'attributes', 'list']) {
    const bound = ({ effects: { pushes, pops } }: KeptCall): string | null =>
      pushes === stack ? 'begin' : pops === stack ? 'end' : null;
    const find = (): CallSpan[] => (stack === 'list' ? listsOf(search.current) : bracketsOf(search.current, bound));
    const isRemovable = removableCalls(search);
    search.dropSpans(find().filter(([first, last]) => !isRemovable.slice(first, last + 1).includes(false)));
    const { current } = search;
    const pairs = find().filter((pair) => !pair.some((place) => isAnchor(search, current[place])));
    search.minimize(pairs, (kept) => {
      const stays = new Set(kept);
      const ends = pairs.flatMap((pair) => (stays.has(pair) ? [] : pair.map((place): CallSpan => [place, place])));
      return withoutSpans(current, ends);
    });
  }
}

/** Every call about one object at once: a program with its uniforms, a framebuffer, or a texture with its attachment. */
export function dropObjects(search: ReductionSearch): void {
  const { current } = search;
  const objects = objectsByCall(current);
  const names = [...new Set(objects.flat())].filter((name) => !name.includes('list'));
  search.minimize(names, (kept) => {
    const gone = new Set(names);
    for (const name of kept) gone.delete(name);
    return current.filter((call, place) => {
      const named = objects[place];
      if (isAnchor(search, call) || named.length === 0) return true;
      const stays = (name: string): boolean => !gone.has(name);
      return call.effects.names?.action === 'make' ? named.some(stays) : named.every(stays);
    });
  });
  search.attempt(withoutSpareNames(search.current));
}

export function dropWindowCalls(search: ReductionSearch): void {
  search.attempt(search.current.filter((call) => !asksAboutFormat(call) || isAnchor(search, call)));
  search.attempt(withViewportFirst(search.current));
  search.attempt(withoutIdleMakeCurrents(search.current));
  search.attempt(withoutUnusedWindowCalls(search.current));
}
