import type { Limits } from '../../support/limits.js';
import type { Call, CallRecord, FunctionSignature, Value } from '../call.js';
import { MIN_NUMBERS } from '../record-call.js';
import { Detail, Event, FAKE_FLAG, Tag, Version } from './codes.js';
import type { StreamCursor } from './cursor.js';
import { LONGEST_PLAIN_ARRAY, MISSING, readPlainValue, shortVarint, shortVarintLength } from './plain-values.js';
import type { Signatures } from './signatures.js';
import { readBacktrace, readValue, ValueScanner } from './values.js';

const KINDS: readonly Value['kind'][] =
  'null bool bool int int float double string blob enum bitmask array struct pointer twoForms wideString'.split(
    ' ',
  ) as Value['kind'][];
const NO_FUNCTION: FunctionSignature = { name: '', argumentNames: [], index: -1 };
/** Several times what a function with the most arguments can have. */
const MOST_DETAILS = 1024;
const LARGEST_SHORT_VARINT = (1 << 28) - 1;
const discarded = new Float64Array(1);

/** A call as it lies in the stream: its arguments as numbers, and where each starts. The rest is decoded on demand. */
export class StreamCall implements Call {
  no = 0;
  thread = 0;
  signature = NO_FUNCTION;
  fake = false;
  readonly incomplete = false;
  numbers = new Float64Array(MIN_NUMBERS);
  /** Each argument's position at the cursor, or `MISSING`. */
  private starts = new Int32Array(MIN_NUMBERS);
  private resultStart = MISSING;
  private backtraceStart = MISSING;
  /** Arguments from this position on are missing. */
  private count = 0;
  private readonly scanner: ValueScanner;
  /** -1 where the version or the limits leave no call plain. */
  readonly mostPlainArguments: number;
  private readonly largestPlainBlob: number;

  constructor(
    readonly cursor: StreamCursor,
    private readonly signatures: Signatures,
    limits: Limits,
  ) {
    this.scanner = new ValueScanner(cursor, signatures, limits);
    const plainFits = limits.arraySize >= MIN_NUMBERS * LONGEST_PLAIN_ARRAY && limits.nesting > 0;
    this.mostPlainArguments = plainFits && signatures.version >= Version.Threads ? MIN_NUMBERS : -1;
    this.largestPlainBlob = Math.floor(Math.min(limits.blobSize / MIN_NUMBERS, LARGEST_SHORT_VARINT));
  }

  /**
   * Takes a whole call from `start`, if it is of the plainest kind: its function is known, its arguments are all there
   * and are numbers, short arrays of them or blobs, and it returns nothing at once. Returns the position after it, or
   * `MISSING`. It throws nothing and calls nothing rare, so V8 optimises it once and keeps it so.
   */
  readPlain(start: number, no: number): number {
    const { cursor, numbers, starts } = this;
    const { bytes, view } = cursor;
    const head = view.getInt32(start, true);
    const long = (head >> 23) & 1;
    const id = ((head >> 16) & 0x7f) | (((head >>> 24) << 7) & -long);
    let position = start + 3 + long;
    const signature = this.signatures.functions.behind(id, cursor.base + position);
    // An enter event, a thread of one byte, and an id of one or two.
    if ((head & 0x80ff) !== Event.Enter || signature === undefined) return MISSING;
    const count = signature.argumentNames.length;
    if (count > this.mostPlainArguments) return MISSING;
    for (let i = count; i < this.count; i++) numbers[i] = 0;
    this.count = count;
    const fake = view.getUint16(position, true) === (Detail.Flags | (FAKE_FLAG << 8));
    if (fake) position += 2;
    for (let i = 0; i < count; i++) {
      const detail = view.getInt32(position, true);
      if ((detail & 0xffff) !== (Detail.Argument | (i << 8))) return MISSING;
      starts[i] = position + 2;
      if (((detail >> 16) & 0xff) === Tag.Float) {
        numbers[i] = view.getFloat32(position + 3, true);
        position += 7;
      } else {
        position = readPlainValue(cursor, this.signatures, position + 2, numbers, i, this.largestPlainBlob);
        if (position === MISSING) return MISSING;
      }
    }
    if (view.getUint16(position, true) !== (Detail.End | (Event.Leave << 8))) return MISSING;
    const word = view.getInt32(position + 2, true);
    position += 2 + shortVarintLength(word);
    if (shortVarint(word) !== no || bytes[position] !== Detail.End) return MISSING;
    this.no = no;
    this.thread = (head >> 8) & 0x7f;
    this.signature = signature;
    this.fake = fake;
    this.resultStart = MISSING;
    this.backtraceStart = MISSING;
    return position + 1;
  }

  /** Parses an enter event from after its first byte. */
  readEnter(): void {
    const { cursor, signatures } = this;
    if (signatures.version >= Version.Threads) this.thread = cursor.uint();
    this.start(signatures.functions.read(cursor));
    this.readDetails();
  }

