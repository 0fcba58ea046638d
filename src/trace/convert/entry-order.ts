// An apitrace file stores no call numbers: they follow from the order of entry, while readers yield calls in the order
// of return. So a call that another thread finished late must be found ahead, and entered at its place.
import { TraceError } from '../../support/errors.js';
import type { ApitraceWriter } from '../apitrace/writer.js';
import type { CallRecord, TraceReader } from '../call.js';

/** A call that is at most this many numbers late is found by reading ahead; the rare others by one pass to the end. */
const NEAR = 64;

export class EntryOrder {
  /** Whether any call got another number, as those after a gap do. */
  renumbered = false;
  private readonly ahead: CallRecord[] = [];
  /** In falling order of number. Undefined until the first gap. */
  private far: CallRecord[] | undefined;
  /** The new number of each call that was entered early, by its old one. */
  private readonly open = new Map<number, number>();
  private highestRead = -1;
  private nextNo = 0;
  private failure: unknown;

  /** The reader must be seekable. */
  constructor(
    private readonly reader: TraceReader,
    private readonly writer: ApitraceWriter,
  ) {}

  /** Copies one call, and returns false at the end. */
  copyNext(): boolean {
    const record = this.ahead.shift() ?? this.read();
    if (!record) return false;
    if (record.no > this.nextNo)
      for (const call of this.enteredBefore(record)) this.open.set(call.no, this.enter(call));
    const no = this.open.get(record.no) ?? this.enter(record);
    this.open.delete(record.no);
    if (!record.incomplete) this.writer.leave(no, record);
    return true;
  }

  private enter(record: CallRecord): number {
    const no = this.writer.enter(record);
    this.renumbered ||= no !== record.no;
    this.nextNo = Math.max(this.nextNo, record.no + 1);
    return no;
  }

  private read(): CallRecord | undefined {
    if (this.failure) throw this.failure;
    const record = this.reader.next()?.toRecord();
    this.highestRead = Math.max(this.highestRead, record?.no ?? -1);
    return record;
  }

  private enteredBefore({ no }: CallRecord): CallRecord[] {
    this.far ??= this.findFarCalls();
    this.readAhead(no + NEAR);
    const far = this.far.splice(this.far.findLastIndex((call) => call.no >= no) + 1);
    const wanted = [...far, ...this.ahead].filter((call) => call.no >= this.nextNo && call.no < no);
    return [...new Map(wanted.map((call) => [call.no, call])).values()].sort((a, b) => a.no - b.no);
  }

  /** Damage is held back until the calls before it are copied. */
  private readAhead(pastNo: number): void {
    try {
      while (this.highestRead <= pastNo) {
        const record = this.read();
        if (!record) return;
        this.ahead.push(record);
      }
    } catch (error) {
      this.failure = error;
    }
  }

  private findFarCalls(): CallRecord[] {
    const { reader } = this;
    const start = reader.bookmark();
    const far: CallRecord[] = [];
    let highest = this.highestRead;
    try {
      for (let call = reader.next(); call; call = reader.next()) {
        if (call.no < highest - NEAR) far.push(call.toRecord());
        highest = Math.max(highest, call.no);
      }
    } catch (error) {
      // The copy meets the same damage when it gets there.
      if (!(error instanceof TraceError)) throw error;
    }
    reader.seek(start);
    return far.sort((a, b) => b.no - a.no);
  }
}
