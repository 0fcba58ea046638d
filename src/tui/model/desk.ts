// What the commands and the panes share: the open traces, the user's choices, and the one task that runs.
import type { Breakpoint } from '../../replay/timeline/breakpoints.js';
import type { Job } from '../../replay/timeline/job.js';
import { type Position, samePosition } from '../../replay/timeline/position.js';
import type { Highlight } from '../picture/resample.js';
import { clamp, type Point, type Size, type Viewport } from '../picture/viewport.js';
import { type Line, line, span, type Tone } from '../text/line.js';
import type { PaneId } from './layout.js';
import type { Pairing } from './pairing.js';
import { Editor, type Prompt } from './prompt.js';
import type { Bookmark } from './saved.js';
import type { Side } from './side.js';

export interface Task {
  readonly label: string;
  readonly job: Job<void>;
  readonly startedAt: number;
  share: number;
}

const JUMPS_KEPT = 200;

export class Desk {
  /** Which of `sides` the keys move. */
  active = 0;
  /** The panes by when they last had the focus, the one that has it first. */
  recent: readonly PaneId[] = ['calls', 'details', 'problems'];
  maximised = false;
  /** Each pane's view, as a place in its list of views. */
  readonly views: Partial<Record<PaneId, number>> = {};
  stateFilter = '';
  search = '';

  /** In GL's window coordinates. Null until the user places it. */
  pixel: Point | null = null;
  viewport: Viewport = { zoom: 0, centre: { x: 0, y: 0 } };
  highlight: Highlight = 'outline';
  /** How many dots of a picture a cell has, where the terminal draws graphics; null for half blocks. */
  graphicsCell: Size | null = null;

  breakpoints: readonly Breakpoint[] = [];
  /** Of the first trace, by call. */
  bookmarks: readonly Bookmark[] = [];
  /** Where jumps started, and where undone ones ended. */
  readonly jumps = { past: [] as (readonly Position[])[], undone: [] as (readonly Position[])[] };

  task: Task | null = null;
  editor: Editor | null = null;
  /** Lasts until the next key. */
  message: Line | null = null;

  constructor(
    readonly sides: readonly Side[],
    readonly pairing: Pairing | null = null,
  ) {}

  get side(): Side {
    return this.sides[this.active];
  }

  get focus(): PaneId {
    return this.recent[0];
  }

  get positions(): readonly Position[] {
    return this.sides.map(({ position }) => position);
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
    this.viewport = { ...this.viewport, centre: pixel };
  }

  say(text: string, tone: Tone = 'plain'): void {
    this.message = line(span(tone, text));
  }

  ask(prompt: Prompt): void {
    this.editor = new Editor(prompt);
  }

  start(label: string, job: Job<void>): void {
    for (const { questions } of this.sides) questions.interrupt();
    this.task = { label, job, share: 0, startedAt: performance.now() };
  }

  /** Runs a job that moves the active trace, and then brings the other one to the matching call. */
  step(label: string, job: Job<void>): void {
    this.start(label, this.followed(job));
  }

  /** As `step`, and the user can undo it. */
  jump(label: string, job: Job<void>): void {
    this.start(label, this.remembered(this.followed(job)));
  }

  *remembered(job: Job<void>): Job<void> {
    const from = this.positions;
    yield* job;
    if (from.every((position, side) => position.index < 0 || samePosition(position, this.positions[side]))) return;
    if (this.jumps.past.push(from) > JUMPS_KEPT) this.jumps.past.shift();
    this.jumps.undone.length = 0;
  }

  *moveAll(positions: readonly Position[]): Job<void> {
    for (const [place, side] of this.sides.entries()) yield* side.moveTo(positions[place]);
  }

  private *followed(job: Job<void>): Job<void> {
    const { side, active, pairing } = this;
    const from = side.position;
    yield* job;
    if (pairing && !samePosition(from, side.position)) yield* pairing.follow(this.sides, active);
  }
}
