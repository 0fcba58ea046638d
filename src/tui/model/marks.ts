// Breakpoints and bookmarks.
import { isDeepStrictEqual } from 'node:util';
import { type Breakpoint, functionMatcher } from '../../replay/timeline/breakpoints.js';
import type { Job } from '../../replay/timeline/job.js';
import { type Direction, positionAt } from '../../replay/timeline/position.js';
import type { Desk } from './desk.js';
import type { Bookmark } from './saved.js';

export function describeBreakpoint(breakpoint: Breakpoint): string {
  if (breakpoint.kind === 'function') return `a call to ${breakpoint.pattern}`;
  if (breakpoint.kind === 'state') return `a change of ${breakpoint.name}`;
  if (breakpoint.kind !== 'pixel') return `any ${breakpoint.kind}`;
  const { x, y, plane = 'color' } = breakpoint;
  return `a change of ${plane === 'color' ? 'colour' : plane} at pixel ${x}, ${y}`;
}

function describeHit(breakpoint: Breakpoint, functionName: string): string {
  const isListed = breakpoint.kind === 'function' && !functionMatcher(breakpoint.pattern)(functionName);
  return describeBreakpoint(breakpoint) + (isListed ? ', in a list that this call runs; → leads in' : '');
}

export function toggleBreakpoint(desk: Desk, breakpoint: Breakpoint): void {
  const others = desk.breakpoints.filter((each) => !isDeepStrictEqual(each, breakpoint));
  const isNew = others.length === desk.breakpoints.length;
  desk.breakpoints = isNew ? [...others, breakpoint] : others;
  const subject = describeBreakpoint(breakpoint);
  desk.say(isNew ? `Runs now stop at ${subject}. c runs forwards, C backwards.` : `Runs no longer stop at ${subject}.`);
}

export function askForFunctionBreakpoint(desk: Desk): void {
  const { sequence, place } = desk.side.outline;
  desk.ask({
    label: 'Break on function',
    examples: 'glTex*Image*|glClear',
    offer: place < 0 ? '' : sequence.nameAt(place),
    accept: (pattern) => pattern && toggleBreakpoint(desk, { kind: 'function', pattern }),
  });
}

export function* runToBreakpoint(desk: Desk, direction: Direction): Job<void> {
  const { side, breakpoints } = desk;
  if (breakpoints.length === 0)
    return desk.say('There is no breakpoint yet: b sets one, and B breaks on errors.', 'dim');
  const hit = yield* side.timeline.run(direction, breakpoints);
  yield* side.moveTo(side.timeline.position);
  if (hit) desk.say(`Stopped at ${describeHit(hit.breakpoint, side.timeline.index.nameAt(hit.index))}.`, 'good');
  else
    desk.say(
      `No breakpoint was hit up to the ${direction > 0 ? 'end' : 'start'} of the trace; u goes back.`,
      'warning',
    );
}

/** By call; a list's calls come before the end of the glCallList that runs them. */
function compareMarks(one: Omit<Bookmark, 'label'>, other: Omit<Bookmark, 'label'>): number {
  const [first, second] = [one, other].map(({ call, path }) => [call, ...path, Number.MAX_SAFE_INTEGER]);
  const differs = first.findIndex((step, depth) => step !== second[depth]);
  return differs < 0 ? 0 : first[differs] - second[differs];
}

export function placeOf({ sides: [side] }: Desk): Omit<Bookmark, 'label'> {
  return { call: side.callNo, path: side.position.path };
}

export function toggleBookmark(desk: Desk): void {
  const place = placeOf(desk);
  if (place.call < 0) return;
  const others = desk.bookmarks.filter((each) => compareMarks(each, place) !== 0);
  if (others.length < desk.bookmarks.length) {
    desk.bookmarks = others;
    desk.say('The bookmark is removed.');
    return;
  }
  desk.ask({
    label: `Bookmark call ${place.call} as`,
    examples: 'a name, or nothing',
    accept: (label) => {
      desk.bookmarks = [...others, { ...place, label }].sort(compareMarks);
      desk.say(`Bookmarked. ' and " go from bookmark to bookmark, and 0 lists them.`);
    },
  });
}

export function* toBookmark(desk: Desk, { call, path }: Omit<Bookmark, 'label'>): Job<void> {
  const [side] = desk.sides;
  const index = yield* side.timeline.findCall(call);
  if (index < 0) return desk.say(`The trace no longer has call ${call}.`, 'warning');
  yield* side.moveTo(positionAt(index, path));
  if (desk.pairing) yield* desk.pairing.follow(desk.sides, 0);
}

/** Goes round at either end. */
export function* toNextBookmark(desk: Desk, direction: Direction): Job<void> {
  const marks = direction > 0 ? desk.bookmarks : desk.bookmarks.toReversed();
  const mark = marks.find((each) => compareMarks(each, placeOf(desk)) * direction > 0) ?? marks[0];
  if (!mark) return desk.say('There is no bookmark yet: m sets one.', 'dim');
  if (mark.label) desk.say(`Bookmark: ${mark.label}`, 'marker');
  yield* toBookmark(desk, mark);
}
