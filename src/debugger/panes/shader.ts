// Steps through the lines that a shader ran, for the picked fragment or vertex.
import type { ShaderInvocation, TexelSource } from '../../inspect/shader/invocation.js';
import { vertexAt } from '../../inspect/shader/vertex.js';
import type { Job } from '../../replay/timeline/job.js';
import { clamp } from '../../support/geometry.js';
import { grouped } from '../../support/wording.js';
import type { Command, KeyHint } from '../keys.js';
import { toCall } from '../navigation.js';
import { ATTACHMENT_VIEWS } from '../picture/attachments.js';
import { type PaneContent, type PaneRow, textRow } from '../screen.js';
import { clipped, dim, line } from '../text/line.js';
import type { Pane, PaneContext } from './pane.js';
import { historyOf } from './pixel.js';
import { placeholder, shownRow } from './rows.js';
import { sourceRows, subjectLine, valueRows } from './shader-rows.js';

/** From this width on, the values stand beside the source. */
const SIDE_BY_SIDE = 110;

interface Subject {
  readonly invocation: ShaderInvocation;
  readonly title: string;
  /** Picks the next or the previous fragment or vertex. */
  pick(direction: number): void;
}

/** Gives a sentence where there is nothing to step through. */
function fragmentSubject(context: PaneContext): Subject | string {
  const { state } = context;
  const history = historyOf(context);
  if (!history) return history === null ? 'There is no picture yet.' : 'Replaying the frame…';
  const shaded = history.events.filter(({ stages }) => stages?.shader);
  const event =
    shaded.find((each) => each === state.fragment) ?? shaded.findLast(({ rejectedBy }) => !rejectedBy) ?? shaded.at(-1);
  const at = `${history.x},${history.y}`;
  if (!event?.stages?.shader)
    return `No fragment shader has run at ${at} in this frame so far. a aims at this draw, and v shows a vertex.`;
  const place = shaded.indexOf(event);
  const among = shaded.length > 1 ? ` ${place + 1}/${shaded.length}` : '';
  const fate = event.rejectedBy && event.rejectedBy !== 'discard' ? `, fails the ${event.rejectedBy} test` : '';
  return {
    invocation: event.stages.shader,
    title: `Fragment${among} at ${at}, call ${event.call}${fate}`,
    pick: (direction) => {
      state.fragment = shaded[clamp(place + direction, 0, shaded.length - 1)];
    },
  };
}

function vertexSubject({ state, trace }: PaneContext): Subject | string {
  if (!trace.atDraw) return 'This call is no draw: d finds the next one.';
  const ask = (index: number) =>
    trace.query(`vertex ${index}`, (timeline, position) => vertexAt(timeline, position, index));
  const picked = ask(state.vertex);
  // The vertex may have been picked in a longer draw.
  const report = typeof picked === 'string' ? ask(0) : picked;
  if (report === undefined) return 'Replaying the draw…';
  if (typeof report === 'string') return 'This draw has no vertices.';
  const { shader, index, total, clipped: isClipped } = report;
  if (!shader) return 'This draw has no vertex shader. Details lists its vertices.';
  return {
    invocation: shader,
    title: `Vertex ${index} of ${grouped(total)}${isClipped ? ', clipped' : ''}`,
    pick: (direction) => {
      state.vertex = clamp(index + direction, 0, total - 1);
    },
  };
}

const subjectOf = (context: PaneContext): Subject | string =>
  context.view === 'vertex' ? vertexSubject(context) : fragmentSubject(context);

/** Goes to the call that wrote a texel, and for a draw shows that texel's own fragment. */
function* toTexel({ state, trace }: PaneContext, { texture, x, y, writtenBy }: TexelSource): Job<void> {
  yield* toCall(state, writtenBy.call, writtenBy.through);
  if (writtenBy.kind !== 'draw') return;
  state.views.picture = ATTACHMENT_VIEWS.indexOf(trace.showTexture(texture) ? 'depth' : 'colour');
  state.centreOn({ x, y });
  state.views.shader = 0;
}

export class ShaderPane implements Pane {
  readonly title = 'Shader';
  readonly views = ['fragment', 'vertex'];
  private shown: ShaderInvocation | undefined;
  step = 0;
  /** Where the next run that shows starts. */
  private firstStep: number | undefined;
  /** The first row of the values. */
  private top = 0;

