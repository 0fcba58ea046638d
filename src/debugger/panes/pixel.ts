// The history of the pixel under the picture's cursor, the latest event first.
import type { PixelEvent } from '../../inspect/pixel/events.js';
import { foldEvents, isClearElsewhere } from '../../inspect/pixel/fold.js';
import { type LocatedHistory, pixelHistory } from '../../inspect/pixel/history.js';
import { depthText, eventHeading, eventLines, foldHeading } from '../../inspect/pixel/text.js';
import { vectorText } from '../../inspect/shader/values.js';
import { countOf } from '../../support/wording.js';
import { type Command, type KeyHint, opensShader } from '../keys.js';
import { toggleBreakpoint } from '../marks.js';
import type { PaneContent } from '../screen.js';
import { dim, type Line, line, span, strong, swatch } from '../text/line.js';
import { colorLine } from './call-text.js';
import { ListPane } from './list-pane.js';
import type { PaneContext } from './pane.js';
import { callNamedIn, type ListRow, paragraph, placeholder } from './rows.js';

/** Where the text of an event's lines starts, after the stage's name. */
const LABEL_WIDTH = 14;
/** Brackets a colour in an event's lines. */
const COLOR_MARK = '\ue000';

export function historyOf({ state, trace }: PaneContext): LocatedHistory | null | undefined {
  const picture = trace.shownPicture();
  if (!picture) return picture;
  const { x, y } = state.pixelIn(picture);
  const attachment = trace.shownPosition === trace.position ? trace.shownAttachment?.name : undefined;
  return trace.query(
    `pixel ${x} ${y} ${attachment}`,
    (timeline, position) => pixelHistory(timeline, position, x, y, { attachment }),
    trace.shownPosition,
  );
}

function stageLine(text: string): Line {
  const label = text.slice(0, LABEL_WIDTH);
  const parts = text.slice(LABEL_WIDTH).split(COLOR_MARK);
  const rest = parts.map((part, i) => (i % 2 === 0 ? part : colorLine(part.split(',').map(Number))));
  return line('  ', span(label.includes(' test') ? 'warning' : 'dim', label), ...rest);
}

function eventRows(
  event: PixelEvent,
  history: LocatedHistory,
  { view, rect: { width } }: PaneContext,
): ListRow<PixelEvent>[] {
  const stages = view === 'stages';
  const isLastWrite = event === history.events[history.lastWrite ?? -1];
  const { position: target, rejectedBy, after } = event;
  const title = line(
    rejectedBy ? span('warning', ' ✗') : swatch(after.color),
    ' ',
    span(rejectedBy ? 'warning' : 'strong', eventHeading(event)),
    isLastWrite && span('good', ' (last write)'),
  );
  const lines = stages
    ? eventLines(event, (color) => COLOR_MARK + color + COLOR_MARK, 'brief', {
        frame: history.frame,
        hasRoots: !rejectedBy,
      })
    : [];
  return [
    ...paragraph(title, width, 3, { target, item: event, isStart: event === chosenEvent(history) }),
    ...(stages && event.stages?.shader
      ? [{ text: line(dim('  S steps through its shader')), unselectable: true }]
      : []),
    ...lines.flatMap((text) =>
      paragraph(stageLine(text), width, LABEL_WIDTH + 4, { target: callNamedIn(text) ?? target, item: event }),
    ),
  ];
}

/** The last write, unless the cursor's own draw was rejected here: the user then asks why. */
function chosenEvent({ events, lastWrite, call }: LocatedHistory): PixelEvent | undefined {
  const own = events.findLast((event) => event.call === call && !isClearElsewhere(event));
  const written = events[lastWrite ?? -1];
  if (own?.rejectedBy && written?.call !== call) return own;
  return written ?? events.findLast(({ kind }) => kind === 'fragment');
}

function summary({ x, y, color, floats, depth, stencil }: LocatedHistory): Line {
  return line(
    strong(`${x},${y} `),
    floats ? vectorText(floats) : colorLine(color),
    dim('  depth '),
    depthText(depth),
    dim('  stencil '),
    String(stencil),
  );
}

