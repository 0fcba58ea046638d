// A page's tables, with the words marked in which two cells differ.
import { grouped } from '../../support/wording.js';
import { type Content, type Markup, markup } from './markup.js';
import type { Table } from './model.js';

const MOST_ROWS = 200;
const LONGEST_CELL = 600;
const LONGEST_UNBROKEN = 24;

const shortened = (text: string): string => (text.length > LONGEST_CELL ? `${text.slice(0, LONGEST_CELL)}…` : text);

function marked(text: string, other: string, side: string): Content {
  const [words, others] = [text, other].map((each) => each.split(/(-?[\w.]+(?:(?<=\de)[-+]\d+)?)/));
  if (text === '' || text === other) return text;
  if (words.length === others.length)
    return words.map((word, i) => (word === others[i] ? word : markup`<mark class="${side}">${word}</mark>`));
  const shortest = Math.min(words.length, others.length);
  let [head, tail] = [0, 0];
  while (head < shortest && words[head] === others[head]) head++;
  while (head + tail < shortest && words.at(-1 - tail) === others.at(-1 - tail)) tail++;
  const end = words.length - tail;
  return [words.slice(0, head), markup`<mark class="${side}">${words.slice(head, end)}</mark>`, words.slice(end)];
}

function rowHtml(row: readonly string[], compared: Table['compared']): Markup {
  const texts = row.map(shortened);
  const cells: Content[] = [...texts];
  if (compared) {
    const [a, b] = compared;
    cells[a] = marked(texts[a], texts[b], 'a');
    cells[b] = marked(texts[b], texts[a], 'b');
  }
  return markup`<tr>${cells.map((cell, i) => markup`<td${texts[i].length <= LONGEST_UNBROKEN && markup` class="short"`}>${cell}</td>`)}</tr>\n`;
}

export function moreHtml(count: number): Content {
  return count > 0 && markup`<p class="more">and ${grouped(count)} more</p>`;
}

export function gridHtml({ columns, rows, total = rows.length, compared }: Table): Markup {
  const listed = rows.slice(0, MOST_ROWS);
  return markup`<div class="scroll"><table class="code">
<thead><tr>${columns.map((column) => markup`<th>${column}</th>`)}</tr></thead>
<tbody>${listed.map((row) => rowHtml(row, compared))}</tbody></table></div>${moreHtml(total - listed.length)}`;
}

/** Nothing for an empty table. */
export function tableHtml(table: Table): Content {
  const { title, rows, total = rows.length } = table;
  const heading = markup`<h3>${title} <span class="count">${grouped(total)}</span></h3>`;
  return rows.length > 0 && markup`<details open><summary>${heading}</summary>${gridHtml(table)}</details>\n`;
}
