// What a check finds. These are also the members of `check --json`, so their names never change.
import type { JsonValue } from '../json-types.js';

export interface GlError {
  /** For a call in a display list, the number of the glCallList. */
  readonly call: number;
  readonly function: string;
  /** Such as `GL_INVALID_ENUM`. */
  readonly error: string;
  readonly reason: string;
  /** For a call in a display list, its own number. */
  readonly compiledAt?: number;
  /** Set where only the profile refuses the call: the version or extension that allows it. */
  readonly requires?: string;
}

export interface Mismatch {
  readonly call: number;
  readonly function: string;
  readonly recorded: JsonValue;
  readonly emulated: JsonValue;
  readonly reason: string;
}

export interface Warning {
  readonly call: number;
  /** A lasting name, such as `incomplete-texture`. */
  readonly kind: string;
  readonly reason: string;
}

export interface UnsupportedFunction {
  readonly function: string;
  readonly firstCall: number;
  readonly count: number;
}

/** What a check reports beside its errors, mismatches and warnings. */
export interface CheckTotals {
  readonly unsupported: readonly UnsupportedFunction[];
  /** The unsupported functions that only ask. They fail nothing. */
  readonly unsupportedQueries: readonly UnsupportedFunction[];
  /** How many recorded answers were compared. */
  readonly compared: number;
  readonly calls: number;
  readonly frames: number;
  /** What the replay says about the whole trace. */
  readonly notes: readonly string[];
}

/** Receives each finding as it is made. */
export interface FindingSink {
  error?(error: GlError): void;
  mismatch?(mismatch: Mismatch): void;
  warning?(warning: Warning): void;
}

/** Reports a warning, at the running call unless another is given. */
export type Warn = (kind: string, reason: string, call?: number) => void;
