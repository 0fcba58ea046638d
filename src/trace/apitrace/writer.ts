import { AtomicFile, type AtomicFileOptions } from '../../support/atomic-file.js';
import { UserError } from '../../support/errors.js';
import type {
  BacktraceFrame,
  BitmaskSignature,
  CallRecord,
  EnumSignature,
  FunctionSignature,
  StructSignature,
  TraceHeader,
  TraceWriter,
  Value,
} from '../call.js';
import { DEFAULT_HEADER } from '../call.js';
import { createSnappyCompressor } from '../containers/compressors.js';
import { Detail, Event, FAKE_FLAG, FRAME_FIELDS, Tag, Version } from './codes.js';
import { Encoder } from './encoder.js';
import { noteLosses } from './losses.js';

/** Gives each signature of one kind an id, and writes its body at its first use. Equal signatures share an id. */
class SignatureIds<T extends object> {
  private readonly byObject = new WeakMap<T, number>();
  private readonly byContent = new Map<string, number>();

  constructor(
    private readonly encoder: Encoder,
    private readonly writeBody: (signature: T) => void,
  ) {}

  write(signature: T): void {
    const known = this.byObject.get(signature);
    if (known !== undefined) {
      this.encoder.uint(known);
      return;
    }
    const content = JSON.stringify(signature, (key, value) =>
      key === 'index' ? 0 : typeof value === 'bigint' ? `${value}` : value,
    );
    const isNew = !this.byContent.has(content);
    const id = this.byContent.get(content) ?? this.byContent.size;
    this.byContent.set(content, id);
    this.byObject.set(signature, id);
    this.encoder.uint(id);
    if (isNew) this.writeBody(signature);
  }
}

/** Writes version 6 in snappy, as apitrace does. The file stores no call numbers: calls count from 0 as they enter. */
export class ApitraceWriter implements TraceWriter {
  readonly losses = new Set<string>();
  private readonly file: AtomicFile;
  private readonly out: Encoder;
  private readonly functions: SignatureIds<FunctionSignature>;
  private readonly enums: SignatureIds<EnumSignature>;
  private readonly bitmasks: SignatureIds<BitmaskSignature>;
  private readonly structs: SignatureIds<StructSignature>;
  private readonly frames: SignatureIds<BacktraceFrame>;
  private entered = 0;

  constructor(path: string, header: TraceHeader = DEFAULT_HEADER, options: AtomicFileOptions = {}) {
    this.file = new AtomicFile(path, options);
    const out = new Encoder(createSnappyCompressor(this.file));
    this.out = out;
    this.functions = new SignatureIds(out, ({ name, argumentNames }) => this.writeNames(name, argumentNames));
    this.structs = new SignatureIds(out, ({ name, memberNames }) => this.writeNames(name, memberNames));
    this.enums = new SignatureIds(out, ({ entries }) =>
      this.writeEntries(entries, (value) => out.taggedInteger(value)),
    );
    this.bitmasks = new SignatureIds(out, ({ flags }) => this.writeEntries(flags, (value) => out.uint(value)));
    this.frames = new SignatureIds(out, (frame) => this.writeFrame(frame));
    this.writeHeader(header);
  }

  write(record: CallRecord): void {
    const no = this.enter(record);
    if (!record.incomplete) this.leave(no, record);
  }

  /** Writes a call's enter event, and returns its number in the new file. */
  enter(record: CallRecord): number {
    const { out } = this;
    const { signature, args } = record;
    if (args.length > signature.argumentNames.length) {
      throw new UserError(`${signature.name} has ${args.length} arguments but ${signature.argumentNames.length} names`);
    }
    noteLosses(record, this.losses);
    out.byte(Event.Enter);
    out.uint(record.thread);
    this.functions.write(signature);
    if (record.fake) {
      out.byte(Detail.Flags);
      out.uint(FAKE_FLAG);
    }
    if (record.backtrace) this.writeBacktrace(record.backtrace);
    for (let position = 0; position < args.length; position++) this.writeArgument(position, args[position]);
    if (record.incomplete) this.writeResult(record.result);
    out.byte(Detail.End);
    return this.entered++;
  }

