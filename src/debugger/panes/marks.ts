// The breakpoints and the bookmarks.
import type { Breakpoint } from '../../replay/timeline/breakpoints.js';
import type { Command, KeyHint } from '../keys.js';
import { describeBreakpoint, toBookmark, toggleBreakpoint } from '../marks.js';
import type { CallBookmark } from '../session-file.js';
import { dim, line, span } from '../text/line.js';
import { ListPane } from './list-pane.js';
import type { PaneContext } from './pane.js';
import { heading, type ListRow, placeholder } from './rows.js';

type Mark = Breakpoint | CallBookmark;

export class MarksPane extends ListPane<Mark> {
  readonly title = 'Marks';

  hints(): readonly KeyHint[] {
    return [['open', 'go to bookmark'], 'remove', 'run', 'breakpoint', 'mark', ['breakOnErrors', 'break on errors']];
  }

  override handle(command: Command, context: PaneContext): boolean {
    const { state } = context;
    const mark = this.selection(context)?.item;
    if (command.name !== 'remove' || !mark) return super.handle(command, context);
    if ('kind' in mark) toggleBreakpoint(state, mark);
    else state.bookmarks = state.bookmarks.filter((each) => each !== mark);
    return true;
  }

  protected override open(context: PaneContext): void {
    const { state } = context;
    const mark = this.selection(context)?.item;
    if (mark && 'call' in mark) state.startTask('Going there', state.withUndo(toBookmark(state, mark)));
    else state.hint('c runs forwards to the next breakpoint, and C backwards.');
  }

  protected rows({ state, rect: { width } }: PaneContext): readonly ListRow<Mark>[] {
    const { index } = state.traces[0].timeline;
    const breakpoints = state.breakpoints.map((item) => ({
      item,
      text: line(span('error', ' ● '), describeBreakpoint(item)),
    }));
    const bookmarks = state.bookmarks.map((item) => {
      const at = index.indexOf(item.call);
      const where =
        at >= 0 && dim(`  ${item.path.length > 0 ? 'in ' : ''}${index.nameAt(at)}, frame ${index.frameNumberAt(at)}`);
      return { item, text: line(span('marker', ' ◆ '), `call ${item.call}`, item.label && `  ${item.label}`, where) };
    });
    return [
      heading('Breakpoints'),
      ...(breakpoints.length > 0
        ? breakpoints
        : placeholder('b sets one on the call, state or pixel in focus, and B on errors.', width)),
      heading('Bookmarks'),
      ...(bookmarks.length > 0 ? bookmarks : placeholder('m sets one at the current call.', width)),
    ];
  }
}
