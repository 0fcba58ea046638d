import type { Setting } from '../json-types.js';

/** These are the values of `cause.kind` in `explain --json`. */
export type CauseKind =
  | 'not-a-draw'
  | 'no-context'
  | 'unsupported'
  | 'compiled'
  | 'error'
  | 'program'
  | 'missing-list'
  | 'render-mode'
  | 'raster-position'
  | 'no-vertices'
  | 'no-color'
  | 'clipped'
  | 'culled'
  | 'degenerate'
  | 'viewport'
  | 'stipple'
  | 'scissor'
  | 'discard'
  | 'alpha'
  | 'stencil'
  | 'depth'
  | 'draw-buffer'
  | 'color-mask'
  | 'blend'
  | 'same-color';

/** Why nothing shows. */
export interface Reason {
  readonly kind: CauseKind;
  /** Follows "Nothing shows: ". */
  readonly text: string;
  /** The state behind it, which the sentence goes on to name. */
  readonly settings: readonly Setting[];
  /** The call to blame, where it is not the one that last wrote one of `settings`. */
  readonly call?: number;
}

export const reason = (kind: CauseKind, text: string, ...settings: Setting[]): Reason => ({ kind, text, settings });
