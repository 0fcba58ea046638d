// Which calls name which objects. glretrace translates names and locations by the calls that gave them, so a
// candidate must keep those calls, although glrewind would draw the same without them.
import { numberOf } from '../../trace/record-call.js';
import { type CandidateTrace, hasArgument, type KeptCall, numberIn, valuesIn, withArguments } from './candidate.js';

const ANY_LIST = 'any list';

function namesIn({ record, effects }: KeptCall): string[] {
  return [effects.names, effects.secondName].flatMap((use) => {
    if (use === null) return [];
    if (use.as === 'offsets' || use.as === 'base') return [ANY_LIST];
    const names = valuesIn(use.position < 0 ? record.result : record.args[use.position]).map(numberOf);
    return names.filter((name) => name !== 0).map((name) => `${use.kind} ${name}`);
  });
}

/** Such as glGetUniformLocation and glBindAttribLocation. */
const givesLocation = (call: KeptCall): boolean => call.effects.names?.kind === 'program' && hasArgument(call, 'name');

/** For each call, the objects that it names or sets a uniform of. */
export function objectsByCall(calls: CandidateTrace): string[][] {
  let inUse: string[] = [];
  return calls.map((call) => {
    const names = namesIn(call);
    if (call.effects.selects === 'program' && call.effects.names) inUse = names;
    return call.effects.uniformLocation !== null && names.length === 0 ? inUse : names;
  });
}

function usedNames(calls: CandidateTrace, objects: readonly string[][]): Set<string> {
  const used = new Set<string>();
  for (const [place, call] of calls.entries()) {
    const { names, uniformLocation } = call.effects;
    if (names?.action === 'make') continue;
    for (const name of objects[place]) used.add(name);
    if (uniformLocation !== null) used.add(`${objects[place][0]} at ${numberOf(call.record.args[uniformLocation])}`);
    else if (hasArgument(call, 'index') && names === null) used.add(`attribute ${numberIn(call, 'index')}`);
  }
  return used;
}

function isRangeUsed({ record }: KeptCall, used: ReadonlySet<string>): boolean {
  const [first, count] = [numberOf(record.result), numberOf(record.args[0])];
  const isWithin = (name: number): boolean => name >= first && name < first + count;
  return used.has(ANY_LIST) || [...used].some((name) => name.startsWith('list ') && isWithin(Number(name.slice(5))));
}

/** The calls that give a name or a location that another call uses. */
export function nameGivers(calls: CandidateTrace): Set<KeptCall> {
  const objects = objectsByCall(calls);
  const used = usedNames(calls, objects);
  const isNeeded = (call: KeptCall, place: number): boolean => {
    const { names } = call.effects;
    if (names?.action === 'make')
      return names.as === 'range' ? isRangeUsed(call, used) : objects[place].some((name) => used.has(name));
    if (!givesLocation(call)) return false;
    const location = hasArgument(call, 'index') ? numberIn(call, 'index') : numberOf(call.record.result);
    return used.has(`${objects[place][0]} at ${location}`) || used.has(`attribute ${location}`);
  };
  return new Set(calls.filter(isNeeded));
}

/** A call that makes many names then makes only those that are used. */
export function withoutSpareNames(calls: CandidateTrace): CandidateTrace {
  const used = usedNames(calls, objectsByCall(calls));
  return calls.map((call) => {
    const { names } = call.effects;
    if (names?.action !== 'make' || names.position !== 1) return call;
    const made = valuesIn(call.record.args[1]);
    const elements = made.filter((name) => used.has(`${names.kind} ${numberOf(name)}`));
    if (elements.length === made.length || elements.length === 0) return call;
    const [count, array] = call.record.signature.argumentNames;
    return withArguments(call, { [count]: elements.length, [array]: { kind: 'array', elements } });
  });
}
