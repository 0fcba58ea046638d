// The objects that a trace never deletes. The library's types are made from this file.

export type LeakKind =
  | 'texture'
  | 'list'
  | 'buffer'
  | 'framebuffer'
  | 'renderbuffer'
  | 'shader'
  | 'program'
  | 'assembly program'
  | 'vertex array'
  | 'query';

export interface Leak {
  readonly kind: LeakKind;
  readonly name: number;
  /** The call that generated the name, or else first used it. For a compiled list, its last glNewList. */
  readonly call: number;
  readonly function: string;
  readonly frame: number;
  /** That call's stack, innermost first, where the trace has one. */
  readonly backtrace: readonly string[];
  /** The handles of the contexts that could last use it. */
  readonly contexts: readonly string[];
  /** The call that ended the last of those, and so freed it. Null where it outlives the trace. */
  readonly until: number | null;
  /** What its images, data or calls take here. */
  readonly bytes: number;
}

/** As `glrewind leaks --json`. */
export interface LeakReport {
  readonly frames: number;
  /** In the order in which they were made. */
  readonly leaks: readonly Leak[];
  /** The handles of the contexts that the trace made and never destroyed. */
  readonly contexts: readonly string[];
}
