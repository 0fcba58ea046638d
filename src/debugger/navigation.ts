// The commands that move through a trace.

import { effectsOf } from '../replay/binding.js';
import type { Job } from '../replay/timeline/job.js';
import { type Direction, type Position, positionAt } from '../replay/timeline/position.js';
import { countOf, shortList } from '../support/wording.js';
import { callMatcher } from './call-search.js';
import { pixelOfCause } from './focus-draw.js';
import { type OpenTrace, parentOf } from './open-trace.js';
import type { DebuggerState } from './state.js';

const EVENT_LISTS = { draw: 'draws', frame: 'frameEnds', error: 'errors', warning: 'warnings' } as const;
export type EventKind = keyof typeof EVENT_LISTS;

const directionWord = (direction: Direction): string => (direction > 0 ? 'after' : 'before');

/** Past either end of a list is the call that runs it. */
function* toOffset(state: DebuggerState, offset: number, direction: Direction, unfold = false): Job<void> {
  const { trace } = state;
  const { sequence } = trace.outline;
  if (offset >= 0 && offset < sequence.length) yield* trace.moveTo(sequence.positionAt(offset), unfold);
  else if (sequence.listed) yield* trace.moveTo(parentOf(trace.position));
  else state.hint(`This is the ${direction > 0 ? 'last' : 'first'} call.`);
}

export function* byCall(state: DebuggerState, direction: Direction): Job<void> {
  yield* state.trace.timeline.indexTo(state.trace.position.index + 1);
  yield* toOffset(state, state.trace.outline.offset + direction, direction, true);
}

/** By the rows of the Calls pane, where a folded run is one. */
export function* byRows(state: DebuggerState, direction: Direction, count: number, drawsOnly: boolean): Job<void> {
  const { outline, timeline } = state.trace;
  if (direction > 0 && !outline.sequence.listed)
    yield* timeline.indexUntil(() => outline.rows(1, count + 1, drawsOnly).length > count);
  const goal = outline.rows(direction, count, drawsOnly).at(-1);
  if (goal === undefined && drawsOnly && !outline.sequence.listed)
    return state.hint(`There is no draw ${directionWord(direction)} this call.`);
  yield* toOffset(state, goal ?? -1, direction);
}

export function* toEnd({ trace }: DebuggerState, direction: Direction): Job<void> {
  const { sequence } = trace.outline;
  if (direction > 0 && !sequence.listed) yield* trace.timeline.indexTo();
  if (sequence.length > 0) yield* trace.moveTo(sequence.positionAt(direction > 0 ? sequence.length - 1 : 0));
}

export function* into(state: DebuggerState): Job<void> {
  const { trace } = state;
  const { outline, position } = trace;
  const fold = outline.foldAt(outline.offset);
  if (fold) return yield* trace.moveTo(outline.sequence.positionAt(fold.first));
  if (outline.offset < 0 || effectsOf(outline.sequence.nameAt(outline.offset)).draws !== 'lists')
    return state.hint('Only a glBegin…glEnd line or a glCallList opens.');
  yield* trace.moveTo(positionAt(position.index, [...position.path, 0]));
  if (trace.position.path.length === position.path.length) state.hint('This call runs no listed calls.');
}

export function* outOf({ trace }: DebuggerState): Job<void> {
  const { open, sequence } = trace.outline;
  if (open) {
    yield* trace.moveTo(sequence.positionAt(open.last));
    trace.fold();
  } else if (sequence.listed) yield* trace.moveTo(parentOf(trace.position));
}

function drawInList({ outline }: OpenTrace, direction: Direction): Position | null {
  const { sequence, offset } = outline;
  const at = sequence.listed ? sequence.nextDraw(offset, direction) : -1;
  return at < 0 ? null : sequence.positionAt(at);
}

export function* toNextEvent(state: DebuggerState, kind: EventKind, direction: Direction): Job<void> {
  const { trace } = state;
  const listed = kind === 'draw' && drawInList(trace, direction);
  if (listed) return yield* trace.moveTo(listed);
  const { timeline, position } = trace;
  const next = (): number => timeline.index[EVENT_LISTS[kind]].next(position.index, direction);
  if (direction > 0) yield* timeline.indexUntil(() => next() >= 0);
  if (next() >= 0) return yield* trace.moveTo(positionAt(next()));
  state.hint(`There is no ${kind} ${directionWord(direction)} this call.`);
}

