// String literals, read and written.
import { concatBytes, latin1Bytes, textOfCodes, utf8Bytes } from '../../support/bytes.js';
import { checkLimit, type Limits } from '../../support/limits.js';
import type { TextScanner } from './scanner.js';
import { CURLY_QUOTE, NOT_ASCII } from './typography.js';

/** It never ends between the halves of a surrogate pair. */
const PLAIN = /[^"\\\r\n]{1,8192}(?![\udc00-\udfff])|[\udc00-\udfff]/y;
const LARGEST_BLOCK = 1 << 20;
const QUOTE = /"/y;
export const ANY_QUOTE = new RegExp(`"|${CURLY_QUOTE}`, 'y');
/** It stops before each character that may be a typographic quote. */
const PLAIN_IN_CURLY = new RegExp(String.raw`[^"\\\r\n\x80-\uffff]{1,8192}|${NOT_ASCII}`, 'y');
const ESCAPE = /\\(?:x[\da-fA-F]{1,2}|u\{[\da-fA-F]{1,8}\}|[0-7]{1,3}|[abfnrtv"'?\\])/y;
const LETTER_ESCAPES: Readonly<Record<string, number>> = { a: 7, b: 8, f: 12, n: 10, r: 13, t: 9, v: 11 };
const SHORT_FORMS: Readonly<Record<string, string>> = {
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
  '"': '\\"',
  '\\': '\\\\',
};

function codeOfEscape(sequence: string): number {
  const letter = sequence[1];
  if (letter === 'x' || letter === 'u') return Number.parseInt(sequence.slice(letter === 'x' ? 2 : 3), 16);
  if (!/\d/.test(letter)) return LETTER_ESCAPES[letter] ?? letter.charCodeAt(0);
  const octal = Number.parseInt(sequence.slice(1), 8);
  // apitrace repeats the middle digit in place of the first, so only the low six bits are known.
  return octal > 0xff ? 0x80 | (octal & 0x3f) : octal;
}

/** Hands over a literal's runs of plain text, as UTF-8 bytes, and the codes of its escapes. */
export function scanLiteral(
  scanner: TextScanner,
  onText: (bytes: string) => void,
  onCode: (code: number) => void,
): void {
  const start = scanner.place;
  // Within straight quotes, typographic ones are text.
  const [quote, plain] = scanner.sees(QUOTE) ? [QUOTE, PLAIN] : [ANY_QUOTE, PLAIN_IN_CURLY];
  if (!scanner.take(quote)) throw scanner.unexpected('a string');
  while (!scanner.take(quote)) {
    const run = scanner.take(plain);
    if (run) onText(scanner.toBytes(run));
    else if (scanner.takeLineBreak()) onText('\n');
    else if (scanner.peek() === '') throw scanner.endError('this string has no closing quote', start);
    else if (scanner.sees(ESCAPE)) onCode(codeOfEscape(scanner.take(ESCAPE)));
    else throw scanner.error('unknown escape in a string; a backslash is written \\\\');
  }
}

/** Bytes that grow at the end, in blocks, so that reaching a limit takes no more memory than the limit. */
export class ByteList {
  length = 0;
  private readonly full: Uint8Array[] = [];
  private block = new Uint8Array(64);
  private used = 0;

  append(bytes: Uint8Array): void {
    if (this.used + bytes.length > this.block.length) {
      this.full.push(this.block.subarray(0, this.used));
      this.block = new Uint8Array(bytes.length + Math.min(this.length, LARGEST_BLOCK));
      this.used = 0;
    }
    this.block.set(bytes, this.used);
    this.used += bytes.length;
    this.length += bytes.length;
  }

  toBytes(): Uint8Array {
    const last = this.block.subarray(0, this.used);
    return this.full.length === 0 ? last : concatBytes([...this.full, last]);
  }
}

/** One character per byte. */
export function readString(scanner: TextScanner, limits: Limits): string {
  const list = new ByteList();
  const onText = (bytes: string): void => {
    list.append(latin1Bytes(bytes));
    checkLimit(limits, 'stringSize', list.length);
  };
  scanLiteral(scanner, onText, (code) => {
    if (code > 0x10ffff) throw scanner.error('this escape is past the end of Unicode');
    onText(code > 0xff ? textOfCodes(utf8Bytes(String.fromCodePoint(code))) : String.fromCharCode(code));
  });
  return textOfCodes(list.toBytes());
}

export function readWideString(scanner: TextScanner, limits: Limits): number[] {
  const codes: number[] = [];
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  const onCode = (code: number): void => checkLimit(limits, 'stringSize', codes.push(code));
  const onText = (bytes: string): void => {
    for (const each of decoder.decode(latin1Bytes(bytes), { stream: true })) onCode(each.codePointAt(0) ?? 0);
  };
  scanLiteral(scanner, onText, onCode);
  return codes;
}

function spellCode(code: number): string {
  if (code > 0xff) return `\\u{${code.toString(16)}}`;
  const character = String.fromCharCode(code);
  return (
    SHORT_FORMS[character] ?? (code >= 0x20 && code < 0x7f ? character : `\\x${code.toString(16).padStart(2, '0')}`)
  );
}

export function quote(text: string): string {
  return `"${text.replace(/[^ -~]|["\\]/g, (character) => spellCode(character.charCodeAt(0)))}"`;
}

export function quoteWide(codes: readonly number[]): string {
  return `L"${codes.map(spellCode).join('')}"`;
}
