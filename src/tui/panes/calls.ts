// The calls around the cursor.
import { functionMatcher } from '../../replay/timeline/breakpoints.js';
import type { CallRange as Run } from '../../replay/timeline/trace-index.js';
import { countOf } from '../../support/wording.js';
import type { Command, Hint } from '../model/keys.js';
import { byRows, into, outOf, toEnd } from '../model/moves.js';
import { SIDE_NAMES } from '../model/pairing.js';
import type { PaneContent } from '../model/screen.js';
import type { Outline, Sequence } from '../model/sequence.js';
import type { Side } from '../model/side.js';
import type { Point } from '../picture/viewport.js';
import { dim, FLAGS, type Line, line, lineWidth, type Span, span, spread, strong, type Tone } from '../text/line.js';
import { listedLine, recordLine } from './call-text.js';
import type { Pane, Place } from './pane.js';

/** A call's place in the sequence, or the rule above a frame or a list. */
type Entry = { readonly place: number } | { readonly rule: string };

const LINES_KEPT = 4000;

function numberAt({ outline, timeline }: Side, place: number): number {
  return outline.sequence.listed?.[place].callNo ?? timeline.index.numberAt(place);
}

/** The cursor stays in the middle, except near either end. */
function entriesOf({ side: { outline, timeline }, rect: { height } }: Place): Entry[] {
  if (outline.place < 0) return [];
  const { index } = timeline;
  const endsFrame = (place: number): boolean =>
    !outline.sequence.listed && index.frameEnds.has(place) && place + 1 < index.length;
  const places = [...outline.rows(-1, height).reverse(), outline.place, ...outline.rows(1, height)];
  const all = places.flatMap((place): Entry[] =>
    endsFrame(place) ? [{ place }, { rule: `frame ${index.frameOf(place) + 1}` }] : [{ place }],
  );
  if (outline.sequence.listed) all.unshift({ rule: `list ${outline.sequence.listed[places[0]].list}` });
  const cursor = all.findIndex((entry) => 'place' in entry && entry.place === outline.place);
  const top = Math.max(0, Math.min(cursor - (height >> 1), all.length - height));
  return all.slice(top, top + height);
}

function markOf({ desk, side }: Place, { first, last }: Run): Span | undefined {
  const { sequence } = side.outline;
  const [from, to] = [numberAt(side, first), numberAt(side, last)];
  const differing = desk.pairing?.differing[SIDE_NAMES[desk.sides.indexOf(side)]];
  for (let number = from; differing && number <= to; number++) if (differing.has(number)) return span('changed', '≠');
  const isMarked = desk.bookmarks.some(({ call, path }) =>
    sequence.listed
      ? call === side.callNo && String(path) === String(sequence.positionAt(last).path)
      : call >= from && call <= to,
  );
  if (isMarked && side === desk.sides[0]) return span('marker', '◆');
  const names = [sequence.nameAt(first), sequence.nameAt(last)];
  const breaks = desk.breakpoints.some((each) => each.kind === 'function' && names.some(functionMatcher(each.pattern)));
  return breaks ? span('error', '●') : undefined;
}

function edgeOf(outline: Outline, place: number): string {
  const { open } = outline;
  if (outline.foldAt(place)) return '▸';
  if (!open || place < open.first || place > open.last) return ' ';
  return place === open.first ? '▾' : place === open.last ? '└' : '│';
}

function plainLine(
  { outline: { sequence }, timeline, groups }: Side,
  place: number,
  isDraw = sequence.isDraw(place),
): Line {
  const tone: Tone = isDraw ? 'strong' : 'plain';
  if (sequence.listed) return listedLine(timeline, sequence.listed[place], tone);
  const marker = groups.markerAt(place);
  if (!marker) return recordLine(timeline.calls(place, 1)[0], tone);
  return line(marker.text && span('marker', `# ${marker.text} `), dim(sequence.nameAt(place)));
}

function foldLine(side: Side, { first, last }: Run): Line {
  const { sequence } = side.outline;
  let vertices = 0;
  for (let place = first; place < last; place++) {
    if (/^gl(Vertex\d|ArrayElement|Eval(Coord|Point))/.test(sequence.nameAt(place))) vertices++;
  }
  const count = vertices > 0 ? countOf(vertices, 'vertex', 'vertices') : countOf(last - first - 1, 'call');
  return line(plainLine(side, first, sequence.isDraw(last)), dim(` ${count}`));
}