export function* toHit(state: DebuggerState, direction: Direction): Job<void> {
  const { trace, search } = state;
  if (!search) return state.hint('Press / to search.');
  const found = yield* trace.timeline.search(
    trace.position.index,
    direction,
    callMatcher(search, trace.timeline.usesCoreProfile),
  );
  if (found >= 0) return yield* trace.moveTo(positionAt(found));
  const back = direction > 0 ? 'N searches backwards' : 'n searches forwards';
  state.warn(`No call ${directionWord(direction)} this one has "${search}". ${back}.`);
}

/** The path to a compiled call among those that a glCallList runs, at any depth. */
function* listedPosition({ timeline }: OpenTrace, parent: Position, callNo: number): Job<Position | null> {
  let found: Position | null = null;
  yield* timeline.probe.replay(parent, {
    listedCall: (_gl, call, _list, path) => {
      if (call.callNo === callNo) found = positionAt(parent.index, [...path]);
    },
  });
  return found;
}

/** With `through`, the call ran as part of a list, and the cursor goes into that glCallList. */
export function* toCall(state: DebuggerState, callNo: number, through = -1): Job<void> {
  const { trace } = state;
  const { timeline } = trace;
  const index = yield* timeline.findCall(through < 0 ? callNo : through);
  if (index < 0) {
    const last = timeline.index.numberAt(timeline.index.length - 1);
    return state.warn(
      timeline.index.isTrimmed && callNo < last
        ? `Call ${callNo} was trimmed away, since the frames here do not depend on it.`
        : `There is no call ${callNo}; the last is ${last}.`,
    );
  }
  const listed = through < 0 ? null : yield* listedPosition(trace, positionAt(index), callNo);
  yield* trace.moveTo(listed ?? positionAt(index));
}

function* toOriginalFrame(state: DebuggerState, number: number): Job<void> {
  const { timeline } = state.trace;
  const { index } = timeline;
  yield* timeline.indexTo();
  const numbers = Array.from({ length: index.frameCount }, (_, frame) => index.frameNumber(frame));
  if (numbers.includes(number))
    return yield* state.trace.moveTo(positionAt(index.frameSpan(numbers.indexOf(number)).last));
  state.warn(`Frame ${number} was trimmed away; the frames here are ${shortList(numbers.map(String), 6)}.`);
}

/** To the frame's last call, where its picture is whole. */
export function* toFrame(state: DebuggerState, frame: number): Job<void> {
  const { timeline } = state.trace;
  const { index } = timeline;
  if (index.isTrimmed) return yield* toOriginalFrame(state, frame);
  yield* timeline.indexUntil(() => frame < index.frameEnds.length);
  if (frame < index.frameCount) return yield* state.trace.moveTo(positionAt(index.frameSpan(frame).last));
  state.warn(`There is no frame ${frame}; the trace has ${countOf(index.frameCount, 'frame')}, from 0.`);
}

export function* undoOrRedoJump(state: DebuggerState, direction: Direction): Job<void> {
  const { past, undone } = state.jumps;
  const [from, to] = direction > 0 ? [undone, past] : [past, undone];
  const [goal, here] = [from.at(-1), state.positions];
  if (!goal) return state.hint(`There is no jump to ${direction > 0 ? 'redo' : 'undo'}.`);
  yield* state.moveAll(goal);
  from.pop();
  to.push(here);
}

export function* toDifference(
  state: DebuggerState,
  direction: Direction,
  what: 'difference' | 'cause' = 'difference',
): Job<void> {
  const { pairing, traces } = state;
  if (!pairing) return state.hint('To compare two traces, run glrewind debug A B.');
  const among = what === 'cause' ? pairing.causes : pairing.divergences;
  const divergence = pairing.next({ a: traces[0].callNo, b: traces[1].callNo }, direction, among);
  if (!divergence) return state.hint(`There is no ${what} ${directionWord(direction)} this call.`);
  yield* pairing.visit(traces, divergence);
  const pixel = pixelOfCause(state);
  if (pixel) state.centreOn(pixel);
}
