// What each kind of overlay supplies.
import type { Color8 } from '../../raster/observer.js';
import type { RenderState, Target } from '../../raster/render-state.js';
import type { Drawing } from '../../replay/device-wrapper.js';
import type { LegendEntry } from './legend.js';

/** One of the frame's draws, just before it is really made. */
export interface MarkedDraw {
  readonly state: RenderState;
  readonly drawing: Drawing;
  /** Counts the frame's drawing calls from 1. */
  readonly id: number;
  /** The frame's layer, under the draw's scissor box. */
  readonly target: Target;
  readonly isChosen: boolean;
  paint(state: RenderState): void;
}

export interface MarkClasses {
  readonly title: string;
  readonly entries: readonly Omit<LegendEntry, 'pixels'>[];
  /** The entry for a pixel's marks in the two layers, or -1. */
  entryOf(frameMark: number, drawMark: number): number;
}

export interface ChosenCall {
  /** Null for a call that is no draw. */
  readonly draw: number | null;
  /** By `MarkedDraw.id`, less 1. */
  readonly drawCalls: readonly number[];
}

export interface OverlayPainter {
  /** Whether it writes the chosen draw's layer. */
  readonly setsDrawApart?: boolean;
  /** Whether it also marks draws that write no colour. */
  readonly marksColorless?: boolean;
  /** One of its paintings must make the draw's own depth and stencil writes. */
  mark(draw: MarkedDraw): void;
  classes(chosen: ChosenCall): MarkClasses;
}

export const entry = (label: string, color: Color8): Omit<LegendEntry, 'pixels'> => ({ label, color });
