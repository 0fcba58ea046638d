// The library's types include this file, so it imports only plain types.
import type { Point, Size } from '../support/geometry.js';

/** As the flags of `diff-images`. Without one, pictures have to be equal. */
export interface PictureTolerance {
  /** By how many levels of 255 each channel may differ. It takes the place of `fuzz`. */
  readonly levels?: number;
  /** apitrace's measure: how large the difference may be as a grey, from 0 to 1. */
  readonly fuzz?: number;
  /** Excuses what a shift of up to one pixel explains. */
  readonly shift?: boolean;
  /** The percentage of pixels that may be past the tolerance. */
  readonly share?: number;
  /** In dB. */
  readonly minPsnr?: number;
  /** Regions that are not compared, from the bottom left. */
  readonly masks?: readonly (Point & Size)[];
}
