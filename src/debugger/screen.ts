// All that the debugger shows at one moment, as plain data: the props of the views.
import type { Rect } from '../raster/render-state.js';
import type { Point, Size } from '../support/geometry.js';
import type { Dots } from './picture/resample.js';
import type { Line } from './text/line.js';

export interface PaneImage {
  /** In the screen's cells. */
  readonly rect: Rect;
  readonly dots: Dots;
  /** A dot for half blocks to mark. */
  readonly cursor: Point | null;
}

export interface PaneContent {
  readonly lines: readonly Line[];
  /** The index in `lines` of the one under the cursor. */
  readonly selected?: number;
  /** Which share of a longer list `lines` is, from 0 to 1. */
  readonly scroll?: readonly [from: number, to: number];
  /** Over the right part of the lines, which end before it. */
  readonly image?: PaneImage;
  /** Drawn in the lower edge of the frame. */
  readonly status?: Line;
}

export interface PaneView extends PaneContent {
  readonly rect: Rect;
  /** Drawn in the upper edge of the frame. */
  readonly title: Line;
  readonly focused: boolean;
}

export interface Screen {
  readonly size: Size;
  readonly header: Line;
  readonly panes: readonly PaneView[];
  /** The message about the current call, or about the last command. */
  readonly note: readonly Line[];
  readonly footer: Line;
}
