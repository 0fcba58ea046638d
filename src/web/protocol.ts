// What the page and its worker say to each other. All of it is plain data.
import type { Command, Key } from '../debugger/keys.js';
import type { PaneId } from '../debugger/layout.js';
import type { AttachmentView } from '../debugger/picture/attachments.js';
import type { Highlight } from '../debugger/picture/resample.js';
import type { CallRow, RuleRow, VariableRow } from '../debugger/screen.js';
import type { Line } from '../debugger/text/line.js';
import type { AttachmentName } from '../inspect/json-types.js';
import type { MeshView } from '../inspect/mesh/types.js';
import type { OverlayKind, OverlayLegend } from '../inspect/overlays/legend.js';
import type { Edit } from '../replay/edits/edit.js';
import type { Point, Size } from '../support/geometry.js';
import type { Place } from './place.js';

/** Opaque RGBA bytes, top row first, as `ImageData` takes them. */
export interface CanvasImage extends Size {
  readonly data: Uint8ClampedArray<ArrayBuffer>;
}

/** The items of a long list that the page has room for. */
export interface ItemRange {
  readonly first: number;
  readonly count: number;
}

export type WindowedList = 'rows' | 'textures' | 'frames';

export type PageRequest =
  | { readonly kind: 'key'; readonly key: Key }
  /** `row` is selected first. Without a command, it is only selected. */
  | { readonly kind: 'pane'; readonly pane: PaneId; readonly row?: number; readonly command?: Command }
  | { readonly kind: 'command'; readonly command: Command }
  | { readonly kind: 'view'; readonly pane: PaneId; readonly view: string }
  | { readonly kind: 'call'; readonly call: number; readonly through?: number }
  /** To the call at an index. */
  | { readonly kind: 'seek'; readonly index: number }
  | { readonly kind: 'frame'; readonly frame: number }
  | { readonly kind: 'pixel'; readonly pixel: Point }
  | { readonly kind: 'place'; readonly place: Place }
  | { readonly kind: 'play'; readonly plays: boolean }
  /** To the prompt; null dismisses it. */
  | { readonly kind: 'answer'; readonly text: string | null }
  | { readonly kind: 'filter'; readonly text: string }
  | { readonly kind: 'overlay'; readonly overlay: OverlayKind | null }
  | { readonly kind: 'attachment'; readonly attachment: AttachmentName | null }
  | { readonly kind: 'brightness'; readonly brightness: number }
  | { readonly kind: 'highlight'; readonly highlight: Highlight }
  | { readonly kind: 'camera'; readonly camera: Partial<MeshView> }
  | { readonly kind: 'texture'; readonly key: string }
  | { readonly kind: 'step'; readonly step: number }
  | { readonly kind: 'skip'; readonly calls: readonly number[] }
  | { readonly kind: 'edit'; readonly edit: Edit['kind']; readonly argument: string }
  | { readonly kind: 'window'; readonly list: WindowedList; readonly range: ItemRange };

export type SendRequest = (request: PageRequest) => void;

export interface PagePosition {
  readonly index: number;
  readonly call: number;
  readonly text: Line;
  /** Its place among the trace's frames, and its original number. */
  readonly frame: number;
  readonly frameNumber: number;
  /** Where the scrubber stops: the indexes of the frame's draws, and of its last call. */
  readonly stops: readonly number[];
  readonly draws: number;
}

export interface PageTotals {
  readonly frames: number;
  readonly errors: number;
  readonly warnings: number;
  /** The share that is indexed, or null once all is. */
  readonly indexing: number | null;
  readonly failure: string | null;
}

export interface ShownPicture extends CanvasImage {
  readonly digest: string;
  /** Such as `back`, or the range that the greys span. */
  readonly caption: string;
  readonly legend: OverlayLegend | null;
}

export interface PictureSettings {
  readonly buffer: AttachmentView;
  readonly overlay: OverlayKind | null;
  readonly brightness: number;
  readonly highlight: Highlight;
  /** Whether the picture is that of the frame's end, wherever the cursor is. */
  readonly isWholeFrame: boolean;
  readonly attachment: AttachmentName | null;
  readonly attachments: readonly { readonly name: AttachmentName; readonly label: string }[];
  readonly pixel: Point | null;
  readonly pixelValue: Line;
}

