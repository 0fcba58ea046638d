// A context's state by group, as data for JSON and as text.

import { type Context, GROUPS, type Group, type StateItem, stateItems } from '../state/index.js';
import { linesOf } from '../state/programs/object.js';
import { escapeControls, paint } from '../support/escape.js';
import type { StateFilter, StateValue } from './json-types.js';
import { valueJson, valueText } from './value-text.js';

export interface StateGroup {
  readonly name: Group;
  readonly items: readonly StateItem[];
}

/** The groups that have any item left, in the specification's order. */
export function listState(
  gl: Context,
  { changed = false, groups = GROUPS, match = '' }: StateFilter = {},
): StateGroup[] {
  const text = match.toLowerCase();
  const kept = stateItems(gl).filter((item) => !(changed && item.isDefault) && item.name.toLowerCase().includes(text));
  return GROUPS.filter((name) => groups.includes(name))
    .map((name) => ({ name, items: kept.filter((item) => item.group === name) }))
    .filter(({ items }) => items.length > 0);
}

function stateValue(item: StateItem): StateValue {
  const { value, setBy, setThrough, isDefault } = item;
  return {
    value: valueJson(value, item),
    setBy: setBy < 0 ? null : setBy,
    ...(setThrough >= 0 && { setThrough }),
    changed: !isDefault,
    ...(item.text !== undefined && { text: item.text }),
  };
}

/** By group, then by name. */
export function stateJson(groups: readonly StateGroup[]): Record<string, Record<string, StateValue>> {
  const members = ({ items }: StateGroup): Record<string, StateValue> =>
    Object.fromEntries(items.map((item) => [item.name, stateValue(item)]));
  return Object.fromEntries(groups.map((group) => [group.name, members(group)]));
}

/** "call 12", "call 12 through 340" for a call in a list, or nothing. */
function setByText({ setBy, setThrough }: StateItem): string {
  return setBy < 0 ? '' : `call ${setBy}${setThrough < 0 ? '' : ` through ${setThrough}`}`;
}

/** A matrix as it is written in mathematics: four lines with the translation on the right. */
export function matrixLines(matrix: readonly number[]): string[] {
  const cells = matrix.map((value) => valueText(value, { type: 'float' }));
  const width = (column: number): number =>
    Math.max(...cells.slice(4 * column, 4 * column + 4).map((cell) => cell.length));
  const places = [0, 1, 2, 3];
  return places.map((row) => places.map((column) => cells[4 * column + row].padStart(width(column))).join('  '));
}

/** A longer value pushes its own call to the right, and not the others. */
const WIDEST_VALUE = 50;

function valueLines(item: StateItem): string[] {
  const { value } = item;
  if (item.type !== 'matrix' || typeof value !== 'object') return [escapeControls(valueText(value, item))];
  return item.isDefault ? ['identity'] : matrixLines(value);
}

function sourceLines(text: string, dim: (text: string) => string): string[] {
  return linesOf(text.trimEnd()).map((line, at) =>
    `${dim(String(at + 1).padStart(7))}  ${escapeControls(line.replaceAll('\t', '    '))}`.trimEnd(),
  );
}

function groupLines(items: readonly StateItem[], dim: (text: string) => string): string[] {
  /** A source is printed under the first item that has it. */
  const printed = new Set<string | undefined>([undefined]);
  const values = items.map(valueLines);
  const widest = (texts: readonly string[]): number => texts.reduce((most, text) => Math.max(most, text.length), 0);
  const nameWidth = widest(items.map(({ name }) => name));
  const valueWidth = widest(values.map(([first]) => first).filter((text) => text.length <= WIDEST_VALUE));
  return items.flatMap((item, index) => {
    const [first, ...rest] = values[index];
    const source = setByText(item);
    const head = `  ${item.name.padEnd(nameWidth)}  ${source ? `${first.padEnd(valueWidth)}  ${dim(source)}` : first}`;
    const text = printed.has(item.text) ? [] : sourceLines(item.text as string, dim);
    printed.add(item.text);
    return [head, ...rest.map((line) => ' '.repeat(nameWidth + 4) + line), ...text];
  });
}

export function stateText(groups: readonly StateGroup[], color = false): string {
  const sections = groups.map(({ name, items }) => {
    const lines = groupLines(items, (text) => paint(color, '2', text));
    return `${paint(color, '1', name[0].toUpperCase() + name.slice(1))}\n${lines.join('\n')}\n`;
  });
  return sections.join('\n');
}
