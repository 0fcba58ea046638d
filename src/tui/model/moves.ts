// The commands that move through a trace.
import type { Job } from '../../replay/timeline/job.js';
import { type Direction, type Position, positionAt } from '../../replay/timeline/position.js';
import type { TraceIndex } from '../../replay/timeline/trace-index.js';
import { countOf } from '../../support/wording.js';
import { callMatcher } from './call-search.js';
import type { Desk } from './desk.js';
import { parentOf, type Side } from './side.js';

export type Landmark = 'draw' | 'frame' | 'error' | 'warning';

const LANDMARKS: Readonly<Record<Landmark, (index: TraceIndex) => Pick<TraceIndex['draws'], 'next'>>> = {
  draw: ({ draws }) => draws,
  frame: ({ frameEnds }) => frameEnds,
  error: ({ errors }) => errors,
  warning: ({ warnings }) => warnings,
};

const wayOf = (direction: Direction): string => (direction > 0 ? 'after' : 'before');

/** Past either end of a list is the call that runs it. */
function* toPlace(desk: Desk, place: number, direction: Direction, unfold = false): Job<void> {
  const { side } = desk;
  const { sequence } = side.outline;
  if (place >= 0 && place < sequence.length) yield* side.moveTo(sequence.positionAt(place), unfold);
  else if (sequence.listed) yield* side.moveTo(parentOf(side.position));
  else desk.say(`This is the ${direction > 0 ? 'last' : 'first'} call.`, 'dim');
}

export function* byCall(desk: Desk, direction: Direction): Job<void> {
  yield* desk.side.timeline.indexTo(desk.side.position.index + 1);
  yield* toPlace(desk, desk.side.outline.place + direction, direction, true);
}

/** By the rows of the Calls pane, where a folded run is one. */
export function* byRows(desk: Desk, direction: Direction, count: number): Job<void> {
  const { outline, timeline } = desk.side;
  if (direction > 0 && !outline.sequence.listed)
    yield* timeline.indexUntil(() => outline.rows(1, count + 1).length > count);
  yield* toPlace(desk, outline.rows(direction, count).at(-1) ?? -1, direction);
}

export function* toEnd({ side }: Desk, direction: Direction): Job<void> {
  const { sequence } = side.outline;
  if (direction > 0 && !sequence.listed) yield* side.timeline.indexTo();
  if (sequence.length > 0) yield* side.moveTo(sequence.positionAt(direction > 0 ? sequence.length - 1 : 0));
}

export function* into(desk: Desk): Job<void> {
  const { side } = desk;
  const { outline, position } = side;
  const fold = outline.foldAt(outline.place);
  if (fold) return yield* side.moveTo(outline.sequence.positionAt(fold.first));
  if (outline.place < 0 || !outline.sequence.nameAt(outline.place).startsWith('glCallList'))
    return desk.say('Only a glBegin…glEnd line or a glCallList opens.', 'dim');
  yield* side.moveTo(positionAt(position.index, [...position.path, 0]));
  if (side.position.path.length === position.path.length) desk.say('This call runs no listed calls.', 'dim');
}

export function* outOf({ side }: Desk): Job<void> {
  const { open, sequence } = side.outline;
  if (open) {
    yield* side.moveTo(sequence.positionAt(open.last));
    side.fold();
  } else if (sequence.listed) yield* side.moveTo(parentOf(side.position));
}

function drawInList({ outline }: Side, direction: Direction): Position | null {
  const { sequence, place } = outline;
  for (let at = place + direction; sequence.listed && at >= 0 && at < sequence.length; at += direction) {
    if (sequence.isDraw(at)) return sequence.positionAt(at);
  }
  return null;
}

export function* toLandmark(desk: Desk, landmark: Landmark, direction: Direction): Job<void> {
  const { side } = desk;
  const listed = landmark === 'draw' && drawInList(side, direction);
  if (listed) return yield* side.moveTo(listed);
  const { timeline, position } = side;
  const next = (): number => LANDMARKS[landmark](timeline.index).next(position.index, direction);
  if (direction > 0) yield* timeline.indexUntil(() => next() >= 0);
  if (next() >= 0) return yield* side.moveTo(positionAt(next()));
  desk.say(`There is no ${landmark} ${wayOf(direction)} this call.`, 'dim');
}

export function* toHit(desk: Desk, direction: Direction): Job<void> {
  const { side, search } = desk;
  if (!search) return desk.say('Press / to search.', 'dim');
  const found = yield* side.timeline.search(side.position.index, direction, callMatcher(search));
  if (found >= 0) return yield* side.moveTo(positionAt(found));
  const back = direction > 0 ? 'N searches backwards' : 'n searches forwards';
  desk.say(`No call ${wayOf(direction)} this one has "${search}". ${back}.`, 'warning');
}

/** The path to a compiled call among those that a glCallList runs, at any depth. */
function* listedPosition({ timeline }: Side, parent: Position, callNo: number): Job<Position | null> {
  let found: Position | null = null;
  yield* timeline.probe.approach(parent.index);
  yield* timeline.probe.play(parent, {
    listCall: (_gl, call, _list, path) => {
      if (call.callNo === callNo) found = positionAt(parent.index, [...path]);
    },
  });
  return found;
}

/** With `through`, the call ran as part of a list, and the cursor goes into that glCallList. */
export function* toCall(desk: Desk, callNo: number, through = -1): Job<void> {
  const { side } = desk;
  const { timeline } = side;
  const index = yield* timeline.findCall(through < 0 ? callNo : through);
  if (index < 0) {
    const last = timeline.index.numberAt(timeline.index.length - 1);
    return desk.say(`There is no call ${callNo}; the last is ${last}.`, 'warning');
  }
  const listed = through < 0 ? null : yield* listedPosition(side, positionAt(index), callNo);
  yield* side.moveTo(listed ?? positionAt(index));
}

/** To the frame's last call, where its picture is whole. */
export function* toFrame(desk: Desk, frame: number): Job<void> {
  const { timeline } = desk.side;
  const { index } = timeline;
  yield* timeline.indexUntil(() => frame < index.frameEnds.length);
  if (frame < index.frameCount) return yield* desk.side.moveTo(positionAt(index.frameSpan(frame).last));
  desk.say(`There is no frame ${frame}; the trace has ${countOf(index.frameCount, 'frame')}, from 0.`, 'warning');
}

export function* throughJumps(desk: Desk, direction: Direction): Job<void> {
  const { past, undone } = desk.jumps;
  const [from, to] = direction > 0 ? [undone, past] : [past, undone];
  const [goal, here] = [from.at(-1), desk.positions];
  if (!goal) return desk.say(`There is no jump to ${direction > 0 ? 'redo' : 'undo'}.`, 'dim');
  yield* desk.moveAll(goal);
  from.pop();
  to.push(here);
}

export function* toDifference(desk: Desk, direction: Direction): Job<void> {
  const { pairing, sides } = desk;
  if (!pairing) return desk.say('To compare two traces, run glrewind debug A B.', 'dim');
  const stop = pairing.stops[pairing.next({ a: sides[0].callNo, b: sides[1].callNo }, direction)];
  if (stop) yield* pairing.visit(sides, stop);
  else desk.say(`There is no difference ${wayOf(direction)} this call.`, 'dim');
}
