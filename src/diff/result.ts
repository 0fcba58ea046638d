// What a comparison of two traces finds, as plain data. `diff --json` prints a `DiffResult` as it is.
import type { Pair } from '../support/pair.js';

export type SideName = 'a' | 'b';

export type { Pair };

export const ASPECTS = ['pictures', 'calls', 'state', 'errors'] as const;
export type Aspect = (typeof ASPECTS)[number];

/** `changed` is a visible change; `same-picture` has other calls, state or errors. */
export type FrameStatus = 'equal' | 'same-picture' | 'changed' | 'only-a' | 'only-b';

export interface FrameSide {
  /** From 0, in its own trace. */
  readonly frame: number;
  readonly firstCall: number;
  /** The call that ends it. */
  readonly lastCall: number;
  /** The digest of its picture; null where it has none. */
  readonly digest: string | null;
}

/** Two frames that correspond, or one that the other trace lacks. */
export interface FramePair extends Pair<FrameSide | null> {
  readonly status: FrameStatus;
  readonly differs: readonly Aspect[];
  readonly callDifferences: number;
}

/** The call's number in each trace: null in the trace that lacks it. */
export interface CallDifference extends Pair<number | null> {
  readonly kind: 'changed' | 'only-a' | 'only-b';
  /** The call that it follows or is, in each trace: where to stand to see it. -1 before the first call. */
  readonly at: Pair<number>;
  /** The index in `frames`; their count for calls after the last frame. */
  readonly pair: number;
}

export interface DescribedCallDifference extends CallDifference {
  /** As `dump` prints the calls, without numbers, and safe for a terminal. */
  readonly text: Pair<string | null>;
  /** What the text does not show, as in "pixels differs in 3 of 4,096 bytes, from byte 17". */
  readonly note: string | null;
}

export interface StateDifference {
  /** As `glrewind state` names it in A. */
  readonly name: string;
  /** Null in a trace that lacks the object. */
  readonly values: Pair<string | null>;
  readonly setBy: Pair<number | null>;
}

/** An error that one trace raises and the other does not. */
export interface ErrorDifference {
  readonly side: SideName;
  readonly call: number;
  readonly function: string;
  readonly error: string;
  readonly reason: string;
}

export interface Draw {
  /** The trace's call: for a draw in a display list, the outermost glCallList. */
  readonly call: number;
  /** For a draw in a display list, the call that was compiled. */
  readonly listCall: number | null;
  readonly function: string;
}

/** The box around some pixels, from the window's bottom left corner. */
export interface CauseRegion {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** How many they are. */
  readonly pixels: number;
}

export interface Cause {
  /** In A; in B for a frame that A lacks. */
  readonly frame: number;
  /** The index in `frames`. */
  readonly pair: number;
  /** The first draw whose difference shows in the picture: in A, or in B if A lacks it. Null where no draw is at fault. */
  readonly drawCall: number | null;
  readonly draw: Pair<Draw | null>;
  /** The state or data that differs at that draw, as in `GL_TEXTURE_ENV_MODE` or `the position of vertex 2`. */
  readonly subject: string;
  readonly values: Pair<string | null>;
  /** The call that makes the difference. A trace that lacks it has the call that set the value there, or null. */
  readonly setBy: Pair<number | null>;
  /** The text of the `setBy` calls, or of the edits that run there. */
  readonly calls: Pair<string | null>;
  /** How many of the frame's pixels differ. */
  readonly pixels: number;
  /** Its own pixels: those that come closer to A's when B is drawn again with it as in A. */
  readonly region: CauseRegion;
  /** Set where no such redraw confirms it. `region` then has the pixels that no other cause explains. */
  readonly guess: boolean;
  /** All of it in one line. */
  readonly sentence: string;
}

export interface TraceSummary {
  readonly path: string;
  readonly frames: number;
  readonly calls: number;
}

export interface DiffResult {
  /** Of this layout. */
  readonly version: 1;
  /** Whether nothing differs among `compared`. */
  readonly equal: boolean;
  readonly compared: readonly Aspect[];
  /** What differs, whether it counts or not. */
  readonly differs: readonly Aspect[];
  /** One line, such as "Different calls, same pictures". */
  readonly verdict: string;
  readonly traces: Pair<TraceSummary>;
  /** The first of `causes`. Null when the pictures are the same, or do not count. */
  readonly cause: Cause | null;
  /** Each independent one, in the order of their draws. */
  readonly causes: readonly Cause[];
  readonly frames: readonly FramePair[];
  /** `listed` has the first ones. */
  readonly calls: { readonly count: number; readonly listed: readonly DescribedCallDifference[] };
  /** At the end of the first frame whose state differs: `pair` is its index in `frames`. */
  readonly state: { readonly pair: number | null; readonly count: number; readonly listed: readonly StateDifference[] };
  readonly errors: { readonly count: number; readonly listed: readonly ErrorDifference[] };
  /** Cut files, unsupported calls and the like, each with its trace's name. */
  readonly warnings: readonly string[];
}
