// What a page starts from: plain data, which the command writes into the document and the page hands to its worker.
import type { TimelineOptions } from '../replay/timeline/timeline.js';

/** Each has the `name` that messages call it. */
export type PageSource = { readonly name: string } & (
  | { readonly kind: 'embedded' /** As `pack` gives it. */; readonly packed: string }
  | { readonly kind: 'served'; readonly url: string; readonly size: number }
  | { readonly kind: 'dropped'; readonly file: Blob }
);

/** For `openTimeline` and `openTraces`. `originalFrames` is there for a trimmed trace, whose calls keep their numbers. */
export type PageOptions = Pick<
  TimelineOptions,
  'size' | 'pixelFormat' | 'rasterizer' | 'limits' | 'edits' | 'originalFrames'
>;

export interface PageStart {
  /** Null in a page onto which a trace is dropped. */
  readonly source: PageSource | null;
  readonly options: PageOptions;
  /** The number of the call at which it opens. */
  readonly call?: number;
  /** Without a call, it opens at the end of this frame, or else at its first picture. Only for a whole trace. */
  readonly frame?: number;
  /** Rows count from the bottom. */
  readonly pixel?: { readonly x: number; readonly y: number };
  /** From its author. It is text, and never markup. */
  readonly note?: string;
  /** For a trimmed trace: a sentence that says what it holds. */
  readonly trimNote?: string;
  /** What the reader should know of the browser, as sentences. */
  readonly warnings?: readonly string[];
}

/** The build's scripts and styles. All but the loader are packed. */
export interface PageBundle {
  readonly loader: string;
  readonly page: string;
  readonly style: string;
  readonly worker: string;
}

/** The ids of a document's elements. A report has several starts and traces, and so those have a number. */
export const ELEMENT_IDS = {
  root: 'glrewind',
  page: 'glrewind-page',
  style: 'glrewind-style',
  worker: 'glrewind-worker',
  starts: 'glrewind-starts',
  trace: (number: number | string): string => `glrewind-trace-${number}`,
};

/** The key in a report's query that picks one of its starts. */
export const START_KEY = 'view';
