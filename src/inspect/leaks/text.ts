// Leaks as text. Each line starts as that of `apitrace leaks` does.
import { escapeControls } from '../../support/escape.js';
import { tableLines } from '../../support/table.js';
import { byteCount, countOf, grouped } from '../../support/wording.js';
import type { Leak, LeakReport } from './leak-report.js';

function leakLines({ kind, name, call, function: maker, frame, until, bytes, backtrace }: Leak): string[] {
  const facts = [`${maker || 'made'} in frame ${frame}`, ...(bytes > 0 ? [byteCount(bytes)] : [])];
  return [
    `${call}: error: ${kind} ${name} was not destroyed until ${until ?? '<EOF>'} (${facts.join(', ')})`,
    ...backtrace.map((line) => `    ${line}`),
  ].map(escapeControls);
}

/** A kind that is made in frame after frame is what fills memory; the rest is only left for the exit to free. */
function summaryLines({ leaks, frames }: LeakReport): string[] {
  if (leaks.length === 0) return ['No object is left undeleted.'];
  const rows = [...new Set(leaks.map(({ kind }) => kind))].map((kind) => {
    const own = leaks.filter((leak) => leak.kind === kind);
    const made = new Set(own.map(({ frame }) => frame));
    const span = `${countOf(made.size, 'frame')} of ${grouped(frames)}, up to frame ${own[own.length - 1].frame}`;
    const bytes = own.reduce((sum, leak) => sum + leak.bytes, 0);
    return [kind, grouped(own.length), byteCount(bytes), made.size === 1 ? `frame ${own[0].frame}` : span];
  });
  return tableLines([['kind', 'left', 'memory', 'made in'], ...rows], 'lrrl');
}

export function leaksText(report: LeakReport, listsObjects: boolean): string {
  const { leaks, contexts } = report;
  const lines = [
    ...(listsObjects && leaks.length > 0 ? [...leaks.flatMap(leakLines), ''] : []),
    ...summaryLines(report),
    ...contexts.map((handle) => `Context ${escapeControls(handle)} is never destroyed.`),
  ];
  return `${lines.join('\n')}\n`;
}
