// What a report page shows, as plain data. All of its text is escaped when the page is written.
import type { SessionOptions } from '../../replay/session.js';
import type { Point, Size } from '../../support/geometry.js';
import type { FrameStatus, Pair } from '../result.js';
import type { PolicySources } from './policy.js';

/** `error` means that there was nothing to compare. */
export type Verdict = 'passed' | 'failed' | 'error';

export interface PngImage extends Size {
  readonly png: Uint8Array;
}

/** One frame's pictures. */
export interface Slide {
  /** Its index in the strip. */
  readonly cell: number;
  readonly caption: string;
  readonly thumbnail: PngImage;
  readonly images: Pair<PngImage | null>;
  readonly heat: PngImage | null;
  /** Where the pictures differ most, with y from the top. */
  readonly worst: readonly [x: number, y: number] | null;
  readonly hasTolerated: boolean;
}

export interface StripCell {
  readonly label: string;
  readonly status: FrameStatus;
}

export interface Strip {
  readonly title: string;
  readonly cells: readonly StripCell[];
  readonly legend: Readonly<Record<FrameStatus, string>>;
}

export interface Table {
  readonly title: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** With the rows that are not listed. */
  readonly total?: number;
  /** Two columns whose differing words are marked. */
  readonly compared?: readonly [number, number];
}

/** Where an interactive report opens a trace. */
export interface TracePlace {
  /** The link's text. */
  readonly label: string;
  readonly trace: string;
  /** Where it was replayed otherwise than the command's options say. */
  readonly replay?: Pick<SessionOptions, 'size' | 'pixelFormat' | 'edits'>;
  readonly frame: number;
  /** By default the frame's last. */
  readonly call?: number;
  /** Rows count from the bottom. */
  readonly pixel?: Point;
  readonly note: string;
}

/** What makes a report interactive. */
export interface ReportViewer {
  readonly links: ReadonlyMap<TracePlace, string>;
  readonly sources: PolicySources;
  /** As HTML. */
  readonly elements: string;
}

export interface CauseCard {
  readonly places?: readonly TracePlace[];
  readonly sentence: string;
  readonly table?: Table;
  /** The frame with the cause's own pixels picked out. */
  readonly figure?: { readonly image: PngImage; readonly caption: string };
}

/** One comparison. */
export interface Section {
  readonly name: string;
  readonly verdict: Verdict;
  /** Empty where the page's headline says it. */
  readonly summary: string;
  /** What the two sides are called, such as "Baseline" and "Now". */
  readonly sides: Pair<string>;
  readonly facts: readonly (readonly [label: string, value: string])[];
  readonly cause?: CauseCard;
  /** Those after the first. */
  readonly moreCauses?: readonly CauseCard[];
  readonly strip?: Strip;
  readonly slides: readonly Slide[];
  readonly tables: readonly Table[];
  readonly warnings: readonly string[];
}

export interface Page {
  /** As in "glrewind diff". */
  readonly command: string;
  readonly headline: string;
  readonly sections: readonly Section[];
}

/** A page takes no more pictures once it holds this many bytes of them. */
export const PICTURE_BUDGET = 15 << 20;
