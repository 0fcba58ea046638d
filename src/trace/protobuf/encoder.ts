import type { Long, Writer } from 'protobufjs';
import { latin1Bytes } from '../../support/bytes.js';
import { platform } from '../../support/platform.js';
import type { ByteSink } from '../../support/sink.js';
import { FRAME_FIELDS } from '../apitrace/codes.js';
import type { BacktraceFrame, CallRecord, Integer, TraceHeader, Value } from '../call.js';
import type { Named } from '../text/signatures.js';
import {
  ARRAY,
  BACKTRACE,
  CALL,
  ENTRY,
  FORMAT_NAME,
  FORMAT_VERSION,
  FRAME,
  HEADER,
  NAME_LIST,
  NAMED,
  PROPERTY,
  RECORD,
  SIGNATURE,
  STRUCT,
  TWO_FORMS,
  VALUE,
  WIDE_STRING,
} from './schema.js';

function wide(value: Integer): Long | number {
  if (typeof value === 'number') return value;
  return { low: Number(BigInt.asIntN(32, value)), high: Number(BigInt.asIntN(32, value >> 32n)), unsigned: value >= 0 };
}

function encodeFrame(out: Writer, frame: BacktraceFrame): void {
  out.uint32(BACKTRACE.frame).fork();
  for (const part of FRAME_FIELDS) {
    const value = frame[part];
    if (typeof value === 'string') out.uint32(FRAME[part]).bytes(latin1Bytes(value));
    else if (value !== undefined) out.uint32(FRAME[part]).uint64(wide(value));
  }
  out.ldelim();
}

/** Writes a protobuf trace to a sink, each definition just before its first use. */
export class ProtobufEncoder {
  private readonly library = platform.loadPackage('protobufjs/minimal.js');
  private readonly ids = new Map<number, Map<object, number>>();
  private nextNo = 0;

  constructor(
    private readonly sink: ByteSink,
    { semanticVersion, properties }: TraceHeader,
  ) {
    this.emit(RECORD.header, (out) => {
      out.uint32(HEADER.format).string(FORMAT_NAME);
      out.uint32(HEADER.version).uint32(FORMAT_VERSION);
      out.uint32(HEADER.tracerVersion).uint32(semanticVersion);
      for (const [name, value] of properties) {
        out.uint32(HEADER.property).fork();
        out.uint32(PROPERTY.name).string(name).uint32(PROPERTY.value).bytes(latin1Bytes(value)).ldelim();
      }
    });
  }

  write({ no, thread, signature, args, result, fake, incomplete, backtrace, afterGap }: CallRecord): void {
    this.emit(RECORD.call, (out) => {
      if (no !== this.nextNo) out.uint32(CALL.number).uint64(no);
      if (thread !== 0) out.uint32(CALL.thread).uint64(thread);
      out.uint32(CALL.functionId).uint32(this.signatureId(RECORD.function, signature, signature.argumentNames));
      for (const value of args) this.encodeValue(out, CALL.argument, value);
      if (result) this.encodeValue(out, CALL.result, result);
      if (fake) out.uint32(CALL.fake).bool(true);
      if (incomplete) out.uint32(CALL.incomplete).bool(true);
      if (afterGap) out.uint32(CALL.afterGap).bool(true);
      if (!backtrace) return;
      out.uint32(CALL.backtrace).fork();
      for (const frame of backtrace) encodeFrame(out, frame);
      out.ldelim();
    });
    this.nextNo = Math.max(this.nextNo, no + 1);
  }

  private emit(tag: number, encode: (out: Writer) => void): void {
    const out = this.library.Writer.create().fork().uint32(tag).fork();
    encode(out);
    this.sink.write(out.ldelim().ldelim().finish());
  }

  private idOf(tag: number, key: object, encode: (out: Writer, id: number) => void): number {
    const ids = this.ids.get(tag) ?? new Map<object, number>();
    const known = ids.get(key);
    if (known) return known;
    this.ids.set(tag, ids.set(key, ids.size + 1));
    this.emit(tag, (out) => encode(out, ids.size));
    return ids.size;
  }

  private signatureId(tag: number, signature: { readonly name: string }, partNames: readonly string[]): number {
    return this.idOf(tag, signature, (out, id) => {
      out.uint32(SIGNATURE.id).uint32(id).uint32(SIGNATURE.name).string(signature.name);
      for (const name of partNames) out.uint32(SIGNATURE.partName).string(name);
    });
  }

  private encodeNamed(out: Writer, kind: 'enum' | 'bitmask', entries: readonly Named[], value: Integer): void {
    const type = kind === 'enum' ? 'sint64' : 'uint64';
    const id = this.idOf(RECORD[kind], entries, (list, fresh) => {
      list.uint32(NAME_LIST.id).uint32(fresh);
      for (const entry of entries) {
        list.uint32(NAME_LIST.entry).fork().uint32(ENTRY.name).string(entry.name);
        list.uint32(ENTRY.value)[type](wide(entry.value)).ldelim();
      }
    });
    out.fork().uint32(NAMED.definitionId).uint32(id).uint32(NAMED.value)[type](wide(value)).ldelim();
  }

  private encodeValue(out: Writer, tag: number, value: Value | undefined): void {
    out.uint32(tag).fork();
    if (value?.kind === 'int' && value.value >= 0) out.uint32(VALUE.uint).uint64(wide(value.value));
    else if (value?.kind === 'blob' && value.missing) out.uint32(VALUE.missingBlob).uint64(value.bytes.length);
    else if (value) this.encodeKind(out.uint32(VALUE[value.kind]), value);
    out.ldelim();
  }

  private encodeKind(out: Writer, value: Value): unknown {
    switch (value.kind) {
      case 'null':
        return out.bool(true);
      case 'bool':
        return out.bool(value.value);
      case 'int':
        return out.sint64(wide(value.value));
      case 'float':
        return Number.isNaN(value.value) ? out.fixed32(Number(value.nanBits ?? 0x7fc00000)) : out.float(value.value);
      case 'double':
        return Number.isNaN(value.value) ? out.fixed64(wide(value.nanBits ?? 0x7ff8n << 48n)) : out.double(value.value);
      case 'string':
        return out.bytes(latin1Bytes(value.value));
      case 'blob':
        return out.bytes(value.bytes);
      case 'pointer':
        return out.uint64(wide(value.address));
      case 'enum':
        return this.encodeNamed(out, 'enum', value.signature.entries, value.value);
      case 'bitmask':
        return this.encodeNamed(out, 'bitmask', value.signature.flags, value.value);
      case 'array':
        out.fork();
        for (const element of value.elements) this.encodeValue(out, ARRAY.element, element);
        return out.ldelim();
      case 'struct':
        out.fork().uint32(STRUCT.definitionId);
        out.uint32(this.signatureId(RECORD.struct, value.signature, value.signature.memberNames));
        for (const member of value.members) this.encodeValue(out, STRUCT.member, member);
        return out.ldelim();
      case 'twoForms':
        this.encodeValue(out.fork(), TWO_FORMS.forPeople, value.forPeople);
        this.encodeValue(out, TWO_FORMS.forReplay, value.forReplay);
        return out.ldelim();
      case 'wideString':
        out.fork().uint32(WIDE_STRING.packedCodes).fork();
        for (const code of value.codes) out.uint32(code);
        return out.ldelim().ldelim();
    }
  }
}
