// What shows above and below the panes.
import { basename } from 'node:path';
import type { Notice } from '../replay/timeline/notices.js';
import { hintView, type KeyHint } from './keys.js';
import { NOTE_ROWS } from './layout.js';
import type { OpenTrace } from './open-trace.js';
import { cursorCallLine, noticeLine } from './panes/details.js';
import type { CursorView, FooterView, HeaderView } from './screen.js';
import type { DebuggerState } from './state.js';
import { clipped, type Line, line, span, wrapped } from './text/line.js';

/** A task that ends sooner than this many milliseconds shows no progress. */
const PROGRESS_DELAY = 150;

function cursorOf({ timeline: { index }, position, callNo, outline }: OpenTrace): CursorView {
  const frame = index.frameNumberAt(position.index);
  return {
    frame,
    lastFrame: Math.max(frame, index.frameNumber(index.frameEnds.length - 1)),
    call: callNo,
    lastCall: index.numberAt(index.length - 1),
    listedCall: outline.sequence.listed?.[outline.offset].callNo ?? null,
    share: position.index / index.length,
  };
}

export function headerOf({ trace, traces, pairing }: DebuggerState): HeaderView {
  const { index, failure } = trace.timeline;
  const unfinished = traces.filter(({ timeline }) => !timeline.indexed);
  return {
    traces: traces.map((each) => ({ name: basename(each.timeline.path), isActive: each === trace })),
    cursor: trace.position.index < 0 ? null : cursorOf(trace),
    indexing: unfinished.length > 0 ? Math.min(...unfinished.map(({ timeline }) => timeline.progress)) : null,
    differences: pairing?.divergences.length ?? null,
    errors: index.errors.length,
    warnings: index.warnings.length,
    edits: trace.edits.entries.length,
    showsEdits: trace.edits.isApplied,
    isDamaged: Boolean(failure),
  };
}

/** Notes on the cursor's call, the most important first, without those that the Details pane shows. */
export function notesOn(state: DebuggerState, detailsShow: boolean): Line[] {
  const { trace, pairing, traces } = state;
  if (trace.position.index < 0) return [];
  const divergence = pairing?.at({ a: traces[0].callNo, b: traces[1].callNo });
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

export function footerOf({ editor, task }: DebuggerState, hints: readonly KeyHint[]): FooterView {
  if (editor) {
    const { prompt, halves, isSelected } = editor;
    const [before, after] = halves;
    return { kind: 'prompt', label: prompt.label, examples: prompt.examples ?? '', before, after, isSelected };
  }
  const isSlow = task && performance.now() - task.startedAt > PROGRESS_DELAY;
  return isSlow
    ? { kind: 'progress', label: task.label, share: task.share }
    : { kind: 'hints', hints: hints.map(hintView) };
}
