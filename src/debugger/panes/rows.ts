// The rows of a pane that is a list.
import type { Position } from '../../replay/timeline/position.js';
import { type PaneRow, textRow } from '../screen.js';
import { dim, type Line, type LinePart, line, strong, wrapped } from '../text/line.js';

/** A call by its number. `through` is the glCallList that ran it, if it is in a list. */
export interface CallTarget {
  readonly call: number;
  readonly through?: number;
}

export interface ListRow<Item = never> {
  /** A function is called only when the row is in view. */
  readonly text: Line | PaneRow | (() => Line | PaneRow);
  /** The cursor passes over headings, and the further lines of an entry. */
  readonly unselectable?: boolean;
  /** The cursor starts here, and not at the first row. */
  readonly isStart?: boolean;
  /** Keeps the cursor on an entry when the rows around it change. */
  readonly key?: string;
  /** Where Enter goes. */
  readonly target?: CallTarget | Position;
  /** The name of the state that it shows, which a breakpoint can watch. */
  readonly variable?: string;
  readonly item?: Item;
  /** On a paragraph's first row: how far its later lines are indented. A page wraps it by itself. */
  readonly hanging?: number;
}

export function shownRow({ text }: ListRow<unknown>): PaneRow {
  const shown = typeof text === 'function' ? text() : text;
  return 'kind' in shown ? shown : textRow(shown);
}

export const GAP: ListRow = { text: [], unselectable: true };

/** Text that may need several rows, of which the cursor stops at the first. */
export function paragraph<Item = never>(
  text: LinePart,
  width: number,
  indent = 0,
  entry: Omit<ListRow<Item>, 'text'> = {},
): ListRow<Item>[] {
  return wrapped(line(text), width, indent).map((each, row) =>
    row ? { text: each, unselectable: true } : { ...entry, text: each, hanging: indent },
  );
}

/** The text that an empty list shows. */
export function placeholder(text: string, width: number): ListRow[] {
  return paragraph(line(' ', dim(text)), width, 1, { unselectable: true });
}

export function heading(text: string): ListRow {
  return { text: [strong(text)], unselectable: true };
}

/** The last call that a sentence names, as in "set by call 12". */
export function callNamedIn(text: string): CallTarget | undefined {
  const [, call, through = -1] = [...text.matchAll(/\bcall (\d+)(?: through (?:call )?(\d+))?/g)].at(-1) ?? [];
  return call === undefined ? undefined : { call: Number(call), through: Number(through) };
}
