// A trace's statistics as text.
import { escapeControls } from '../../support/escape.js';
import { tableLines } from '../../support/table.js';
import { byteCount, countOf, grouped } from '../../support/wording.js';
import type { FrameStats, TraceStats, WorkCounts } from './trace-stats.js';

const COLUMNS: readonly (readonly [heading: string, key: keyof WorkCounts])[] = [
  ['calls', 'calls'],
  ['draws', 'draws'],
  ['vertices', 'vertices'],
  ['fragments', 'fragments'],
  ['uploads', 'uploads'],
  ['uploaded', 'uploadBytes'],
  ['state', 'stateChanges'],
  ['redundant', 'redundantStateChanges'],
];
const MOST_FUNCTIONS = 10;

const cellsOf = (valueAt: (key: keyof WorkCounts) => number): string[] =>
  COLUMNS.map(([, key]) => (key === 'uploadBytes' ? byteCount : grouped)(valueAt(key)));
const percent = (part: number, whole: number): string => `${Math.round((100 * part) / whole)}%`;

function summaryRows(frames: readonly FrameStats[]): string[][] {
  if (frames.length < 2) return [];
  const median = (key: keyof WorkCounts): number =>
    frames.map((frame) => frame[key]).sort((a, b) => a - b)[frames.length >> 1];
  const peak = (key: keyof WorkCounts): FrameStats => frames.reduce((a, b) => (b[key] > a[key] ? b : a));
  return [
    ['median', ...cellsOf(median)],
    ['most', ...cellsOf((key) => peak(key)[key])],
    ['in frame', ...COLUMNS.map(([, key]) => (peak(key)[key] > 0 ? String(peak(key).frame) : '-'))],
  ];
}

export function redundancyLines({ totals, redundant }: TraceStats): string[] {
  const { stateChanges, redundantStateChanges } = totals;
  if (redundant.length === 0) return [];
  const rows = redundant
    .slice(0, MOST_FUNCTIONS)
    .map((each) => [
      escapeControls(each.function),
      grouped(each.redundant),
      percent(each.redundant, each.calls),
      String(each.firstCall),
    ]);
  return [
    '',
    `${percent(redundantStateChanges, stateChanges)} of ${countOf(stateChanges, 'state change')} changed nothing:`,
    ...tableLines([['function', 'redundant', 'of its calls', 'first call'], ...rows], 'lrrr').map(
      (line) => `  ${line}`,
    ),
  ];
}

/** The headings, a row for each frame where they are listed, and the summary. */
export function statsCells({ frames, totals }: TraceStats, listsFrames: boolean): string[][] {
  return [
    ['frame', ...COLUMNS.map(([heading]) => heading)],
    ...(listsFrames ? frames.map((frame) => [String(frame.frame), ...cellsOf((key) => frame[key])]) : []),
    ...summaryRows(frames),
    ['total', ...cellsOf((key) => totals[key])],
  ];
}

export function statsText(stats: TraceStats, listsFrames: boolean): string {
  const { frames } = stats;
  const rows = statsCells(stats, listsFrames);
  const table = tableLines(rows, 'r'.repeat(rows[0].length));
  return `${[countOf(frames.length, 'frame'), '', ...table, ...redundancyLines(stats)].join('\n')}\n`;
}
