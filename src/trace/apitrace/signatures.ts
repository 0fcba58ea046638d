import { checkLimit, type Limits } from '../../support/limits.js';
import type {
  BacktraceFrame,
  BitmaskSignature,
  EnumSignature,
  FunctionSignature,
  Integer,
  StructSignature,
} from '../call.js';
import { FRAME_FIELDS, Tag, Version } from './codes.js';
import { LONGEST_VARINT, StreamCursor } from './cursor.js';

/** Ids below this index an array. The tracer's own are all below it. */
const SMALL_IDS = 8192;
/** Each call costs time for every argument of its function. No real one has a tenth of this. */
const MOST_ARGUMENTS = 256;
/** About what a signature and a name take in memory, beside their text. */
const SIGNATURE_COST = 512;
const NAME_COST = 64;

interface Definition<T> {
  readonly signature: T;
  /** Where its body lies in the stream. */
  readonly offset: number;
  readonly length: number;
}

/**
 * One id space. A body follows only an id's first use. The table keeps where that was, so it needs no change when
 * the reader parses an event again or seeks.
 */
class SignatureTable<T> {
  private readonly small = new Array<Definition<T> | undefined>(SMALL_IDS).fill(undefined);
  private readonly large = new Map<number, Definition<T>>();

  constructor(private readonly readBody: (cursor: StreamCursor) => T) {}

  read(cursor: StreamCursor): T {
    const id = cursor.uint();
    const known = id < SMALL_IDS ? this.small[id] : this.large.get(id);
    if (known === undefined) return this.define(id, cursor);
    if (known.offset === cursor.base + cursor.position) cursor.skip(known.length);
    return known.signature;
  }

  /** The signature with a small id, if its body lies before an offset in the stream. */
  behind(id: number, offset: number): T | undefined {
    const known = id < SMALL_IDS ? this.small[id] : undefined;
    return known !== undefined && known.offset < offset ? known.signature : undefined;
  }

  private define(id: number, cursor: StreamCursor): T {
    const start = cursor.position;
    const signature = this.readBody(cursor);
    const definition = { signature, offset: cursor.base + start, length: cursor.position - start };
    if (id < SMALL_IDS) this.small[id] = definition;
    else this.large.set(id, definition);
    return signature;
  }
}

/** The five kinds of signature that a trace has defined so far. */
export class Signatures {
  readonly functions = this.table((cursor) => this.readFunction(cursor));
  readonly enums = this.table((cursor) =>
    this.version < Version.EnumLists ? this.readOldEnum(cursor) : this.readEnum(cursor),
  );
  readonly bitmasks = this.table((cursor) => this.readBitmask(cursor));
  readonly structs = this.table((cursor) => this.readStruct(cursor));
  readonly frames = this.table((cursor) => this.readFrame(cursor));
  private functionCount = 0;
  private memory = 0;

  constructor(
    readonly version: number,
    private readonly limits: Limits,
  ) {}

  /** A string that is kept for the whole trace. */
  readName(cursor: StreamCursor): string {
    return cursor.text(this.readNameLength(cursor));
  }

  private table<T>(readBody: (cursor: StreamCursor) => T): SignatureTable<T> {
    return new SignatureTable((cursor) => {
      const before = this.memory;
      try {
        this.chargeMemory(SIGNATURE_COST);
        return readBody(cursor);
      } catch (error) {
        this.memory = before;
        throw error;
      }
    });
  }

  private chargeMemory(bytes: number): void {
    this.memory += bytes;
    checkLimit(this.limits, 'signatureMemory', this.memory);
  }

  private readNameLength(cursor: StreamCursor): number {
    const length = cursor.uint();
    checkLimit(this.limits, 'stringSize', length);
    this.chargeMemory(length + NAME_COST);
    return length;
  }

  private readCount(cursor: StreamCursor): number {
    const count = cursor.uint();
    checkLimit(this.limits, 'signatureMemory', this.memory + count * NAME_COST);
    return count;
  }

  private readNames(cursor: StreamCursor): string[] {
    return Array.from({ length: this.readCount(cursor) }, () => this.readName(cursor));
  }

  private readFunction(cursor: StreamCursor): FunctionSignature {
    const name = this.readName(cursor);
    if (name === '') cursor.fail('a function has no name');
    const argumentNames = this.readNames(cursor);
    if (argumentNames.length > MOST_ARGUMENTS) cursor.fail(`a function has ${argumentNames.length} arguments`);
    return { name, argumentNames, index: this.functionCount++ };
  }

  private readOldEnum(cursor: StreamCursor): EnumSignature {
    return { entries: [{ name: this.readName(cursor), value: cursor.taggedInteger() }] };
  }

  /** GLenum has thousands of names, which a replay never looks at. */
  private readEnum(cursor: StreamCursor): EnumSignature {
    const count = this.readCount(cursor);
    const start = cursor.position;
    for (let i = passShortEntries(cursor, count); i < count; i++) {
      const length = cursor.uint();
      if (length > NAME_COST)
        checkLimit(this.limits, 'signatureMemory', this.memory + cursor.position - start + length);
      cursor.skip(length);
      cursor.sign();
      cursor.uint();
    }
    this.chargeMemory(cursor.position - start + count * NAME_COST);
    const body = StreamCursor.copyOf(cursor, start);
    let entries: EnumSignature['entries'] | undefined;
    return {
      get entries() {
        entries ??= decodeEntries(body);
        return entries;
      },
    };
  }

  private readBitmask(cursor: StreamCursor): BitmaskSignature {
    const length = this.readCount(cursor);
    return { flags: Array.from({ length }, () => ({ name: this.readName(cursor), value: cursor.exactUint() })) };
  }

  private readStruct(cursor: StreamCursor): StructSignature {
    return { name: this.readName(cursor), memberNames: this.readNames(cursor) };
  }

  private readFrame(cursor: StreamCursor): BacktraceFrame {
    const frame: Record<string, string | Integer> = {};
    for (let code = cursor.byte(); code !== 0; code = cursor.byte()) {
      const field = FRAME_FIELDS[code - 1] ?? cursor.failOn('backtrace field');
      this.chargeMemory(NAME_COST);
      frame[field] = field === 'line' || field === 'offset' ? cursor.exactUint() : this.readName(cursor);
    }
    return frame;
  }
}

/** Passes an enum's entries up to the first unusual one, and returns how many. It makes no calls, since it runs unoptimised. */
function passShortEntries(cursor: StreamCursor, count: number): number {
  const { bytes, end } = cursor;
  let { position } = cursor;
  let passed = 0;
  for (; passed < count; passed++) {
    const length = bytes[position];
    const tagAt = position + 1 + length;
    if (length >= 0x80 || tagAt + LONGEST_VARINT >= end) break;
    if (bytes[tagAt] !== Tag.Unsigned && bytes[tagAt] !== Tag.Negative) break;
    let last = tagAt + 1;
    while (bytes[last] >= 0x80 && last < tagAt + LONGEST_VARINT) last++;
    if (bytes[last] >= 0x80) break;
    position = last + 1;
  }
  cursor.position = position;
  return passed;
}

function decodeEntries(body: StreamCursor): EnumSignature['entries'] {
  const text = body.text(body.end);
  const entries = [];
  for (body.position = 0; body.position < body.end; ) {
    const length = body.uint();
    const name = text.slice(body.position, body.position + length);
    body.position += length;
    entries.push({ name, value: body.taggedInteger() });
  }
  return entries;
}
