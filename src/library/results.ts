// The plain data that the library returns. Where a command prints the same as JSON, the keys are the same.
import type { GlError, Mismatch, UnsupportedFunction, Warning } from '../inspect/check/findings.js';
import type { Setting, StateValue } from '../inspect/json-types.js';
import type { PixelEvent, PixelValue } from '../inspect/pixel/events.js';

/** An enum is its name, a bitmask an array of names, a pointer a hex string, and a blob `{ size, base64 }`. */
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
  readonly backtrace?: readonly { readonly [part: string]: string | number }[];
  /** The call in a text trace, with nothing lost. `writeTrace` takes it. */
  readonly text: string;
}

/** The place just after a call. */
export interface CallPosition {
  readonly call: number;
  readonly function: string;
  /** From 0. The call that ends a frame belongs to it. */
  readonly frame: number;
}

/** As `glrewind state --json`. */
export interface State extends CallPosition {
  /** By group, then by name: `groups['pixel operations'].GL_DEPTH_FUNC`. */
  readonly groups: Readonly<Record<string, Readonly<Record<string, StateValue>>>>;
}

export interface RgbaPicture {
  readonly width: number;
  readonly height: number;
  /** Red, green, blue and alpha, a byte each, top row first. */
  readonly data: Uint8Array;
  /** Of the size and of red, green and blue: the digest of `replay`, `diff` and baselines. */
  readonly digest: string;
}

/** As `glrewind pixel --json`. `color`, `depth` and `stencil` are what the pixel holds at the position. */
export interface PixelHistory extends PixelValue {
  readonly x: number;
  readonly y: number;
  readonly call: number;
  readonly frame: number;
  /** The size of the window. */
  readonly width: number;
  readonly height: number;
  /** The colour buffer, such as `back`. */
  readonly buffer: string;
  readonly events: readonly Omit<PixelEvent, 'position'>[];
  /** How many earlier events there were, in a frame with too many to keep. */
  readonly omitted: number;
}

type Tallies<Name extends string> = Readonly<Record<Name, number>>;

/** As `glrewind explain --json`. For a call between glBegin and glEnd, `call` is the glEnd. */
export interface Explanation extends CallPosition {
  /** Whether the draw changed the red, green or blue of any pixel. */
  readonly visible: boolean;
  readonly sentence: string;
  /** Null when it is visible. */
  readonly cause: {
    /** Such as `culled` or `depth`. */
    readonly kind: string;
    readonly state: string | null;
    readonly setBy: number | null;
    readonly settings: readonly Setting[];
  } | null;
  readonly primitives: Tallies<'total' | 'clipped' | 'culled' | 'degenerate' | 'drawn'>;
  readonly fragments: Tallies<'total' | 'stipple' | 'scissor' | 'alpha' | 'stencil' | 'depth' | 'passed'>;
  readonly masked: Tallies<'drawBuffer' | 'color' | 'channels' | 'depth' | 'stencil'>;
  readonly pixels: Tallies<'covered' | 'changed'>;
  /** The errors and warnings on the draw. */
  readonly remarks: readonly (Warning & { readonly severity: 'error' | 'warning'; readonly compiledAt?: number })[];
}

/** As `glrewind check --json`, with `passed` and `fileWarnings` added. */
export interface CheckResult {
  /** Whether the command would exit 0. */
  readonly passed: boolean;
  readonly errors: readonly GlError[];
  readonly mismatches: readonly Mismatch[];
  /** One for each cause, at its first call. */
  readonly warnings: readonly (Warning & { readonly count: number; readonly lastCall: number })[];
  readonly unsupported: readonly UnsupportedFunction[];
  /** How many recorded answers were compared. */
  readonly compared: number;
  readonly calls: number;
  readonly frames: number;
  /** What the replay says about the whole trace. */
  readonly notes: readonly string[];
  /** What did not stop the reading, such as a cut end. */
  readonly fileWarnings: readonly string[];
}

export interface WriteResult {
  /** How many were written. */
  readonly calls: number;
  /** Such as that the calls were renumbered. */
  readonly fileWarnings: readonly string[];
}
