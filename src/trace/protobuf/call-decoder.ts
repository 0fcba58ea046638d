import { UserError } from '../../support/errors.js';
import { checkLimit, type Limits } from '../../support/limits.js';
import type { BacktraceFrame, CallRecord, Integer, Value } from '../call.js';
import { missingBlob } from '../missing-data.js';
import type { Definitions } from './definitions.js';
import type { Fields } from './fields.js';
import { ARRAY, BACKTRACE, CALL, FRAME, NAMED, STRUCT, TWO_FORMS, VALUE, WIDE_STRING } from './schema.js';

const NULL: Value = { kind: 'null' };

type Mutable<T> = { -readonly [key in keyof T]: T[key] };

function callNumberOf(value: Integer): number {
  if (typeof value === 'bigint' || value === Number.MAX_SAFE_INTEGER)
    throw new UserError(`call number ${value} is too large`);
  return value;
}

/** Decodes one Call message. */
export class CallDecoder {
  private elementCount = 0;
  private missingBytes = 0;

  constructor(
    private readonly fields: Fields,
    private readonly definitions: Definitions,
    private readonly limits: Limits,
  ) {}

  read(nextNo: number): CallRecord {
    const { fields, definitions } = this;
    const args: (Value | undefined)[] = [];
    let [no, thread, fake, incomplete, afterGap] = [nextNo, 0, false, false, false];
    let callee: number | string | undefined;
    let result: Value | undefined;
    let backtrace: BacktraceFrame[] | undefined;
    fields.each((tag) => {
      if (tag === CALL.argument) args.push(this.readValue(0));
      else if (tag === CALL.functionId) callee = fields.wire.uint32();
      else if (tag === CALL.functionName) callee = fields.name();
      else if (tag === CALL.number) no = callNumberOf(fields.unsigned());
      else if (tag === CALL.thread) thread = Number(fields.unsigned());
      else if (tag === CALL.result) result = this.readValue(0);
      else if (tag === CALL.fake) fake = fields.wire.bool();
      else if (tag === CALL.incomplete) incomplete = fields.wire.bool();
      else if (tag === CALL.afterGap) afterGap = fields.wire.bool();
      else if (tag === CALL.backtrace) backtrace = this.readBacktrace();
    });
    if (callee === undefined) throw new UserError('this call has neither a function_id nor a function_name');
    const signature =
      typeof callee === 'string' ? definitions.named(callee, args.length) : definitions.functions.get(callee);
    if (signature.name === '') throw new UserError('a function has no name');
    const { length } = signature.argumentNames;
    if (args.length > length)
      throw new UserError(`this call has ${args.length} arguments, but its function has ${length}`);
    while (args.length < length) args.push(undefined);
    return { no, thread, signature, args, result, fake, incomplete, backtrace, ...(afterGap && { afterGap }) };
  }

  private readValue(depth: number): Value | undefined {
    this.countElement();
    checkLimit(this.limits, 'nesting', depth);
    let value: Value | undefined;
    this.fields.each((tag) => {
      value = this.readKind(tag, depth + 1) ?? value;
    });
    return value;
  }

  private readKind(tag: number, depth: number): Value | undefined {
    const { fields, definitions } = this;
    switch (tag) {
      case VALUE.float:
        return this.real('float', fields.wire.float());
      case VALUE.double:
        return this.real('double', fields.wire.double());
      case VALUE.int:
        return { kind: 'int', value: fields.signed() };
      case VALUE.uint:
        return { kind: 'int', value: fields.unsigned() };
      case VALUE.enum: {
        const [id, value] = this.readNamed(true);
        return { kind: 'enum', signature: definitions.enums.get(id), value };
      }
      case VALUE.bitmask: {
        const [id, value] = this.readNamed(false);
        return { kind: 'bitmask', signature: definitions.bitmasks.get(id), value };
      }
      case VALUE.null:
        return NULL;
      case VALUE.bool:
        return { kind: 'bool', value: fields.wire.bool() };
      case VALUE.string:
        return { kind: 'string', value: fields.text() };
      case VALUE.blob:
        return { kind: 'blob', bytes: fields.blob() };
      case VALUE.missingBlob:
        return this.readMissingBlob();
      case VALUE.pointer:
        return { kind: 'pointer', address: fields.unsigned() };
      case VALUE.array:
        return this.readArray(depth);
      case VALUE.struct:
        return this.readStruct(depth);
      case VALUE.twoForms:
        return this.readTwoForms(depth);
      case VALUE.wideString:
        return this.readWideString();
      default:
        return undefined;
    }
  }