export class PixelPane extends ListPane<PixelEvent> {
  readonly title = 'Pixel';
  readonly views = ['stages', 'events'];
  /** The keys of the folds that are open. */
  private readonly unfolded = new Set<string>();
  private made:
    | { readonly history: LocatedHistory; readonly shape: string; readonly rows: readonly ListRow<PixelEvent>[] }
    | undefined;

  override content(context: PaneContext): PaneContent {
    const history = historyOf(context);
    const status = history ? [dim(`${countOf(history.events.length + history.omitted, 'event')}, latest first`)] : [];
    return { ...super.content(context), status };
  }

  hints(): readonly KeyHint[] {
    return [
      ['open', 'go to call'],
      ['horizontal', 'unfold'],
      ['view', 'less, more'],
      'history',
      ['breakpoint', 'break on pixel'],
      'maximise',
      ['goTo', 'x,y'],
      'focusDraw',
      'frame',
    ];
  }

  override handle(command: Command, context: PaneContext): boolean {
    const event = opensShader(command) ? this.selection(context)?.item : undefined;
    if (event?.stages?.shader) [context.state.fragment, context.state.views.shader] = [event, 0];
    const isFolding = command.name === 'horizontal' || command.name === 'open';
    const fold = isFolding ? this.selection(context)?.key : undefined;
    if (fold) {
      const opens = command.name === 'open' ? !this.unfolded.has(fold) : command.amount > 0;
      this.unfolded[opens ? 'add' : 'delete'](fold);
      this.made = undefined;
      return true;
    }
    const picture = command.name === 'breakpoint' ? context.trace.picture() : null;
    if (picture) toggleBreakpoint(context.state, { kind: 'pixel', ...context.state.pixelIn(picture) });
    return picture !== null || super.handle(command, context);
  }

  protected override topicOf({ state: { pixel }, trace: { position }, view }: PaneContext): string {
    return `${view} ${pixel?.x} ${pixel?.y} ${position.index} ${position.path}`;
  }

  protected rows(context: PaneContext): readonly ListRow<PixelEvent>[] {
    const { view, rect } = context;
    const history = historyOf(context);
    if (!history)
      return placeholder(history === null ? 'There is no picture yet.' : 'Replaying the frame…', rect.width);
    const shape = `${view} ${rect.width}`;
    if (this.made?.history === history && this.made.shape === shape) return this.made.rows;
    const { events, omitted } = history;
    const rows = [
      { text: summary(history), unselectable: true },
      ...this.historyRows(history, context),
      ...(events.length === 0 ? placeholder('Nothing has touched this pixel in this frame so far.', rect.width) : []),
      ...(omitted > 0 ? placeholder(`and ${countOf(omitted, 'earlier event')}`, rect.width) : []),
    ];
    this.made = { history, shape, rows };
    return rows;
  }

  /** Rejected events in a row are one fold, but for the chosen one. */
  private historyRows(history: LocatedHistory, context: PaneContext): ListRow<PixelEvent>[] {
    const chosen = chosenEvent(history);
    const rowsOf = (event: PixelEvent): ListRow<PixelEvent>[] => eventRows(event, history, context);
    return foldEvents(history.events.toReversed()).flatMap(({ folded, events }) => {
      const others = events.filter((event) => event !== chosen);
      if (!folded || others.length === 0) return events.flatMap(rowsOf);
      const key = `${this.topicOf(context)} ${history.events.indexOf(others[0])}`;
      const isOpen = this.unfolded.has(key);
      const causes = [...new Set(others.map(({ rejectedBy }) => rejectedBy))].join(', ');
      const head = { key, text: line(dim(` ${isOpen ? '▾' : '▸'} ${foldHeading(others)}: ${causes}`)) };
      if (isOpen) return [head, ...events.flatMap(rowsOf)];
      return [head, ...(chosen && events.includes(chosen) ? rowsOf(chosen) : [])];
    });
  }
}
