// Cuts a shader's text into tokens, for the preprocessor and the parser alike.
import { fail, type TextPosition } from './errors.js';
import { checkLimit } from './limits.js';

export interface GlslToken extends TextPosition {
  /** A `painted` word named a macro inside that macro's own expansion, and so is never expanded. */
  readonly kind: 'word' | 'painted' | 'number' | 'symbol' | 'end';
  readonly text: string;
  /** What precedes it. A comment is a space, even one of several lines. */
  readonly follows: 'token' | 'space' | 'newline';
}

const TOKEN = /[A-Za-z_]\w*|0[xX]\w*|\.?\d(?:[eE][+-]|[\w.])*|<<=?|>>=?|\+\+|--|&&|\|\||\^\^|##|[-+*/%<>=!&|^]=|./sy;
const BLANKS = /[ \t\v\f]+|\/\/[^\r\n]*/y;

function kindOf(text: string): GlslToken['kind'] {
  const first = text.charCodeAt(0);
  if ((first >= 97 && first <= 122) || (first >= 65 && first <= 90) || first === 95) return 'word';
  return (first >= 48 && first <= 57) || (first === 46 && text.length > 1) ? 'number' : 'symbol';
}

/** The kind of `text`, if it is exactly one token. */
export function kindOfWhole(text: string): GlslToken['kind'] | null {
  TOKEN.lastIndex = 0;
  return TOKEN.test(text) && TOKEN.lastIndex === text.length ? kindOf(text) : null;
}

/** Drops each backslash that ends a line, with the line's end. `starts` has where each line of `source` now begins. */
function joinLines(source: string): { text: string; starts: number[] } {
  const starts = [0];
  let dropped = 0;
  const text = source.replace(/\\?(?:\r\n?|\n)/g, (end: string, at: number) => {
    const continues = end[0] === '\\';
    if (continues) dropped += end.length;
    starts.push(at + end.length - dropped);
    return continues ? '' : end;
  });
  return { text, starts };
}

/** The last token is the `end`. As in a driver, a NUL ends the text. */
export function tokenize(source: string): GlslToken[] {
  const { text, starts } = joinLines(source.split('\0', 1)[0]);
  const tokens: GlslToken[] = [];
  let follows: GlslToken['follows'] = 'newline';
  let line = 1;
  for (let at = 0; ; ) {
    const code = text.charCodeAt(at);
    if (code === 10 || code === 13) {
      follows = 'newline';
      at++;
      continue;
    }
    BLANKS.lastIndex = at;
    if ((code <= 32 || code === 47) && BLANKS.test(text)) {
      if (follows === 'token') follows = 'space';
      at = BLANKS.lastIndex;
      continue;
    }
    while (line < starts.length && starts[line] <= at) line++;
    const column = at - starts[line - 1] + 1;
    if (at >= text.length) {
      tokens.push({ kind: 'end', text: '', line, column, follows: 'newline' });
      return tokens;
    }
    if (code === 47 && text[at + 1] === '*') {
      at = text.indexOf('*/', at + 2) + 2;
      if (at === 1) fail({ line, column }, 'this comment never ends');
      if (follows === 'token') follows = 'space';
      continue;
    }
    TOKEN.lastIndex = at;
    TOKEN.test(text);
    const piece = text.slice(at, TOKEN.lastIndex);
    const token = { kind: kindOf(piece), text: piece, line, column, follows };
    checkLimit(token, 'tokens, with macros expanded', tokens.push(token));
    at += piece.length;
    follows = 'token';
  }
}