  private real(kind: 'float' | 'double', value: number): Value {
    if (!Number.isNaN(value)) return { kind, value };
    return { kind, value: Number.NaN, nanBits: this.fields.lastBits(kind === 'float' ? 4 : 8) };
  }

  private readMissingBlob(): Value {
    const size = Number(this.fields.unsigned());
    this.missingBytes += size;
    checkLimit(this.limits, 'blobSize', this.missingBytes);
    return missingBlob(size);
  }

  private readNamed(signed: boolean): [number, Integer] {
    const { fields } = this;
    const named: [number, Integer] = [0, 0];
    fields.each((tag) => {
      if (tag === NAMED.definitionId) named[0] = fields.wire.uint32();
      else if (tag === NAMED.value) named[1] = signed ? fields.signed() : fields.unsigned();
    });
    return named;
  }

  private readArray(depth: number): Value {
    const elements: Value[] = [];
    this.fields.each((tag) => {
      if (tag === ARRAY.element) elements.push(this.readValue(depth) ?? NULL);
    });
    return { kind: 'array', elements };
  }

  private readStruct(depth: number): Value {
    let id = 0;
    const members: Value[] = [];
    this.fields.each((tag) => {
      if (tag === STRUCT.definitionId) id = this.fields.wire.uint32();
      else if (tag === STRUCT.member) members.push(this.readValue(depth) ?? NULL);
    });
    const signature = this.definitions.structs.get(id);
    if (members.length !== signature.memberNames.length) {
      throw new UserError(`struct ${id} has ${signature.memberNames.length} members, but ${members.length} are given`);
    }
    return { kind: 'struct', signature, members };
  }

  private readTwoForms(depth: number): Value {
    let [forPeople, forReplay]: Value[] = [NULL, NULL];
    this.fields.each((tag) => {
      if (tag === TWO_FORMS.forPeople) forPeople = this.readValue(depth) ?? NULL;
      else if (tag === TWO_FORMS.forReplay) forReplay = this.readValue(depth) ?? NULL;
    });
    return { kind: 'twoForms', forPeople, forReplay };
  }

  private readWideString(): Value {
    const { fields } = this;
    const codes: number[] = [];
    const readCode = (): void => checkLimit(this.limits, 'stringSize', codes.push(fields.wire.uint32()));
    fields.each((tag) => {
      if (tag === WIDE_STRING.code) readCode();
      if (tag !== WIDE_STRING.packedCodes) return;
      const outer = fields.enter();
      while (fields.more) readCode();
      fields.leave(outer);
    });
    return { kind: 'wideString', codes };
  }

  private readBacktrace(): BacktraceFrame[] {
    const frames: BacktraceFrame[] = [];
    this.fields.each((tag) => {
      if (tag === BACKTRACE.frame) frames.push(this.readFrame());
    });
    return frames;
  }

  private readFrame(): BacktraceFrame {
    const { fields } = this;
    const frame: Mutable<BacktraceFrame> = {};
    this.countElement();
    fields.each((tag) => {
      if (tag === FRAME.module) frame.module = fields.text();
      else if (tag === FRAME.function) frame.function = fields.text();
      else if (tag === FRAME.file) frame.file = fields.text();
      else if (tag === FRAME.line) frame.line = fields.unsigned();
      else if (tag === FRAME.offset) frame.offset = fields.unsigned();
    });
    return frame;
  }

  private countElement(): void {
    checkLimit(this.limits, 'arraySize', ++this.elementCount);
  }
}
