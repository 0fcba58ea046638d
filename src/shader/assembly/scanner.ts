// Cuts an assembly program into tokens, as the parser asks for them: whatever follows END is never read.

export interface AssemblyToken {
  readonly kind: 'word' | 'integer' | 'float' | 'symbol' | 'end';
  readonly text: string;
  readonly offset: number;
  readonly line: number;
  readonly column: number;
}

export class AssemblyError extends Error {
  constructor(
    readonly token: AssemblyToken,
    reason: string,
    /** Some drivers take the program. */
    readonly unsupported = false,
  ) {
    super(reason);
  }
}

const WORD = /[A-Za-z_$][\w$]*|[123]D\b/y;
/** Two dots make a range, so `0..3` starts with an integer. */
const NUMBER = /(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][+-]?\d+)?/y;
const SYMBOL = /!![A-Za-z]*\d+\.\d+|\.\.|[\s\S]/y;
const COMMENT = /#[^\n\r]*/y;
const SHOWN_CHARACTERS = 40;

function describe({ kind, text }: AssemblyToken): string {
  if (kind === 'end') return 'the end of the program';
  if (!/^[!-~]+$/.test(text)) return `the character 0x${text.charCodeAt(0).toString(16)}`;
  return `'${text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}...` : text}'`;
}

export class AssemblyScanner {
  private offset = 0;
  private line = 1;
  private lineStart = 0;
  private readonly ahead: AssemblyToken[] = [];

  constructor(private readonly text: string) {}

  peek(distance = 0): AssemblyToken {
    while (this.ahead.length <= distance) this.ahead.push(this.scan());
    return this.ahead[distance];
  }

  next(): AssemblyToken {
    return this.ahead.shift() ?? this.scan();
  }

  accept(text: string): boolean {
    const found = this.peek().text === text;
    if (found) this.next();
    return found;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.expected(`'${text}'`);
  }

  expected(what: string, token = this.peek()): never {
    throw new AssemblyError(token, `expected ${what}, found ${describe(token)}`);
  }

  /** `reason` follows the token's text. */
  refuse(token: AssemblyToken, reason: string, unsupported = false): never {
    throw new AssemblyError(token, `${describe(token)} ${reason}`, unsupported);
  }

  word(what: string): AssemblyToken {
    return this.peek().kind === 'word' ? this.next() : this.expected(what);
  }

  /** From `least` to below `limit`. */
  integer(what: string, limit: number, least = 0): number {
    const token = this.peek().kind === 'integer' ? this.next() : this.expected(what);
    const value = Number(token.text);
    return value >= least && value < limit ? value : this.expected(`${what} from ${least} to ${limit - 1}`, token);
  }

  /** An integer in brackets. */
  index(what: string, limit: number): number {
    this.expect('[');
    const index = this.integer(what, limit);
    this.expect(']');
    return index;
  }

  optionalIndex(what: string, limit: number): number {
    return this.peek().text === '[' ? this.index(what, limit) : 0;
  }

  /** A dot and one of `names`, where that follows. Any other dot starts a swizzle. */
  optionalMember<Name extends string>(...names: readonly Name[]): Name | undefined {
    const name = this.peek().text === '.' ? names.find((each) => each === this.peek(1).text) : undefined;
    if (name) this.ahead.splice(0, 2);
    return name;
  }

  member<Name extends string>(...names: readonly Name[]): Name {
    const name = this.optionalMember(...names);
    if (name) return name;
    this.expect('.');
    return this.expected(names.length > 1 ? `one of ${names.join(', ')}` : `'${names[0]}'`);
  }

  /** What has been taken from a token on, without spaces and comments. */
  textSince({ offset }: AssemblyToken): string {
    return this.text.slice(offset, this.peek().offset).replace(/\s|#.*/g, '');
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.offset;
    const text = pattern.exec(this.text)?.[0];
    this.offset += text?.length ?? 0;
    return text;
  }

  private skipSpace(): void {
    for (const { text } = this; ; ) {
      const character = text[this.offset];
      if (character === '#') this.match(COMMENT);
      else if (character === ' ' || character === '\t' || character === '\r' || character === '\n') this.offset++;
      else return;
      if (character === '\n') {
        this.line++;
        this.lineStart = this.offset;
      }
    }
  }

  private scan(): AssemblyToken {
    this.skipSpace();
    const { offset, line } = this;
    const token = (kind: AssemblyToken['kind'], text: string): AssemblyToken => ({
      kind,
      text,
      offset,
      line,
      column: offset - this.lineStart + 1,
    });
    const word = this.match(WORD);
    if (word) return token('word', word);
    const number = this.match(NUMBER);
    if (number) return token(/\D/.test(number) ? 'float' : 'integer', number);
    const symbol = this.match(SYMBOL);
    return symbol ? token('symbol', symbol) : token('end', '');
  }
}
