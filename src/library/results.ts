// The plain data that the library returns. Where a command prints the same as JSON, the keys are the same.
import type { CheckTotals, GlError, Mismatch, Warning } from '../inspect/check/findings.js';
import type { CallPosition, StateValue } from '../inspect/json-types.js';
import type { MeshSummary } from '../inspect/mesh/types.js';
import type { OverlayLegend } from '../inspect/overlays/legend.js';
import type { Size } from '../support/geometry.js';

/**
 * An enum is its name, a bitmask an array of names, a pointer a hex string, and a blob `{ size, base64 }`.
 * A blob whose data is missing has only `size`.
 */
export type CallValue =
  null | boolean | number | string | readonly CallValue[] | { readonly [name: string]: CallValue };

/** As a line of `glrewind convert --to jsonl`, with `text` added. */
export interface CallJson {
  /** Its number. */
  readonly call: number;
  readonly thread: number;
  readonly function: string;
  /** By name, in order. One that was not recorded is undefined. */
  readonly args: { readonly [name: string]: CallValue | undefined };
  readonly result?: CallValue;
  /** The tracer added it. */
  readonly fake?: true;
  /** It never returned. */
  readonly incomplete?: true;
  /** The trace is an excerpt, and leaves out calls before it. */
  readonly afterGap?: true;
  readonly backtrace?: readonly { readonly [part: string]: string | number }[];
  /** The call in a text trace, with nothing lost. `writeTrace` takes it. */
  readonly text: string;
}

/** As `glrewind state --json`. */
export interface State extends CallPosition {
  /** By group, then by name: `groups['pixel operations'].GL_DEPTH_FUNC`. */
  readonly groups: Readonly<Record<string, Readonly<Record<string, StateValue>>>>;
}

export interface RgbaPicture extends Size {
  /** Red, green, blue and alpha, a byte each, top row first. */
  readonly data: Uint8Array;
  /** Of the size and of red, green and blue: the digest of `replay`, `diff` and baselines. */
  readonly digest: string;
}

export interface OverlayPicture extends RgbaPicture {
  readonly legend: OverlayLegend;
}

export interface MeshPicture extends RgbaPicture {
  /** As `glrewind mesh --json`. */
  readonly mesh: MeshSummary;
}

/** As `glrewind check --json`, with `passed` and `fileWarnings` added. */
export interface CheckResult extends CheckTotals {
  /** Whether the command would exit 0. */
  readonly passed: boolean;
  readonly errors: readonly GlError[];
  readonly mismatches: readonly Mismatch[];
  /** One for each cause, at its first call. */
  readonly warnings: readonly (Warning & { readonly count: number; readonly lastCall: number })[];
  /** What did not stop the reading, such as a cut end. */
  readonly fileWarnings: readonly string[];
}

export interface WriteResult {
  /** How many were written. */
  readonly calls: number;
  /** Such as that the calls were renumbered. */
  readonly fileWarnings: readonly string[];
}
