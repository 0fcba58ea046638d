// A growing list of 32-bit words that moves to a temporary file once it is long, so that memory stays level.
import { platform, type Spool } from './platform.js';

const PAGE_BITS = 14;
const PAGE_WORDS = 1 << PAGE_BITS;
const PAGE_BYTES = PAGE_WORDS * 4;
const RESIDENT_PAGES = 128;

export class WordLog {
  length = 0;
  private open: Int32Array = new Int32Array(PAGE_WORDS);
  private used = 0;
  private fullPages = 0;
  /** Full pages, oldest first. */
  private readonly resident = new Map<number, Int32Array>();
  /** A page that has left, whose memory serves again. */
  private spare: Int32Array | null = null;
  private spool: Spool | null = null;
  private lastRead = { index: -1, words: this.open };

  constructor(private readonly residentPages = RESIDENT_PAGES) {}

  push(word: number): void {
    this.open[this.used++] = word;
    this.length++;
    if (this.used === PAGE_WORDS) this.turnPage();
  }

  append(words: Int32Array): void {
    for (let done = 0; done < words.length; ) {
      const part = words.subarray(done, done + PAGE_WORDS - this.used);
      this.open.set(part, this.used);
      done += part.length;
      this.used += part.length;
      this.length += part.length;
      if (this.used === PAGE_WORDS) this.turnPage();
    }
  }

  at(position: number): number {
    const index = Math.floor(position / PAGE_WORDS);
    if (index !== this.lastRead.index) this.lastRead = { index, words: this.page(index) };
    return this.lastRead.words[position & (PAGE_WORDS - 1)];
  }

  /** Fills `target` with the words from a position on, and returns it. */
  read(target: Int32Array, position: number): Int32Array {
    for (let done = 0; done < target.length; ) {
      this.at(position + done);
      const start = (position + done) & (PAGE_WORDS - 1);
      const part = this.lastRead.words.subarray(start, start + target.length - done);
      target.set(part, done);
      done += part.length;
    }
    return target;
  }

  /** False, with nothing changed, where the word's page is full and may be in the file. */
  trySet(position: number, word: number): boolean {
    const isOpen = position >= this.fullPages * PAGE_WORDS;
    if (isOpen) this.open[position & (PAGE_WORDS - 1)] = word;
    return isOpen;
  }

  close(): void {
    this.spool?.close();
    this.spool = null;
  }

  private turnPage(): void {
    this.keep(this.fullPages++, this.open);
    this.open = this.blankPage();
    this.used = 0;
  }

  private page(index: number): Int32Array {
    const known = index === this.fullPages ? this.open : this.resident.get(index);
    if (known) return known;
    const words = this.blankPage();
    this.spool?.read(new Uint8Array(words.buffer), index * PAGE_BYTES);
    this.keep(index, words);
    return words;
  }

  private blankPage(): Int32Array {
    const page = this.spare ?? new Int32Array(PAGE_WORDS);
    this.spare = null;
    return page;
  }

  private keep(index: number, words: Int32Array): void {
    this.resident.set(index, words);
    if (this.resident.size <= this.residentPages) return;
    const [[oldest, leaving]] = this.resident;
    this.resident.delete(oldest);
    this.spool ??= platform.createSpool();
    // Pages leave for the first time in the order in which they were filled.
    if (oldest * PAGE_BYTES === this.spool.size) this.spool.append(new Uint8Array(leaving.buffer));
    if (this.lastRead.index !== oldest) this.spare = leaving;
  }
}
