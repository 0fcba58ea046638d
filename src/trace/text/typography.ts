// The characters that mail programs, editors and web pages put in place of ASCII, as the scanner sees them.
import { textOfCodes, utf8Bytes } from '../../support/bytes.js';

/** A pattern's source for any of the characters in UTF-16 or UTF-8, or for these bytes of Windows-1252. */
function anyOf(characters: string, windowsBytes = ''): string {
  const forms = [...characters].flatMap((each) => [each, textOfCodes(utf8Bytes(each))]);
  return `(?:${[...forms, ...windowsBytes].join('|')})`;
}

export const MINUS = anyOf('\u2212\u2010\u2011\u2012\u2013\u2014\ufe63\uff0d', '\x96\x97');
export const CURLY_QUOTE = anyOf('\u201c\u201d\u201e\u201f\u2033\u00ab\u00bb\uff02', '\x84\x93\x94');
export const ELLIPSIS = `(?:\\.{3,80}|${anyOf('\u2026\u22ee\u22ef', '\x85')})`;
export const ODD_BLANK = anyOf('\u00a0\ufeff\u200b\u2002\u2003\u2007\u2009\u200a\u200e\u202f\u2028\u3000');
/** What popular shell themes print in place of `$`. */
export const PROMPT_ARROW = anyOf('\u276f\u279c\u03bb');
/** One character that is not ASCII, or one byte that starts none. */
export const NOT_ASCII = '(?:[\\xc2-\\xf4][\\x80-\\xbf]{1,3}|[\\ud800-\\udbff][\\udc00-\\udfff]|[\\x80-\\uffff])';
