import { latin1Bytes, utf8Text } from '../../support/bytes.js';
import { TraceError, UserError } from '../../support/errors.js';
import { checkLimit, type Limits } from '../../support/limits.js';
import { platform } from '../../support/platform.js';
import type { Integer, Value } from '../call.js';
import { missingBlob } from '../missing-data.js';
import { BINARY_DATA, isElementType, packElements, readDigits, sizeOfBinaryData } from './blob-data.js';
import { findConstant, nearestConstant, type ValueHint } from './names.js';
import { kindOfLiteral, NUMBER, type NumberKind, parseInteger, parseNumber, takeNumber, toInteger } from './numbers.js';
import type { TextLocation, TextScanner } from './scanner.js';
import type { Named, SignaturePool } from './signatures.js';
import { ANY_QUOTE, readString, readWideString } from './strings.js';
import { CURLY_QUOTE, ELLIPSIS } from './typography.js';

const NAME = /[A-Za-z_]\w{0,1023}(?:::~?\w{1,1023}){0,4}/y;

// biome-ignore lint/suspicious/noControlCharactersInRegex: a coloured dump has escape sequences after a name
const LABEL = /(?:[A-Za-z_]\w{0,1023}|"(?:[^"\\\r\n]|\\.){0,4096}")(?:[\s>]|\x1b\[0?m){0,256}=/y;
const ADJACENT_PARENTHESIS = /\(/y;
const WIDE_PREFIX = new RegExp(`L(?="|${CURLY_QUOTE})`, 'y');
const DOTS = new RegExp(ELLIPSIS, 'y');
/** The rest of a list that was shortened, from the value that the dots cut into. */
const ELIDED_VALUES = new RegExp(String.raw`[\w.+-]{0,40}?${ELLIPSIS}[^\]})\r\n]{0,1000}`, 'y');

const NULL: Value = { kind: 'null' };
const KEYWORDS: ReadonlyMap<string, Value> = new Map<string, Value>([
  ['NULL', NULL],
  ['nullptr', NULL],
  ['true', { kind: 'bool', value: true }],
  ['false', { kind: 'bool', value: false }],
]);

/** The words that cannot stand for an enum unless they are quoted. */
export const RESERVED_WORDS: ReadonlySet<string> = new Set([...KEYWORDS.keys(), 'blob', 'forms', 'inf', 'nan']);

/** One side of a `|`: a name with its value, or a bare number. */
type Term = { readonly name?: string; readonly value: Integer };

const isNamed = (term: Term): term is Named => term.name !== undefined;

function kindOfCast(type: string): NumberKind | undefined {
  const name = type.replace(/^GL/, '');
  if (name === 'float' || name === 'clampf') return 'float';
  if (name === 'double' || name === 'clampd') return 'double';
  if (name === 'bitmask' || name === 'bitfield') return 'bitmask';
  return /^(u?(byte|short|int)|unsigned|enum|sizei|boolean)$/.test(name) ? 'int' : undefined;
}

export class ValueParser {
  private elementCount = 0;
  private blobBytes = 0;

  constructor(
    private readonly scanner: TextScanner,
    private readonly signatures: SignaturePool,
    private readonly limits: Limits,
    private readonly folder: string | undefined,
  ) {}

  /** The limits on elements and on blobs hold for each call as a whole. */
  startCall(): void {
    this.elementCount = 0;
    this.blobBytes = 0;
  }

  read(hint: ValueHint, depth = 0): Value {
    const first = this.scanner.skip();
    const start = this.scanner.place;
    try {
      checkLimit(this.limits, 'arraySize', ++this.elementCount);
      checkLimit(this.limits, 'nesting', depth);
      return this.readByFirstCharacter(first, hint, depth, start);
    } catch (error) {
      throw error instanceof UserError && !(error instanceof TraceError)
        ? this.scanner.error(error.message, start)
        : error;
    }
  }

  /** Takes `NAME =` if it comes next. */
  readLabel(): string | undefined {
    this.scanner.skip();
    if (!this.scanner.sees(LABEL)) return undefined;
    const label = this.readName('a name');
    this.scanner.expect('=');
    return label;
  }

  /** A name is quoted when it is no C identifier. */
  readName(wanted: string): string {
    if (this.scanner.skip() === '"') return readString(this.scanner, this.limits);
    const name = this.scanner.take(NAME);
    if (!name) throw this.scanner.unexpected(wanted);
    return name;
  }

  private readByFirstCharacter(first: string, hint: ValueHint, depth: number, start: TextLocation): Value {
    const { scanner } = this;
    const literal = takeNumber(scanner);
    if (literal && scanner.skip() === '|') return this.readFlags({ value: parseInteger(literal) });
    if (literal === '0' && hint === 'data' && depth === 0) return NULL;
    if (literal) return parseNumber(literal, kindOfLiteral(literal, hint));
    const binaryData = first === '[' && scanner.take(BINARY_DATA);
    if (binaryData) return this.missingBlobOf(sizeOfBinaryData(binaryData));
    if (first === '{' || first === '[') return this.readBraces(hint, depth);
    if (scanner.accept('&')) return { kind: 'array', elements: [this.read(hint, depth + 1)] };
    if (scanner.accept('(')) return this.readCast(hint, depth);
    if (scanner.take(WIDE_PREFIX)) return { kind: 'wideString', codes: readWideString(scanner, this.limits) };
    if (first > '~' && scanner.sees(ANY_QUOTE)) return { kind: 'string', value: readString(scanner, this.limits) };
    const name = this.readName('a value');
    if (first === '"') {
      return scanner.sees(ADJACENT_PARENTHESIS)
        ? this.readConstant(name, hint, start)
        : { kind: 'string', value: name };
    }
    if (name === 'blob') return this.readBlob(depth);
    if (name === 'forms') return this.readTwoForms(hint, depth);
    return KEYWORDS.get(name) ?? this.readConstant(name, hint, start);
  }

  private readBraces(hint: ValueHint, depth: number, structName?: string): Value {
    const { scanner } = this;
    const labels: string[] = [];
    const values: Value[] = [];
    const closing = scanner.accept('[') ? ']' : '}';
    if (closing === '}') scanner.expect('{');
    while (!scanner.accept(closing)) {
      if (scanner.take(ELIDED_VALUES)) {
        scanner.expect(closing);
        break;
      }
      const label = this.readLabel();
      if (label !== undefined) this.signatures.checkRoomFor(labels.push(label));
      values.push(this.read(label === undefined ? hint : 'none', depth + 1));
      if (labels.length !== values.length && (labels.length > 0 || structName !== undefined)) {
        throw scanner.error("each of a struct's members needs a name, as in {width = 1, height = 2}");
      }
      if (scanner.skip() !== closing && !scanner.sees(DOTS)) scanner.expect(',', `',' or '${closing}'`);
    }
    if (labels.length === 0 && structName === undefined) return { kind: 'array', elements: values };
    return { kind: 'struct', signature: this.signatures.ofStruct(structName ?? '', labels), members: values };
  }

  private readCast(hint: ValueHint, depth: number): Value {
    const { scanner } = this;
    let type = this.readName('a type');
    if (type === 'const') type = this.readName('a type');
    const structName = type === 'struct' ? this.readName("the struct's name") : undefined;
    const kind = scanner.accept('*') ? 'pointer' : kindOfCast(type);
    if (!kind && structName === undefined && type !== 'array') {
      throw new UserError(`unknown type ${type} in a cast; try int, float, double, bitmask or void *`);
    }
    scanner.expect(')');
    if (!kind) return this.readBraces(hint, depth, structName);
    scanner.skip();
    const literal = takeNumber(scanner);
    return literal ? parseNumber(literal, kind) : this.read(kind === 'bitmask' ? kind : 'none', depth + 1);
  }

  private readTwoForms(hint: ValueHint, depth: number): Value {
    this.scanner.expect('(');
    const forPeople = this.read(hint, depth + 1);
    this.scanner.expect(',');
    const forReplay = this.read(hint, depth + 1);
    this.scanner.expect(')');
    return { kind: 'twoForms', forPeople, forReplay };
  }

  private readConstant(name: string, hint: ValueHint, start: TextLocation): Value {
    const named = this.readNamed(name, start);
    if (this.scanner.accept('+')) {
      return { kind: 'int', value: toInteger(BigInt(named.value) + BigInt(this.readInteger())) };
    }
    if (hint === 'bitmask' || this.scanner.skip() === '|') return this.readFlags(named);
    return { kind: 'enum', signature: this.signatures.ofNames([named]), value: named.value };
  }

  /** `NAME(VALUE)` gives a name that no table has, or has with another value. */
  private readNamed(name: string, start: TextLocation): Named {
    if (this.scanner.take(ADJACENT_PARENTHESIS)) {
      const value = this.readInteger();
      this.scanner.expect(')');
      return { name, value };
    }
    const value = findConstant(name);
    if (value !== undefined) return { name, value };
    const likely = nearestConstant(name);
    const advice = likely ? `did you mean ${likely}?` : `write a number, or give its value as in ${name}(0x1234)`;
    throw this.scanner.error(`unknown name ${name}; ${advice}`, start);
  }

  private readFlags(first: Term): Value {
    const { scanner } = this;
    const terms = [first];
    while (scanner.accept('|')) {
      this.signatures.checkRoomFor(terms.length * 2);
      scanner.skip();
      const start = scanner.place;
      terms.push(scanner.sees(NUMBER) ? { value: this.readInteger() } : this.readNamed(this.readName('a flag'), start));
    }
    if (terms.some((term) => term.value < 0)) throw new UserError('a bitmask cannot be negative');
    const value = toInteger(terms.reduce((bits, term) => bits | BigInt(term.value), 0n));
    return { kind: 'bitmask', signature: this.signatures.ofNames(terms.filter(isNamed)), value };
  }

  private readInteger(): Integer {
    this.scanner.skip();
    const literal = takeNumber(this.scanner);
    if (!literal) throw this.scanner.unexpected('a whole number');
    return parseInteger(literal);
  }

  private readBlob(depth: number): Value {
    const { scanner } = this;
    scanner.expect('(');
    scanner.skip();
    let blob: Value;
    if (scanner.take(DOTS)) blob = missingBlob(0);
    else if (scanner.sees(NUMBER)) blob = this.blobOfSize(Number(this.readInteger()));
    else {
      const checkSize = (size: number): void => checkLimit(this.limits, 'blobSize', this.blobBytes + size);
      blob = { kind: 'blob', bytes: this.readBlobContents(checkSize, depth) };
      this.countBlob(blob.bytes.length);
    }
    scanner.expect(')');
    return blob;
  }

  private blobOfSize(size: number): Value {
    if (size < 0) throw new UserError("a blob's size cannot be negative");
    return size === 0 ? { kind: 'blob', bytes: new Uint8Array(0) } : this.missingBlobOf(size);
  }

  private missingBlobOf(size: number): Value {
    this.countBlob(size);
    return missingBlob(size);
  }

  private countBlob(size: number): void {
    this.blobBytes += size;
    checkLimit(this.limits, 'blobSize', this.blobBytes);
  }

  private readBlobContents(checkSize: (size: number) => void, depth: number): Uint8Array {
    const { scanner } = this;
    if (scanner.sees(ANY_QUOTE)) {
      const name = utf8Text(latin1Bytes(readString(scanner, this.limits)));
      if (this.folder === undefined)
        throw new UserError(`blob file "${name}" cannot be found: this text has no folder`);
      return platform.readBlobFile(this.folder, name, checkSize);
    }
    const forms = 'a size, a file name in quotes, hex "…", base64 "…", or a type and a list such as float {0, 1}';
    const form = this.readName(forms).replace(/^GL/, '');
    scanner.skip();
    if (form === 'hex' || form === 'base64') return readDigits(scanner, form, checkSize);
    if (!isElementType(form)) throw new UserError(`a blob holds ${forms}`);
    const list = this.readBraces(
      form === 'half' ? 'float' : form === 'float' || form === 'double' ? form : 'integer',
      depth,
    );
    if (list.kind !== 'array') throw new UserError('a blob takes a list of numbers');
    return packElements(form, list.elements);
  }
}
