// Styled text as cells and back. The build also gives these to Ink in place of @alcalzone/ansi-tokenize, whose three
// functions below take 60 ms or more for a screen of 200 by 60.
import { characterWidth } from '../../debugger/text/width.js';
import { RESET } from './theme.js';

export interface TerminalCell {
  readonly value: string;
  /** The escape sequences in force, joined. Ink's blank cells have an empty array. */
  readonly styles: string | readonly never[];
}

/** Only colour and weight sequences may occur. Anything that ends a style ends them all, as in the debugger's lines. */
export function tokenize(text: string): TerminalCell[] {
  const cells: TerminalCell[] = [];
  let styles = '';
  for (let at = 0; at < text.length; ) {
    if (text[at] === '\x1b') {
      const end = text.indexOf('m', at) + 1 || text.length;
      const sequence = text.slice(at, end);
      styles = ENDINGS.has(sequence) ? '' : styles + sequence;
      at = end;
      continue;
    }
    const value = (text.codePointAt(at) ?? 0) > 0xffff ? text.slice(at, at + 2) : text[at];
    const base = characterWidth(value) === 0 ? cells.pop() : undefined;
    cells.push({ value: (base?.value ?? '') + value, styles });
    at += value.length;
  }
  return cells;
}

const ENDINGS = new Set([RESET, '\x1b[22m', '\x1b[39m', '\x1b[49m']);

export function styledCharsFromTokens(cells: TerminalCell[]): TerminalCell[] {
  return cells;
}

export function stylesOf({ styles }: TerminalCell): string {
  return typeof styles === 'string' ? styles : '';
}

export function styledCharsToString(cells: readonly TerminalCell[]): string {
  let text = '';
  let current = '';
  for (const cell of cells) {
    const styles = stylesOf(cell);
    if (styles !== current) text += (current && RESET) + styles;
    current = styles;
    text += cell.value;
  }
  return current ? text + RESET : text;
}
