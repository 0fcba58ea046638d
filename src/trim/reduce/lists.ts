// Puts a display list's calls in the place of the call that runs it.
import { GL } from '../../gl/constants.js';
import { listOffsets } from '../../state/lists/list-calls.js';
import { numberOf } from '../../trace/record-call.js';
import { argumentOf, type CandidateTrace, type KeptCall, listsOf, numberIn, withoutSpans } from './candidate.js';
import type { ReductionSearch } from './search.js';

/** Lists that call each other many times can unroll to any length. */
const mostCalls = (calls: CandidateTrace): number => 2 * calls.length + 10_000;

function namesCalledBy(call: KeptCall, base: number): number[] | null {
  const { draws, names } = call.effects;
  if (draws !== 'lists') return null;
  if (names?.as !== 'offsets') return [numberOf(call.record.args[0])];
  const data = argumentOf(call, 'lists');
  if (data?.kind !== 'blob') return null;
  return listOffsets(numberIn(call, 'n'), numberIn(call, 'type'), data.bytes).map((offset) => (base + offset) >>> 0);
}

/** A list's client arrays are set while it is compiled, so those calls go with it. No other call that runs at once does. */
const belongsToList = ({ entry, effects }: KeptCall): boolean =>
  entry !== undefined && (entry.listable || !(effects.changesObjects || effects.onlyAsks));

/** One level deep, and only the chosen calls. Null for too many calls. */
function unrolled(calls: CandidateTrace, isChosen: (call: KeptCall) => boolean): CandidateTrace | null {
  const ends = new Map(listsOf(calls));
  const bodies = new Map<number, CandidateTrace>();
  const result: KeptCall[] = [];
  let [base, listEnd] = [0, -1];
  for (const [place, call] of calls.entries()) {
    listEnd = ends.get(place) ?? listEnd;
    if (ends.has(place))
      bodies.set(numberOf(call.record.args[0]), calls.slice(place + 1, listEnd).filter(belongsToList));
    if (call.effects.names?.as === 'base' && place > listEnd) base = numberOf(call.record.args[0]);
    const names = place > listEnd && isChosen(call) ? namesCalledBy(call, base) : null;
    // A font's lists are defined by the window system.
    if (!names?.every((name) => bodies.has(name))) result.push(call);
    else {
      const { origin, record } = call;
      for (const each of names.flatMap((name) => bodies.get(name) ?? []))
        result.push({ ...each, origin, isOriginal: false, record: { ...each.record, thread: record.thread } });
    }
    if (result.length > mostCalls(calls)) return null;
  }
  return result;
}

function withoutUncalledLists(calls: CandidateTrace): CandidateTrace {
  const callers = calls.filter(({ effects }) => effects.draws === 'lists');
  if (callers.some(({ effects }) => effects.names?.as === 'offsets')) return calls;
  const called = new Set(callers.map(({ record }) => numberOf(record.args[0])));
  const isIdle = (opening: KeptCall): boolean =>
    numberIn(opening, 'mode') === GL.COMPILE && !called.has(numberIn(opening, 'list'));
  return withoutSpans(
    calls,
    listsOf(calls).filter(([first]) => isIdle(calls[first])),
  );
}

/** GL runs lists no deeper. */
const MOST_LEVELS = 64;
const MOST_TRIED_SINGLY = 16;

export function unrollLists(search: ReductionSearch): void {
  const unroll = (isChosen: (call: KeptCall) => boolean): boolean => {
    const { current } = search;
    const calls = unrolled(current, isChosen);
    if (!calls || calls.every((call, place) => call === current[place])) return false;
    const tidied = withoutUncalledLists(calls);
    return search.attempt(tidied) || (tidied.length < calls.length && search.attempt(calls));
  };
  for (let level = 0; level < MOST_LEVELS && unroll(() => true); level++);
  const callers = search.current.filter(({ effects }) => effects.draws === 'lists');
  if (callers.length > 1) for (const caller of callers.slice(-MOST_TRIED_SINGLY)) unroll((call) => call === caller);
}
