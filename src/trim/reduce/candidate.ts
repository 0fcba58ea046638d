// A trace under reduction: calls in memory, each of which knows where it came from.
import { type CallEffects, effectsOf } from '../../replay/binding.js';
import { parseCalls } from '../../replay/edits/added-calls.js';
import { type EntryPoint, findEntry } from '../../state/entry.js';
import type { Call, CallRecord, FunctionSignature, Value } from '../../trace/call.js';
import { forReplay, numberOf } from '../../trace/record-call.js';

/** One call of a candidate. */
export interface KeptCall {
  readonly record: CallRecord;
  readonly effects: CallEffects;
  /** Undefined unless it is a GL call that is replayed. */
  readonly entry: EntryPoint | undefined;
  /** The number, in the source, of the call that it is or stands in for. */
  readonly origin: number;
  /** False for one that the reduction has made, or has copied out of a list. */
  readonly isOriginal: boolean;
  /** Roughly what it takes in a file. */
  readonly bytes: number;
}

export type CandidateTrace = readonly KeptCall[];

/** Places in a candidate, both included. */
export type CallSpan = readonly [first: number, last: number];

type FunctionFacts = Pick<KeptCall, 'effects' | 'entry'> & { readonly signature: FunctionSignature };

const byName = new Map<string, FunctionFacts>();
const bySignature = new WeakMap<FunctionSignature, FunctionFacts>();

/** Calls come from several readers, whose signatures' indexes would clash. */
function factsOf(signature: FunctionSignature): FunctionFacts {
  let facts = bySignature.get(signature);
  if (facts) return facts;
  const { name, argumentNames } = signature;
  const key = [name, ...argumentNames].join();
  facts = byName.get(key) ?? {
    signature: { name, argumentNames, index: byName.size },
    effects: effectsOf(name),
    entry: findEntry(name),
  };
  byName.set(key, facts);
  bySignature.set(signature, facts);
  return facts;
}

function bytesOf(given: Value | undefined): number {
  const value = forReplay(given);
  if (value?.kind === 'blob') return value.bytes.length;
  if (value?.kind === 'string') return value.value.length;
  return value?.kind === 'array' ? value.elements.reduce((sum, each) => sum + bytesOf(each), 0) : 4;
}

export function keptCall(given: CallRecord, origin: number, isOriginal = false): KeptCall {
  const { signature, effects, entry } = factsOf(given.signature);
  const record = { ...given, signature, incomplete: false, backtrace: undefined };
  const bytes = record.args.reduce((sum: number, value) => sum + bytesOf(value), 4);
  return { record, effects, entry, origin, isOriginal, bytes };
}

export function readCandidate(reader: { next(): Call | null }, keeps = (): boolean => true): CandidateTrace {
  const calls: KeptCall[] = [];
  let afterGap = false;
  for (let call = reader.next(); call !== null; call = reader.next()) {
    // An excerpt stays one when its first call is dropped.
    afterGap ||= call.afterGap === true;
    if (!keeps()) continue;
    calls.push(keptCall({ ...call.toRecord(), afterGap }, call.no, true));
    afterGap = false;
  }
  return calls;
}

export const sizeOfCandidate = (calls: CandidateTrace): number => calls.reduce((sum, { bytes }) => sum + bytes, 0);

/** Calls, written as in a text trace, that stand in for another. */
export function callsFor({ record: { thread }, origin }: KeptCall, ...texts: readonly string[]): KeptCall[] {
  if (texts.length === 0) return [];
  return parseCalls(texts.join('\n'), 'reduce').map((record) => keptCall({ ...record, thread }, origin));
}

export const argumentOf = ({ record }: KeptCall, name: string): Value | undefined =>
  forReplay(record.args[record.signature.argumentNames.indexOf(name)]);

export const hasArgument = ({ record }: KeptCall, name: string): boolean =>
  record.signature.argumentNames.includes(name);

export const numberIn = (call: KeptCall, name: string): number => numberOf(argumentOf(call, name));

/** An array's elements, or else the value itself. */
export function valuesIn(given: Value | undefined): readonly Value[] {
  const value = forReplay(given);
  if (value === undefined) return [];
  return value.kind === 'array' ? value.elements : [value];
}

/** Names that the function lacks are ignored. */
export function withArguments(
  call: KeptCall,
  changes: Readonly<Record<string, number | Uint8Array | Value>>,
): KeptCall {
  const { record, origin, isOriginal } = call;
  const args = record.args.map((old, position): Value | undefined => {
    const name = record.signature.argumentNames[position];
    if (!Object.hasOwn(changes, name)) return old;
    const change = changes[name];
    if (typeof change === 'number') return { kind: 'int', value: change };
    return change instanceof Uint8Array ? { kind: 'blob', bytes: change } : change;
  });
  return keptCall({ ...record, args }, origin, isOriginal);
}

export function replacing(calls: CandidateTrace, [first, last]: CallSpan, others: CandidateTrace): CandidateTrace {
  return calls.slice(0, first).concat(others, calls.slice(last + 1));
}

export function withoutSpans(calls: CandidateTrace, spans: Iterable<CallSpan>): CandidateTrace {
  const dropped = new Uint8Array(calls.length);
  for (const [first, last] of spans) dropped.fill(1, first, last + 1);
  return calls.filter((_, place) => dropped[place] === 0);
}

/** Each call that opens something, with the one that closes it. */
export function bracketsOf(calls: CandidateTrace, bound: (call: KeptCall) => string | null): CallSpan[] {
  const open: number[] = [];
  const spans: CallSpan[] = [];
  for (const [place, call] of calls.entries()) {
    const kind = bound(call);
    if (kind === 'begin') open.push(place);
    else if (kind === 'end' && open.length > 0) spans.push([open.pop() as number, place]);
  }
  return spans;
}

export const runsOf = (calls: CandidateTrace): CallSpan[] => bracketsOf(calls, ({ effects }) => effects.primitive);
export const listsOf = (calls: CandidateTrace): CallSpan[] => bracketsOf(calls, ({ effects }) => effects.compiles);
