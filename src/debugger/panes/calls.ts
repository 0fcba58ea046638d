// The calls around the cursor.
import { effectsOf } from '../../replay/binding.js';
import { functionMatcher } from '../../replay/timeline/breakpoints.js';
import type { CallRange as Run } from '../../replay/timeline/trace-index.js';
import type { Point } from '../../support/geometry.js';
import { countOf } from '../../support/wording.js';
import type { Command, KeyHint } from '../keys.js';
import { byRows, into, outOf, toEnd } from '../navigation.js';
import type { OpenTrace } from '../open-trace.js';
import { SIDE_NAMES } from '../pairing.js';
import type { CallRow, EditEffect, PaneContent, PaneRow } from '../screen.js';
import type { CallSequence, Outline } from '../sequence.js';
import { dim, type Line, line, span, strong } from '../text/line.js';
import { callLineAt } from './call-text.js';
import type { Pane, PaneContext } from './pane.js';

/** A call's offset in the sequence, or the rule above a frame or a list. */
type Entry = { readonly offset: number } | { readonly rule: string };

const LINES_KEPT = 4000;

function numberAt({ outline, timeline }: OpenTrace, offset: number): number {
  return outline.sequence.listed?.[offset].callNo ?? timeline.index.numberAt(offset);
}

/** The cursor stays in the middle, except near either end. */
function entriesOf({ trace: { outline, timeline }, rect: { height }, view }: PaneContext): Entry[] {
  if (outline.offset < 0) return [];
  const { index } = timeline;
  const drawsOnly = view === 'draws';
  const offsets = [
    ...outline.rows(-1, height, drawsOnly).reverse(),
    outline.offset,
    ...outline.rows(1, height, drawsOnly),
  ];
  const startsFrame = (at: number): boolean =>
    !outline.sequence.listed && at > 0 && index.frameOf(offsets[at]) !== index.frameOf(offsets[at - 1]);
  const all = offsets.flatMap((offset, at): Entry[] =>
    startsFrame(at) ? [{ rule: `frame ${index.frameNumberAt(offset)}` }, { offset }] : [{ offset }],
  );
  if (outline.sequence.listed) all.unshift({ rule: `list ${outline.sequence.listed[offsets[0]].list}` });
  const cursor = all.findIndex((entry) => 'offset' in entry && entry.offset === outline.offset);
  const top = Math.max(0, Math.min(cursor - (height >> 1), all.length - height));
  return all.slice(top, top + height);
}

function markOf({ state, trace }: PaneContext, { first, last }: Run): CallRow['mark'] {
  const { sequence } = trace.outline;
  const [from, to] = [numberAt(trace, first), numberAt(trace, last)];
  const differing = state.pairing?.differing[SIDE_NAMES[state.traces.indexOf(trace)]];
  for (let number = from; differing && number <= to; number++) if (differing.has(number)) return 'differs';
  const isMarked = state.bookmarks.some(({ call, path }) =>
    sequence.listed
      ? call === trace.callNo && String(path) === String(sequence.positionAt(last).path)
      : call >= from && call <= to,
  );
  if (isMarked && trace === state.traces[0]) return 'bookmark';
  const names = [sequence.nameAt(first), sequence.nameAt(last)];
  const breaks = state.breakpoints.some(
    (each) => each.kind === 'function' && names.some(functionMatcher(each.pattern)),
  );
  return breaks ? 'breakpoint' : null;
}

/** A run shows an edit of any of its ends. */
function editOf(trace: OpenTrace, { first, last }: Run): EditEffect {
  const {
    edits,
    timeline: { index },
  } = trace;
  if (edits.entries.length === 0) return null;
  const [atFirst, atLast] = [first, last].map((offset) =>
    edits.effectAt(index, index.indexOf(numberAt(trace, offset))),
  );
  return atLast ?? atFirst;
}

function placeInRun(outline: Outline, offset: number): CallRow['run'] {
  const { open } = outline;
  if (outline.foldAt(offset)) return 'folded';
  if (!open || offset < open.first || offset > open.last) return null;
  return offset === open.first ? 'first' : offset === open.last ? 'last' : 'inside';
}

function plainLine(trace: OpenTrace, offset: number, isDraw = trace.outline.sequence.isDraw(offset)): Line {
  const { sequence } = trace.outline;
  const marker = sequence.listed ? undefined : trace.groups.markerAt(offset);
  if (!marker) return callLineAt(trace, offset, isDraw ? 'strong' : 'plain');
  return line(marker.text && span('marker', `# ${marker.text} `), dim(sequence.nameAt(offset)));
}

function replacementAt(trace: OpenTrace, offset: number): Line | undefined {
  const call = numberAt(trace, offset);
  const edit = trace.edits.applied.findLast((each) => each.kind === 'replace' && each.call === call);
  return edit?.kind === 'replace' ? [span('changed', edit.text)] : undefined;
}

