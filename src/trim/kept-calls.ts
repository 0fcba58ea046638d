// Reads the calls that a trim keeps, and seeks past the others.
import type { SeekableReader } from '../replay/seekable-reader.js';
import type { IntList } from '../support/int-list.js';
import type { Call, TraceReader } from '../trace/call.js';

/** It also gives the calls after an excerpt's gaps, since the next kept call takes such a mark over. */
export class KeptCalls {
  /** Of the last call given. */
  index = -1;

  constructor(
    private readonly calls: SeekableReader,
    private readonly kept: Uint8Array,
    private readonly gaps: IntList,
  ) {}

  get header(): TraceReader['header'] {
    return this.calls.reader.header;
  }

  get progress(): number {
    return this.calls.reader.progress;
  }

  next(): Call | null {
    const { kept } = this;
    const gap = this.gaps.next(this.index, 1);
    let index = this.index + 1;
    while (index < kept.length && kept[index] === 0 && index !== gap) index++;
    if (index >= kept.length) return null;
    this.index = index;
    this.calls.windTo(index);
    return this.calls.next();
  }
}
