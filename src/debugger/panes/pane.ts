// A pane turns the model into rows and images, and handles the commands that have a meaning of their own in it.
import type { Rect } from '../../raster/render-state.js';
import type { Point } from '../../support/geometry.js';
import type { Command, KeyHint } from '../keys.js';
import type { OpenTrace } from '../open-trace.js';
import type { PaneContent, PaneRow } from '../screen.js';
import type { DebuggerState } from '../state.js';

export interface PaneContext {
  readonly state: DebuggerState;
  readonly trace: OpenTrace;
  /** Inside the frame. */
  readonly rect: Rect;
  /** One of the pane's views. */
  readonly view: string;
}

export interface Pane {
  readonly title: string;
  /** What `v` goes through. */
  readonly views?: readonly string[];
  content(context: PaneContext): PaneContent;
  /** Those that a page up or down would show, for a view to prepare while nothing else is to do. */
  nearbyRows?(context: PaneContext): readonly PaneRow[];
  /** For a pane that shrinks to what it has to show. */
  wantedRows?(context: PaneContext): number;
  /** The likely keys, the likeliest first. */
  hints(context: PaneContext): readonly KeyHint[];
  /** Returns false to leave the command its usual meaning. */
  handle(command: Command, context: PaneContext): boolean;
  /** `cell` counts from the corner of `context.rect`. */
  click?(cell: Point, context: PaneContext): void;
}
