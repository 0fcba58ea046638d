// What a reduction is asked, and what it reports. The library's types include this file, so it imports nothing.

/** What to keep. */
export interface TargetChoice {
  /** `y` counts from the bottom. */
  readonly pixel?: { readonly x: number; readonly y: number };
  readonly draw?: number;
  /** A pattern, or true for any finding. */
  readonly error?: string | true;
  readonly driver?: string;
  /** A command, or a function that gets the path of each candidate and says whether it will do. */
  readonly test?: string | ((path: string) => boolean);
  /** With `pixel`, `error` or `driver`. */
  readonly call?: number;
  /** With `error`, as for `checkTrace`. */
  readonly profile?: '1.1';
  readonly deep?: boolean;
  /** The seconds that one run of a command may take. */
  readonly timeout?: number;
}

/** These are also the members of `reduce --json`, so their names never change. */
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
