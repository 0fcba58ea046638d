/** Numbers that were passed over, from the first up to but not including the second. */
type Gap = readonly [number, number];

/** A late call returns long before this many later gaps have opened. */
const MOST_GAPS = 256;

export interface NumberingState {
  readonly next: number;
  readonly gaps: readonly Gap[];
}

/**
 * Gives each call a number of its own. A call keeps the number that it was written with unless an earlier call took
 * it, as happens after a line is inserted or copied. A lower number that is still free is another thread's late call.
 */
export class Numbering {
  private next = 0;
  private gaps: Gap[] = [];

  /** One more than the highest so far. */
  get nextNo(): number {
    return this.next;
  }

  assign(given: number | undefined, incomplete: boolean): number {
    if (given === undefined) return this.next++;
    if (given < this.next) return this.claim(given) || incomplete ? given : this.next++;
    if (given > this.next) this.gaps.push([this.next, given]);
    if (this.gaps.length > MOST_GAPS) this.gaps.shift();
    this.next = given + 1;
    return given;
  }

  save(): NumberingState {
    return { next: this.next, gaps: [...this.gaps] };
  }

  restore({ next, gaps }: NumberingState): void {
    this.next = next;
    this.gaps = [...gaps];
  }

  private claim(no: number): boolean {
    const index = this.gaps.findLastIndex(([from, to]) => from <= no && no < to);
    if (index < 0) return false;
    const [from, to] = this.gaps[index];
    const rest: Gap[] = [
      [from, no],
      [no + 1, to],
    ];
    this.gaps.splice(index, 1, ...rest.filter(([start, end]) => start < end));
    return true;
  }
}
