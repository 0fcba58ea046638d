// The draws of two spans, side by side. A frame may have a hundred thousand, so a step is made only when it is asked for.
import { alignSequences, UNMATCHED, walkAlignment } from '../align/sequences.js';
import type { Pair } from '../result.js';

/** A draw in both traces, or in one. */
export interface Step {
  /** The index of the draw in each span; in one that lacks it, of the next draw. */
  readonly index: Pair<number>;
  readonly has: Pair<boolean>;
  /** Whether matching calls make it. */
  readonly matches: boolean;
}

/** The last step stands for the spans' ends. */
export class Steps {
  readonly length: number;
  private readonly indexes: Pair<Int32Array>;

  /** `keys` are equal for draws that matching calls make. */
  constructor(private readonly keys: Pair<Int32Array>) {
    const room = keys.a.length + keys.b.length + 1;
    const [a, b] = [new Int32Array(room), new Int32Array(room)];
    let last = 0;
    walkAlignment(alignSequences([keys], true), keys.b.length, (i, j) => {
      a[last + 1] = i === UNMATCHED ? a[last] : i + 1;
      b[last + 1] = j === UNMATCHED ? b[last] : j + 1;
      last++;
      return 0;
    });
    this.length = last + 1;
    this.indexes = { a, b };
  }

  at(place: number): Step {
    const { a, b } = this.indexes;
    const isDraw = place + 1 < this.length;
    const has = { a: isDraw && a[place + 1] > a[place], b: isDraw && b[place + 1] > b[place] };
    return { index: { a: a[place], b: b[place] }, has, matches: this.matches(place) };
  }

  /** The places of all steps but those within a run of draws that do not match. */
  bounds(): Int32Array {
    const bounds = new Int32Array(this.length);
    let count = 0;
    for (let place = 0; place < this.length; place++)
      if (place === 0 || this.matches(place) || this.matches(place - 1)) bounds[count++] = place;
    return bounds.subarray(0, count);
  }

  private matches(place: number): boolean {
    const { a, b } = this.indexes;
    if (place + 1 === this.length) return true;
    return a[place + 1] > a[place] && b[place + 1] > b[place] && this.keys.a[a[place]] === this.keys.b[b[place]];
  }
}
