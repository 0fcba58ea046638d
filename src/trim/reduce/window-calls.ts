// Finds the formats, contexts and drawables that nothing uses. A replay cannot tell, since it makes up for what is missing.
import type { Value } from '../../trace/call.js';
import { forReplay } from '../../trace/record-call.js';
import { traitsOf } from '../../trace/traits.js';
import type { CandidateTrace, KeptCall } from './candidate.js';

/** A replay learns a format from such calls, and a driver needs none of them. */
export const asksAboutFormat = ({ effects, record }: KeptCall): boolean =>
  effects.window === 'setUp' && (effects.onlyAsks || traitsOf(record.signature).verbose);

const setsUpWindows = (call: KeptCall): boolean => call.effects.window === 'setUp' && !asksAboutFormat(call);

/** Such a call goes only when it is known to be unused, and never on trial. */
export const providesContext = (call: KeptCall): boolean =>
  setsUpWindows(call) || call.effects.window === 'makeCurrent';

/** A whole number above 1 may be a handle too, except within a list of attributes. */
function handlesIn(given: Value | undefined, isNested = false): string[] {
  const value = forReplay(given);
  if (value?.kind === 'pointer') return Number(value.address) === 0 ? [] : [`${value.address}`];
  if (value?.kind === 'int') return isNested || value.value <= 1 ? [] : [`${value.value}`];
  const parts = value?.kind === 'array' ? value.elements : value?.kind === 'struct' ? value.members : [];
  return parts.flatMap((part) => handlesIn(part, true));
}

/** Its result, or where that is only a status, what it wrote through a pointer. */
function handlesFrom({ record: { result, args } }: KeptCall): string[] {
  const returned = handlesIn(result);
  if (returned.length > 0) return returned;
  return args.flatMap((value) => (forReplay(value)?.kind === 'array' ? handlesIn(value) : []));
}

/** Without those that no call follows, or that change nothing. One thread may have to release a context for another. */
export function withoutIdleMakeCurrents(calls: CandidateTrace): CandidateTrace {
  if (calls.some(({ record }) => record.thread !== calls[0].record.thread)) return calls;
  const needed = new Set<KeptCall>();
  let latest: KeptCall | undefined;
  let inEffect = '';
  for (const call of calls) {
    if (call.effects.window === 'makeCurrent') latest = call;
    // A handle may come again for a new context.
    if (setsUpWindows(call)) inEffect = '';
    if (!latest || providesContext(call)) continue;
    const handles = latest.record.args.map((value) => handlesIn(value)).join(' ');
    if (handles !== inEffect) needed.add(latest);
    [inEffect, latest] = [handles, undefined];
  }
  return calls.filter((call) => call.effects.window !== 'makeCurrent' || needed.has(call));
}

/** The first viewport sizes the window. Just after the last make-current call, it keeps no earlier context alive. */
export function withViewportFirst(calls: CandidateTrace): CandidateTrace {
  const viewport = calls.find(({ effects }) => effects.setsViewport);
  const current = calls.findLast(({ effects }) => effects.window === 'makeCurrent');
  if (!viewport || viewport.record.thread !== current?.record.thread) return calls;
  return calls.flatMap((call) => (call === viewport ? [] : call === current ? [call, viewport] : call));
}

export function withoutUnusedWindowCalls(calls: CandidateTrace): CandidateTrace {
  const makers = new Map<string, KeptCall>();
  /** For each window-system call, those that made its handles. */
  const needs = new Map<KeptCall, KeptCall[]>();
  for (const call of calls) {
    if (call.effects.window === null) continue;
    const handles = call.record.args.flatMap((value) => handlesIn(value));
    needs.set(
      call,
      handles.flatMap((handle) => makers.get(handle) ?? []),
    );
    if (setsUpWindows(call)) for (const handle of handlesFrom(call)) makers.set(handle, call);
  }
  const kept = new Set<KeptCall>();
  const keep = (call: KeptCall): void => {
    if (kept.size < kept.add(call).size) for (const maker of needs.get(call) ?? []) keep(maker);
  };
  for (const call of needs.keys()) if (!setsUpWindows(call)) keep(call);
  const isContextOrWindow = (maker: KeptCall): boolean => forReplay(maker.record.result)?.kind !== 'int';
  // A call that makes nothing acts on its handles, as in setting a format or destroying a context.
  for (const call of calls.slice(0, calls.findLastIndex((each) => !setsUpWindows(each)) + 1)) {
    if (!setsUpWindows(call) || handlesFrom(call).length > 0) continue;
    if (needs.get(call)?.every((maker) => kept.has(maker) || !isContextOrWindow(maker))) keep(call);
  }
  const isUsed = (value: Value): boolean =>
    calls.some((call) => kept.has(call) && call.record.args.some((arg) => isSameHandle(arg, value)));
  return calls.flatMap((call) => (!setsUpWindows(call) ? call : kept.has(call) ? withUsedResults(call, isUsed) : []));
}

const isSameHandle = (a: Value | undefined, b: Value): boolean =>
  a?.kind === 'pointer' && b.kind === 'pointer' && a.address === b.address;

/** A call that chooses formats may return hundreds, with their number in its last argument. */
function withUsedResults(call: KeptCall, isUsed: (value: Value) => boolean): KeptCall {
  const { result, args } = call.record;
  const count = args.at(-1);
  if (result?.kind !== 'array' || count?.kind !== 'array' || count.elements.length !== 1) return call;
  const elements = result.elements.filter(isUsed);
  if (elements.length === 0 || elements.length === result.elements.length) return call;
  const counted = args.with(-1, { kind: 'array', elements: [{ kind: 'int', value: elements.length }] });
  return { ...call, record: { ...call.record, args: counted, result: { kind: 'array', elements } } };
}
