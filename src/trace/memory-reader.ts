import type { Bookmark, Call, CallRecord, TraceHeader, TraceReader } from './call.js';
import { RecordCall } from './record-call.js';

export const DEFAULT_HEADER: TraceHeader = { version: 6, semanticVersion: 6, properties: new Map() };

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
