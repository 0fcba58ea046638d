import { textOfCodes } from '../../support/bytes.js';
import { describeError, TraceError, UserError } from '../../support/errors.js';
import type { Limits } from '../../support/limits.js';
import type { Bookmark, Call, CallRecord, TraceHeader, TraceReader } from '../call.js';
import type { TraceInput } from '../input.js';
import { MISSING_DATA } from '../missing-data.js';
import type { TraceFormat } from '../open-input.js';
import { RecordCall } from '../record-call.js';
import { CallDecoder } from './call-decoder.js';
import { Definitions } from './definitions.js';
import type { Fields } from './fields.js';
import { Records } from './records.js';
import { FORMAT_NAME, HEADER, RECORD } from './schema.js';

interface ProtobufBookmark extends Bookmark {
  readonly position: number;
  readonly nextNo: number;
}

class ProtobufReader implements TraceReader {
  readonly formatName = 'Protobuf';
  readonly header: TraceHeader;
  /** Where the last record starts. */
  offset = 0;
  private readonly records: Records;
  private readonly definitions: Definitions;
  private call: RecordCall | undefined;
  private ordinal = 0;
  private nextNo = 0;
  private lacksData = false;
  /** The definitions before this offset are known, and are passed over after a seek. */
  private definedUpTo = 0;

  constructor(
    private readonly input: TraceInput,
    private readonly limits: Limits,
  ) {
    this.records = new Records(input, limits);
    this.definitions = new Definitions(limits);
    let header: TraceHeader | undefined;
    this.readRecord((tag, fields) => {
      if (tag === RECORD.header) header = this.definitions.readHeader(fields);
    });
    if (!header) throw new TraceError(input.name, 0, 'the file ends inside its header');
    this.header = header;
  }

  get path(): string {
    return this.input.source.path;
  }

  get warnings(): string[] {
    const cut = this.records.cut ? ['the file ends in the middle of a record, which is left out'] : [];
    return [...(this.lacksData ? [MISSING_DATA] : []), ...cut].map((cause) => `${this.input.name}: ${cause}`);
  }

  get progress(): number {
    return this.input.progress;
  }

  next(): Call | null {
    let record: CallRecord | undefined;
    const readField = (tag: number, fields: Fields): void => {
      if (tag === RECORD.call) record = new CallDecoder(fields, this.definitions, this.limits).read(this.nextNo);
      else if (this.offset >= this.definedUpTo) this.definitions.read(tag, fields);
    };
    while (!record) if (!this.readRecord(readField)) return null;
    this.ordinal++;
    this.nextNo = Math.max(this.nextNo, record.no + 1);
    this.call = this.call?.load(record) ?? new RecordCall(record);
    this.lacksData ||= this.call.lacksData;
    return this.call;
  }

  bookmark(): ProtobufBookmark {
    return { ordinal: this.ordinal, position: this.records.position, nextNo: this.nextNo };
  }

  seek(bookmark: Bookmark): void {
    ({ ordinal: this.ordinal, position: this.records.position, nextNo: this.nextNo } = bookmark as ProtobufBookmark);
  }

  close(): void {
    this.input.close();
  }

  private readRecord(readField: (tag: number, fields: Fields) => void): boolean {
    this.offset = this.records.position;
    try {
      const fields = this.records.next();
      fields?.each((tag) => readField(tag, fields));
      this.definedUpTo = Math.max(this.definedUpTo, this.records.position);
      return fields !== null;
    } catch (error) {
      // protobufjs reports damage with plain errors.
      if (error instanceof TypeError) throw error;
      const cause = error instanceof UserError ? error.message : `damaged record (${describeError(error)})`;
      throw new TraceError(this.input.name, this.offset, cause);
    }
  }
}

export const protobufFormat: TraceFormat = {
  recognises(head) {
    const afterSize = head.findIndex((byte) => byte < 0x80) + 1;
    const formatField = String.fromCharCode(HEADER.format, FORMAT_NAME.length) + FORMAT_NAME;
    return head[afterSize] === RECORD.header && textOfCodes(head).includes(formatField);
  },
  open: (input, { limits }) => new ProtobufReader(input, limits),
};
