// Which functions ran inside display lists, by the index of the call that ran them.
import { IntList } from '../../support/int-list.js';
import type { Direction } from './position.js';

/** The functions that one list holds. Many lists hold the same ones, and share an entry. */
type Names = readonly string[];

export class ListedFunctions {
  /** Parallel lists: a call's index, and its position in `distinct`. */
  private readonly calls = new IntList();
  private readonly places = new IntList();
  private readonly distinct: Names[] = [];
  /** For each of `distinct`, the last call that ran it. */
  private readonly lastCalls: number[] = [];
  private readonly byText = new Map<string, number>();
  private readonly byIdentity = new WeakMap<Names, number>();

  add(index: number, names: Names): void {
    const place = this.byIdentity.get(names) ?? this.learn(names);
    if (this.lastCalls[place] === index) return;
    this.lastCalls[place] = index;
    this.calls.push(index);
    this.places.push(place);
  }

  /** The nearest call in `from`..`to`, in that order, that runs a function that `wanted` takes; -1 if there is none. */
  find(wanted: (name: string) => boolean, from: number, to: number, direction: Direction): number {
    const taken = this.distinct.map((names) => names.some(wanted));
    const first = direction > 0 ? this.calls.countBelow(from) : this.calls.countBelow(from + 1) - 1;
    for (let at = first; at >= 0 && at < this.calls.length; at += direction) {
      if ((to - this.calls.at(at)) * direction < 0) break;
      if (taken[this.places.at(at)]) return this.calls.at(at);
    }
    return -1;
  }

  private learn(names: Names): number {
    const text = names.toSorted().join();
    const place = this.byText.get(text) ?? this.distinct.push(names) - 1;
    this.byText.set(text, place);
    this.byIdentity.set(names, place);
    return place;
  }
}
