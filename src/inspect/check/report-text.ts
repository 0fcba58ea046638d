// A check's report for people: one entry for each cause, so that it fits a screen.
import { escapeControls, paint } from '../../support/escape.js';
import { countOf, grouped, shortList } from '../../support/wording.js';
import type { CheckReport } from './check-trace.js';
import type { Counted } from './finding-groups.js';
import type { UnsupportedFunction } from './findings.js';

export interface ReportStyle {
  /** Lists every cause. */
  readonly all: boolean;
  readonly color: boolean;
  /** Where reasons wrap. */
  readonly columns: number;
}

interface Entry {
  readonly heading: string;
  readonly lines: readonly string[];
}

/** Shared among the sections that have any. */
const ENTRIES_SHOWN = 9;
const HEADINGS_NAMED = 8;
const INDENT = '    ';
const [RED, YELLOW, GREEN] = ['1;31', '1;33', '1;32'];

function wrap(text: string, columns: number): string[] {
  const lines = [''];
  for (const word of escapeControls(text).split(' ')) {
    const last = lines.length - 1;
    if (lines[last] === '') lines[last] = word;
    else if (lines[last].length + 1 + word.length <= columns) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

function entryOf(
  heading: string,
  group: Counted<{ call: number; reason: string }>,
  columns: number,
  place = '',
): Entry {
  const { call, count, lastCall, reason } = group;
  const repeats = count > 1 ? `, ${grouped(count)} times up to call ${lastCall}` : '';
  const why = wrap(reason, columns - INDENT.length).map((line) => INDENT + line);
  return { heading, lines: [`  call ${call}${place}: ${heading}${repeats}`, ...why] };
}

/** Every heading gets its first entry in before any gets a second. */
function choose(entries: readonly Entry[], room: number): Entry[] {
  const isFirst = (entry: Entry): boolean => entries.find(({ heading }) => heading === entry.heading) === entry;
  const chosen = new Set([...new Set([...entries.filter(isFirst), ...entries])].slice(0, room));
  return entries.filter((entry) => chosen.has(entry));
}

/** Names the headings that no shown entry has, so that a crowded report hides no kind of finding. */
function restOf(entries: readonly Entry[], shown: readonly Entry[], columns: number): string[] {
  const unseen = new Set(entries.map(({ heading }) => heading));
  for (const { heading } of shown) unseen.delete(heading);
  const names = shortList([...unseen], HEADINGS_NAMED);
  const text = `and ${countOf(entries.length - shown.length, 'more cause')}${names && ` (${names})`}; --all lists them`;
  return wrap(text, columns - 2).map((line) => `  ${line}`);
}

function functionEntry({ function: name, firstCall, count }: UnsupportedFunction): Entry {
  const repeats = count > 1 ? `, ${grouped(count)} times` : '';
  return { heading: name, lines: [`  call ${firstCall}: ${escapeControls(name)}${repeats}`] };
}

function sectionsOf(
  report: CheckReport,
  columns: number,
  all: boolean,
): [title: string, color: string, entries: Entry[]][] {
  const errors = report.errors.groups.map((group) =>
    entryOf(
      group.error,
      group,
      columns,
      group.compiledAt === undefined ? '' : ` (in a list, from call ${group.compiledAt})`,
    ),
  );
  return [
    ['Errors', RED, errors],
    ['Mismatches', RED, report.mismatches.groups.map((group) => entryOf(group.function, group, columns))],
    ['Unsupported', RED, report.unsupported.map(functionEntry)],
    ['Warnings', YELLOW, report.warnings.groups.map((group) => entryOf(group.kind, group, columns))],
    ['Unsupported queries, which change nothing', GREEN, all ? report.unsupportedQueries.map(functionEntry) : []],
  ];
}

function summaryOf({ errors, mismatches, warnings, unsupported }: CheckReport): string[] {
  const counts: [number, string, string?][] = [
    [errors.total, 'error'],
    [mismatches.total, 'mismatch', 'mismatches'],
    [unsupported.length, 'unsupported function'],
    [warnings.total, 'warning'],
  ];
  return counts.filter(([count]) => count > 0).map((count) => countOf(...count));
}

export function reportText(path: string, report: CheckReport, { all, color, columns }: ReportStyle): string {
  const sections = sectionsOf(report, columns, all).filter(([, , entries]) => entries.length > 0);
  const lines: string[] = [];
  let room = all ? Infinity : ENTRIES_SHOWN;
  for (const [index, [title, code, entries]] of sections.entries()) {
    const later = sections.slice(index + 1).reduce((sum, section) => sum + Math.min(section[2].length, 2), 0);
    const shown = all ? entries : choose(entries, room - later);
    room -= shown.length;
    lines.push(paint(color, code, title), ...shown.flatMap((entry) => entry.lines));
    if (shown.length < entries.length) lines.push(...restOf(entries, shown, columns));
    lines.push('');
  }
  const found = summaryOf(report).join(', ') || paint(color, GREEN, 'no problems');
  const extent = `${countOf(report.calls, 'call')}, ${countOf(report.frames, 'frame')}, ${countOf(report.compared, 'answer')} compared`;
  return `${[...lines, `${escapeControls(path)}: ${found} (${extent})`].join('\n')}\n`;
}
