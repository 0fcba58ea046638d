// The table of keys, in as many columns as fit.
import { clamp } from '../../support/geometry.js';
import { BINDINGS, type Command, type KeyHint, SECTIONS } from '../keys.js';
import type { ColumnsRow, PaneContent } from '../screen.js';
import { type Line, line, span, strong } from '../text/line.js';
import type { Pane, PaneContext } from './pane.js';

const COLUMN = 39;
const WIDEST_COLUMN = 48;

function sectionLines(section: string, paired: boolean): Line[] {
  const bindings = Object.values(BINDINGS).filter(
    (binding) => binding.section === section && (paired || !binding.paired),
  );
  const keyWidth = Math.max(...bindings.map(({ label }) => label.length));
  const rows = bindings.map(({ label, help }) => line(span('key', ` ${label.padEnd(keyWidth)} `), help));
  return [line(' ', strong(section)), ...rows, []];
}

function helpRows({ state, rect: { width } }: PaneContext): ColumnsRow[] {
  const count = clamp(Math.floor(width / COLUMN), 1, width >= 3 * WIDEST_COLUMN ? 3 : 2);
  const columns = Array.from({ length: count }, (): Line[] => []);
  for (const section of SECTIONS) {
    const shortest = columns.reduce((best, column) => (column.length < best.length ? column : best));
    shortest.push(...sectionLines(section, state.pairing !== null));
  }
  const columnWidth = Math.min(WIDEST_COLUMN, Math.floor(width / count));
  const length = Math.max(...columns.map((column) => column.length)) - 1;
  return Array.from({ length }, (_, row) => ({
    kind: 'columns',
    cells: columns.map((column) => column[row] ?? []),
    columnWidth,
  }));
}

export class HelpPane implements Pane {
  readonly title = 'Keys';
  private top = 0;

  content(context: PaneContext): PaneContent {
    const rows = helpRows(context);
    const { height } = context.rect;
    this.top = clamp(this.top, 0, Math.max(0, rows.length - height));
    const scroll = [this.top / rows.length, (this.top + height) / rows.length] as const;
    return { rows: rows.slice(this.top, this.top + height), scroll: rows.length > height ? scroll : undefined };
  }

  hints(): readonly KeyHint[] {
    return [
      ['cancel', 'close'],
      ['vertical', 'scroll'],
    ];
  }

  handle({ name, amount }: Command, context: PaneContext): boolean {
    if (name !== 'vertical' && name !== 'page' && name !== 'end') return false;
    this.top += amount * (name === 'vertical' ? 1 : context.rect.height);
    this.content(context);
    return true;
  }
}
