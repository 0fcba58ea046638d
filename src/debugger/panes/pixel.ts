// The history of the pixel under the picture's cursor, the latest event first.
import type { PixelEvent } from '../../inspect/pixel/events.js';
import { type LocatedHistory, pixelHistory } from '../../inspect/pixel/history.js';
import { depthText, eventHeading, eventLines } from '../../inspect/pixel/text.js';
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
  const picture = trace.picture();
  if (!picture) return null;
  const { x, y } = state.pixelIn(picture);
  const attachment = trace.shownAttachment?.name;
  return trace.query(`pixel ${x} ${y} ${attachment}`, (timeline, position) =>
    pixelHistory(timeline, position, x, y, { attachment }),
  );
}

function stageLine(text: string): Line {
  const label = text.slice(0, LABEL_WIDTH);
  const parts = text.slice(LABEL_WIDTH).split(COLOR_MARK);
  const rest = parts.map((part, i) => (i % 2 === 0 ? part : colorLine(part.split(',').map(Number))));
  return line('  ', span(label.includes(' test') ? 'warning' : 'dim', label), ...rest);
}

function eventRows(event: PixelEvent, stages: boolean, width: number): ListRow<PixelEvent>[] {
  const { position: target, rejectedBy, after } = event;
  const title = line(
    rejectedBy ? span('warning', ' ✗') : swatch(after.color),
    ' ',
    span(rejectedBy ? 'warning' : 'strong', eventHeading(event)),
  );
  const lines = stages ? eventLines(event, (color) => COLOR_MARK + color + COLOR_MARK) : [];
  return [
    ...paragraph(title, width, 3, { target, item: event }),
    ...(stages && event.stages?.shader
      ? [{ text: line(dim('  S steps through its shader')), unselectable: true }]
      : []),
    ...lines.flatMap((text) =>
      paragraph(stageLine(text), width, LABEL_WIDTH + 4, { target: callNamedIn(text) ?? target, item: event }),
    ),
  ];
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
      ...events.toReversed().flatMap((event) => eventRows(event, view === 'stages', rect.width)),
      ...(events.length === 0 ? placeholder('Nothing has touched this pixel in this frame so far.', rect.width) : []),
      ...(omitted > 0 ? placeholder(`and ${countOf(omitted, 'earlier event')}`, rect.width) : []),
    ];
    this.made = { history, shape, rows };
    return rows;
  }
}
