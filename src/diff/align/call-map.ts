// The alignment of all calls: every difference, and every place where the numbers of equal calls shift.
import { partitionPoint } from '../../support/search.js';
import { WordLog } from '../../support/word-log.js';
import { otherSide } from '../pairs.js';
import type { CallDifference, Pair, SideName } from '../result.js';

const KINDS = ['same', 'changed', 'only-a', 'only-b'] as const;
type Kind = (typeof KINDS)[number];

/** An entry is its kind, the calls that it stands at in A and B, each plus one, and its pair of frames. */
const WORDS = 4;
const COLUMN = { a: 1, b: 2 } as const;

export class CallMap {
  /** Of differences. */
  count = 0;
  private readonly log = new WordLog();
  private readonly at = { a: -1, b: -1 };
  /** B's number less A's, while the calls are the same. */
  private shift: number | null = null;

  /** No call before `from` is compared, so any of those may differ. */
  constructor(readonly from: Pair<number> = { a: 0, b: 0 }) {}

  /** `count` calls, whose numbers run on from these. */
  addSame(a: number, b: number, count = 1): void {
    this.at.a = a;
    this.at.b = b;
    if (this.shift !== b - a) this.append('same', 0);
    this.shift = b - a;
    this.at.a += count - 1;
    this.at.b += count - 1;
  }

  addDifference(a: number | null, b: number | null, pair: number): void {
    this.at.a = a ?? this.at.a;
    this.at.b = b ?? this.at.b;
    this.append(a === null ? 'only-b' : b === null ? 'only-a' : 'changed', pair);
    this.shift = null;
    this.count++;
  }

  /** The difference that a call is, if any. */
  differenceAt(side: SideName, no: number): CallDifference | null {
    const index = this.firstFrom(side, no);
    if (no < 0 || index === this.entries || this.callAt(index, side) !== no) return null;
    const difference = this.differenceOf(index);
    return difference?.[side] === no ? difference : null;
  }

  /** The call in the other trace that matches this one, or after which it would stand. */
  counterpart(side: SideName, no: number): number {
    const index = this.firstFrom(side, no);
    const standsAt = index < this.entries && this.callAt(index, side) === no;
    // A call that only the other trace has stands at the one before it, and is not its partner.
    if (standsAt && this.differenceOf(index)?.[side] !== null) return this.callAt(index, otherSide(side));
    if (index === 0) return no;
    return no + this.callAt(index - 1, otherSide(side)) - this.callAt(index - 1, side);
  }

  /** The last call before the next place, after this call, at which the alignment changes. */
  endOfStretch(side: SideName, no: number): number {
    const index = this.firstFrom(side, no + 1);
    return index === this.entries ? Infinity : this.callAt(index, side) - 1;
  }

  /** In order, from the first that stands at or after a call. */
  *differences(side: SideName = 'a', from = -1): Generator<CallDifference> {
    for (let index = this.firstFrom(side, from); index < this.entries; index++) {
      const difference = this.differenceOf(index);
      if (difference) yield difference;
    }
  }

  /** Backwards, from the last that stands at or before a call. */
  *differencesBefore(side: SideName, no: number): Generator<CallDifference> {
    for (let index = this.firstFrom(side, no + 1) - 1; index >= 0; index--) {
      const difference = this.differenceOf(index);
      if (difference) yield difference;
    }
  }

  close(): void {
    this.log.close();
  }

  private get entries(): number {
    return this.log.length / WORDS;
  }

  private append(kind: Kind, pair: number): void {
    for (const word of [KINDS.indexOf(kind), this.at.a + 1, this.at.b + 1, pair]) this.log.push(word);
  }

  private callAt(index: number, side: SideName): number {
    return (this.log.at(index * WORDS + COLUMN[side]) >>> 0) - 1;
  }

  private differenceOf(index: number): CallDifference | null {
    const kind = KINDS[this.log.at(index * WORDS)];
    if (kind === 'same') return null;
    const at = { a: this.callAt(index, 'a'), b: this.callAt(index, 'b') };
    const [a, b] = [kind === 'only-b' ? null : at.a, kind === 'only-a' ? null : at.b];
    return { kind, a, b, at, pair: this.log.at(index * WORDS + 3) };
  }

  private firstFrom(side: SideName, no: number): number {
    return partitionPoint(this.entries, (index) => this.callAt(index, side) < no);
  }
}
