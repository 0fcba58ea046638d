import { UserError } from '../../support/errors.js';
import { checkLimit, type Limits } from '../../support/limits.js';
import type { FunctionSignature, Integer, StructSignature, TraceHeader } from '../call.js';
import { DEFAULT_HEADER } from '../call.js';
import { findFunction } from '../text/names.js';
import type { Named } from '../text/signatures.js';
import type { Fields } from './fields.js';
import { ENTRY, FORMAT_NAME, FORMAT_VERSION, HEADER, NAME_LIST, PROPERTY, RECORD, SIGNATURE } from './schema.js';

const BYTES_PER_NAME = 100;

class Table<T> {
  private readonly items = new Map<number, T>();

  constructor(
    private readonly kind: string,
    unnamed?: T,
  ) {
    if (unnamed) this.items.set(0, unnamed);
  }

  define(id: number, item: T): void {
    if (id === 0) throw new UserError(`this ${this.kind} definition needs an id of 1 or more`);
    if (this.items.has(id)) throw new UserError(`${this.kind} ${id} is defined twice`);
    this.items.set(id, item);
  }

  get(id: number): T {
    const item = this.items.get(id);
    if (!item) throw new UserError(`${this.kind} ${id} is used before it is defined`);
    return item;
  }
}

/** What a protobuf trace has declared so far. */
export class Definitions {
  readonly functions = new Table<FunctionSignature>('function');
  readonly structs = new Table<StructSignature>('struct');
  readonly enums = new Table<{ entries: readonly Named[] }>('enum', { entries: [] });
  readonly bitmasks = new Table<{ flags: readonly Named[] }>('bitmask', { flags: [] });
  private readonly byName = new Map<string, FunctionSignature>();
  private functionCount = 0;
  private memory = 0;

  constructor(private readonly limits: Limits) {}

  /** Reads a field of a record, if it is a definition. */
  read(tag: number, fields: Fields): void {
    if (tag === RECORD.function) {
      const [id, name, argumentNames] = this.readSignature(fields);
      this.functions.define(id, { name, argumentNames, index: this.functionCount++ });
    } else if (tag === RECORD.struct) {
      const [id, name, memberNames] = this.readSignature(fields);
      this.structs.define(id, { name, memberNames });
    } else if (tag === RECORD.enum) {
      const [id, entries] = this.readNameList(fields, () => fields.signed());
      this.enums.define(id, { entries });
    } else if (tag === RECORD.bitmask) {
      const [id, flags] = this.readNameList(fields, () => fields.unsigned());
      this.bitmasks.define(id, { flags });
    }
  }

  /** The signature of a call that names its function itself. */
  named(name: string, argumentCount: number): FunctionSignature {
    const key = `${argumentCount} ${name}`;
    const known = this.byName.get(key);
    if (known) return known;
    const names = findFunction(this.counted(name))?.parameterNames;
    const argumentNames = Array.from({ length: argumentCount }, (_, at) => this.counted(names?.[at] ?? `arg${at}`));
    const signature = { name, argumentNames, index: this.functionCount++ };
    this.byName.set(key, signature);
    return signature;
  }

  readHeader(fields: Fields): TraceHeader {
    const properties = new Map<string, string>();
    let [format, version, semanticVersion] = ['', 0, DEFAULT_HEADER.semanticVersion];
    fields.each((tag) => {
      if (tag === HEADER.format) format = fields.name();
      else if (tag === HEADER.version) version = fields.wire.uint32();
      else if (tag === HEADER.tracerVersion) semanticVersion = Math.min(fields.wire.uint32(), DEFAULT_HEADER.version);
      else if (tag === HEADER.property) properties.set(...this.readProperty(fields));
    });
    if (format !== FORMAT_NAME || version === 0) throw new UserError('the header needs its format and its version');
    if (version > FORMAT_VERSION) {
      throw new UserError(`protobuf trace version ${version} needs a newer glrewind; this one reads ${FORMAT_VERSION}`);
    }
    return { ...DEFAULT_HEADER, semanticVersion, properties };
  }

  private readProperty(fields: Fields): [string, string] {
    let [name, value] = ['', ''];
    fields.each((tag) => {
      if (tag === PROPERTY.name) name = fields.name();
      else if (tag === PROPERTY.value) value = fields.text();
    });
    return [this.counted(name), this.counted(value)];
  }

  private readSignature(fields: Fields): [number, string, string[]] {
    let [id, name] = [0, ''];
    const partNames: string[] = [];
    fields.each((tag) => {
      if (tag === SIGNATURE.id) id = fields.wire.uint32();
      else if (tag === SIGNATURE.name) name = fields.name();
      else if (tag === SIGNATURE.partName) partNames.push(this.counted(fields.name()));
    });
    return [id, this.counted(name), partNames];
  }

  private readNameList(fields: Fields, readValue: () => Integer): [number, Named[]] {
    let id = 0;
    const entries: Named[] = [];
    const readEntry = (): Named => {
      let [name, value]: [string, Integer] = ['', 0];
      fields.each((tag) => {
        if (tag === ENTRY.name) name = fields.name();
        else if (tag === ENTRY.value) value = readValue();
      });
      return { name: this.counted(name), value };
    };
    fields.each((tag) => {
      if (tag === NAME_LIST.id) id = fields.wire.uint32();
      else if (tag === NAME_LIST.entry) entries.push(readEntry());
    });
    this.counted('');
    return [id, entries];
  }

  private counted(name: string): string {
    this.memory += name.length + BYTES_PER_NAME;
    checkLimit(this.limits, 'signatureMemory', this.memory);
    return name;
  }
}
