// The commands that ask "what if".
import { enumValue } from '../gl/enums.js';
import { valueText } from '../inspect/value-text.js';
import { type Edit, editFlags } from '../replay/edits/edit.js';
import { callsThatSet } from '../replay/edits/setters.js';
import { positionAt } from '../replay/timeline/position.js';
import type { StateItem } from '../state/index.js';
import { UserError } from '../support/errors.js';
import { countOf } from '../support/wording.js';
import { formatValue } from '../trace/dump/format.js';
import { EditList, type ListedEdit } from './edit-list.js';
import type { OpenTrace } from './open-trace.js';
import type { DebuggerState } from './state.js';

/** One draw, or every one from it on. */
export type EditScope = 'draw' | 'onwards';

const FURTHER_KEYS = 'T flips between before and after, and 0 lists the edits.';
const BOOLEANS: Readonly<Record<string, number | undefined>> = { GL_TRUE: 1, GL_FALSE: 0, TRUE: 1, FALSE: 0 };

function apply(state: DebuggerState, edits: EditList, message: string, trace = state.trace): void {
  function* applying() {
    yield* trace.applyEdits(edits);
    state.reveal('picture');
    state.notify(message, 'changed');
  }
  state.startTask('Replaying', applying());
}

function change(state: DebuggerState, entries: readonly ListedEdit[], message: string): void {
  apply(state, new EditList(entries), entries.length > 0 ? `${message} ${FURTHER_KEYS}` : message);
}

export function addEdit(state: DebuggerState, edit: Edit): void {
  change(state, [...state.trace.edits.entries, { edit }], 'The edit is made.');
}

export function removeEdit(state: DebuggerState, entry: ListedEdit): void {
  const others = state.trace.edits.entries.filter((each) => each !== entry);
  change(state, others, 'The edit is removed.');
}

export function flipEdits(state: DebuggerState): void {
  const { entries, isApplied } = state.trace.edits;
  const edits = countOf(entries.length, 'edit');
  if (entries.length === 0) state.hint('There is no edit yet: i skips a draw, or changes the value under the cursor.');
  else apply(state, new EditList(entries, !isApplied), isApplied ? `Before the ${edits}.` : `After the ${edits}.`);
}

export function showFlags(state: DebuggerState): void {
  const { all } = state.trace.edits;
  if (all.length === 0) state.hint('There is no edit yet.');
  else state.notify(`${editFlags(all)}  (also printed when you quit)`);
}

/** Skips the calls with these numbers, or brings them back if all are skipped already. */
export function toggleSkip(state: DebuggerState, calls: readonly number[]): void {
  const { edits, timeline } = state.trace;
  const skipsOf = (call: number): ListedEdit[] =>
    edits.at(timeline.index, timeline.index.indexOf(call)).filter(({ edit }) => edit.kind === 'skip');
  const subject = calls.length === 1 ? `Call ${calls[0]} is` : `${countOf(calls.length, 'draw')} are`;
  const running = calls.filter((call) => skipsOf(call).length === 0);
  if (running.length > 0) {
    change(state, [...edits.entries, { edit: { kind: 'skip', calls: running.join(',') } }], `${subject} skipped.`);
    return;
  }
  const skips = new Set(calls.flatMap(skipsOf));
  // An edit that is more than a list of numbers cannot give up one of them, and goes whole.
  const without = (entry: ListedEdit): ListedEdit[] => {
    if (entry.edit.kind !== 'skip' || !skips.has(entry)) return [entry];
    const items = entry.edit.calls.split(',');
    const kept = items.filter((item) => !calls.includes(Number(item)));
    return kept.length === 0 || kept.length === items.length ? [] : [{ edit: { kind: 'skip', calls: kept.join(',') } }];
  };
  change(state, edits.entries.flatMap(without), `${subject} back.`);
}

/** The number of a call of the cursor's sequence. In a list, it is the one that the call was compiled with. */
function numberOf({ outline, timeline }: OpenTrace, offset: number): number {
  return outline.sequence.listed?.[offset].callNo ?? timeline.index.numberAt(offset);
}

/** Onwards, it is the rest of the frame's draws: with no end, nothing would be left to look at. */
export function skipAtCursor(state: DebuggerState, scope: EditScope): void {
  const { trace } = state;
  const { index } = trace.timeline;
  if (trace.position.index < 0) return;
  const calls = scope === 'draw' ? [numberOf(trace, trace.outline.offset)] : [];
  const { last } = index.frameSpan(index.frameOf(trace.position.index));
  for (let at = trace.position.index - 1; scope === 'onwards'; ) {
    at = index.draws.next(at, 1);
    if (at < 0 || at > last) break;
    calls.push(index.numberAt(at));
  }
  if (calls.length > 0) toggleSkip(state, calls);
  else state.hint('The frame has no draw from this call on.');
}

