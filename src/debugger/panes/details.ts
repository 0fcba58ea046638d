// All about the cursor's call: its arguments, its problems, what it changed, and for a draw what became of it.
import type { DrawExplanation } from '../../inspect/draw/explain.js';
import { listedPipelines, pipelineStages } from '../../inspect/draw/pipeline.js';
import { explanationLines } from '../../inspect/draw/text.js';
import { drawnVertices } from '../../inspect/draw/vertices.js';
import { samplerText } from '../../inspect/shader/text.js';
import { effectsOf } from '../../replay/binding.js';
import type { Notice } from '../../replay/timeline/notices.js';
import { positionAt } from '../../replay/timeline/position.js';
import { countOf } from '../../support/wording.js';
import { formatStackFrame } from '../../trace/dump/format.js';
import { type Command, type KeyHint, opensShader } from '../keys.js';
import type { OpenTrace } from '../open-trace.js';
import { dim, FLAGS, joined, type Line, line, span } from '../text/line.js';
import { callLineAt } from './call-text.js';
import { ListPane } from './list-pane.js';
import type { PaneContext } from './pane.js';
import { callNamedIn, heading, type ListRow, paragraph, placeholder } from './rows.js';
import { changedEntries, stateRows } from './state-rows.js';
import { vertexRows } from './vertices.js';

const MOST_VERTICES = 20_000;

export function noticeLine({ severity, kind, reason }: Notice): Line {
  return line(span(severity, `${FLAGS[severity]} ${kind}: `), reason);
}

/** With its arguments' names. A folded run shows as its glBegin. */
export function cursorCallLine(trace: OpenTrace): Line {
  const { outline } = trace;
  const fold = outline.foldAt(outline.offset);
  const text = callLineAt(trace, fold?.first ?? outline.offset, 'strong', true);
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

/** A display list can have several. */
function pipelineRows(trace: OpenTrace, width: number): ListRow[] {
  const { gl, outline } = trace;
  const { draws } = effectsOf(outline.sequence.nameAt(outline.offset));
  if (trace.isSkipped)
    return [{ text: [span('changed', 'An edit skips this call; i brings it back.')], unselectable: true }];
  if (!gl || !trace.atDraw || draws === null || draws === 'clear') return [];
  const all =
    draws === 'lists' ? (trace.query('pipelines', listedPipelines) ?? []) : [pipelineStages(gl, gl.renderState())];
  const others = all.length > 1 && dim(` (the first of ${all.length})`);
  const text =
    all.length > 0 &&
    line(
      joined(
        all[0].map((stage) => span('accent', stage)),
        dim(', '),
      ),
      others,
    );
  return text ? paragraph(text, width, 2, { unselectable: true }) : [];
}

function stageRows({ stages }: OpenTrace, width: number): ListRow[] {
  const rows = stages.flatMap(({ stage, program, sources, samplers }) => [
    ...sources.map(({ name, setBy }) => ({
      text: line(` ${stage}: ${name}`, name !== program && ` of ${program}`, dim(` #${setBy}`)),
      target: { call: setBy },
    })),
    ...samplers.flatMap((sampler) =>
      paragraph(span(sampler.incomplete ? 'warning' : 'plain', `   ${samplerText(sampler)}`), width, 5, {
        target: { call: sampler.boundBy ?? -1 },
      }),
    ),
  ]);
  return rows.length > 0 ? [heading('Shaders, which S steps through'), ...rows] : [];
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
  const row = (count: number, noun: string, from: number): ListRow => ({
    text: line(` ${countOf(count, noun)}`, dim(` from #${index.numberAt(from)}`)),
    target: positionAt(from),
  });
  const lists = { draw: index.draws, error: index.errors.indexes, warning: index.warnings.indexes };
  const counts = Object.entries(lists).flatMap(([noun, list]) => {
    const count = list.countBelow(last + 1) - list.countBelow(first);
    return count > 0 ? row(count, noun, list.next(first - 1, 1)) : [];
  });
  return [heading(`It ends frame ${index.frameNumber(frame)}`), row(last - first + 1, 'call', first), ...counts];
}

function callRows(trace: OpenTrace, width: number): ListRow[] {
  const explanation = trace.shownExplanation;
  const changes = changedEntries(trace) ?? [];
  const noticeRows = (wanted: Notice['severity']): ListRow[] =>
    trace.notices
      .filter(({ severity }) => severity === wanted)
      .flatMap((notice) => paragraph(noticeLine(notice), width, 2, { target: callNamedIn(notice.reason) }));
  return [
    ...pipelineRows(trace, width),
    ...paragraph(cursorCallLine(trace), width, 2, { unselectable: explanation !== undefined }),
    ...noticeRows('error'),
    ...(explanation ? verdictRows(explanation, width) : []),
    ...noticeRows('warning'),
    ...(explanation && effectsOf(explanation.function).draws !== 'clear' ? stageRows(trace, width) : []),
    ...(explanation ? countRows(explanation) : []),
    ...(changes.length > 0 ? [heading('It changed'), ...changes.flatMap((entry) => stateRows(entry, width))] : []),
    ...frameRows(trace),
    ...originRows(trace),
  ];
}

export class DetailsPane extends ListPane<number> {
  readonly title = 'Details';
  readonly views = ['call', 'vertices', 'transformed'];

  hints({ trace }: PaneContext): readonly KeyHint[] {
    return [
      ['open', trace.shownExplanation?.cause ? 'go to the cause' : 'go to call'],
      ['view', 'vertices'],
      'draw',
      'call',
      'history',
      'focusDraw',
      'maximise',
    ];
  }

  override handle(command: Command, context: PaneContext): boolean {
    const vertex = opensShader(command) ? this.selection(context)?.item : undefined;
    if (vertex !== undefined) [context.state.vertex, context.state.views.shader] = [vertex, 1];
    const isHandled = super.handle(command, context);
    // The Mesh pane marks the vertex under the cursor.
    if (isHandled && context.view !== 'call')
      context.state.vertex = this.selection(context)?.item ?? context.state.vertex;
    return isHandled;
  }

  protected override topicOf({ trace, view }: PaneContext): string {
    return `${view} ${trace.position.index} ${trace.position.path}`;
  }

  protected rows({ trace, view, rect: { width } }: PaneContext): readonly ListRow<number>[] {
    if (trace.position.index < 0) return [];
    if (view === 'call') return callRows(trace, width);
    if (!trace.atDraw) return placeholder('This call is no draw: d finds the next one.', width);
    const drawn = trace.query('vertices', (timeline, position) => drawnVertices(timeline, position, MOST_VERTICES));
    return drawn ? trace.cached(`${view} ${width}`, () => vertexRows(drawn, view === 'transformed', width)) : [];
  }
}
