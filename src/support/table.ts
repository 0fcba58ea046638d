/** Lines of columns, two spaces apart. `alignments` has an `l` or an `r` for each column. */
export function tableLines(rows: readonly (readonly string[])[], alignments: string): string[] {
  const widths = Array.from(alignments, (_, i) => rows.reduce((most, row) => Math.max(most, row[i].length), 0));
  const pad = (cell: string, i: number): string =>
    alignments[i] === 'r' ? cell.padStart(widths[i]) : cell.padEnd(widths[i]);
  return rows.map((row) => row.map(pad).join('  ').trimEnd());
}
