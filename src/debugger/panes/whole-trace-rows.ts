// Each frame's work, and the objects that are never deleted, as rows.
import type { Leak, LeakReport } from '../../inspect/leaks/leak-report.js';
import { traceLeaks } from '../../inspect/leaks/leaks.js';
import { leaksText } from '../../inspect/leaks/text.js';
import { traceStats } from '../../inspect/stats/stats.js';
import { redundancyLines, statsCells } from '../../inspect/stats/text.js';
import type { TraceStats } from '../../inspect/stats/trace-stats.js';
import { tableLines } from '../../support/table.js';
import { byteCount } from '../../support/wording.js';
import type { OpenTrace } from '../open-trace.js';
import { textRow } from '../screen.js';
import { dim, line, span } from '../text/line.js';
import { GAP, heading, type ListRow, placeholder } from './rows.js';

const WAITING = 'Replaying the whole trace…';
/** The columns that a narrow pane leaves out, the first soonest. */
const LESSER_COLUMNS = ['state', 'uploaded', 'vertices', 'uploads', 'redundant'];

function tableWithin(cells: readonly (readonly string[])[], width: number): string[] {
  for (let dropped = 0; ; dropped++) {
    const isKept = (_: string, column: number): boolean => !LESSER_COLUMNS.slice(0, dropped).includes(cells[0][column]);
    const kept = cells.map((row) => row.filter(isKept));
    const lines = tableLines(kept, 'r'.repeat(kept[0].length));
    if (lines[0].length <= width || dropped === LESSER_COLUMNS.length) return lines;
  }
}

function frameRows(stats: TraceStats, current: number, width: number): ListRow[] {
  const [titles, ...lines] = tableWithin(statsCells(stats, true), width);
  const rows = lines.map((text, at): ListRow => {
    const frame = stats.frames.at(at);
    const target = frame && { call: frame.lastCall };
    return {
      text: [span(!frame ? 'strong' : at === current ? 'title' : 'plain', text)],
      target,
      isStart: at === current,
    };
  });
  return [heading(titles), ...rows, ...redundancyLines(stats).map((text) => (text ? { text: line(text) } : GAP))];
}

export function statsRows(trace: OpenTrace, width: number): readonly ListRow[] {
  const stats = trace.queryTrace('stats', traceStats);
  return stats
    ? trace.cached(`stats ${width}`, () => frameRows(stats, trace.frame, width))
    : placeholder(WAITING, width);
}

function leakRow({ kind, name, call, function: maker, frame, bytes }: Leak): ListRow {
  const text = () =>
    line(` ${kind} ${name}`, bytes > 0 && `, ${byteCount(bytes)}`, dim(`  ${maker} in frame ${frame}`));
  return { text: () => textRow(text(), [dim(`#${call}`)]), target: { call } };
}

function reportRows(report: LeakReport): ListRow[] {
  const summary = leaksText(report, false).trimEnd().split('\n');
  return [...summary.map((text) => ({ text: line(text), unselectable: true })), GAP, ...report.leaks.map(leakRow)];
}

export function leakRows(trace: OpenTrace, width: number): readonly ListRow[] {
  const report = trace.queryTrace('leaks', traceLeaks);
  return report ? trace.cached('leaks', () => reportRows(report)) : placeholder(WAITING, width);
}
