// The types of `glrewind/vitest`. The build copies this file, so it imports nothing of ours.
import 'vitest';

export interface BaselineOptions {
  /** Where baselines live. Without it, each lies beside its trace. */
  readonly dir?: string | URL;
  /** Names the baseline in `dir` by its trace's path from this folder. */
  readonly root?: string | URL;
  /** What counts as a difference; all four by default. */
  readonly only?: readonly ('pictures' | 'calls' | 'state' | 'errors')[];
  /** The frames that a new baseline keeps pictures of, as `--pictures` takes them. */
  readonly pictures?: string;
  /** Whether a new baseline keeps the trace, trimmed to those frames, so that a failure names its cause. */
  readonly keepTrace?: boolean;
  /** As the flags of `diff-images`. It judges the frames that the baseline has pictures of. */
  readonly tolerance?: {
    readonly levels?: number;
    readonly fuzz?: number;
    readonly shift?: boolean;
    readonly share?: number;
    readonly minPsnr?: number;
    /** Regions to leave out, from the bottom left. */
    readonly masks?: readonly {
      readonly x: number;
      readonly y: number;
      readonly width: number;
      readonly height: number;
    }[];
  };
  /** Where to write a page if the trace differs. */
  readonly html?: string | URL;
  readonly size?: { readonly width: number; readonly height: number };
  /** By default the baseline's own, or `full` for a new one. */
  readonly pixelFormat?: 'full' | 'recorded';
  readonly rasterizer?: 'simd' | 'scalar';
  /** 1 by default, since vitest runs files side by side. */
  readonly threads?: number;
}

declare module 'vitest' {
  // Its type parameters differ between vitest's versions, and may be left out since all have defaults.
  interface Matchers {
    /** Replays the trace at this path or file URL, and holds it against its baseline. `vitest -u` updates that. */
    toMatchBaseline(options?: BaselineOptions): Promise<void>;
  }
}
