// Breakpoints and bookmarks.
import { type Breakpoint, functionMatcher } from '../replay/timeline/breakpoints.js';
import type { Job } from '../replay/timeline/job.js';
import { type Direction, positionAt } from '../replay/timeline/position.js';
import type { CallBookmark } from './session-file.js';
import type { DebuggerState } from './state.js';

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

export function toggleBreakpoint(state: DebuggerState, breakpoint: Breakpoint): void {
  const subject = describeBreakpoint(breakpoint);
  const others = state.breakpoints.filter((each) => describeBreakpoint(each) !== subject);
  const isNew = others.length === state.breakpoints.length;
  state.breakpoints = isNew ? [...others, breakpoint] : others;
  state.notify(
    isNew ? `Runs now stop at ${subject}. c runs forwards, C backwards.` : `Runs no longer stop at ${subject}.`,
  );
}

export function askForFunctionBreakpoint(state: DebuggerState): void {
  const { sequence, offset } = state.trace.outline;
  state.showPrompt({
    label: 'Break on function',
    examples: 'glTex*Image*|glClear',
    initialText: offset < 0 ? '' : sequence.nameAt(offset),
    accept: (pattern) => pattern && toggleBreakpoint(state, { kind: 'function', pattern }),
  });
}

export function* runToBreakpoint(state: DebuggerState, direction: Direction): Job<void> {
  const { trace, breakpoints } = state;
  if (breakpoints.length === 0) return state.hint('There is no breakpoint yet: b sets one, and B breaks on errors.');
  const hit = yield* trace.timeline.run(direction, breakpoints);
  yield* trace.moveTo(trace.timeline.position);
  if (hit) state.notify(`Stopped at ${describeHit(hit.breakpoint, trace.timeline.index.nameAt(hit.index))}.`, 'good');
  else state.warn(`No breakpoint was hit up to the ${direction > 0 ? 'end' : 'start'} of the trace; u goes back.`);
}

/** By call; a list's calls come before the end of the glCallList that runs them. */
function compareMarks(one: Omit<CallBookmark, 'label'>, other: Omit<CallBookmark, 'label'>): number {
  const [first, second] = [one, other].map(({ call, path }) => [call, ...path, Number.MAX_SAFE_INTEGER]);
  const differs = first.findIndex((step, depth) => step !== second[depth]);
  return differs < 0 ? 0 : first[differs] - second[differs];
}

export function cursorLocation({ traces: [trace] }: DebuggerState): Omit<CallBookmark, 'label'> {
  return { call: trace.callNo, path: trace.position.path };
}

export function toggleBookmark(state: DebuggerState): void {
  const location = cursorLocation(state);
  if (location.call < 0) return;
  const others = state.bookmarks.filter((each) => compareMarks(each, location) !== 0);
  if (others.length < state.bookmarks.length) {
    state.bookmarks = others;
    state.notify('The bookmark is removed.');
    return;
  }
  state.showPrompt({
    label: `Bookmark call ${location.call} as`,
    examples: 'a name, or nothing',
    accept: (label) => {
      state.bookmarks = [...others, { ...location, label }].sort(compareMarks);
      state.notify(`Bookmarked. ' and " go from bookmark to bookmark, and 0 lists them.`);
    },
  });
}

export function* toBookmark(state: DebuggerState, { call, path }: Omit<CallBookmark, 'label'>): Job<void> {
  const [trace] = state.traces;
  const index = yield* trace.timeline.findCall(call);
  if (index < 0) return state.warn(`The trace no longer has call ${call}.`);
  yield* trace.moveTo(positionAt(index, path));
  if (state.pairing) yield* state.pairing.synchronise(state.traces, 0);
}

/** Goes round at either end. */
export function* toNextBookmark(state: DebuggerState, direction: Direction): Job<void> {
  const marks = direction > 0 ? state.bookmarks : state.bookmarks.toReversed();
  const mark = marks.find((each) => compareMarks(each, cursorLocation(state)) * direction > 0) ?? marks[0];
  if (!mark) return state.hint('There is no bookmark yet: m sets one.');
  if (mark.label) state.notify(`Bookmark: ${mark.label}`, 'marker');
  yield* toBookmark(state, mark);
}
