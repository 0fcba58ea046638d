import { checkLimit, type Limits } from '../../support/limits.js';
import type { BacktraceFrame, Value } from '../call.js';
import { Tag, Version } from './codes.js';
import type { StreamCursor } from './cursor.js';
import type { Signatures } from './signatures.js';

/** The parser recurses, so no flag can raise the nesting past this. */
const DEEPEST = 1000;

/** Walks over values without building them, and holds one call's values to the limits. */
export class ValueScanner {
  private elements = 0;
  private blobBytes = 0;
  private stringBytes = 0;

  constructor(
    private readonly cursor: StreamCursor,
    private readonly signatures: Signatures,
    private readonly limits: Limits,
  ) {}

  startCall(): void {
    this.elements = 0;
    this.blobBytes = 0;
    this.stringBytes = 0;
  }

  /** Passes the value at the cursor, and stores it as a number: 0 where it is not numeric. */
  scan(out: Float64Array, index: number, depth: number): void {
    const { cursor } = this;
    const tag = cursor.byte();
    if (tag === Tag.Unsigned || tag === Tag.Pointer) {
      out[index] = cursor.uint();
    } else if (tag === Tag.Enum && this.signatures.version >= Version.EnumLists) {
      this.signatures.enums.read(cursor);
      out[index] = cursor.sign() ? 0 - cursor.uint() : cursor.uint();
    } else if (tag === Tag.Array) {
      this.scanElements(cursor.uint(), out, index, depth);
    } else {
      this.scanOther(tag, out, index, depth);
    }
  }

  scanBacktrace(): void {
    const count = this.cursor.uint();
    this.countElements(count);
    for (let i = 0; i < count; i++) this.signatures.frames.read(this.cursor);
  }

  private scanElements(count: number, out: Float64Array, index: number, depth: number): void {
    const { cursor } = this;
    this.countElements(count);
    this.checkDepth(depth);
    for (let i = 0; i < count; i++) {
      if (cursor.bytes[cursor.position] === Tag.Float) cursor.position += 5;
      else this.scan(out, index, depth + 1);
    }
    out[index] = 0;
  }

  private scanOther(tag: number, out: Float64Array, index: number, depth: number): void {
    const { cursor, signatures } = this;
    out[index] = 0;
    switch (tag) {
      case Tag.Null:
      case Tag.False:
        return;
      case Tag.True:
        out[index] = 1;
        return;
      case Tag.Negative:
        out[index] = 0 - cursor.uint();
        return;
      case Tag.Float:
        out[index] = cursor.view.getFloat32(cursor.position, true);
        cursor.position += 4;
        return;
      case Tag.Double:
        out[index] = cursor.view.getFloat64(cursor.position, true);
        cursor.position += 8;
        return;
      case Tag.Blob:
        cursor.skip(this.countBlob(cursor.uint()));
        return;
      case Tag.String:
        cursor.skip(this.countString(cursor.uint()));
        return;
      case Tag.WideString:
        for (let left = this.countElements(this.countString(cursor.uint())); left > 0; left--) cursor.uint();
        return;
      case Tag.Enum:
        out[index] = Number(signatures.enums.read(cursor).entries[0].value);
        return;
      case Tag.Bitmask:
        signatures.bitmasks.read(cursor);
        out[index] = cursor.uint();
        return;
      case Tag.Struct:
        this.scanElements(signatures.structs.read(cursor).memberNames.length, out, index, depth);
        return;
      case Tag.TwoForms:
        this.scanElements(1, out, index, depth);
        this.scan(out, index, depth + 1);
        return;
      default:
        cursor.failOn('value type');
    }
  }

  private checkDepth(depth: number): void {
    if (depth >= this.limits.nesting) checkLimit(this.limits, 'nesting', depth + 1);
    if (depth >= DEEPEST) this.cursor.fail(`values nest more than ${DEEPEST} deep`);
  }

  private countElements(count: number): number {
    this.elements += count;
    if (this.elements > this.limits.arraySize) checkLimit(this.limits, 'arraySize', this.elements);
    return count;
  }

  private countBlob(size: number): number {
    this.blobBytes += size;
    if (this.blobBytes > this.limits.blobSize) checkLimit(this.limits, 'blobSize', this.blobBytes);
    return size;
  }

  private countString(size: number): number {
    this.stringBytes += size;
    checkLimit(this.limits, 'stringSize', this.stringBytes);
    return size;
  }
}

function readFloat(cursor: StreamCursor, kind: 'float' | 'double'): Value {
  const { view, position } = cursor;
  cursor.position += kind === 'float' ? 4 : 8;
  const value = kind === 'float' ? view.getFloat32(position, true) : view.getFloat64(position, true);
  if (!Number.isNaN(value)) return { kind, value };
  const nanBits = kind === 'float' ? BigInt(view.getUint32(position, true)) : view.getBigUint64(position, true);
  return { kind, value: Number.NaN, nanBits };
}

function readValues(cursor: StreamCursor, signatures: Signatures, count: number): Value[] {
  const values = [];
  for (let i = 0; i < count; i++) values.push(readValue(cursor, signatures));
  return values;
}

/** Builds a value that has been scanned. It owns its memory. */
export function readValue(cursor: StreamCursor, signatures: Signatures): Value {
  const tag = cursor.byte();
  switch (tag) {
    case Tag.Null:
      return { kind: 'null' };
    case Tag.False:
    case Tag.True:
      return { kind: 'bool', value: tag === Tag.True };
    case Tag.Negative:
      return { kind: 'int', value: cursor.exactNegative() };
    case Tag.Unsigned:
      return { kind: 'int', value: cursor.exactUint() };
    case Tag.Float:
      return readFloat(cursor, 'float');
    case Tag.Double:
      return readFloat(cursor, 'double');
    case Tag.String:
      return { kind: 'string', value: cursor.text(cursor.uint()) };
    case Tag.WideString:
      return { kind: 'wideString', codes: Array.from({ length: cursor.uint() }, () => cursor.uint()) };
    case Tag.Blob: {
      const size = cursor.uint();
      cursor.skip(size);
      return { kind: 'blob', bytes: cursor.bytes.slice(cursor.position - size, cursor.position) };
    }
    case Tag.Enum: {
      const signature = signatures.enums.read(cursor);
      const value = signatures.version < Version.EnumLists ? signature.entries[0].value : cursor.taggedInteger();
      return { kind: 'enum', signature, value };
    }
    case Tag.Bitmask:
      return { kind: 'bitmask', signature: signatures.bitmasks.read(cursor), value: cursor.exactUint() };
    case Tag.Array:
      return { kind: 'array', elements: readValues(cursor, signatures, cursor.uint()) };
    case Tag.Struct: {
      const signature = signatures.structs.read(cursor);
      return { kind: 'struct', signature, members: readValues(cursor, signatures, signature.memberNames.length) };
    }
    case Tag.Pointer:
      return { kind: 'pointer', address: cursor.exactUint() };
    case Tag.TwoForms:
      return { kind: 'twoForms', forPeople: readValue(cursor, signatures), forReplay: readValue(cursor, signatures) };
    default:
      return cursor.failOn('value type');
  }
}

export function readBacktrace(cursor: StreamCursor, signatures: Signatures): BacktraceFrame[] {
  return Array.from({ length: cursor.uint() }, () => signatures.frames.read(cursor));
}
