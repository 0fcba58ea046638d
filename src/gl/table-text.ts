// The generated tables are searched as text, so that starting up parses none of them.

/** The fields of the first line that holds `text`. */
export function findLine(table: string, text: string): string[] | undefined {
  const at = table.indexOf(text);
  if (at < 0) return undefined;
  return table.slice(table.lastIndexOf('\n', at) + 1, table.indexOf('\n', at + 1)).split(' ');
}

/** The fields of the line whose first field is `name`. */
export function findNamed(table: string, name: string): string[] | undefined {
  return /^\w+$/.test(name) ? findLine(table, `\n${name} `) : undefined;
}

export function firstFields(table: string): string[] {
  return table.match(/^\w+/gm) ?? [];
}
