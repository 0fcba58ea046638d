// Some calls in a row from the log, in memory.

import { type CallLog, type LogPosition, NoteWord } from '../scan/call-log.js';

/** As in the log, with `place` counted from the window's start. */
export interface CallNote {
  readonly place: number;
  readonly no: number;
  readonly wholeHash: number;
  /** Where its serials and names lie in the window's `objects`. */
  readonly start: number;
  readonly end: number;
  /** The words of notes that the log has up to its end. */
  readonly logEnd: number;
}

export class CallWindow {
  readonly length: number;
  readonly hashes: Int32Array;
  readonly families: Int32Array;
  readonly objects: number[] = [];
  /** The first stands before the window, and gives the numbers up to the second. */
  readonly notes: CallNote[];
  /** For each call, the index of the last note at or before it. */
  private readonly latestNotes: Int32Array;

  /** Reads at most `most` calls between two positions. It takes the memory of a `spent` window where that is enough. */
  constructor(
    log: CallLog,
    private readonly from: LogPosition,
    to: LogPosition,
    most: number,
    spent?: CallWindow,
  ) {
    const length = Math.min(most, to.calls - from.calls);
    const bytes = 3 * length * Int32Array.BYTES_PER_ELEMENT;
    const memory = spent && spent.hashes.buffer.byteLength >= bytes ? spent.hashes.buffer : new ArrayBuffer(bytes);
    const column = (place: number): Int32Array => new Int32Array(memory, (place * bytes) / 3, length);
    this.length = length;
    this.hashes = log.hashes.read(column(0), from.calls);
    this.families = log.families.read(column(1), from.calls);
    this.latestNotes = column(2);
    this.notes = [{ place: -1, no: from.no - 1, wholeHash: 0, start: 0, end: 0, logEnd: from.notes }];
    this.readNotes(log, to.notes);
  }

  /** -1 for a place before the window. */
  numberAt(place: number): number {
    if (place < 0) return -1;
    const note = this.notes[this.latestNotes[place]];
    return note.no + place - note.place;
  }

  noteAt(place: number): CallNote | null {
    const note = this.notes[this.latestNotes[place]];
    return note.place === place ? note : null;
  }

  /** How many calls after one have no note. */
  plainCallsAfter(place: number): number {
    const next = this.latestNotes[place] + 1;
    return (next < this.notes.length ? this.notes[next].place : this.length) - place - 1;
  }

  positionAfter(count: number): LogPosition {
    if (count === 0) return this.from;
    const { logEnd } = this.notes[this.latestNotes[count - 1]];
    return { calls: this.from.calls + count, notes: logEnd, no: this.numberAt(count - 1) + 1 };
  }

  private readNotes({ notes: log }: CallLog, logEnd: number): void {
    const { notes, objects, latestNotes, from } = this;
    let filled = 0;
    for (let at = from.notes; at < logEnd; ) {
      // The log holds the low 32 bits of a place.
      const place = (log.at(at + NoteWord.Place) - from.calls) >>> 0;
      if (place >= this.length) break;
      latestNotes.fill(notes.length - 1, filled, place);
      filled = place;
      const no = log.at(at + NoteWord.Number) >>> 0;
      const wholeHash = log.at(at + NoteWord.WholeHash);
      const start = objects.length;
      const end = start + log.at(at + NoteWord.ObjectWords);
      for (at += NoteWord.Objects; objects.length < end; at++) objects.push(log.at(at));
      notes.push({ place, no, wholeHash, start, end, logEnd: at });
    }
    latestNotes.fill(notes.length - 1, filled);
  }
}
