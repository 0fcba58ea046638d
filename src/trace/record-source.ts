// A trace that is held in memory as calls, and so is never parsed.
import type { ByteSource } from '../support/platform.js';
import type { Call, CallRecord, TraceHeader, TraceReader } from './call.js';
import { RecordCall } from './record-call.js';

/** It stands wherever a source of bytes does, and `openTrace` knows it. Its calls are numbered by their places. */
export class RecordSource implements ByteSource {
  /** Of the calls' data, which some limits grow with. */
  readonly size: number;

  /** The records' signatures must not share an index. */
  constructor(
    readonly path: string,
    private readonly header: TraceHeader,
    private readonly records: readonly CallRecord[],
    size: number,
  ) {
    this.size = size;
  }

  read(): number {
    return 0;
  }

  close(): void {}

  openReader(): TraceReader {
    const { path, header, records } = this;
    let call: RecordCall | undefined;
    let index = 0;
    return {
      path,
      header,
      warnings: [],
      get progress(): number {
        return index / Math.max(1, records.length);
      },
      next(): Call | null {
        if (index >= records.length) return null;
        call = call ? call.load(records[index]) : new RecordCall(records[index]);
        call.no = index++;
        return call;
      },
      bookmark: () => ({ ordinal: index }),
      seek({ ordinal }): void {
        index = ordinal;
      },
      close(): void {},
    };
  }
}
