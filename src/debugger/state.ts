// What the commands and the panes share: the open traces, the user's choices, and the one task that runs.
import type { OverlayKind } from '../inspect/overlays/legend.js';
import type { PixelEvent } from '../inspect/pixel/events.js';
import type { Breakpoint } from '../replay/timeline/breakpoints.js';
import type { Job } from '../replay/timeline/job.js';
import { type Position, samePosition } from '../replay/timeline/position.js';
import type { Point, Size } from '../support/geometry.js';
import { clamp } from '../support/geometry.js';
import type { FileSaver } from './export.js';
import type { Key } from './keys.js';
import type { PaneId } from './layout.js';
import type { OpenTrace } from './open-trace.js';
import type { Pairing } from './pairing.js';
import type { PanZoom } from './picture/pan-zoom.js';
import type { Highlight } from './picture/resample.js';
import { LineEditor, type Prompt } from './prompt.js';
import type { CallBookmark } from './session-file.js';
import { type Line, line, span, type Tone } from './text/line.js';

export interface RunningTask {
  readonly label: string;
  readonly job: Job<void>;
  readonly startedAt: number;
  share: number;
}

const JUMPS_KEPT = 200;

export class DebuggerState {
  /** Which of `traces` the keys move. */
  active = 0;
  /** The panes by when they last had the focus, the one that has it first. */
  recent: readonly PaneId[] = ['calls', 'details', 'problems'];
  maximised = false;
  /** Each pane's view, as an index into its list of views. */
  readonly views: Partial<Record<PaneId, number>> = {};
  stateFilter = '';
  search = '';

  /** In GL's window coordinates. Null until the user places it. */
  pixel: Point | null = null;
  /** What the Shader pane steps through: an event of the pixel's history, and a vertex of the draw by its number. */
  fragment: PixelEvent | null = null;
  vertex = 0;
  panZoom: PanZoom = { zoom: 0, centre: { x: 0, y: 0 } };
  highlight: Highlight = 'outline';
  overlay: OverlayKind | null = null;
  /** As a game's gamma setting: 1 changes nothing. */
  brightness = 1;
  /** How many dots of a picture a cell has, where the terminal draws graphics; null for half blocks. */
  graphicsCell: Size | null = null;

  breakpoints: readonly Breakpoint[] = [];
  /** Of the first trace, by call. */
  bookmarks: readonly CallBookmark[] = [];
  /** Where jumps started, and where undone ones ended. */
  readonly jumps = { past: [] as (readonly Position[])[], undone: [] as (readonly Position[])[] };

  /** Whoever shows the state sets it: a terminal writes to the disk, and a page downloads. */
  saver: FileSaver | null = null;
  task: RunningTask | null = null;
  editor: LineEditor | null = null;
  /** Lasts until the next key. */
  message: Line | null = null;

  constructor(
    readonly traces: readonly OpenTrace[],
    readonly pairing: Pairing | null = null,
  ) {}

  get trace(): OpenTrace {
    return this.traces[this.active];
  }

  get focus(): PaneId {
    return this.recent[0];
  }

  get positions(): readonly Position[] {
    return this.traces.map(({ position }) => position);
  }

  focusOn(pane: PaneId): void {
    this.recent = [pane, ...this.recent.filter((each) => each !== pane)];
  }

  /** Brings a pane to the front of its tabs, and leaves the focus where it is. */
  reveal(pane: PaneId): void {
    const { focus } = this;
    this.focusOn(pane);
    this.focusOn(focus);
  }

  /** The pixel cursor in a picture of this size; its middle until the user places it. */
  pixelIn({ width, height }: Size): Point {
    const { x, y } = this.pixel ?? { x: width >> 1, y: height >> 1 };
    return { x: clamp(x, 0, width - 1), y: clamp(y, 0, height - 1) };
  }

  /** Puts the pixel cursor on a pixel, and that in the middle of the pane. */
  centreOn(pixel: Point): void {
    this.pixel = pixel;
    this.panZoom = { ...this.panZoom, centre: pixel };
  }

  notify(text: string, tone: Tone = 'plain'): void {
    this.message = line(span(tone, text));
  }

  hint(text: string): void {
    this.notify(text, 'dim');
  }

  warn(text: string): void {
    this.notify(text, 'warning');
  }

  showPrompt(prompt: Prompt): void {
    this.editor = new LineEditor(prompt);
  }

  editPrompt(key: Key): void {
    if (key === 'enter' || key === 'escape') this.answerPrompt(key === 'enter' ? (this.editor?.text ?? '') : null);
    else this.editor?.edit(key);
  }

  /** Null dismisses it. */
  answerPrompt(text: string | null): void {
    const prompt = this.editor?.prompt;
    this.editor = null;
    if (text === null) prompt?.preview?.(prompt.initialText ?? '');
    else prompt?.accept(text.trim());
  }

  /** Runs a slice of the task, and returns whether that ended it. */
  advanceTask(): boolean {
    const { task } = this;
    const step = task?.job.next();
    if (task && step?.done === false) task.share = step.value;
    // A task may end by starting the next.
    else if (this.task === task) this.task = null;
    return step?.done !== false;
  }

  /** A job may have left a timeline half way, so each goes back to its cursor. */
  cancelTask(): void {
    function* returning(traces: readonly OpenTrace[]): Job<void> {
      for (const trace of traces) yield* trace.returnToCursor();
    }
    this.startTask('Cancelling', returning(this.traces));
    this.hint('Cancelled.');
  }

  startTask(label: string, job: Job<void>): void {
    for (const { queries } of this.traces) queries.interrupt();
    this.task = { label, job, share: 0, startedAt: performance.now() };
  }

  /** Runs a job that moves the active trace, and then brings the other one to the matching call. */
  step(label: string, job: Job<void>): void {
    this.startTask(label, this.withOtherTrace(job));
  }

  /** As `step`, and the user can undo it. */
  jump(label: string, job: Job<void>): void {
    this.startTask(label, this.withUndo(this.withOtherTrace(job)));
  }

  *withUndo(job: Job<void>): Job<void> {
    const from = this.positions;
    yield* job;
    if (from.every((position, trace) => position.index < 0 || samePosition(position, this.positions[trace]))) return;
    if (this.jumps.past.push(from) > JUMPS_KEPT) this.jumps.past.shift();
    this.jumps.undone.length = 0;
  }

  *moveAll(positions: readonly Position[]): Job<void> {
    for (const [i, trace] of this.traces.entries()) yield* trace.moveTo(positions[i]);
  }

  private *withOtherTrace(job: Job<void>): Job<void> {
    const { trace, active, pairing } = this;
    const from = trace.position;
    yield* job;
    if (pairing && !samePosition(from, trace.position)) yield* pairing.synchronise(this.traces, active);
  }
}
