// All about the cursor's call: its arguments, its problems, what it changed, and for a draw what became of it.
import type { Explanation } from '../../inspect/draw/explain.js';
import { explanationLines } from '../../inspect/draw/text.js';
import { drawnVertices } from '../../inspect/draw/vertices.js';
import type { Notice } from '../../replay/timeline/notices.js';
import { positionAt } from '../../replay/timeline/position.js';
import { countOf } from '../../support/wording.js';
import { formatStackFrame } from '../../trace/dump/format.js';
import type { Hint } from '../model/keys.js';
import type { Side } from '../model/side.js';
import { dim, FLAGS, type Line, line, span } from '../text/line.js';
import { listedLine, recordLine } from './call-text.js';
import { ListPane } from './list-pane.js';
import type { Place } from './pane.js';
import { callNamedIn, heading, paragraph, type Row, remark } from './rows.js';
import { changedEntries, stateRows } from './state-rows.js';
import { vertexRows } from './vertices.js';

const VIEWS = ['call', 'vertices', 'transformed'] as const;
const MOST_VERTICES = 20_000;

export function noticeLine({ severity, kind, reason }: Notice): Line {
  return line(span(severity, `${FLAGS[severity]} ${kind}: `), reason);
}

/** With its arguments' names. A folded run shows as its glBegin. */
export function cursorCallLine({ outline, timeline }: Side): Line {
  const { sequence, place } = outline;
  const fold = outline.foldAt(place);
  const at = fold?.first ?? place;
  const text = sequence.listed
    ? listedLine(timeline, sequence.listed[at], 'strong', true)
    : recordLine(timeline.calls(at, 1)[0], 'strong', true);
  return line(text, fold && line(dim(' … '), span('strong', 'glEnd'), dim('()')));
}

function verdictRows(explanation: Explanation, width: number): Row[] {
  const { visible, sentence, cause } = explanation;
  const target = { call: cause?.setBy ?? -1 };
  return paragraph(span(visible ? 'good' : 'warning', sentence), width, 0, { target });
}

function countRows(explanation: Explanation): Row[] {
  const lines = explanationLines({ ...explanation, remarks: [] });
  return lines.map((text) => ({
    text: line(' ', span(/rejected|hidden|culled|left out/.test(text) ? 'warning' : 'plain', text)),
  }));
}

function originRows({ outline, timeline, position }: Side): Row[] {
  if (outline.sequence.listed) {
    const { callNo, list } = outline.sequence.listed[outline.place];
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
function frameRows({ timeline: { index }, position }: Side): Row[] {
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

function callRows(side: Side, width: number): Row[] {
  const explanation = side.verdict;
  const changes = changedEntries(side) ?? [];
  const noticeRows = (wanted: Notice['severity']): Row[] =>
    side.notices
      .filter(({ severity }) => severity === wanted)
      .flatMap((notice) => paragraph(noticeLine(notice), width, 2, { target: callNamedIn(notice.reason) }));
  return [
    ...paragraph(cursorCallLine(side), width, 2, { passive: explanation !== undefined }),
    ...noticeRows('error'),
    ...(explanation ? verdictRows(explanation, width) : []),
    ...noticeRows('warning'),
    ...(explanation ? countRows(explanation) : []),
    ...(changes.length > 0 ? [heading('It changed'), ...changes.flatMap((entry) => stateRows(entry, width))] : []),
    ...frameRows(side),
    ...originRows(side),
  ];
}

export class DetailsPane extends ListPane {
  readonly title = 'Details';

  views(): readonly string[] {
    return VIEWS;
  }

  hints({ side }: Place): readonly Hint[] {
    return [
      ['open', side.verdict?.cause ? 'go to the cause' : 'go to call'],
      ['view', 'vertices'],
      ['draw', 'draw'],
      ['call', 'step'],
      ['history', 'back'],
      ['aim', 'aim at draw'],
      ['maximise', 'larger'],
    ];
  }

  protected override topicOf({ side, view }: Place): string {
    return `${view} ${side.position.index} ${side.position.path}`;
  }

  protected rows({ side, view, rect: { width } }: Place): readonly Row[] {
    if (side.position.index < 0) return [];
    if (view === 'call') return callRows(side, width);
    if (!side.atDraw) return remark('This call is no draw: d finds the next one.', width);
    const drawn = side.ask('vertices', (timeline, position) => drawnVertices(timeline, position, MOST_VERTICES));
    return drawn ? side.once(`${view} ${width}`, () => vertexRows(drawn, view === 'transformed', width)) : [];
  }
}
