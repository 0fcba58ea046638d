// What each frame of a trace costs. The library's types are made from this file.

export interface WorkCounts {
  readonly calls: number;
  /** The calls that draw. A glBegin..glEnd run is one, and so is a glCallList that draws anything. */
  readonly draws: number;
  readonly vertices: number;
  readonly primitives: number;
  /** Those that passed every test, as an occlusion query counts them. */
  readonly fragments: number;
  /** The calls that give data to a texture, a palette or a buffer, and the bytes that the trace holds for them. */
  readonly uploads: number;
  readonly uploadBytes: number;
  /** The calls that set state, and those among them that left all of it as it was. */
  readonly stateChanges: number;
  readonly redundantStateChanges: number;
}

export interface FrameStats extends WorkCounts {
  readonly frame: number;
  readonly firstCall: number;
  readonly lastCall: number;
}

export interface RedundantFunction {
  readonly function: string;
  /** How many of its calls set state, and how many of those changed nothing. */
  readonly calls: number;
  readonly redundant: number;
  /** The first of the latter. */
  readonly firstCall: number;
}

/** As `glrewind stats --json`. */
export interface TraceStats {
  readonly frames: readonly FrameStats[];
  /** With the calls after the last frame. */
  readonly totals: WorkCounts;
  /** The most redundant first. */
  readonly redundant: readonly RedundantFunction[];
}
