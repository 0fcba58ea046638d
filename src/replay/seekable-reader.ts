// A trace's calls by their index, for everyone who walks it.
import type { Bookmark, Call, TraceReader } from '../trace/call.js';

const CALLS_PER_BOOKMARK = 1024;

export class SeekableReader {
  /** A trace that was not opened as seekable goes back by opening a new one. */
  reader: TraceReader;
  /** Whether the last call has ever been passed. */
  hasEnded = false;
  /** The index of the call that `next` gives; -1 after damage. */
  private index = 0;
  private readonly bookmarks: Bookmark[] = [];
  private nextBookmarkAt: number;
  /** Where the reader last stood before a seek, since whoever was reading there tends to come back. */
  private readonly left: Bookmark[] = [];

  constructor(
    private readonly open: () => TraceReader,
    private readonly seekable = false,
  ) {
    this.reader = open();
    this.nextBookmarkAt = seekable ? 0 : -1;
  }

  /** To a call that was read before, or the first that was not. */
  windTo(index: number): void {
    if (index === this.index) return;
    if (this.seekable) this.seekNear(index);
    else {
      this.reader.close();
      this.reader = this.open();
      this.index = 0;
    }
    while (this.index < index && this.next());
  }

  next(): Call | null {
    const { index } = this;
    if (index === this.nextBookmarkAt)
      this.nextBookmarkAt = this.bookmarks.push(this.reader.bookmark()) * CALLS_PER_BOOKMARK;
    this.index = -1;
    const call = this.reader.next();
    this.index = call === null ? index : index + 1;
    this.hasEnded ||= call === null;
    return call;
  }

  /** How many calls may be taken from `reader` directly, before `next` has to give one. */
  get skippable(): number {
    return this.nextBookmarkAt < this.index ? Infinity : this.nextBookmarkAt - this.index;
  }

  /** For calls that were taken from `reader` directly. */
  countSkipped(count: number): void {
    this.index += count;
  }

  private seekNear(index: number): void {
    let best = this.bookmarks[Math.min(Math.floor(index / CALLS_PER_BOOKMARK), this.bookmarks.length - 1)];
    for (const each of this.left) if (each.ordinal > best.ordinal && each.ordinal <= index) best = each;
    if (this.index <= index && this.index >= best.ordinal) return;
    if (this.index >= 0 && this.left.push(this.reader.bookmark()) > 4) this.left.shift();
    this.reader.seek(best);
    this.index = best.ordinal;
  }
}
