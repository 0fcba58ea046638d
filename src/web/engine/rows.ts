// A list pane's rows, as a page lays them out.
import type { PaneId } from '../../debugger/layout.js';
import type { ListPane } from '../../debugger/panes/list-pane.js';
import { type ListRow, shownRow } from '../../debugger/panes/rows.js';
import { type Line, plainText, splitLine } from '../../debugger/text/line.js';
import type { PanelRow, RowWindow } from '../protocol.js';
import type { PageModel } from './page-model.js';

/** A paragraph whose later lines hang this far starts with a column of labels. */
const LABELLED = 8;

function trimmed(text: Line): Line {
  return splitLine(text, Math.max(0, plainText(text).search(/\S/)))[1];
}

function proseRow(text: Line, hanging: number) {
  const [label, rest] = hanging >= LABELLED ? splitLine(text, hanging - 2) : [null, text];
  return {
    kind: 'prose',
    label: label?.filter((part) => part.text !== '') ?? null,
    text: trimmed(rest),
    indent: plainText(text).search(/\S|$/),
  } as const;
}

function panelRow(row: ListRow<unknown>, opensOnClick: boolean): PanelRow {
  const { unselectable, target, variable, hanging } = row;
  const shown = shownRow(row);
  const base = {
    isSelectable: !unselectable,
    opensOnClick,
    isVariable: variable !== undefined,
    target: target && 'call' in target ? target : undefined,
  };
  if (shown.kind === 'variable') return { ...base, ...shown };
  const { text = [], aside } = shown.kind === 'text' ? shown : {};
  if (hanging !== undefined) return { ...base, ...proseRow(text, hanging) };
  const isHeading = unselectable && text.length === 1 && text[0].tone === 'strong';
  return isHeading ? { ...base, kind: 'heading', text } : { ...base, kind: 'table', text, aside };
}

export function rowWindow(model: PageModel, id: PaneId, pane: ListPane<unknown>, opened: string | null): RowWindow {
  const { rows, cursor } = pane.listing(model.contextOf(id));
  const { count } = model.windows.rows;
  const first = Math.min(model.windows.rows.first, Math.max(0, rows.length - count));
  // In a pixel's history, only the folds have keys.
  const opens = ({ key }: ListRow<unknown>): boolean =>
    id === 'problems' || (key !== undefined && (id === 'pixel' || (id === 'lists' && opened === null)));
  return {
    first,
    total: rows.length,
    rows: rows.slice(first, first + count).map((row) => panelRow(row, opens(row))),
    cursor: rows[cursor]?.unselectable ? -1 : cursor,
    opened,
  };
}