  content(context: PaneContext): PaneContent {
    const { width, height } = context.rect;
    const subject = this.subject(context);
    if (typeof subject === 'string') return { rows: placeholder(subject, width).map(shownRow) };
    const { invocation, title } = subject;
    const { step } = this;
    const isWide = width >= SIDE_BY_SIDE;
    const columnWidth = isWide ? width >> 1 : width;
    const values = valueRows(invocation, step, columnWidth - 1);
    const sourceHeight = isWide ? height - 1 : Math.max((height - 2) >> 1, height - 2 - values.length, 1);
    const source = sourceRows(invocation, step, columnWidth, sourceHeight);
    const room = Math.max(1, isWide ? height - 1 : height - 2 - source.length);
    this.top = clamp(this.top, 0, Math.max(0, values.length - room));
    const inView = values.slice(this.top, this.top + room);
    const body: PaneRow[] = isWide
      ? Array.from({ length: room }, (_, row) => ({
          kind: 'columns',
          cells: [clipped(source[row] ?? [], columnWidth - 2), inView[row] ?? []],
          columnWidth,
        }))
      : [
          ...source.map((each) => textRow(each)),
          { kind: 'rule', title: 'values' },
          ...inView.map((each) => textRow(each)),
        ];
    const turns = invocation.steps[step]?.turns.map((turn) => turn + 1).join('.');
    const count = invocation.steps.length;
    return {
      rows: [textRow(subjectLine(title, invocation, step)), ...body].slice(0, height),
      scroll: values.length > room ? [this.top / values.length, (this.top + room) / values.length] : undefined,
      status: line(dim(`step ${Math.min(step + 1, count)}/${grouped(count)}${turns ? `, turn ${turns}` : ''}`)),
    };
  }

  hints(context: PaneContext): readonly KeyHint[] {
    const subject = this.subject(context);
    if (typeof subject === 'string') return ['focusDraw', ['view', 'fragment, vertex'], 'draw', ['goTo', 'x,y']];
    const { nonFinite, steps } = subject.invocation;
    return [
      ['vertical', 'step'],
      ...(nonFinite.length > 0 ? [['run', `to the ${nonFinite[0].value}`] as const] : []),
      ['open', this.texel(subject.invocation) ? 'follow the texel' : 'go to call'],
      ...(steps[this.step]?.turns.length ? [['horizontal', 'this line again'] as const] : []),
      ['hit', context.view],
      ['view', context.view === 'vertex' ? 'fragment' : 'vertex'],
      'maximise',
      ['page', 'more values'],
      'history',
    ];
  }

  handle({ name, amount }: Command, context: PaneContext): boolean {
    const subject = this.subject(context);
    if (typeof subject === 'string') return false;
    const { invocation } = subject;
    const { steps, nonFinite } = invocation;
    if (name === 'vertical') this.goTo(this.step + amount);
    else if (name === 'end') this.goTo(amount * Infinity);
    else if (name === 'page') this.top += amount * Math.max(1, (context.rect.height >> 1) - 2);
    else if (name === 'hit') subject.pick(amount);
    else if (name === 'open') this.open(context, invocation);
    else if (name === 'run')
      this.goTo(
        this.nearest(
          nonFinite.map(({ step }) => step),
          amount,
        ) ?? amount * Infinity,
      );
    else if (name === 'horizontal') {
      const here = steps[this.step];
      const visits = steps.flatMap(({ source, line, column }, i) =>
        source === here.source && line === here.line && column === here.column ? i : [],
      );
      this.goTo(this.nearest(visits, amount) ?? this.step);
    } else return false;
    return true;
  }

  /** Another run of the same text keeps the step, so that one line can be compared from pixel to pixel. */
  subject(context: PaneContext): Subject | string {
    const subject = subjectOf(context);
    if (typeof subject === 'string' || subject.invocation === this.shown) return subject;
    const isSameText = subject.invocation.sources[0].text === this.shown?.sources[0].text;
    this.shown = subject.invocation;
    this.goTo(this.firstStep ?? (isSameText ? this.step : 0));
    this.firstStep = undefined;
    return subject;
  }

  /** For a run that is not there yet. */
  startAt(step: number): void {
    [this.shown, this.firstStep] = [undefined, step];
  }

  goTo(step: number): void {
    this.step = clamp(step, 0, Math.max(0, (this.shown?.steps.length ?? 0) - 1));
    this.top = 0;
  }

  /** Of steps in rising order, the first that lies in a direction from the current one. */
  private nearest(steps: readonly number[], direction: number): number | undefined {
    return direction > 0 ? steps.find((step) => step > this.step) : steps.findLast((step) => step < this.step);
  }

  /** Of the current step's look-ups, one of a render target if there is one. */
  texel({ steps }: ShaderInvocation): TexelSource | undefined {
    const sources = steps[this.step]?.lookups.flatMap(({ source }) => source ?? []) ?? [];
    return sources.find(({ writtenBy }) => writtenBy.kind === 'draw') ?? sources.at(0);
  }

  private open(context: PaneContext, invocation: ShaderInvocation): void {
    const { state } = context;
    const texel = this.texel(invocation);
    const { setBy } = invocation.sources[invocation.steps[this.step]?.source ?? 0];
    if (texel) state.jump('Following the texel', toTexel(context, texel));
    else state.jump(`Going to call ${setBy}`, toCall(state, setBy));
  }
}