function whereabouts({ outline: { sequence, place }, groups, callNo }: Side): Line {
  if (sequence.listed) return line(strong(`in list ${sequence.listed[place].list}`), dim(` run by call ${callNo}`));
  const names = groups.around(place).map(({ text }) => text);
  return names.length > 0 ? [span('marker', names.join(' › '))] : [];
}

export class CallsPane implements Pane {
  readonly title = 'Calls';
  private readonly lines = new Map<string, Line>();
  private linesOf: Sequence | undefined;

  content(where: Place): PaneContent {
    const { side, rect } = where;
    const entries = entriesOf(where);
    const digits = Math.max(
      3,
      ...entries.map((entry) => ('place' in entry ? String(numberAt(side, entry.place)).length : 0)),
    );
    const rule = (title: string): Line => [dim(`${'─'.repeat(digits + 4)} ${title} `.padEnd(rect.width, '─'))];
    return {
      lines: entries.map((entry) => ('place' in entry ? this.row(where, entry.place, digits) : rule(entry.rule))),
      selected: entries.findIndex((entry) => 'place' in entry && entry.place === side.outline.place),
      status: whereabouts(side),
    };
  }

  hints({ side: { outline } }: Place): readonly Hint[] {
    const { place, sequence, open } = outline;
    const opens = place >= 0 && (outline.foldAt(place) || sequence.nameAt(place).startsWith('glCallList'));
    const depth: Hint[] = opens || open || sequence.listed ? [['horizontal', 'in, out']] : [];
    return [
      ['vertical', 'step'],
      ['draw', 'draw'],
      ['frame', 'frame'],
      ['focus', 'pane'],
      ...depth,
      ['error', 'error'],
      ['search', 'search'],
      ['goTo', 'go to'],
      ['warning', 'warning'],
      ['breakpoint', 'break'],
      ['run', 'run'],
      ['mark', 'bookmark'],
      ['history', 'back'],
    ];
  }

  handle({ name, amount }: Command, { desk, rect }: Place): boolean {
    const direction = amount > 0 ? 1 : -1;
    if (name === 'vertical') desk.step('Stepping', byRows(desk, direction, Math.abs(amount)));
    else if (name === 'page') desk.step('Stepping', byRows(desk, direction, Math.max(1, rect.height - 1)));
    else if (name === 'end') desk.jump('Going there', toEnd(desk, direction));
    else if (name === 'horizontal' || name === 'open') desk.step('Stepping', direction > 0 ? into(desk) : outOf(desk));
    else return false;
    return true;
  }

  click({ y }: Point, where: Place): void {
    const { desk, side } = where;
    const entry = entriesOf(where)[y];
    if (entry && 'place' in entry) desk.step('Stepping', side.moveTo(side.outline.sequence.positionAt(entry.place)));
  }

  private row(where: Place, place: number, digits: number): Line {
    const { side, rect } = where;
    const { outline } = side;
    const [notice] = side.noticesAt(place);
    const fold = outline.foldAt(place);
    const number = String(numberAt(side, place)).padStart(digits);
    const isCursor = place === outline.place;
    const text = line(
      span('title', isCursor ? '►' : ' '),
      markOf(where, fold ?? { first: place, last: place }) ??
        (notice ? span(notice.severity, FLAGS[notice.severity]) : ' '),
      span(notice?.severity ?? (isCursor ? 'title' : 'dim'), ` ${number} `),
      ' '.repeat(outline.sequence.listed ? 0 : side.groups.around(place).length),
      dim(edgeOf(outline, place)),
      this.callLine(side, place, fold),
    );
    const tag = notice && [span(notice.severity, notice.kind)];
    return tag && lineWidth(text) + lineWidth(tag) < rect.width ? spread(text, tag, rect.width) : text;
  }

  private callLine(side: Side, place: number, fold: Run | null): Line {
    const { sequence } = side.outline;
    if (sequence !== this.linesOf || this.lines.size > LINES_KEPT) this.lines.clear();
    this.linesOf = sequence;
    const key = `${place}${fold ? ' folded' : ''}`;
    const text = this.lines.get(key) ?? (fold ? foldLine(side, fold) : plainLine(side, place));
    this.lines.set(key, text);
    return text;
  }
}
