// The options of the library's functions.

import type { Aspect } from '../diff/result.js';
import type { PictureTolerance } from '../image/tolerance.js';
import type { TextureExportOptions } from '../inspect/export/exported.js';
import type { Edit } from '../replay/edits/edit.js';
import type { Size } from '../support/geometry.js';
import type { LimitName } from '../support/limit-name.js';
import type { ReductionProgress, TargetChoice } from '../trim/reduce/reduction.js';

interface ReadOptions {
  /** As the `--max-…` flags: `blobSize` is `--max-blob-size`. */
  readonly limits?: { readonly [name in LimitName]?: number };
}

export interface ReplayOptions extends ReadOptions {
  /** Gives every window this size. By default each is as large as its viewports. */
  readonly size?: Size;
  /** `recorded` gives a window only the alpha, depth and stencil bits that the trace shows. `full` is the default. */
  readonly pixelFormat?: 'full' | 'recorded';
  /** Both draw the same pixels. `simd` is the default. */
  readonly rasterizer?: 'simd' | 'scalar';
  /** The threads that draw, with the calling one; 1 by default. */
  readonly threads?: number;
  /** As `--skip`, `--with` and `--replace`. Of two traces, they change the second. */
  readonly edits?: readonly Edit[];
}

export interface CheckOptions extends ReplayOptions {
  /** Also reports what a driver of this version would refuse. */
  readonly profile?: '1.1';
  /** Whether a warning fails the check too. */
  readonly strict?: boolean;
  /** Looks at every frame for the warnings that need drawing, and not at a sample. */
  readonly deep?: boolean;
}

export type { PictureTolerance };

export interface DiffOptions extends ReplayOptions {
  readonly tolerance?: PictureTolerance;
  /** What counts as a difference; all four by default. */
  readonly only?: readonly Aspect[];
  /** The call set to compare, such as `100-200`: one for both traces, or one for each. */
  readonly calls?: string | { readonly a?: string; readonly b?: string };
  /** How many differences of each kind the result lists; 100 by default. */
  readonly maxListed?: number;
  /** B is given the values that A has of the state whose name fits one of these patterns, such as `*_MATRIX`. */
  readonly ignoreState?: string | readonly string[];
}

/** As `glrewind view`'s flags. */
export interface ViewOptions extends ReplayOptions {
  /** A set, such as `'10-20'`. By default the frame of `call`, or else the whole trace. */
  readonly frames?: string;
  readonly call?: number;
  /** `y` counts from the bottom. */
  readonly pixel?: { readonly x: number; readonly y: number };
  readonly note?: string;
}

/** Give one of `pixel`, `draw`, `error`, `driver` and `test`. They are `glrewind reduce`'s flags. */
export interface ReduceOptions extends ReplayOptions, TargetChoice {
  /** The seconds after which the search stops, with the best so far. */
  readonly time?: number;

  readonly onProgress?: (progress: ReductionProgress) => void;
}

export interface BisectOptions extends ReplayOptions {
  /** Anything that takes glretrace's options. It is split into words, and runs with no shell. */
  readonly driver: string;
  /** A second driver to hold it against, in the place of glrewind. */
  readonly against?: string;
  /** A driver hangs when it gives no picture for so many seconds; 30 by default. */
  readonly timeout?: number;
  /** By how many levels of 255 a pixel may differ, beyond a shift of one pixel; 16 by default. */
  readonly levels?: number;
  /** The smallest patch of pixels that counts as wrong; 24 by default. */
  readonly pixels?: number;
}

export interface WriteOptions extends ReadOptions {
  /** By default the path's extension decides. */
  readonly format?: 'trace' | 'txt' | 'pb' | 'jsonl';
  /** Such as `process.name`. */
  readonly properties?: Readonly<Record<string, string>>;
  /** That of the trace that the calls come from; 6 by default. */
  readonly tracerVersion?: number;
}

export interface ExportTexturesOptions extends ReplayOptions, TextureExportOptions {}
