// All about the cursor's call: its arguments, its problems, what it changed, and for a draw what became of it.
import type { DrawExplanation } from '../../inspect/draw/explain.js';
import { explanationLines } from '../../inspect/draw/text.js';
import { drawnVertices } from '../../inspect/draw/vertices.js';
import type { Notice } from '../../replay/timeline/notices.js';
import { positionAt } from '../../replay/timeline/position.js';
import { countOf } from '../../support/wording.js';
import { formatStackFrame } from '../../trace/dump/format.js';
import type { KeyHint } from '../keys.js';
import type { OpenTrace } from '../open-trace.js';
import { dim, FLAGS, type Line, line, span } from '../text/line.js';
import { listedLine, recordLine } from './call-text.js';
import { ListPane } from './list-pane.js';
import type { PaneContext } from './pane.js';
import { callNamedIn, heading, type ListRow, paragraph, placeholder } from './rows.js';
import { changedEntries, stateRows } from './state-rows.js';
import { vertexRows } from './vertices.js';

const VIEWS = ['call', 'vertices', 'transformed'] as const;
const MOST_VERTICES = 20_000;

export function noticeLine({ severity, kind, reason }: Notice): Line {
  return line(span(severity, `${FLAGS[severity]} ${kind}: `), reason);
}

/** With its arguments' names. A folded run shows as its glBegin. */
export function cursorCallLine({ outline, timeline }: OpenTrace): Line {
  const { sequence, offset } = outline;
  const fold = outline.foldAt(offset);
  const at = fold?.first ?? offset;
  const text = sequence.listed
    ? listedLine(timeline, sequence.listed[at], 'strong', true)
    : recordLine(timeline.calls(at, 1)[0], 'strong', true);
  return line(text, fold && line(dim(' … '), span('strong', 'glEnd'), dim('()')));
}

function verdictRows(explanation: DrawExplanation, width: number): ListRow[] {
  const { visible, sentence, cause } = explanation;
  const target = { call: cause?.setBy ?? -1 };
  return paragraph(span(visible ? 'good' : 'warning', sentence), width, 0, { target });
}

function countRows(explanation: DrawExplanation): ListRow[] {
  const lines = explanationLines({ ...explanation, remarks: [] });
  return lines.map((text) => ({
    text: line(' ', span(/rejected|hidden|culled|left out/.test(text) ? 'warning' : 'plain', text)),
  }));
}

function originRows({ outline, timeline, position }: OpenTrace): ListRow[] {
  if (outline.sequence.listed) {
    const { callNo, list } = outline.sequence.listed[outline.offset];
    return [{ text: line(dim(`Compiled into list ${list} at call ${callNo}`)), target: { call: callNo } }];
  }
  const [{ backtrace = [], thread }] = timeline.calls(position.index, 1);
  const frames = backtrace.map((frame) => ({ text: line(` ${formatStackFrame(frame)}`) }));
  return [
    ...(thread === 0 ? [] : [{ text: line(dim(`On thread ${thread}`)) }]),
    ...(frames.length > 0 ? [heading('Backtrace'), ...frames] : []),
  ];
}

/** For the call that ends a frame. */
function frameRows({ timeline: { index }, position }: OpenTrace): ListRow[] {
  if (position.path.length > 0 || !index.frameEnds.has(position.index)) return [];
  const frame = index.frameOf(position.index);
  const { first, last } = index.frameSpan(frame);
  const lists = { draw: index.draws, error: index.errors.indexes, warning: index.warnings.indexes };
  const counts = Object.entries(lists).flatMap(([noun, list]) => {
    const count = list.countBelow(last + 1) - list.countBelow(first);
    const at = list.next(first - 1, 1);
    return count > 0
      ? { text: line(` ${countOf(count, noun)}`, dim(` from #${index.numberAt(at)}`)), target: positionAt(at) }
      : [];
  });
  const calls = {
    text: line(` ${countOf(last - first + 1, 'call')}`, dim(` from #${index.numberAt(first)}`)),
    target: positionAt(first),
  };
  return [heading(`It ends frame ${frame}`), calls, ...counts];
}

function callRows(trace: OpenTrace, width: number): ListRow[] {
  const explanation = trace.shownExplanation;
  const changes = changedEntries(trace) ?? [];
  const noticeRows = (wanted: Notice['severity']): ListRow[] =>
    trace.notices
      .filter(({ severity }) => severity === wanted)
      .flatMap((notice) => paragraph(noticeLine(notice), width, 2, { target: callNamedIn(notice.reason) }));
  return [
    ...paragraph(cursorCallLine(trace), width, 2, { unselectable: explanation !== undefined }),
    ...noticeRows('error'),
    ...(explanation ? verdictRows(explanation, width) : []),
    ...noticeRows('warning'),
    ...(explanation ? countRows(explanation) : []),
    ...(changes.length > 0 ? [heading('It changed'), ...changes.flatMap((entry) => stateRows(entry, width))] : []),
    ...frameRows(trace),
    ...originRows(trace),
  ];
}

export class DetailsPane extends ListPane {
  readonly title = 'Details';

  views(): readonly string[] {
    return VIEWS;
  }

  hints({ trace }: PaneContext): readonly KeyHint[] {
    return [
      ['open', trace.shownExplanation?.cause ? 'go to the cause' : 'go to call'],
      ['view', 'vertices'],
      ['draw', 'draw'],
      ['call', 'step'],
      ['history', 'back'],
      ['focusDraw', 'aim at draw'],
      ['maximise', 'larger'],
    ];
  }

  protected override topicOf({ trace, view }: PaneContext): string {
    return `${view} ${trace.position.index} ${trace.position.path}`;
  }

  protected rows({ trace, view, rect: { width } }: PaneContext): readonly ListRow[] {
    if (trace.position.index < 0) return [];
    if (view === 'call') return callRows(trace, width);
    if (!trace.atDraw) return placeholder('This call is no draw: d finds the next one.', width);
    const drawn = trace.query('vertices', (timeline, position) => drawnVertices(timeline, position, MOST_VERTICES));
    return drawn ? trace.cached(`${view} ${width}`, () => vertexRows(drawn, view === 'transformed', width)) : [];
  }
}
