// What `bisect` finds, as `--json` prints it and the library returns it. Calls have their numbers in the user's trace.
import type { Point, Size } from '../../support/geometry.js';

/**
 * What a run of the driver showed with the state edited at the draw.
 * `ignored`: the two sides then agree, and the driver's picture is as before, so it draws as if the edit were made.
 * `confirmed`: they then agree. `inconclusive`: they agree only because the draw then draws nothing.
 * `cleared`: they still disagree.
 */
export type SuspectVerdict = 'ignored' | 'confirmed' | 'inconclusive' | 'untested' | 'cleared';

export interface DriverSuspect {
  /** As `glrewind state` has it: `GL_BLEND`, `GL_TEXTURE_MIN_FILTER[texture 3]`. */
  readonly name: string;
  readonly value: string;
  /** Null for a default. */
  readonly setBy: number | null;
  readonly verdict: SuspectVerdict;
  /** The calls that change it, as `--with` takes them. */
  readonly edit: string;
  /** How many of the `rightDraws` have the same value. */
  readonly alike: number;
}

export interface BisectResult {
  readonly version: 1;
  readonly trace: string;
  readonly driver: string;
  /** Null where the driver is held against glrewind. */
  readonly against: string | null;
  readonly status: 'agrees' | 'differs' | 'crashes' | 'hangs';
  readonly sentence: string;
  /** The first draw that is wrong, or the call that crashes or hangs. A glBegin run counts as its glEnd. Null when the driver agrees. */
  readonly drawCall: number | null;
  readonly function: string | null;
  /** Where `drawCall` runs a display list: the call that was compiled into it. */
  readonly listCall: number | null;
  /** From 0. */
  readonly frame: number | null;
  /** The buffer that the draw gets wrong. */
  readonly buffer: 'color' | 'depth' | 'stencil' | null;
  /** For depth and stencil: the later draw whose colours show it. */
  readonly shownBy: number | null;
  /** Whether it draws into a framebuffer object or a pbuffer. */
  readonly offScreen: boolean;
  /** How many wrong pixels it adds that stay to be seen, and their bounds, with y from the bottom. */
  readonly pixels: number;
  readonly region: (Point & Size) | null;
  /** The likeliest first. */
  readonly suspects: readonly DriverSuspect[];
  /** How many earlier draws its state was held against. */
  readonly rightDraws: number;
  /** For a crash or a hang: which command, how it ended, and the last lines of its standard error. */
  readonly failure: { readonly command: string; readonly how: string; readonly stderr: string } | null;
  /** How many frames were compared. */
  readonly frames: number;
  /** How often the driver ran. */
  readonly runs: number;
  readonly warnings: readonly string[];
}
