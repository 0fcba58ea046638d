// A pane that is a list of rows, with a cursor that scrolls it.
import type { Point } from '../../support/geometry.js';
import { clamp } from '../../support/geometry.js';
import { editVariable } from '../editing.js';
import type { Command, KeyHint } from '../keys.js';
import { toggleBreakpoint } from '../marks.js';
import { toCall } from '../navigation.js';
import type { PaneContent } from '../screen.js';
import type { Pane, PaneContext } from './pane.js';
import { type ListRow, shownRow } from './rows.js';

/** The rows that stay in view beyond the cursor. */
const MARGIN = 2;

/** The nearest selectable row, looking in one direction and then in the other. */
function nearest(rows: readonly ListRow<unknown>[], from: number, direction: number): number {
  const start = clamp(from, 0, rows.length - 1);
  for (const step of [direction, -direction]) {
    for (let at = start; at >= 0 && at < rows.length; at += step) if (!rows[at].unselectable) return at;
  }
  return 0;
}

export abstract class ListPane<Item = never> implements Pane {
  abstract readonly title: string;
  private cursor = 0;
  private key: string | undefined;
  private hasMoved = false;
  private top = 0;
  private topic = '';

  abstract hints(context: PaneContext): readonly KeyHint[];
  protected abstract rows(context: PaneContext): readonly ListRow<Item>[];

  /** The cursor goes back to the top when this changes. */
  protected topicOf(context: PaneContext): string {
    return context.view;
  }

  content(context: PaneContext): PaneContent {
    const rows = this.rowsWithCursor(context);
    const { height } = context.rect;
    this.scroll(rows, height);
    return {
      rows: rows.slice(this.top, this.top + height).map(shownRow),
      selected: rows[this.cursor]?.unselectable === true ? undefined : this.cursor - this.top,
      scroll: rows.length > height ? [this.top / rows.length, (this.top + height) / rows.length] : undefined,
    };
  }

  handle({ name, amount }: Command, context: PaneContext): boolean {
    const strides: Partial<Record<Command['name'], number>> = {
      vertical: 1,
      page: context.rect.height - 1,
      end: Infinity,
    };
    const stride = strides[name];
    const isEdit = name === 'edit' || name === 'editOnwards';
    const variable = isEdit || name === 'breakpoint' ? this.selection(context)?.variable : undefined;
    if (stride !== undefined)
      this.moveCursor(this.rowsWithCursor(context), this.cursor + amount * stride, Math.sign(amount));
    else if (name === 'open') this.open(context);
    else if (variable && isEdit) editVariable(context.state, variable, name === 'edit' ? 'draw' : 'onwards');
    else if (variable) toggleBreakpoint(context.state, { kind: 'state', name: variable });
    else return false;
    return true;
  }

  /** For a view that scrolls by itself. The pane then stays at its top, so a click's `y` is an index of these rows. */
  listing(context: PaneContext): { readonly rows: readonly ListRow<Item>[]; readonly cursor: number } {
    return { rows: this.rowsWithCursor(context), cursor: this.cursor };
  }

  click({ y }: Point, context: PaneContext): void {
    this.moveCursor(this.rowsWithCursor(context), this.top + y, -1);
  }

  protected selection(context: PaneContext): ListRow<Item> | undefined {
    return this.rowsWithCursor(context)[this.cursor];
  }

  /** Puts the cursor on the row with this key, although the topic has just changed. */
  protected select(key: string, context: PaneContext): void {
    this.topic = this.topicOf(context);
    this.key = key;
    this.hasMoved = true;
  }

  protected open(context: PaneContext): void {
    const { state, trace } = context;
    const { target = { call: -1 } } = this.selection(context) ?? {};
    if ('index' in target) state.jump('Going there', trace.moveTo(target));
    else if (target.call >= 0) state.jump(`Going to call ${target.call}`, toCall(state, target.call, target.through));
    else state.hint('No call stands behind this line.');
  }

  /** Returns the rows, and moves the cursor to a selectable one. */
  private rowsWithCursor(context: PaneContext): readonly ListRow<Item>[] {
    const rows = this.rows(context);
    const topic = this.topicOf(context);
    if (topic !== this.topic) [this.topic, this.cursor, this.key, this.hasMoved] = [topic, 0, undefined, false];
    if (!this.hasMoved)
      this.cursor = Math.max(
        0,
        rows.findIndex(({ isStart }) => isStart),
      );
    const kept = this.key === undefined ? -1 : rows.findIndex(({ key }) => key === this.key);
    this.cursor = kept >= 0 ? kept : nearest(rows, this.cursor, 1);
    return rows;
  }

  private moveCursor(rows: readonly ListRow<Item>[], goal: number, direction: number): void {
    this.hasMoved = true;
    this.cursor = nearest(rows, goal, direction);
    this.key = rows[this.cursor]?.key;
  }

  /** Shows the cursor's whole entry, and what heads the first one. */
  private scroll(rows: readonly ListRow<Item>[], height: number): void {
    const { cursor } = this;
    const margin = Math.min(MARGIN, (height - 1) >> 1);
    let last = cursor;
    while (rows[last + 1]?.unselectable && last + 1 < cursor + height) last++;
    const isFirst = rows.findIndex(({ unselectable }) => !unselectable) === cursor;
    const highest = isFirst ? 0 : Math.min(this.top, cursor - margin);
    const top = Math.max(highest, Math.max(cursor + margin, last) - height + 1);
    this.top = clamp(top, 0, Math.max(0, rows.length - height));
  }
}