function foldLine(trace: OpenTrace, { first, last }: Run): Line {
  const { sequence } = trace.outline;
  let vertices = 0;
  for (let offset = first; offset < last; offset++) {
    if (effectsOf(sequence.nameAt(offset)).primitive === 'vertex') vertices++;
  }
  const count = vertices > 0 ? countOf(vertices, 'vertex', 'vertices') : countOf(last - first - 1, 'call');
  return line(plainLine(trace, first, sequence.isDraw(last)), dim(` ${count}`));
}

function locationLine({ outline: { sequence, offset }, groups, callNo }: OpenTrace): Line {
  if (sequence.listed) return line(strong(`in list ${sequence.listed[offset].list}`), dim(` run by call ${callNo}`));
  const names = groups.around(offset).map(({ text }) => text);
  return names.length > 0 ? [span('marker', names.join(' › '))] : [];
}

export class CallsPane implements Pane {
  readonly title = 'Calls';
  readonly views = ['all', 'draws'];
  private readonly lines = new Map<string, Line>();
  private linesOf: CallSequence | undefined;

  content(context: PaneContext): PaneContent {
    const { trace } = context;
    const entries = entriesOf(context);
    return {
      rows: this.rowsOf(context, entries),
      selected: entries.findIndex((entry) => 'offset' in entry && entry.offset === trace.outline.offset),
      status: locationLine(trace),
    };
  }

  nearbyRows(context: PaneContext): readonly PaneRow[] {
    const { rect } = context;
    return this.rowsOf(context, entriesOf({ ...context, rect: { ...rect, height: 3 * rect.height } }));
  }

  hints({ trace: { outline } }: PaneContext): readonly KeyHint[] {
    const { offset, sequence, open } = outline;
    const opens = offset >= 0 && (outline.foldAt(offset) || effectsOf(sequence.nameAt(offset)).draws === 'lists');
    const depth: KeyHint[] = opens || open || sequence.listed ? [['horizontal', 'in, out']] : [];
    return [
      ['vertical', 'step'],
      'draw',
      'frame',
      ['focus', 'pane'],
      ['edit', 'skip'],
      ['view', 'draws only'],
      ...depth,
      'error',
      'search',
      ['goTo', 'go to'],
      'warning',
      'breakpoint',
      'run',
      'mark',
      'history',
    ];
  }

  handle({ name, amount }: Command, { state, rect, view }: PaneContext): boolean {
    const drawsOnly = view === 'draws';
    const direction = amount > 0 ? 1 : -1;
    if (name === 'vertical') state.step('Stepping', byRows(state, direction, Math.abs(amount), drawsOnly));
    else if (name === 'page') state.step('Stepping', byRows(state, direction, Math.max(1, rect.height - 1), drawsOnly));
    else if (name === 'end') state.jump('Going there', toEnd(state, direction));
    else if (name === 'horizontal' || name === 'open')
      state.step('Stepping', direction > 0 ? into(state) : outOf(state));
    else return false;
    return true;
  }

  click({ y }: Point, context: PaneContext): void {
    const { state, trace } = context;
    const entry = entriesOf(context)[y];
    if (entry && 'offset' in entry)
      state.step('Stepping', trace.moveTo(trace.outline.sequence.positionAt(entry.offset)));
  }

  private rowsOf(context: PaneContext, entries: readonly Entry[]): PaneRow[] {
    const digitsOf = (entry: Entry): number =>
      'offset' in entry ? String(numberAt(context.trace, entry.offset)).length : 0;
    const digits = Math.max(3, ...entries.map(digitsOf));
    return entries.map((entry) =>
      'offset' in entry ? this.row(context, entry.offset, digits) : { kind: 'rule', title: entry.rule },
    );
  }

  private row(context: PaneContext, offset: number, digits: number): CallRow {
    const { trace } = context;
    const { outline } = trace;
    const [notice] = trace.noticesAt(offset);
    const fold = outline.foldAt(offset);
    return {
      kind: 'call',
      number: numberAt(trace, offset),
      digits,
      isCursor: offset === outline.offset,
      mark: markOf(context, fold ?? { first: offset, last: offset }),
      edit: editOf(trace, fold ?? { first: offset, last: offset }),
      notice: notice ? { severity: notice.severity, kind: notice.kind } : null,
      depth: outline.sequence.listed ? 0 : trace.groups.around(offset).length,
      run: placeInRun(outline, offset),
      text: replacementAt(trace, fold?.first ?? offset) ?? this.callLine(trace, offset, fold),
    };
  }

  private callLine(trace: OpenTrace, offset: number, fold: Run | null): Line {
    const { sequence } = trace.outline;
    if (sequence !== this.linesOf || this.lines.size > LINES_KEPT) this.lines.clear();
    this.linesOf = sequence;
    const key = `${offset}${fold ? ' folded' : ''}`;
    const text = this.lines.get(key) ?? (fold ? foldLine(trace, fold) : plainLine(trace, offset));
    this.lines.set(key, text);
    return text;
  }
}
