import { latin1Bytes, textOfCodes, utf8Bytes, utf8Text } from '../../support/bytes.js';
import { TraceError } from '../../support/errors.js';
import type { TraceInput } from '../input.js';
import { decodeUnits, encodingOf, type TextEncoding } from './encoding.js';
import { ODD_BLANK } from './typography.js';

export interface TextLocation {
  /** In code units, after the byte-order mark. */
  readonly offset: number;
  readonly line: number;
  readonly column: number;
}

/** All that the scanner needs to go on from a place. */
export interface ScannerMark extends TextLocation {
  readonly tokenLine: number;
  readonly quoteDepth: number;
}

const CHUNK_BYTES = 256 * 1024;
/** The window always holds this much of what follows, so no pattern may match more. */
const LOOKAHEAD = 16 * 1024;

const [TAB, LF, CR, SPACE, HASH, SLASH, GREATER, TILDE] = [...'\t\n\r #/>~'].map((character) =>
  character.charCodeAt(0),
);
/** With the escape sequences of a coloured dump, and DOS's end-of-file mark. */
const ODD_SPACE = new RegExp(String.raw`\x1b\[[\d;]{0,16}[mK]|[\x1a\v\f]|${ODD_BLANK}`, 'y');
const QUOTE_MARK = / {0,3}> ?/y;
const IN_LINE = /[^\r\n]{1,8192}/y;
const IN_BLOCK_COMMENT = /[^*\r\n]{1,8192}|\*(?!\/)/y;
const LINE_BREAK = /\r{0,2}\n|\r/y;
const LAST_TOKEN = /[\w.+\-\\{@/]{0,64}[ \t]{0,64}$/y;
const NEXT_TOKEN = /\w{1,40}|[\x80-\uffff]{1,12}|./sy;

/** A window that slides over a text of any length, and knows its line and column. */
export class TextScanner {
  /** The `//` comment that follows the last token on its line. */
  trailingComment = '';
  private readonly encoding: TextEncoding;
  private readonly chunk = new Uint8Array(CHUNK_BYTES);
  private text = '';
  private at = 0;
  private windowStart = 0;
  private sourceEnded = false;
  private ranOut = false;
  private line = 1;
  private lineStart = 0;
  private tokenLine = 0;
  /** How many `>` quote the line, as in a mail or in Markdown. */
  private quoteDepth = 0;

  constructor(private readonly input: TraceInput) {
    this.encoding = encodingOf(input.head);
    this.seek({ offset: 0, line: 1, column: 1, tokenLine: 0, quoteDepth: 0 });
  }

  get place(): TextLocation {
    const offset = this.windowStart + this.at;
    return { offset, line: this.line, column: offset - this.lineStart + 1 };
  }

  get mark(): ScannerMark {
    return { ...this.place, tokenLine: this.tokenLine, quoteDepth: this.quoteDepth };
  }

  /** Whether the line has had no token. */
  get atLineStart(): boolean {
    return this.line !== this.tokenLine;
  }

  /** Whether the file stops here, or within the next token, with no line break. */
  get atUnfinishedEnd(): boolean {
    const last = this.text.slice(-1);
    if (!this.sourceEnded || /[\r\n]/.test(last)) return false;
    return this.ranOut || (this.sees(LAST_TOKEN) && last !== ')');
  }

  seek({ offset, line, column, tokenLine, quoteDepth }: ScannerMark): void {
    this.tokenLine = tokenLine;
    this.quoteDepth = quoteDepth;
    this.ranOut = false;
    this.line = line;
    this.lineStart = offset - column + 1;
    this.at = offset - this.windowStart;
    if (this.at < 0 || this.at >= this.text.length) {
      this.input.position = this.encoding.markSize + offset * this.encoding.unitSize;
      this.windowStart = offset;
      this.text = '';
      this.at = 0;
      this.sourceEnded = false;
    }
    this.advance(0);
  }

  /** The next character, with nothing skipped; empty at the end. */
  peek(): string {
    return this.text.charAt(this.at);
  }

  /** Passes white space, comments and the `>` that quote a line, and returns the character after them. */
  skip(): string {
    for (;;) {
      const code = this.text.charCodeAt(this.at);
      if (code === SPACE || code === TAB) this.advance(1);
      else if (code === LF || code === CR) this.takeLineBreak();
      else if (code === GREATER && this.atLineStart) this.takeQuoteMark();
      else if (code === SLASH || code === HASH) {
        if (!this.skipComment()) return '/';
      } else if ((code > SPACE && code <= TILDE) || !this.pass(ODD_SPACE)) return this.peek();
    }
  }

  /** Takes a mark if it comes next. */
  accept(mark: string): boolean {
    if (this.skip() !== mark) return false;
    this.takeToken(1);
    return true;
  }

  expect(mark: string, wanted = `'${mark}'`): void {
    if (!this.accept(mark)) throw this.unexpected(wanted);
  }

  /** Whether a sticky pattern matches right here. */
  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    return pattern.test(this.text);
  }

  /** Takes what a sticky pattern matches right here, which may hold no line break. Empty if it does not match. */
  take(pattern: RegExp): string {
    if (!this.sees(pattern)) return '';
    const token = this.text.slice(this.at, pattern.lastIndex);
    this.takeToken(token.length);
    return token;
  }

  /** With the marks that quote the next line as they did this one, so that a string may go on there. */
  takeLineBreak(): boolean {
    if (!this.pass(LINE_BREAK)) return false;
    this.line++;
    this.lineStart = this.windowStart + this.at;
    const depth = this.quoteDepth;
    this.quoteDepth = 0;
    while (this.quoteDepth < depth && this.takeQuoteMark());
    return true;
  }

  takeQuoteMark(): boolean {
    if (!this.pass(QUOTE_MARK)) return false;
    this.quoteDepth++;
    return true;
  }

  /** As `take`, for what is no token. */
  pass(pattern: RegExp): boolean {
    if (!this.sees(pattern)) return false;
    this.advance(pattern.lastIndex - this.at);
    return true;
  }

  /** Takes the rest of the line and its break, and returns the start of it. */
  takeLine(): string {
    const start = this.takeRestOfLine();
    this.takeLineBreak();
    return start;
  }

  /** Characters of the file as UTF-8, one character per byte. */
  toBytes(units: string): string {
    return this.encoding.unitSize === 1 ? units : textOfCodes(utf8Bytes(units));
  }

  error(cause: string, { line, column }: TextLocation = this.place): TraceError {
    return new TraceError(this.input.name, { line, column }, cause);
  }

  /** An error that more text might have put right. */
  endError(cause: string, place?: TextLocation): TraceError {
    this.ranOut = true;
    return this.error(cause, place);
  }

  unexpected(wanted: string): TraceError {
    if (!this.sees(NEXT_TOKEN)) return this.endError(`expected ${wanted}, but the file ends`);
    const token = utf8Text(latin1Bytes(this.toBytes(this.text.slice(this.at, NEXT_TOKEN.lastIndex))));
    return this.error(`expected ${wanted}, but found '${token}'`);
  }

  private skipComment(): boolean {
    const opening = this.text.slice(this.at, this.at + 2);
    if (opening === '/*') this.skipBlockComment();
    else if (opening !== '//' && opening[0] !== '#') return false;
    else if (this.line === this.tokenLine) this.trailingComment = this.takeRestOfLine();
    else this.takeRestOfLine();
    return true;
  }

  private skipBlockComment(): void {
    const start = this.place;
    this.advance(2);
    while (this.pass(IN_BLOCK_COMMENT) || this.takeLineBreak());
    if (this.peek() === '') throw this.error('this comment has no closing */', start);
    this.advance(2);
  }

  private takeRestOfLine(): string {
    const start = this.sees(IN_LINE) ? this.text.slice(this.at, IN_LINE.lastIndex) : '';
    while (this.pass(IN_LINE));
    return start;
  }

  private takeToken(length: number): void {
    this.trailingComment = '';
    this.tokenLine = this.line;
    this.advance(length);
  }

  private advance(count: number): void {
    this.at += count;
    if (this.text.length - this.at < LOOKAHEAD && !this.sourceEnded) this.refill();
  }

  private refill(): void {
    const size = this.input.read(this.chunk);
    this.sourceEnded = size < this.chunk.length;
    // Joining gives a flat string, which is quicker to index than a concatenation.
    this.text = [this.text.slice(this.at), decodeUnits(this.chunk.subarray(0, size), this.encoding)].join('');
    this.windowStart += this.at;
    this.at = 0;
  }
}