export function askForReplacement(state: DebuggerState): void {
  const { trace } = state;
  const { timeline, outline, edits } = trace;
  if (outline.offset < 0) return;
  const call = numberOf(trace, outline.foldAt(outline.offset)?.first ?? outline.offset);
  const [{ signature, args }] = timeline.calls(timeline.index.indexOf(call), 1);
  const earlier = edits.entries.find(({ edit }) => edit.kind === 'replace' && edit.call === call);
  const recorded = `${signature.name}(${signature.argumentNames.map((_, i) => formatValue(args[i])).join(', ')})`;
  state.showPrompt({
    label: `Replace call ${call} with`,
    initialText: earlier?.edit.kind === 'replace' ? earlier.edit.text : recorded,
    accept: (text) => {
      const others = edits.entries.filter((each) => each !== earlier);
      if (text && text !== recorded)
        change(state, [...others, { edit: { kind: 'replace', call, text } }], `Call ${call} is replaced.`);
      else if (earlier) change(state, others, `Call ${call} is as it was recorded.`);
    },
  });
}

function parseValue(text: string, { name, value }: StateItem): StateItem['value'] {
  const numbers = text
    .split(/[\s,(){}[\]]+/)
    .filter(Boolean)
    .map((word) => {
      const upper = word.toUpperCase();
      const number = BOOLEANS[upper] ?? enumValue(word) ?? enumValue(upper) ?? enumValue(`GL_${upper}`) ?? Number(word);
      if (!Number.isFinite(number)) throw new UserError(`"${word}" is neither a number nor one of GL's names.`);
      return number;
    });
  const count = typeof value === 'object' ? value.length : 1;
  if (numbers.length !== count) throw new UserError(`${name} takes ${countOf(count, 'value')}, not ${numbers.length}.`);
  return typeof value === 'object' ? numbers : numbers[0];
}

function setValue(state: DebuggerState, item: StateItem, calls: string, value: StateItem['value']): void {
  const { gl, edits } = state.trace;
  const { name } = item;
  const setters = gl && callsThatSet(gl, name, value);
  if (!setters)
    throw new UserError(`No call sets ${name} alone. Enter goes to the call that set it, and R replaces that.`);
  if (setters.length === 0) return;
  const others = edits.entries.filter((each) => !isEditOf(each, name, calls));
  const where = calls.endsWith('-') ? `from call ${calls.slice(0, -1)} on` : `for call ${calls}`;
  const entry = { edit: { kind: 'with', calls, text: setters.join('; ') }, variable: name } as const;
  change(state, [...others, entry], `${name} is ${valueText(value, item)} ${where}.`);
}

function isEditOf({ edit, variable }: ListedEdit, name: string, calls: string): boolean {
  return variable === name && edit.kind === 'with' && edit.calls === calls;
}

function editAtDraw(state: DebuggerState, name: string, scope: EditScope): void {
  const { trace } = state;
  const { sequence, offset } = trace.outline;
  const draw = scope === 'draw' ? numberOf(trace, sequence.runAt(offset)?.last ?? offset) : trace.callNo;
  const calls = scope === 'draw' ? String(draw) : `${draw}-`;
  const item = trace.stateItems().find((each) => each.name === name);
  if (!item || typeof item.value === 'string') throw new UserError(`${name} is no value that an edit can set.`);
  const earlier = trace.edits.entries.find((each) => isEditOf(each, name, calls));
  if (item.type === 'boolean' && typeof item.value !== 'object') {
    if (earlier) removeEdit(state, earlier);
    else setValue(state, item, calls, !item.value);
    return;
  }
  state.showPrompt({
    label: `${name} ${scope === 'draw' ? `for call ${draw}` : `from call ${draw} on`}`,
    initialText: valueText(item.value, item),
    accept: (text) => {
      if (text) setValue(state, item, calls, parseValue(text, item));
      else if (earlier) removeEdit(state, earlier);
    },
  });
}

/** Toggles a switch, or asks for a value. Between draws it first goes to the next one, where the edit shows. */
export function editVariable(state: DebuggerState, name: string, scope: EditScope): void {
  const { trace } = state;
  function* atNextDraw() {
    const next = (): number => trace.timeline.index.draws.next(trace.position.index, 1);
    yield* trace.timeline.indexUntil(() => next() >= 0);
    if (next() < 0) throw new UserError('There is no draw after this call for the edit to change.');
    yield* trace.moveTo(positionAt(next()));
    editAtDraw(state, name, scope);
  }
  if (trace.atDraw) editAtDraw(state, name, scope);
  else state.jump('Going to the draw', atNextDraw());
}
