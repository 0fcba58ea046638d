// The library's types are made from this file, so it imports nothing.

/** As `glrewind view --html --json`. */
export interface WrittenPage {
  readonly version: 1;
  readonly output: string;
  readonly bytes: number;
  /** Null where it holds the whole trace, or none. */
  readonly frames: readonly number[] | null;
  /** Where it opens. Null for the first picture. */
  readonly call: number | null;
  readonly warnings: readonly string[];
}
