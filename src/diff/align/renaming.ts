// Which object of A is which of B. Two objects belong together from the first time that matching calls name them.
import type { Pair, SideName } from '../result.js';
import { mix } from '../scan/hash.js';
import { LOOSE_NAME, NO_OBJECT } from '../scan/object-names.js';
import type { CallNote, CallWindow } from './call-window.js';

const objectWords = (note: CallNote | null): number => (note === null ? 0 : note.end - note.start);

export class Renaming {
  /** From each side's serial to A's. */
  private readonly ids: Pair<Map<number, number>> = { a: new Map(), b: new Map() };
  /** Whether any two objects that belong together have different names. */
  private renames: boolean;

  /** Extends the pairs of `base` without changing it. */
  constructor(private readonly base?: Renaming) {
    this.renames = base?.renames ?? false;
  }

  get hasNewPairs(): boolean {
    return this.ids.a.size > 0;
  }

  /** Each call's hash together with its objects. One without a partner yet counts by its name, or not at all. */
  keysOf(side: SideName, { hashes, notes, objects }: CallWindow, byName: boolean): Int32Array {
    if (objects.length === 0) return hashes;
    const keys = hashes.slice();
    for (const { place, start, end } of notes) {
      for (let at = start; at < end; at += 2) {
        keys[place] = mix(keys[place], this.idOf(side, objects[at]) ?? (byName ? ~objects[at + 1] : -1));
      }
    }
    return keys;
  }

  /** Whether two calls are the same but for a consistent renaming, which it learns. */
  agree({ a, b }: Pair<CallWindow>, i: number, j: number): boolean {
    const noteA = a.noteAt(i);
    const noteB = b.noteAt(j);
    // Equal calls are no difference, even where the pixel store crops their data differently.
    if (a.hashes[i] !== b.hashes[j] && (noteA?.wholeHash ?? a.hashes[i]) !== (noteB?.wholeHash ?? b.hashes[j]))
      return false;
    if (noteA === null || noteB === null) return objectWords(noteA) === objectWords(noteB);
    if (objectWords(noteA) !== objectWords(noteB)) return false;
    let agrees = true;
    for (let atA = noteA.start, atB = noteB.start; atA < noteA.end; atA += 2, atB += 2)
      if (!this.join(a.objects[atA], b.objects[atB], a.objects[atA + 1] === b.objects[atB + 1])) agrees = false;
    return agrees;
  }

  private idOf(side: SideName, serial: number): number | undefined {
    return serial === NO_OBJECT ? NO_OBJECT : (this.ids[side].get(serial) ?? this.base?.ids[side].get(serial));
  }

  private join(serialA: number, serialB: number, sameName: boolean): boolean {
    if (serialA === LOOSE_NAME) return sameName || this.renames;
    const [idA, idB] = [this.idOf('a', serialA), this.idOf('b', serialB)];
    if (idA !== undefined || idB !== undefined) return idA === idB;
    this.ids.a.set(serialA, serialA);
    this.ids.b.set(serialB, serialA);
    this.renames ||= !sameName;
    return true;
  }
}
