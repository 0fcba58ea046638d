// The edits, the breakpoints and the bookmarks.

import { editFlags } from '../../replay/edits/edit.js';
import type { Breakpoint } from '../../replay/timeline/breakpoints.js';
import type { EditList, ListedEdit } from '../edit-list.js';
import { removeEdit } from '../editing.js';
import type { Command, KeyHint } from '../keys.js';
import { describeBreakpoint, toBookmark, toggleBreakpoint } from '../marks.js';
import type { CallBookmark } from '../session-file.js';
import { clipped, dim, line, span } from '../text/line.js';
import { ListPane } from './list-pane.js';
import type { PaneContext } from './pane.js';
import { heading, type ListRow, paragraph, placeholder } from './rows.js';

type Mark = Breakpoint | CallBookmark | ListedEdit;

const MOST_EDIT_ROWS = 3;

function editRows({ entries, isApplied }: EditList, width: number): ListRow<Mark>[] {
  const rows = entries.flatMap((item) => {
    const { edit } = item;
    const target = { call: edit.kind === 'replace' ? edit.call : Number.parseInt(edit.calls, 10) };
    const flags = clipped(
      line(' ', span(isApplied ? 'changed' : 'dim', editFlags([edit]))),
      MOST_EDIT_ROWS * (width - 6),
    );
    return paragraph(flags, width, 3, { item, target });
  });
  const none = placeholder('i skips a draw, or changes the value under the cursor.', width);
  return [heading(isApplied ? 'Edits' : 'Edits, which are off'), ...(rows.length > 0 ? rows : none)];
}

export class MarksPane extends ListPane<Mark> {
  readonly title = 'Marks';

  wantedRows(context: PaneContext): number {
    return this.rows(context).length;
  }

  hints({ trace }: PaneContext): readonly KeyHint[] {
    const edits: KeyHint[] = trace.edits.entries.length > 0 ? ['flip', ['save', 'save edited trace'], 'flags'] : [];
    return [
      ['open', 'go there'],
      'remove',
      ...edits,
      'run',
      'breakpoint',
      'mark',
      ['breakOnErrors', 'break on errors'],
    ];
  }

  override handle(command: Command, context: PaneContext): boolean {
    const { state } = context;
    const mark = this.selection(context)?.item;
    if (command.name === 'save') state.saver?.saveEditedTrace(state);
    else if (command.name !== 'remove' || !mark) return super.handle(command, context);
    else if ('edit' in mark) removeEdit(state, mark);
    else if ('kind' in mark) toggleBreakpoint(state, mark);
    else state.bookmarks = state.bookmarks.filter((each) => each !== mark);
    return true;
  }

  protected override open(context: PaneContext): void {
    const { state } = context;
    const mark = this.selection(context)?.item;
    if (mark && 'edit' in mark) super.open(context);
    else if (mark && 'call' in mark) state.startTask('Going there', state.withUndo(toBookmark(state, mark)));
    else state.hint('c runs forwards to the next breakpoint, and C backwards.');
  }

  protected rows({ state, trace, rect: { width } }: PaneContext): readonly ListRow<Mark>[] {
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
      ...editRows(trace.edits, width),
      heading('Breakpoints'),
      ...(breakpoints.length > 0
        ? breakpoints
        : placeholder('b sets one on the call, state or pixel in focus, and B on errors.', width)),
      heading('Bookmarks'),
      ...(bookmarks.length > 0 ? bookmarks : placeholder('m sets one at the current call.', width)),
    ];
  }
}
