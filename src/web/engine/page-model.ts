// The debugger's state and panes, as a page lays them out.
import { runAction } from '../../debugger/commands.js';
import { type Command, type CommandName, paneFor } from '../../debugger/keys.js';
import type { PaneId } from '../../debugger/layout.js';
import type { OpenTrace } from '../../debugger/open-trace.js';
import { createPanes } from '../../debugger/panes/index.js';
import type { Pane, PaneContext } from '../../debugger/panes/pane.js';
import type { DebuggerState } from '../../debugger/state.js';
import type { Point } from '../../support/geometry.js';
import { isPanel } from '../panes.js';
import type { ItemRange, WindowedList } from '../protocol.js';
import { Thumbnails } from './thumbnails.js';

/** The page wraps and scrolls by itself, so a pane is told that it has more columns than any line needs. */
const COLUMNS = 100_000;
/** How many calls show around the current one, and how far a page of other rows goes. */
const ROWS = { calls: 81, other: 16 };
/** How far each command moves the pixel cursor, to the right and down. */
const MOVES: Readonly<Partial<Record<CommandName, Point>>> = {
  horizontal: { x: 1, y: 0 },
  vertical: { x: 0, y: 1 },
  panHorizontal: { x: 16, y: 0 },
  panVertical: { x: 0, y: 16 },
  page: { x: 0, y: 64 },
};

export class PageModel {
  readonly panes = createPanes(false);
  readonly thumbnails: Thumbnails;
  readonly windows: Record<WindowedList, ItemRange> = {
    rows: { first: 0, count: 240 },
    textures: { first: 0, count: 18 },
    frames: { first: 0, count: 12 },
  };
  plays = false;

  constructor(readonly state: DebuggerState) {
    this.thumbnails = new Thumbnails(state.trace.timeline);
  }

  get trace(): OpenTrace {
    return this.state.trace;
  }

  /** The pane that the inspector shows. */
  get panel(): PaneId {
    return this.state.recent.find(isPanel) ?? 'details';
  }

  get showsCalls(): boolean {
    return this.state.recent.find((pane) => pane === 'calls' || pane === 'outline') === 'calls';
  }

  /** Without the calls after the last frame, unless they draw. */
  get frameCount(): number {
    const { index, indexed } = this.trace.timeline;
    const ends = index.frameEnds.length;
    const hasTail = indexed && index.draws.next(index.frameEnds.at(ends - 1), 1) >= 0;
    return Math.max(ends + Number(hasTail), this.trace.frame + 1);
  }

  /** A trim's frame also holds the draws that it needs of earlier frames, which the outline and the scrubber pass over. */
  isInOwnFrame(at: number): boolean {
    const { index } = this.trace.timeline;
    return index.frameNumberAt(at) === index.frameNumber(index.frameOf(at));
  }

  viewsOf(pane: PaneId): readonly string[] {
    // The page has an outline of its own making, with no other views.
    return ((this.panes[pane] as Pane).views ?? ['']).slice(0, pane === 'outline' ? 1 : undefined);
  }

  contextOf(pane: PaneId): PaneContext {
    const { state, trace } = this;
    const views = this.viewsOf(pane);
    const rect = { x: 0, y: 0, width: COLUMNS, height: pane === 'calls' ? ROWS.calls : ROWS.other };
    return { state, trace, rect, view: views.at((state.views[pane] ?? 0) % views.length) ?? '' };
  }

  /** A name that the pane lacks gives its first view. */
  showView(pane: PaneId, view: string | undefined): void {
    this.state.views[pane] = Math.max(0, this.viewsOf(pane).indexOf(view ?? ''));
  }

  /** The shader's panel stays, so that one line can be compared from pixel to pixel. */
  pickPixel(pixel: Point): void {
    this.state.centreOn(pixel);
    if (this.panel !== 'shader') this.state.reveal('pixel');
  }

  /** Gives a pane the first say, as the terminal does. */
  run(command: Command, pane = paneFor(command.name, this.state.focus)): void {
    const move = pane === 'picture' && MOVES[command.name];
    if (move) this.movePixel(move, command.amount);
    else if (pane === 'outline' && command.name === 'vertical') runAction(this.state, { ...command, name: 'draw' });
    else if (!this.isTakenBy(pane, command)) this.runUsual(command);
  }

  /** The page folds its outline by itself, so what it passes on from there means what it does among the calls. */
  private isTakenBy(pane: PaneId, command: Command): boolean {
    const taker = pane === 'outline' ? 'calls' : pane;
    return this.panes[taker].handle(command, this.contextOf(taker));
  }

  private movePixel({ x: right, y: down }: Point, amount: number): void {
    const { state, trace } = this;
    const picture = trace.picture();
    if (!picture) return;
    const { x, y } = state.pixelIn(picture);
    state.pixel = { x: x + right * amount, y: y - down * amount };
    this.pickPixel(state.pixelIn(picture));
  }

  private runUsual(command: Command): void {
    if (command.name === 'cancel') this.state.focusOn(this.showsCalls ? 'calls' : 'outline');
    else runAction(this.state, command);
  }
}