export interface OutlineStep {
  readonly call: number;
  readonly index: number;
  readonly name: string;
  readonly facts: string;
  /** Null for a clear. */
  readonly pixels: number | null;
  readonly edit: 'skipped' | 'edited' | null;
}

export interface PassSummary {
  readonly label: string;
  readonly facts: string;
  readonly steps: readonly OutlineStep[];
}

export interface FrameThumbnail {
  readonly frame: number;
  readonly number: number;
  readonly image: CanvasImage | null;
}

interface RowBase {
  readonly isSelectable: boolean;
  readonly opensOnClick: boolean;
  /** The call behind it. */
  readonly target?: { readonly call: number; readonly through?: number };
  /** Whether it shows a value of the state, which an edit may set. */
  readonly isVariable?: boolean;
}

export type PanelRow = RowBase &
  (
    | VariableRow
    | { readonly kind: 'heading'; readonly text: Line }
    /** Its blanks line it up with other rows. */
    | { readonly kind: 'table'; readonly text: Line; readonly aside?: Line }
    | { readonly kind: 'prose'; readonly text: Line; readonly label: Line | null; readonly indent: number }
  );

export interface RowWindow {
  readonly first: number;
  readonly total: number;
  readonly rows: readonly PanelRow[];
  /** -1 where no row can be selected. */
  readonly cursor: number;
  /** In an entry that has been opened, the name of the list that it is from. */
  readonly opened: string | null;
}

export interface TextureTile {
  readonly key: string;
  readonly label: string;
  readonly shape: string;
  readonly use: string;
  readonly incomplete: string | null;
  readonly image: CanvasImage | null;
}

export interface TextureWindow {
  readonly first: number;
  readonly total: number;
  readonly tiles: readonly TextureTile[];
}

export interface SourceRow {
  readonly text: Line;
  /** The step that a click goes to, or -1 where the line never ran. */
  readonly step: number;
  readonly isCurrent: boolean;
}

export interface ShaderStepView {
  readonly title: Line;
  readonly source: readonly SourceRow[];
  readonly values: readonly Line[];
  readonly step: number;
  readonly steps: number;
  readonly nonFinite: { readonly value: string; readonly step: number } | null;
  readonly hasTexel: boolean;
}

export type PanelContent =
  | { readonly kind: 'empty'; readonly text: string }
  | ({ readonly kind: 'rows'; readonly preview?: CanvasImage | null } & RowWindow)
  | ({ readonly kind: 'textures' } & TextureWindow)
  | { readonly kind: 'mesh'; readonly image: CanvasImage; readonly camera: MeshView; readonly text: readonly Line[] }
  | ({ readonly kind: 'shader' } & ShaderStepView);

export interface PanelView {
  readonly pane: PaneId;
  readonly views: readonly string[];
  readonly view: string;
  readonly filter: string;
  readonly content: PanelContent;
}

export interface PagePrompt {
  /** Differs from prompt to prompt. */
  readonly id: number;
  readonly label: string;
  readonly examples: string;
  readonly text: string;
  readonly isSelected: boolean;
}

/** All that the page shows. A message has only the parts that changed. */
export interface PageScreen {
  /** How many requests the worker has taken. */
  readonly taken: number;
  /** Whether something that the user waits for is under way. */
  readonly busy: boolean;
  readonly progress: { readonly label: string; readonly share: number; readonly canCancel: boolean } | null;
  readonly place: Place | null;
  readonly position: PagePosition | null;
  readonly totals: PageTotals;
  readonly focus: PaneId;
  readonly plays: boolean;
  readonly picture: ShownPicture | null;
  /** Marks the current draw. It is transparent elsewhere. */
  readonly mark: CanvasImage | null;
  readonly settings: PictureSettings;
  /** Null while it is made. */
  readonly outline: readonly PassSummary[] | null;
  readonly passImages: readonly (CanvasImage | null)[];
  /** Null while the outline shows in their place. */
  readonly calls: readonly (CallRow | RuleRow)[] | null;
  readonly frames: readonly FrameThumbnail[];
  readonly panel: PanelView;
  readonly edits: { readonly count: number; readonly isApplied: boolean; readonly flags: string };
  readonly prompt: PagePrompt | null;
  readonly message: Line | null;
}

export type WorkerMessage =
  | { readonly kind: 'screen'; readonly changes: Partial<PageScreen> }
  | { readonly kind: 'download'; readonly name: string; readonly content: Uint8Array | string }
  | { readonly kind: 'failure'; readonly text: string };
