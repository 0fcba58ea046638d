import type { Bookmark, Call, CallRecord, TraceHeader, TraceReader } from '../../../src/trace/call.js';
import { DEFAULT_HEADER } from '../../../src/trace/call.js';
import { RecordCall } from '../../../src/trace/record-call.js';

/** Reads records that are held in memory. Their signatures' indices must tell their functions apart. */
export class MemoryReader implements TraceReader {
  readonly warnings: readonly string[] = [];
  private ordinal = 0;
  private call: RecordCall | undefined;

  constructor(
    private readonly records: readonly CallRecord[],
    readonly header: TraceHeader = DEFAULT_HEADER,
    readonly path = 'memory',
  ) {}

  get progress(): number {
    return this.records.length === 0 ? 1 : this.ordinal / this.records.length;
  }

  next(): Call | null {
    if (this.ordinal >= this.records.length) return null;
    const record = this.records[this.ordinal++];
    this.call = this.call?.load(record) ?? new RecordCall(record);
    return this.call;
  }

  bookmark(): Bookmark {
    return { ordinal: this.ordinal };
  }

  seek(bookmark: Bookmark): void {
    this.ordinal = bookmark.ordinal;
  }

  close(): void {}
}
