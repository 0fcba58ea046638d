// The breakpoints and the bookmarks.
import type { Breakpoint } from '../../replay/timeline/breakpoints.js';
import type { Command, Hint } from '../model/keys.js';
import { describeBreakpoint, toBookmark, toggleBreakpoint } from '../model/marks.js';
import type { Bookmark } from '../model/saved.js';
import { dim, line, span } from '../text/line.js';
import { ListPane } from './list-pane.js';
import type { Place } from './pane.js';
import { heading, type Row, remark } from './rows.js';

type Mark = Breakpoint | Bookmark;

export class MarksPane extends ListPane<Mark> {
  readonly title = 'Marks';

  hints(): readonly Hint[] {
    return [
      ['open', 'go to bookmark'],
      ['remove', 'remove'],
      ['run', 'run'],
      ['breakpoint', 'break'],
      ['mark', 'bookmark'],
      ['breakOnErrors', 'break on errors'],
    ];
  }

  override handle(command: Command, place: Place): boolean {
    const { desk } = place;
    const mark = this.selection(place)?.item;
    if (command.name !== 'remove' || !mark) return super.handle(command, place);
    if ('kind' in mark) toggleBreakpoint(desk, mark);
    else desk.bookmarks = desk.bookmarks.filter((each) => each !== mark);
    return true;
  }

  protected override open(place: Place): void {
    const { desk } = place;
    const mark = this.selection(place)?.item;
    if (mark && 'call' in mark) desk.start('Going there', desk.remembered(toBookmark(desk, mark)));
    else desk.say('c runs forwards to the next breakpoint, and C backwards.', 'dim');
  }

  protected rows({ desk, rect: { width } }: Place): readonly Row<Mark>[] {
    const { index } = desk.sides[0].timeline;
    const breakpoints = desk.breakpoints.map((item) => ({
      item,
      text: line(span('error', ' ● '), describeBreakpoint(item)),
    }));
    const bookmarks = desk.bookmarks.map((item) => {
      const at = index.indexOf(item.call);
      const where =
        at >= 0 && dim(`  ${item.path.length > 0 ? 'in ' : ''}${index.nameAt(at)}, frame ${index.frameOf(at)}`);
      return { item, text: line(span('marker', ' ◆ '), `call ${item.call}`, item.label && `  ${item.label}`, where) };
    });
    return [
      heading('Breakpoints'),
      ...(breakpoints.length > 0
        ? breakpoints
        : remark('b sets one on the call, state or pixel in focus, and B on errors.', width)),
      heading('Bookmarks'),
      ...(bookmarks.length > 0 ? bookmarks : remark('m sets one at the current call.', width)),
    ];
  }
}
