// What became of one draw. These are also the members of `explain --json`, so their names never change.
import type { Warning } from '../check/findings.js';
import type { CallPosition, Setting } from '../json-types.js';

export interface Counts {
  readonly primitives: Record<'total' | 'clipped' | 'culled' | 'degenerate' | 'drawn', number>;
  /** `total` is what the primitives cover inside the window; each of the others takes its share of it. */
  readonly fragments: Record<
    'total' | 'stipple' | 'scissor' | 'discard' | 'alpha' | 'stencil' | 'depth' | 'passed',
    number
  >;
  /** Of those that passed. `color` has red, green and blue all masked, and `channels` only some of the four. */
  readonly masked: Record<'drawBuffer' | 'color' | 'channels' | 'depth' | 'stencil', number>;
}

export interface InvisibleCause {
  /** Such as `culled` or `depth`. */
  readonly kind: string;
  /** Of `settings`, the name of the one that was set last. */
  readonly state: string | null;
  /** The call that set it, or that is to blame in another way; null if none is. */
  readonly setBy: number | null;
  readonly settings: readonly Setting[];
}

/** An error or a warning on the draw. */
export type Remark = Warning & { readonly severity: 'error' | 'warning'; readonly compiledAt?: number };

type ReadonlyCounts = { readonly [Group in keyof Counts]: Readonly<Counts[Group]> };

/** For glBegin..glEnd, `call` is the glEnd. For a call in a display list, it is the trace's glCallList. */
export interface Explanation extends CallPosition, ReadonlyCounts {
  /** Whether the draw changed the red, green or blue of any pixel. */
  readonly visible: boolean;
  readonly sentence: string;
  /** Null when it is visible. */
  readonly cause: InvisibleCause | null;
  readonly pixels: Readonly<Record<'covered' | 'changed', number>>;
  readonly remarks: readonly Remark[];
}
