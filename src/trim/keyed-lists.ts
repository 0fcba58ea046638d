// Lists of whole numbers, each under a key. They move to a temporary file, so that memory stays level.
import { IntList } from '../support/int-list.js';
import { WordLog } from '../support/word-log.js';

/** Only the first list of each block has its place in memory. */
const LISTS_PER_BLOCK = 32;
const RECENT = 64;
const HEAD_WORDS = 2;
/** A value from here on takes two words, of which the first is negative. */
const WIDE = 2 ** 31;

/** A list is how far its key lies past its block's first, how many words follow, and its values. Keys rise. */
export class KeyedLists {
  length = 0;
  private readonly log: WordLog;
  private readonly blockKeys = new IntList();
  private readonly blockStarts = new IntList();
  /** The keys and starts of the latest lists, by the low bits of the key, since those are the ones that change. */
  private readonly recent = { keys: new Float64Array(RECENT).fill(-1), starts: new Float64Array(RECENT) };
  private blockKey = 0;
  private leftInBlock = 0;
  /** By key: a last value that was replaced after the log could no longer take it. */
  private readonly replaced = new Map<number, number>();

  constructor(residentPages?: number) {
    this.log = new WordLog(residentPages);
  }

  /** Leaves out negative values. */
  add(key: number, values: readonly number[], count = values.length): void {
    const { log } = this;
    if (this.leftInBlock-- === 0 || key - this.blockKey >= WIDE) {
      this.leftInBlock = LISTS_PER_BLOCK - 1;
      this.blockKey = key;
      this.blockKeys.push(key);
      this.blockStarts.push(log.length);
    }
    this.recent.keys[key & (RECENT - 1)] = key;
    this.recent.starts[key & (RECENT - 1)] = log.length;
    let words = 0;
    for (let i = 0; i < count; i++) if (values[i] >= 0) words += values[i] < WIDE ? 1 : 2;
    log.push(key - this.blockKey);
    log.push(words);
    for (let i = 0; i < count; i++) {
      const value = values[i];
      if (value >= WIDE) log.push(-Math.floor(value / WIDE));
      if (value >= 0) log.push(value < WIDE ? value : value % WIDE);
    }
    this.length++;
  }

  /** For a list that is not empty. */
  replaceLast(key: number, value: number): void {
    const slot = key & (RECENT - 1);
    const start = this.recent.keys[slot] === key ? this.recent.starts[slot] : this.find(key, true);
    const last = start + HEAD_WORDS + this.log.at(start + 1) - 1;
    const isNarrow = value < WIDE && this.log.at(last - 1) >= 0;
    if (!isNarrow || !this.log.trySet(last, value)) this.replaced.set(key, value);
  }

  of(key: number): number[] {
    const values = this.valuesAt(this.find(key, true));
    const last = this.replaced.get(key);
    if (last !== undefined) values[values.length - 1] = last;
    return values;
  }

  /** The list with the highest key up to this one, as it was added. */
  upTo(key: number): number[] {
    return this.valuesAt(this.find(key, false));
  }

  close(): void {
    this.log.close();
  }

  /** Where the list starts, or -1. */
  private find(key: number, exactly: boolean): number {
    const { log, blockKeys, blockStarts } = this;
    const block = (key >= this.blockKey ? blockKeys.length : blockKeys.countBelow(key + 1)) - 1;
    if (block < 0) return -1;
    const end = block + 1 < blockStarts.length ? blockStarts.at(block + 1) : log.length;
    const wanted = key - blockKeys.at(block);
    let found = -1;
    for (let at = blockStarts.at(block); at < end && log.at(at) <= wanted; at += HEAD_WORDS + log.at(at + 1))
      found = at;
    return exactly && log.at(found) !== wanted ? -1 : found;
  }

  private valuesAt(start: number): number[] {
    const { log } = this;
    const values: number[] = [];
    const end = start < 0 ? 0 : start + HEAD_WORDS + log.at(start + 1);
    for (let at = start + HEAD_WORDS; at < end; at++) {
      const word = log.at(at);
      values.push(word < 0 ? -word * WIDE + log.at(++at) : word);
    }
    return values;
  }
}
