// The display lists, and the calls of one of them.
import { type DisplayList, LISTS } from '../../state/lists/list.js';
import { callsOf } from '../../state/lists/run.js';
import { countOf } from '../../support/wording.js';
import type { Hint } from '../model/keys.js';
import type { PaneContent } from '../model/screen.js';
import type { Side } from '../model/side.js';
import { dim, line, spread, strong } from '../text/line.js';
import { listedLine } from './call-text.js';
import { DrillPane } from './drill-pane.js';
import type { Place } from './pane.js';
import { type Row, remark } from './rows.js';

export class ListsPane extends DrillPane<DisplayList> {
  readonly title = 'Lists';
  private readonly callRows = new WeakMap<DisplayList, Row[]>();

  override content(place: Place): PaneContent {
    return { ...super.content(place), status: this.opened(place) ? [strong(this.topicOf(place))] : [] };
  }

  hints(place: Place): readonly Hint[] {
    const own: Hint[] = this.opened(place)
      ? [
          ['open', 'where it was compiled'],
          ['cancel', 'all lists'],
        ]
      : [['open', 'its calls']];
    return [...own, ['maximise', 'larger'], ['history', 'back'], ['call', 'step']];
  }

  protected entries({ side }: Place): ReadonlyMap<string, DisplayList> {
    return side.once('lists', () => {
      const lists = [...(side.gl?.shared.objects(LISTS).entries() ?? [])].filter(([, { compiled }]) => compiled);
      return new Map(lists.sort(([a], [b]) => a - b).map(([name, list]) => [`list ${name}`, list]));
    });
  }

  protected rows(place: Place): readonly Row[] {
    const { side, rect } = place;
    const opened = this.opened(place);
    if (opened) return opened.length > 0 ? this.rowsOfList(side, opened) : remark('The list is empty.', rect.width);
    const rows = Array.from(this.entries(place), ([key, { length, madeBy, names }]) => ({
      key,
      text: () =>
        spread(
          line(` ${key.padEnd(9)}${countOf(length, 'call').padStart(12)}  `, dim(names.join(' '))),
          [dim(`#${madeBy}`)],
          rect.width,
        ),
    }));
    return rows.length > 0 ? rows : remark('There is no display list at this call.', rect.width);
  }

  private rowsOfList({ timeline }: Side, list: DisplayList): Row[] {
    const rows =
      this.callRows.get(list) ??
      Array.from(callsOf(list), (call) => ({
        text: () => line(dim(` ${call.callNo} `), listedLine(timeline, call)),
        target: { call: call.callNo },
      }));
    this.callRows.set(list, rows);
    return rows;
  }
}
