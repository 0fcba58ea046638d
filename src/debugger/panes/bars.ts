// The lines above and below the panes.
import { basename } from 'node:path';
import type { Notice } from '../../replay/timeline/notices.js';
import { countOf, grouped } from '../../support/wording.js';
import { hintParts, type KeyHint } from '../keys.js';
import { NOTE_ROWS } from '../layout.js';
import type { OpenTrace } from '../open-trace.js';
import type { LineEditor } from '../prompt.js';
import type { DebuggerState, RunningTask } from '../state.js';
import {
  clipped,
  dim,
  FLAGS,
  joined,
  type Line,
  line,
  lineWidth,
  span,
  spread,
  strong,
  wrapped,
} from '../text/line.js';
import { textWidth } from '../text/width.js';
import { cursorCallLine, noticeLine } from './details.js';

const LEAST_TRACK = 12;
const percent = (share: number): string => `${Math.floor(share * 100)}%`;

function positionLine({ timeline, position, callNo, outline }: OpenTrace): Line {
  const { index, indexed } = timeline;
  if (position.index < 0) return [];
  const outOf = (last: number): Line => [dim(`/${last}${indexed ? '' : '+'}`)];
  const listed = outline.sequence.listed?.[outline.offset];
  return line(
    dim('frame '),
    strong(String(index.frameOf(position.index))),
    outOf(Math.max(index.frameOf(position.index), index.frameEnds.length - 1)),
    dim('  call '),
    strong(String(callNo)),
    listed ? span('accent', ` › ${listed.callNo}`) : outOf(index.numberAt(index.length - 1)),
  );
}

function countsLine({ trace: { timeline }, traces, pairing }: DebuggerState, brief: boolean): Line {
  const { errors, warnings } = timeline.index;
  const count = (flag: string, number: number, noun: string): string =>
    `${flag} ${brief ? grouped(number) : countOf(number, noun)}`;
  const progress = Math.min(...traces.map((trace) => trace.timeline.progress));
  const parts = [
    pairing && span('changed', count('≠', pairing.divergences.length, 'difference')),
    errors.length > 0 && span('error', count(FLAGS.error, errors.length, 'error')),
    warnings.length > 0 && span('warning', count(FLAGS.warning, warnings.length, 'warning')),
    timeline.failure && span('error', 'damaged'),
    traces.some((trace) => !trace.timeline.indexed) && dim(`indexing ${percent(progress)}`),
  ];
  return joined(parts, '  ');
}

/** The whole trace as a track, with the cursor on it. */
function trackLine({ timeline, position }: OpenTrace, width: number): Line {
  const known = Math.max(1, Math.round(timeline.progress * width));
  const at = Math.min(
    known - 1,
    Math.floor((Math.max(0, position.index) / Math.max(1, timeline.index.length)) * known),
  );
  return line(span('accent', `${'━'.repeat(at)}●`), dim('─'.repeat(known - at - 1) + '·'.repeat(width - known)));
}

export function headerLine(state: DebuggerState, width: number): Line {
  const { trace, traces } = state;
  const names = traces.map((each) => span(each === trace ? 'title' : 'dim', basename(each.timeline.path)));
  const offset = positionLine(trace);
  const counts = countsLine(state, width < 120);
  const room = width - lineWidth(offset) - lineWidth(counts) - 6;
  const title = clipped(joined(names, dim(' | ')), room);
  const track = room - lineWidth(title) - 2;
  const left = line(' ', title, '  ', offset, track >= LEAST_TRACK && line('  ', trackLine(trace, track)));
  return spread(left, line(counts, ' '), width);
}

/** Notes on the cursor's call, the most important first, without those that the Details pane shows. */
export function notesOn(state: DebuggerState, detailsShow: boolean): Line[] {
  const { trace, pairing, traces } = state;
  if (trace.position.index < 0) return [];
  const divergence = pairing?.divergences.find(({ at }) => at.a === traces[0].callNo && at.b === traces[1].callNo);
  const difference = divergence ? [line(span('changed', '≠ '), divergence.text)] : [];
  if (detailsShow) return difference;
  const { shownExplanation: explanation, notices } = trace;
  const verdict = explanation?.visible === false ? [line(span('warning', explanation.sentence))] : [];
  const linesOfSeverity = (wanted: Notice['severity']): Line[] =>
    notices.filter(({ severity }) => severity === wanted).map(noticeLine);
  return [...difference, ...linesOfSeverity('error'), ...verdict, ...linesOfSeverity('warning'), cursorCallLine(trace)];
}

/** The first note is cut to fit. Later ones show only if they fit whole. */
export function noteLines(notes: readonly Line[], width: number): Line[] {
  const lines: Line[] = [];
  for (const note of notes) {
    const more = wrapped(line(' ', note), width, 1);
    if (lines.length === 0 || lines.length + more.length <= NOTE_ROWS) lines.push(...more);
  }
  if (lines.length <= NOTE_ROWS) return lines;
  return [...lines.slice(0, NOTE_ROWS - 1), clipped(lines.slice(NOTE_ROWS - 1).flat(), width)];
}

function hintLine(hint: KeyHint): Line {
  const [keys, text] = hintParts(hint);
  return line(span('key', keys), dim(` ${text}`));
}

/** As many of the hints as fit. */
export function footerLine(hints: readonly KeyHint[], width: number): Line {
  const right = line(hintLine(['help', 'keys']), '  ', hintLine('quit'), ' ');
  let left: Line = [];
  for (const hint of hints) {
    const longer = line(left, left.length > 0 ? '  ' : ' ', hintLine(hint));
    if (lineWidth(longer) + 2 + lineWidth(right) > width) break;
    left = longer;
  }
  return spread(left, right, width);
}

export function progressLine({ label, share }: RunningTask, width: number): Line {
  const done = Math.round(Math.min(1, Math.max(0, share)) * 16);
  const bar = line(span('accent', '━'.repeat(done)), dim('─'.repeat(16 - done)));
  return spread(line(` ${label}… `, bar, ` ${percent(share)}`), line(hintLine('cancel'), ' '), width);
}

export function promptLine({ prompt, halves: [before, after], isSelected: offering }: LineEditor, width: number): Line {
  const label = clipped(line(span('title', ` ${prompt.label}${prompt.label.endsWith('?') ? '' : ':'} `)), width - 10);
  const shown = [...before];
  while (textWidth(shown.join('')) > width - lineWidth(label) - 2) shown.shift();
  const [under = ' ', ...rest] = after;
  const input = line(label, span(offering ? 'selected' : 'plain', shown.join('')), span('caret', under), rest.join(''));
  const examples = prompt.examples ? [dim(`${prompt.examples} `)] : [];
  return lineWidth(input) + lineWidth(examples) < width ? spread(input, examples, width) : input;
}
