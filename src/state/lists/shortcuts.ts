// Finds the calls between a list's batches that only set attributes or multiply the matrix. They cannot fail, so a list that
// runs often does each run of them as one step, without dispatching them.
import type { EntryPoint, MatrixChange } from '../entry.js';
import { STOP_AT_VERTEX } from './attribute-kernel.js';
import { type AttributeReader, type AttributeWrite, attributeReader } from './attribute-reader.js';
import { callNoAt, type DisplayList, nextCall } from './list.js';

/** Does what the calls from `from` up to `to` in the list's code do, when they start outside glBegin. */
export interface Shortcut {
  readonly kind: 'shortcut';
  readonly from: number;
  readonly to: number;
  readonly writes: readonly AttributeWrite[];
  /** In order, since each product is rounded. */
  readonly changes: readonly MatrixChange[];
  /** The number of the last call among `changes`. */
  readonly matrixCall: number;
}

/** Some calls of a list that are taken care of already. */
interface Stretch {
  readonly from: number;
  readonly to: number;
}

/** A list is left as it is after so many, which bounds their memory. */
const MOST_SHORTCUTS = 1 << 15;

class ShortcutFinder {
  readonly shortcuts: Shortcut[] = [];
  private readonly reader: AttributeReader;
  /** A shortcut would never be taken there. */
  private isInPrimitive = false;

  constructor(
    private readonly list: DisplayList,
    private readonly entries: readonly EntryPoint[],
  ) {
    this.reader = attributeReader(entries);
  }

  search(from: number, to: number): void {
    for (let at = from; at < to && this.shortcuts.length < MOST_SHORTCUTS; ) {
      if (!this.isInPrimitive) at = this.addRun(at, to);
      if (at === to) return;
      const entry = this.entries[this.list.code[at]];
      if (entry.effects.primitive === 'begin') this.isInPrimitive = true;
      else if (entry.effects.primitive === 'end') this.isInPrimitive = false;
      at = nextCall(entry, at);
    }
  }

  /** Returns where the run ends, which is `from` where there is none. */
  private addRun(from: number, limit: number): number {
    const { list, reader } = this;
    const { code, calls } = list;
    const changes: MatrixChange[] = [];
    let matrixCall = -1;
    let written = 0;
    let to = from;
    for (;;) {
      to = reader.read(list, to, limit, STOP_AT_VERTEX);
      written |= reader.setBefore;
      const entry = to < limit ? this.entries[code[to]] : null;
      if (!entry?.matrixChange) break;
      changes.push(entry.matrixChange(...(calls[code[to + 2]].args as never[])));
      matrixCall = callNoAt(code, to);
      to = nextCall(entry, to);
    }
    if (to > from)
      this.shortcuts.push({ kind: 'shortcut', from, to, writes: reader.writesOf(written), changes, matrixCall });
    return to;
  }
}

/** For the calls outside `taken`, which is in the order of the list. `entries` are those of its `names`. */
export function findShortcuts(
  list: DisplayList,
  entries: readonly EntryPoint[],
  taken: readonly Stretch[],
): Shortcut[] {
  const finder = new ShortcutFinder(list, entries);
  let at = 0;
  for (const { from, to } of taken) {
    finder.search(at, from);
    at = to;
  }
  finder.search(at, list.code.length);
  return finder.shortcuts;
}
