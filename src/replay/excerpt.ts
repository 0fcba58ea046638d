// Where a replay stands in a trace that leaves calls out. See state/excerpt.ts for what a context makes of that.
import type { Handle } from './values.js';
import { IMPLIED, type WindowSystem } from './window-system/window-system.js';

export interface Excerpt {
  /** The first call after the last gap. */
  readonly resumedAt: number;
  /** The threads that have given up their context since. Any other has one, though the excerpt may not show it. */
  readonly released: readonly number[];
}

const EXCERPT = 'this is an excerpt';

export const isExcerptNote = (note: string): boolean => note.startsWith(EXCERPT);

export function excerptNote(call: number, isStart: boolean): string {
  const place = isStart ? `starts in the middle, at call ${call}` : `leaves out calls before call ${call}`;
  return `${EXCERPT} that ${place}: errors and answers that depend on omitted calls are not reported, and state, pictures and warnings assume the defaults`;
}

/** After a call that makes a context current, or none. */
export function afterMakeCurrent(excerpt: Excerpt, thread: number, hasContext: boolean): Excerpt {
  const others = excerpt.released.filter((each) => each !== thread);
  return { ...excerpt, released: hasContext ? others : [...others, thread] };
}

/** Threads do not draw with one context at once, so each further one gets its own. */
export function omittedContext({ threads }: WindowSystem, thread: number): Handle {
  const isTaken = [...threads.values()].some(({ slot }) => slot.handle === IMPLIED);
  return isTaken ? `${IMPLIED} ${thread}` : IMPLIED;
}
