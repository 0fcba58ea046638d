// What a reduction reports. These are also the members of `reduce --json`, so their names never change.

export interface Reduction {
  /** What stays true, in words. */
  readonly keeps: string;
  /** The number in the result of the call that the pixel, the draw, the finding or the disagreement is at. */
  readonly call: number | null;
  readonly calls: number;
  /** Draws and clears. A glBegin run is one. */
  readonly draws: number;
  /** How many candidates were tried. */
  readonly tests: number;
  /** False where the time ran out first. */
  readonly finished: boolean;
  readonly warnings: readonly string[];
}

export interface ReductionProgress {
  /** Such as `reading`, `draws` or `textures`. */
  readonly stage: string;
  /** A guess, from 0 to 1. */
  readonly share: number;
  /** Of the best so far; null until there is one. */
  readonly calls: number | null;
  readonly tests: number;
}
