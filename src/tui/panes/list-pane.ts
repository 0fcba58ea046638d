// A pane that is a list of rows, with a cursor that scrolls it.
import type { Command, Hint } from '../model/keys.js';
import { toggleBreakpoint } from '../model/marks.js';
import { toCall } from '../model/moves.js';
import type { PaneContent } from '../model/screen.js';
import { clamp, type Point } from '../picture/viewport.js';
import type { Pane, Place } from './pane.js';
import type { Row } from './rows.js';

/** The rows that stay in view beyond the cursor. */
const MARGIN = 2;

/** The first row that takes the cursor, looking in one direction and then in the other. */
function nearest(rows: readonly Row<unknown>[], from: number, direction: number): number {
  const start = clamp(from, 0, rows.length - 1);
  for (const step of [direction, -direction]) {
    for (let at = start; at >= 0 && at < rows.length; at += step) if (!rows[at].passive) return at;
  }
  return 0;
}

export abstract class ListPane<Item = never> implements Pane {
  abstract readonly title: string;
  private cursor = 0;
  private key: string | undefined;
  private top = 0;
  private topic = '';

  abstract hints(place: Place): readonly Hint[];
  protected abstract rows(place: Place): readonly Row<Item>[];

  /** The cursor goes back to the top when this changes. */
  protected topicOf(place: Place): string {
    return place.view;
  }

  content(place: Place): PaneContent {
    const rows = this.placedRows(place);
    const { height } = place.rect;
    this.scroll(rows, height);
    return {
      lines: rows.slice(this.top, this.top + height).map(({ text }) => (typeof text === 'function' ? text() : text)),
      selected: rows[this.cursor]?.passive === true ? undefined : this.cursor - this.top,
      scroll: rows.length > height ? [this.top / rows.length, (this.top + height) / rows.length] : undefined,
    };
  }

  handle({ name, amount }: Command, place: Place): boolean {
    const strides: Partial<Record<Command['name'], number>> = {
      vertical: 1,
      page: place.rect.height - 1,
      end: Infinity,
    };
    const stride = strides[name];
    const state = name === 'breakpoint' ? this.selection(place)?.state : undefined;
    if (stride !== undefined) this.moveCursor(this.placedRows(place), this.cursor + amount * stride, Math.sign(amount));
    else if (name === 'open') this.open(place);
    else if (state) toggleBreakpoint(place.desk, { kind: 'state', name: state });
    else return false;
    return true;
  }

  click({ y }: Point, place: Place): void {
    this.moveCursor(this.placedRows(place), this.top + y, -1);
  }

  protected selection(place: Place): Row<Item> | undefined {
    return this.placedRows(place)[this.cursor];
  }

  /** Puts the cursor on the row with a key, in rows that are of another topic by now. */
  protected select(key: string, place: Place): void {
    this.topic = this.topicOf(place);
    this.key = key;
  }

  protected open(place: Place): void {
    const { desk, side } = place;
    const { target = { call: -1 } } = this.selection(place) ?? {};
    if ('index' in target) desk.jump('Going there', side.moveTo(target));
    else if (target.call >= 0) desk.jump(`Going to call ${target.call}`, toCall(desk, target.call, target.through));
    else desk.say('No call stands behind this line.', 'dim');
  }

  /** The rows, with the cursor on one that takes it. */
  private placedRows(place: Place): readonly Row<Item>[] {
    const rows = this.rows(place);
    const topic = this.topicOf(place);
    if (topic !== this.topic) [this.topic, this.cursor, this.key] = [topic, 0, undefined];
    const kept = this.key === undefined ? -1 : rows.findIndex(({ key }) => key === this.key);
    this.cursor = kept >= 0 ? kept : nearest(rows, this.cursor, 1);
    return rows;
  }

  private moveCursor(rows: readonly Row<Item>[], goal: number, direction: number): void {
    this.cursor = nearest(rows, goal, direction);
    this.key = rows[this.cursor]?.key;
  }

  /** Shows the cursor's whole entry, and what heads the first one. */
  private scroll(rows: readonly Row<Item>[], height: number): void {
    const { cursor } = this;
    const margin = Math.min(MARGIN, (height - 1) >> 1);
    let last = cursor;
    while (rows[last + 1]?.passive && last + 1 < cursor + height) last++;
    const isFirst = rows.findIndex(({ passive }) => !passive) === cursor;
    const highest = isFirst ? 0 : Math.min(this.top, cursor - margin);
    const top = Math.max(highest, Math.max(cursor + margin, last) - height + 1);
    this.top = clamp(top, 0, Math.max(0, rows.length - height));
  }
}
