// What a comparison keeps of each call: its hash, that of its function's family, and for a few calls a note.
import { WordLog } from '../../support/word-log.js';

/**
 * A note is its call's place in the log, its number, its hash with all of its data, how many words follow, and then a
 * serial and a name for each object. A call without one names no object, and has the number after the last one's.
 */
export enum NoteWord {
  Place,
  Number,
  WholeHash,
  ObjectWords,
  Objects,
}

export interface LogPosition {
  /** How many calls come before it, and how many words of notes. */
  readonly calls: number;
  readonly notes: number;
  /** The number of the call there, unless it has a note. */
  readonly no: number;
}

const BUFFERED_CALLS = 1 << 12;

export class CallLog {
  readonly hashes = new WordLog();
  readonly families = new WordLog();
  readonly notes = new WordLog();
  /** The latest calls, for `reserve`'s caller to fill in. */
  readonly newHashes = new Int32Array(BUFFERED_CALLS);
  readonly newFamilies = new Int32Array(BUFFERED_CALLS);
  /** A call with another number needs a note. */
  nextNo = 0;
  private buffered = 0;

  /** All before it can then be read. */
  end(): LogPosition {
    this.flush();
    return { calls: this.hashes.length, notes: this.notes.length, no: this.nextNo };
  }

  add(no: number, hash: number, family: number): void {
    if (this.buffered === BUFFERED_CALLS) this.flush();
    this.nextNo = no + 1;
    this.newHashes[this.buffered] = hash;
    this.newFamilies[this.buffered++] = family;
  }

  /** For the call that is added next. */
  note(no: number, wholeHash: number, objects: readonly number[]): void {
    const { notes } = this;
    notes.push(this.hashes.length + this.buffered);
    notes.push(no);
    notes.push(wholeHash);
    notes.push(objects.length);
    for (let i = 0; i < objects.length; i++) notes.push(objects[i]);
  }

  /** Adds calls with numbers in a row, and returns where in `newHashes` and `newFamilies` they go. */
  reserve(firstNo: number, count: number): number {
    if (this.buffered + count > BUFFERED_CALLS) this.flush();
    this.nextNo = firstNo + count;
    this.buffered += count;
    return this.buffered - count;
  }

  close(): void {
    for (const log of [this.hashes, this.families, this.notes]) log.close();
  }

  private flush(): void {
    this.hashes.append(this.newHashes.subarray(0, this.buffered));
    this.families.append(this.newFamilies.subarray(0, this.buffered));
    this.buffered = 0;
  }
}
