// The generated tables are searched as text, so that starting up parses none of them.

function fieldsAt(table: string, at: number): string[] {
  return table.slice(table.lastIndexOf('\n', at) + 1, table.indexOf('\n', at + 1)).split(' ');
}

/** The fields of the first line that holds `text`. */
function findLine(table: string, text: string): string[] | undefined {
  const at = table.indexOf(text);
  return at < 0 ? undefined : fieldsAt(table, at);
}

/** The fields of each line that holds `text`. */
export function findLines(table: string, text: string): string[][] {
  const lines: string[][] = [];
  for (let at = table.indexOf(text); at >= 0; at = table.indexOf(text, at + 1)) lines.push(fieldsAt(table, at));
  return lines;
}

/** The fields of the line whose first field is `name`. */
export function findNamed(table: string, name: string): string[] | undefined {
  return /^\w+$/.test(name) ? findLine(table, `\n${name} `) : undefined;
}

export function firstFields(table: string): string[] {
  return table.match(/^\w+/gm) ?? [];
}
