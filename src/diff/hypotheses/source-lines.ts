// The lines in which two texts of a shader differ.
import { linesOf, type ShaderSource } from '../../state/programs/object.js';
import { escapeControls } from '../../support/escape.js';
import { alignSequences, UNMATCHED, walkAlignment } from '../align/sequences.js';
import { both } from '../pairs.js';
import type { Pair } from '../result.js';
import { mixText } from '../scan/hash.js';
import type { Candidate } from './candidate.js';
import type { Hypothesis } from './hypothesis.js';
import type { Overrides } from './overrides.js';

const LONGEST_LINE = 120;

/** From 0; `UNMATCHED` in a text that lacks the line. */
type Row = Pair<number>;

function rowsOf(lines: Pair<readonly string[]>): Row[] {
  const keys = both((side) => Int32Array.from(lines[side], (line) => mixText(0, line.trim())));
  const rows: Row[] = [];
  walkAlignment(alignSequences([keys], true), lines.b.length, (a, b) => {
    rows.push({ a, b });
    return 0;
  });
  return rows;
}

/** A long line is shown from shortly before where it parts from the other. */
function quoted(line: string | undefined, other = ''): string {
  if (line === undefined) return 'missing';
  let parting = 0;
  while (line.length > LONGEST_LINE && parting < line.length && line[parting] === other[parting]) parting++;
  const start = Math.max(0, parting - LONGEST_LINE / 4);
  const end = start + LONGEST_LINE;
  return `"${start > 0 ? '...' : ''}${escapeControls(line.slice(start, end))}${end < line.length ? '...' : ''}"`;
}

/** `others` are the next likeliest calls behind each text. `load` has B draw with a text, or with A's if that one fails. */
export function sourceHypothesis(
  label: string,
  sources: Pair<ShaderSource>,
  others: Pair<number>,
  load: (overrides: Overrides, text: string) => void,
): Hypothesis {
  const lines = both((side) => linesOf(sources[side].text));
  const rows = rowsOf(lines);
  const textsOf = (row: Row): Pair<string | undefined> => both((side) => lines[side][row[side]]?.trim());
  const differing = rows.filter((row) => textsOf(row).a !== textsOf(row).b);
  const candidate = (part: number): Candidate => {
    const row = differing[part] ?? rows[0];
    const { a, b } = textsOf(row);
    const inB = row.a !== UNMATCHED && row.b !== UNMATCHED && row.a !== row.b ? ` (${row.b + 1} in B)` : '';
    return {
      subject: `line ${(row.a === UNMATCHED ? row.b : row.a) + 1}${inB} of ${label}`,
      values: { a: quoted(a, b), b: quoted(b, a) },
      inForce: both((side) => sources[side].setBy),
      writers: both((side) => [sources[side].setBy, others[side]]),
    };
  };
  const after = (part: number): Pick<Hypothesis, 'apply'> => {
    const kept = new Set(differing.slice(0, part + 1));
    const text = rows.flatMap((row) => (kept.has(row) ? lines.b[row.b] : lines.a[row.a]) ?? []).join('\n');
    return { apply: (overrides) => load(overrides, part < 0 ? sources.a.text : text) };
  };
  return {
    name: `the source of ${label}`,
    candidates: [candidate(0)],
    ...after(-1),
    parts: { count: differing.length, after, candidate },
  };
}
