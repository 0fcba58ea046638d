// The display lists, and the calls of one of them.
import { type DisplayList, LISTS } from '../../state/lists/list.js';
import { callsOf } from '../../state/lists/run.js';
import { countOf } from '../../support/wording.js';
import type { KeyHint } from '../keys.js';
import type { OpenTrace } from '../open-trace.js';
import { type PaneContent, textRow } from '../screen.js';
import { dim, line, strong } from '../text/line.js';
import { listedLine } from './call-text.js';
import { DrillDownPane } from './drill-down-pane.js';
import type { PaneContext } from './pane.js';
import { type ListRow, placeholder } from './rows.js';

export class ListsPane extends DrillDownPane<DisplayList> {
  readonly title = 'Lists';
  private readonly callRows = new WeakMap<DisplayList, ListRow[]>();

  override content(context: PaneContext): PaneContent {
    return { ...super.content(context), status: this.opened(context) ? [strong(this.topicOf(context))] : [] };
  }

  wantedRows(context: PaneContext): number {
    return this.rows(context).length;
  }

  hints(context: PaneContext): readonly KeyHint[] {
    const own: KeyHint[] = this.opened(context)
      ? [
          ['open', 'where it was compiled'],
          ['cancel', 'all lists'],
        ]
      : [['open', 'its calls']];
    return [...own, 'maximise', 'history', 'call'];
  }

  protected entries({ trace }: PaneContext): ReadonlyMap<string, DisplayList> {
    return trace.cached('lists', () => {
      const lists = [...(trace.gl?.shared.objects(LISTS).entries() ?? [])].filter(([, { compiled }]) => compiled);
      return new Map(lists.sort(([a], [b]) => a - b).map(([name, list]) => [`list ${name}`, list]));
    });
  }

  protected rows(context: PaneContext): readonly ListRow[] {
    const { trace, rect } = context;
    const opened = this.opened(context);
    if (opened)
      return opened.length > 0 ? this.rowsOfList(trace, opened) : placeholder('The list is empty.', rect.width);
    const rows = Array.from(this.entries(context), ([key, { length, madeBy, names }]) => ({
      key,
      text: () =>
        textRow(line(` ${key.padEnd(9)}${countOf(length, 'call').padStart(12)}  `, dim(names.join(' '))), [
          dim(`#${madeBy}`),
        ]),
    }));
    return rows.length > 0 ? rows : placeholder('There is no display list at this call.', rect.width);
  }

  private rowsOfList({ timeline }: OpenTrace, list: DisplayList): ListRow[] {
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
