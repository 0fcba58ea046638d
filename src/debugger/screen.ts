// All that the debugger shows at one moment, as plain data: the props of the views.
import type { OutlineDraw } from '../inspect/outline/frame-outline.js';
import type { Rect } from '../raster/render-state.js';
import type { Notice } from '../replay/timeline/notices.js';
import type { Point, Size } from '../support/geometry.js';
import type { PaneId } from './layout.js';
import type { Dots } from './picture/resample.js';
import type { Line } from './text/line.js';

export interface TextRow {
  readonly kind: 'text';
  readonly text: Line;
  /** Stands at the right edge, and the text gives way to it. */
  readonly aside?: Line;
}

/** Parts the calls of two frames, or heads those of a list. */
export interface RuleRow {
  readonly kind: 'rule';
  readonly title: string;
}

export interface ColumnsRow {
  readonly kind: 'columns';
  readonly cells: readonly Line[];
  readonly columnWidth: number;
}

export type EditEffect = 'skipped' | 'edited' | null;

export interface CallRow {
  readonly kind: 'call';
  readonly number: number;
  /** Of the longest number in view. */
  readonly digits: number;
  readonly isCursor: boolean;
  readonly mark: 'differs' | 'bookmark' | 'breakpoint' | null;
  readonly edit: EditEffect;
  readonly notice: Pick<Notice, 'severity' | 'kind'> | null;
  /** How many groups of debug markers are around it. */
  readonly depth: number;
  /** Its place in a glBegin..glEnd run. */
  readonly run: 'folded' | 'first' | 'inside' | 'last' | null;
  readonly text: Line;
}

export interface VariableRow {
  readonly kind: 'variable';
  readonly name: string;
  readonly value: Line;
  /** The call's number, or -1. */
  readonly setBy: number;
  readonly status: 'default' | 'set' | 'justSet' | 'edited';
}

export interface PassRow {
  readonly kind: 'pass';
  readonly label: string;
  readonly pixels: number;
  readonly isOpen: boolean;
  readonly hasCursor: boolean;
  readonly isPicked: boolean;
  readonly draws: number;
  readonly skipped: number;
}

export interface DrawRow {
  readonly kind: 'draw';
  readonly call: number;
  readonly digits: number;
  /** Null for a clear, which has `cleared`. */
  readonly draw: OutlineDraw | null;
  readonly cleared: string;
  readonly isCursor: boolean;
  readonly isPicked: boolean;
  readonly edit: EditEffect;
}

/** Each is one line high. */
export type PaneRow = TextRow | RuleRow | ColumnsRow | CallRow | VariableRow | PassRow | DrawRow;

export function textRow(text: Line, aside?: Line): TextRow {
  return { kind: 'text', text, aside };
}

export interface PaneImage {
  /** In the screen's cells. It reaches the pane's right edge. */
  readonly rect: Rect;
  readonly dots: Dots;
  /** A dot for half blocks to mark. */
  readonly cursor: Point | null;
}

/** Which share of a longer list is in view, from 0 to 1. */
export type ScrollRange = readonly [from: number, to: number];

export interface PaneContent {
  readonly rows: readonly PaneRow[];
  /** The index in `rows` of the one under the cursor. */
  readonly selected?: number;
  readonly scroll?: ScrollRange;
  /** Rows end where an image starts. */
  readonly images?: readonly PaneImage[];
  /** Drawn in the lower edge of the frame. */
  readonly status?: Line;
}

export interface PaneTab {
  /** Null for the help. */
  readonly pane: PaneId | null;
  readonly key: string;
  /** What there is room for after the key. */
  readonly label: string;
  /** The blank cells before it. */
  readonly gap: number;
  readonly isFront: boolean;
}

export interface PaneView extends PaneContent {
  readonly rect: Rect;
  readonly focused: boolean;
  /** `A` or `B`, where two traces are open. */
  readonly side: string;
  readonly tabs: readonly PaneTab[];
  /** What `v` goes through. */
  readonly views: readonly string[];
  readonly view: string;
}

export interface CursorView {
  readonly frame: number;
  readonly lastFrame: number;
  readonly call: number;
  readonly lastCall: number;
  /** The number that the cursor's call was compiled with, inside a display list. */
  readonly listedCall: number | null;
  /** How far through the indexed calls it is, from 0 to 1. */
  readonly share: number;
}

export interface HeaderView {
  readonly traces: readonly { readonly name: string; readonly isActive: boolean }[];
  readonly cursor: CursorView | null;
  /** The share that is indexed, or null once all is. */
  readonly indexing: number | null;
  readonly differences: number | null;
  readonly errors: number;
  readonly warnings: number;
  readonly isDamaged: boolean;
  readonly edits: number;
  /** False while the trace shows as it was before them. */
  readonly showsEdits: boolean;
}

export interface HintView {
  readonly keys: string;
  readonly text: string;
}

export interface PromptView {
  readonly label: string;
  readonly examples: string;
  /** The text on either side of the caret. */
  readonly before: string;
  readonly after: string;
  readonly isSelected: boolean;
}

export type FooterView =
  | { readonly kind: 'hints'; readonly hints: readonly HintView[] }
  | { readonly kind: 'progress'; readonly label: string; readonly share: number }
  | ({ readonly kind: 'prompt' } & PromptView);

/** Rows just outside a pane, which is `width` cells wide inside its frame. */
export interface NearbyRows {
  readonly rows: readonly PaneRow[];
  readonly width: number;
}

export interface Screen {
  readonly size: Size;
  /** A window that is too small has only a note. */
  readonly header: HeaderView | null;
  readonly panes: readonly PaneView[];
  /** The message about the current call, or about the last command. */
  readonly note: readonly Line[];
  readonly footer: FooterView | null;
}
