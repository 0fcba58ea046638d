// One reader for everyone who walks the trace.
import type { Bookmark, Call, TraceReader } from '../../trace/call.js';

const CALLS_PER_BOOKMARK = 1024;

export class SeekableReader {
  /** The index of the call that `next` gives; -1 after damage. */
  private index = 0;
  private readonly bookmarks: Bookmark[];
  /** Where the reader last stood before a seek, since whoever was reading there tends to come back. */
  private readonly left: Bookmark[] = [];

  constructor(private readonly reader: TraceReader) {
    this.bookmarks = [reader.bookmark()];
  }

  /** To a call that was read before, or the first that was not. */
  windTo(index: number): void {
    if (index === this.index) return;
    let best = this.bookmarks[Math.min(Math.floor(index / CALLS_PER_BOOKMARK), this.bookmarks.length - 1)];
    for (const each of this.left) if (each.ordinal > best.ordinal && each.ordinal <= index) best = each;
    if (this.index > index || this.index < best.ordinal) {
      if (this.index >= 0 && this.left.push(this.reader.bookmark()) > 4) this.left.shift();
      this.reader.seek(best);
      this.index = best.ordinal;
    }
    while (this.index < index && this.next());
  }

  next(): Call | null {
    const { index } = this;
    if (index === this.bookmarks.length * CALLS_PER_BOOKMARK) this.bookmarks.push(this.reader.bookmark());
    this.index = -1;
    const call = this.reader.next();
    if (call !== null) this.index = index + 1;
    return call;
  }
}
