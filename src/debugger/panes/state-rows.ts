// Values of the state as rows.
import { stateChanges } from '../../inspect/changes.js';
import { matrixLines } from '../../inspect/state-listing.js';
import { valueText } from '../../inspect/value-text.js';
import type { StateItem } from '../../state/index.js';
import type { OpenTrace } from '../open-trace.js';
import type { VariableRow } from '../screen.js';
import { dim, type Line, line, lineWidth, span, swatch } from '../text/line.js';
import type { ListRow } from './rows.js';

export interface StateEntry {
  readonly item: StateItem;
  /** What to set against it: the value before the call, or in the other trace. */
  readonly other?: { readonly label: string; readonly item: StateItem | null };
  /** Whether the cursor's call set it. */
  readonly justSet?: boolean;
  readonly isEdited?: boolean;
  /** The heading that it stands under, in place of its group. */
  readonly section?: string;
}

/** What the cursor's call changed; undefined until that is known. */
export function changedEntries(trace: OpenTrace): StateEntry[] | undefined {
  return trace.query('changes', stateChanges)?.flatMap(({ before, after }): StateEntry | [] => {
    if (after)
      return { item: after, other: { label: 'was', item: before }, justSet: true, isEdited: isEdited(trace, after) };
    return before ? { item: { ...before, type: 'opaque', value: 'deleted', setBy: -1 }, justSet: true } : [];
  });
}

/** Whether an edit gave the value. Those of a `with` are set by the first call of its draw. */
export function isEdited({ edits, timeline: { index } }: OpenTrace, { setBy }: StateItem): boolean {
  if (edits.applied.length === 0 || setBy < 0) return false;
  return edits.at(index, index.indexOf(setBy)).some(({ edit }) => edit.kind !== 'skip');
}

/** Null for anything else, and for the identity, which needs no grid. */
function gridOf({ type, value }: StateItem): readonly number[] | null {
  if (type !== 'matrix' || typeof value !== 'object' || value.length !== 16) return null;
  return value.every((each, at) => each === Number(at % 5 === 0)) ? null : value;
}

/** On one line, with a swatch for a colour. */
function valueLine(item: StateItem): Line {
  const { type, value } = item;
  if (type === 'matrix' && typeof value === 'object' && value.length === 16)
    return gridOf(item) ? [] : line('identity');
  const isColor = type === 'color' && typeof value === 'object' && value.length >= 3;
  const shown = isColor ? value.map((each) => Number(each.toPrecision(3))) : value;
  const text = span(type === 'enum' || type === 'boolean' ? 'constant' : 'plain', valueText(shown, item));
  return line(isColor && line(swatch(value.map((each) => each * 255)), ' '), text);
}

function gridRows(item: StateItem | null | undefined, label: string, width: number): ListRow[] {
  const matrix = item && gridOf(item);
  if (!matrix) return [];
  const rounded = (digits: number): string[] => matrixLines(matrix.map((value) => Number(value.toPrecision(digits))));
  const lines = [6, 4].map(rounded).find(([first]) => first.length + 10 <= width) ?? rounded(2);
  return lines.map((text, row) => ({
    text: line(
      dim(`${(row === 0 ? label : '').padStart(4)} ${'┌││└'[row]} `),
      label ? dim(text) : text,
      dim(` ${'┐││┘'[row]}`),
    ),
    unselectable: true,
  }));
}

function otherLine({ other }: StateEntry): Line {
  const value = other && (other.item ? valueLine(other.item) : [dim('absent')]);
  return other && value?.length ? line(dim(`  ${other.label} `), value) : [];
}

function variableRow({ item, justSet, isEdited }: StateEntry, name: string, beside: Line): VariableRow {
  const status = isEdited ? 'edited' : justSet ? 'justSet' : item.isDefault ? 'default' : 'set';
  return { kind: 'variable', name, value: line(valueLine(item), beside), setBy: item.setBy, status };
}

/** A matrix takes four more rows, and the other value one where it does not fit. */
export function stateRows(entry: StateEntry, width: number, name = entry.item.name): ListRow[] {
  const { item, other } = entry;
  const beside = otherLine(entry);
  const isBelow =
    beside.length > 0 && name.length + lineWidth(line(valueLine(item), beside)) + `  #${item.setBy} `.length > width;
  const target = { call: item.setBy, through: item.setThrough };
  return [
    { text: () => variableRow(entry, name, isBelow ? [] : beside), key: item.name, target, variable: item.name },
    ...(isBelow ? [{ text: line('  ', beside), unselectable: true }] : []),
    ...gridRows(item, '', width),
    ...gridRows(other?.item, other?.label ?? '', width),
  ];
}