  /** Forgets the last call. */
  start(signature: FunctionSignature): void {
    const { numbers, starts } = this;
    const count = signature.argumentNames.length;
    if (count > numbers.length) this.grow(count);
    for (let i = Math.min(Math.max(count, this.count), numbers.length) - 1; i >= 0; i--) {
      numbers[i] = 0;
      starts[i] = MISSING;
    }
    this.count = count;
    this.signature = signature;
    this.fake = false;
    this.resultStart = MISSING;
    this.backtraceStart = MISSING;
    this.scanner.startCall();
  }

  /** Parses an event's details, and their end. */
  readDetails(): void {
    const { cursor, numbers, starts } = this;
    const { bytes, view } = cursor;
    const short = Math.min(this.count, 0x80);
    let position = cursor.position;
    for (let detail = bytes[position], left = MOST_DETAILS; detail !== Detail.End; detail = bytes[position]) {
      if (left-- === 0) this.failOnEndlessDetails(position);
      const index = bytes[position + 1];
      if (detail !== Detail.Argument || index >= short) {
        cursor.position = position;
        this.readRareDetail();
        position = cursor.position;
        continue;
      }
      starts[index] = position + 2;
      if (bytes[position + 2] === Tag.Float) {
        numbers[index] = view.getFloat32(position + 3, true);
        position += 7;
      } else {
        cursor.position = position + 2;
        this.scanner.scan(numbers, index, 0);
        position = cursor.position;
      }
    }
    cursor.position = position + 1;
  }

  /** Passes the details of a call that was never entered. */
  skipDetails(): void {
    this.start(NO_FUNCTION);
    this.readDetails();
  }

  kindOf(position: number): Value['kind'] | 'missing' {
    const start = this.startForReplay(position);
    return start === MISSING ? 'missing' : KINDS[this.cursor.bytes[start]];
  }

  readArray(position: number, out: Float64Array): number {
    const { cursor } = this;
    const { bytes, view } = cursor;
    const start = this.startForReplay(position);
    if (start === MISSING || bytes[start] !== Tag.Array) return -1;
    cursor.position = start + 1;
    const length = cursor.uint();
    const count = Math.min(length, out.length);
    this.scanner.startCall();
    for (let i = 0; i < count; i++) {
      if (bytes[cursor.position] === Tag.Float) {
        out[i] = view.getFloat32(cursor.position + 1, true);
        cursor.position += 5;
      } else {
        this.scanner.scan(out, i, 1);
      }
    }
    return length;
  }

  blob(position: number): Uint8Array | null {
    const { cursor } = this;
    const start = this.startForReplay(position);
    if (start === MISSING || cursor.bytes[start] !== Tag.Blob) return null;
    cursor.position = start + 1;
    const size = cursor.uint();
    return cursor.bytes.subarray(cursor.position, cursor.position + size);
  }

  value(position: number): Value | undefined {
    return this.valueAt(this.startOf(position));
  }

  result(): Value | undefined {
    return this.valueAt(this.resultStart);
  }

  toRecord(): CallRecord {
    const { no, thread, signature, fake, incomplete } = this;
    const args = signature.argumentNames.map((_, position) => this.value(position));
    const result = this.result();
    this.cursor.position = this.backtraceStart;
    const backtrace = this.backtraceStart === MISSING ? undefined : readBacktrace(this.cursor, this.signatures);
    return { no, thread, signature, args, result, fake, incomplete, backtrace };
  }

  private valueAt(start: number): Value | undefined {
    if (start === MISSING) return undefined;
    this.cursor.position = start;
    return readValue(this.cursor, this.signatures);
  }

  private startOf(position: number): number {
    return position >= 0 && position < this.count ? this.starts[position] : MISSING;
  }

  private startForReplay(position: number): number {
    const { cursor } = this;
    let start = this.startOf(position);
    while (start !== MISSING && cursor.bytes[start] === Tag.TwoForms) {
      cursor.position = start + 1;
      this.scanner.startCall();
      this.scanner.scan(discarded, 0, 1);
      start = cursor.position;
    }
    return start;
  }

  private grow(count: number): void {
    this.numbers = new Float64Array(count);
    this.starts = new Int32Array(count);
  }

  private failOnEndlessDetails(position: number): never {
    this.cursor.position = position;
    return this.cursor.fail(`one call has more than ${MOST_DETAILS} records of arguments, flags and results`);
  }

  private readRareDetail(): void {
    const { cursor, scanner } = this;
    switch (cursor.byte()) {
      case Detail.Argument:
        this.readArgument(cursor.uint());
        return;
      case Detail.Result:
        this.resultStart = cursor.position;
        scanner.scan(discarded, 0, 0);
        return;
      case Detail.Backtrace:
        this.backtraceStart = cursor.position;
        scanner.scanBacktrace();
        return;
      case Detail.Flags:
        if (cursor.bytes[cursor.position] & FAKE_FLAG) this.fake = true;
        cursor.uint();
        return;
      default:
        cursor.failOn('call detail');
    }
  }

  private readArgument(position: number): void {
    if (this.signature === NO_FUNCTION) {
      this.scanner.scan(discarded, 0, 0);
      return;
    }
    if (position >= this.count) this.cursor.fail(`${this.signature.name.slice(0, 80)} has no argument ${position}`);
    this.starts[position] = this.cursor.position;
    this.scanner.scan(this.numbers, position, 0);
  }
}