  leave(no: number, { result }: Pick<CallRecord, 'result'>): void {
    this.out.byte(Event.Leave);
    this.out.uint(no);
    this.writeResult(result);
    this.out.byte(Detail.End);
  }

  close(): void {
    try {
      this.out.finish();
      this.file.commit();
    } finally {
      this.file.abort();
    }
  }

  abort(): void {
    this.file.abort();
  }

  private writeHeader({ semanticVersion, properties }: TraceHeader): void {
    const { out } = this;
    out.uint(Version.Latest);
    out.uint(Math.min(semanticVersion, Version.Latest));
    for (const [name, value] of properties) {
      if (name === '') continue;
      out.string(name);
      out.string(value);
    }
    out.string('');
  }

  private writeNames(name: string, names: readonly string[]): void {
    this.out.string(name);
    this.out.uint(names.length);
    for (const each of names) this.out.string(each);
  }

  private writeEntries(entries: EnumSignature['entries'], writeValue: (value: number | bigint) => void): void {
    this.out.uint(entries.length);
    for (const { name, value } of entries) {
      this.out.string(name);
      writeValue(value);
    }
  }

  private writeBacktrace(frames: readonly BacktraceFrame[]): void {
    this.out.byte(Detail.Backtrace);
    this.out.uint(frames.length);
    for (const frame of frames) this.frames.write(frame);
  }

  private writeFrame(frame: BacktraceFrame): void {
    FRAME_FIELDS.forEach((field, index) => {
      const value = frame[field];
      if (value === undefined) return;
      this.out.byte(index + 1);
      if (typeof value === 'string') this.out.string(value);
      else this.out.uint(value);
    });
    this.out.byte(0);
  }

  private writeArgument(position: number, value: Value | undefined): void {
    if (!value) return;
    this.out.byte(Detail.Argument);
    this.out.uint(position);
    this.writeValue(value);
  }

  private writeResult(value: Value | undefined): void {
    if (!value) return;
    this.out.byte(Detail.Result);
    this.writeValue(value);
  }

  private writeValue(value: Value): void {
    const { out } = this;
    switch (value.kind) {
      case 'null':
        out.byte(Tag.Null);
        return;
      case 'bool':
        out.byte(value.value ? Tag.True : Tag.False);
        return;
      case 'int':
        out.taggedInteger(value.value);
        return;
      case 'float':
        out.byte(Tag.Float);
        out.float(value.value, value.nanBits);
        return;
      case 'double':
        out.byte(Tag.Double);
        out.double(value.value, value.nanBits);
        return;
      case 'string':
        out.byte(Tag.String);
        out.string(value.value);
        return;
      case 'wideString':
        out.byte(Tag.WideString);
        out.uint(value.codes.length);
        for (const code of value.codes) out.uint(code);
        return;
      case 'blob':
        out.byte(Tag.Blob);
        out.uint(value.bytes.length);
        out.raw(value.bytes);
        return;
      case 'enum':
        out.byte(Tag.Enum);
        this.enums.write(value.signature);
        out.taggedInteger(value.value);
        return;
      case 'bitmask':
        out.byte(Tag.Bitmask);
        this.bitmasks.write(value.signature);
        out.uint(value.value);
        return;
      case 'array':
        out.byte(Tag.Array);
        out.uint(value.elements.length);
        for (const element of value.elements) this.writeValue(element);
        return;
      case 'struct':
        out.byte(Tag.Struct);
        this.structs.write(value.signature);
        for (const [index] of value.signature.memberNames.entries())
          this.writeValue(value.members[index] ?? { kind: 'null' });
        return;
      case 'pointer':
        out.byte(Tag.Pointer);
        out.uint(value.address);
        return;
      case 'twoForms':
        out.byte(Tag.TwoForms);
        this.writeValue(value.forPeople);
        this.writeValue(value.forReplay);
    }
  }
}
