// The panes as they are laid out: it makes the screen, and finds the pane that a key or a click is for.
import type { Rect } from '../raster/render-state.js';
import type { Point, Size } from '../support/geometry.js';
import { contains } from '../support/geometry.js';
import { footerOf, headerOf, noteLines, notesOn } from './bars.js';
import type { Command, KeyHint } from './keys.js';
import { bodyOf, innerOf, layOut, legendRowsIn, NOTE_ROWS, type PaneId, type Slot, SMALLEST } from './layout.js';
import { HelpPane } from './panes/help.js';
import { HALF_BLOCK } from './panes/image.js';
import { createPanes, type Panes } from './panes/index.js';
import type { Pane, PaneContext } from './panes/pane.js';
import { tabAt, tabsOf } from './panes/tabs.js';
import type { NearbyRows, PaneTab, PaneView, Screen } from './screen.js';
import type { DebuggerState } from './state.js';
import { type Line, line } from './text/line.js';

/** Below this height, the panes take the rows that the note leaves empty. */
const SHORT_WINDOW = 36;
const PAIRED_HINTS: readonly KeyHint[] = ['cause', 'difference', ['otherTrace', 'other trace']];

type Body = Pick<Screen, 'panes' | 'size' | 'note'> & { readonly hints: readonly KeyHint[] };

export class PaneManager {
  showsHelp = false;
  private readonly panes: readonly Panes[];
  private readonly help = new HelpPane();
  private aspect = 4 / 3;
  private spareRows = 0;
  private wantedRows: Partial<Record<PaneId, number>> = {};
  private last: Body | undefined;

  constructor(
    private readonly state: DebuggerState,
    public size: Size,
  ) {
    this.panes = state.traces.map(() => createPanes(state.pairing !== null));
  }

  /** False in the middle of a seek, when the panes cannot read the state. */
  get settled(): boolean {
    return this.state.traces.every(({ settled }) => settled);
  }

  screen(): Screen {
    const { state, size } = this;
    const { width, height } = size;
    if (width < SMALLEST.width || height < SMALLEST.height) {
      const note = [line(`Enlarge to ${SMALLEST.width}×${SMALLEST.height}, or q to quit.`)];
      return { size, header: null, panes: [], note, footer: null };
    }
    if (this.settled) this.last = this.body();
    const { panes = [], note = [], hints = [] } = this.last?.size === size ? this.last : {};
    return { size, header: headerOf(state), panes, note, footer: footerOf(state, hints) };
  }

  /** Returns whether the pane handled the command. While the help shows, it is the only pane. */
  dispatch(command: Command, id: PaneId = this.state.focus): boolean {
    if (this.showsHelp) return this.help.handle(command, this.helpContext());
    const found = this.slots().find((slot) => this.traceOf(slot) === this.state.active && slot.tabs.includes(id));
    const slot = found && { ...found, pane: id };
    return slot !== undefined && this.paneOf(slot).handle(command, this.contextOf(slot));
  }

  /** Requests only the queries of the pane in focus, and returns whether all their results are ready. */
  hasResults(): boolean {
    const { queries } = this.state.trace;
    const slot = this.slots().find((each) => this.isFocused(each));
    queries.clearRequests();
    if (slot) this.paneOf(slot).content(this.contextOf(slot));
    return !queries.pending;
  }

  nearbyRows(): NearbyRows | null {
    const slot = this.showsHelp || !this.settled ? undefined : this.slots().find((each) => this.isFocused(each));
    if (!slot) return null;
    const context = this.contextOf(slot);
    return { rows: this.paneOf(slot).nearbyRows?.(context) ?? [], width: context.rect.width };
  }

  slotAt(point: Point): Slot | undefined {
    return this.showsHelp ? undefined : this.slots().find(({ rect }) => contains(rect, point));
  }

  click(point: Point): void {
    const { state } = this;
    const slot = this.slotAt(point);
    this.showsHelp = false;
    if (!slot) return;
    const context = this.contextOf(slot);
    const cell = { x: point.x - context.rect.x, y: point.y - context.rect.y };
    const tab = cell.y < 0 ? tabAt(this.tabsOf(slot), cell.x - this.sideWidth) : undefined;
    state.active = this.traceOf(slot);
    if (contains(context.rect, point)) this.paneOf(slot).click?.(cell, context);
    state.focusOn(tab?.pane ?? slot.pane);
  }

  private slots(): Slot[] {
    const { state, size, aspect, spareRows, wantedRows } = this;
    const legendRows = state.overlay ? legendRowsIn(size.height >> 1) : 0;
    return layOut(size, { state, aspect, spareRows, wantedRows, legendRows });
  }

  private traceOf(slot: Slot): number {
    return slot.trace ?? this.state.active;
  }

  private paneOf(slot: Slot): Pane {
    return this.panes[this.traceOf(slot)][slot.pane];
  }

  private contextOf(slot: Slot): PaneContext {
    const { state } = this;
    const views = this.paneOf(slot).views ?? [''];
    const view = views.at((state.views[slot.pane] ?? 0) % views.length) ?? '';
    return { state, trace: state.traces[this.traceOf(slot)], rect: innerOf(slot.rect), view };
  }

  private helpRect(): Rect {
    const body = bodyOf(this.size);
    return { ...body, height: body.height + NOTE_ROWS };
  }

  private helpContext(): PaneContext {
    return { state: this.state, trace: this.state.trace, rect: innerOf(this.helpRect()), view: '' };
  }

  /** The cells before the tabs that name the trace, where there are two. */
  private get sideWidth(): number {
    return this.state.traces.length > 1 ? 2 : 0;
  }

  private tabsOf(slot: Slot): PaneTab[] {
    return tabsOf(slot, this.panes[0], slot.rect.width - 3 - this.sideWidth);
  }

  private isFocused(slot: Slot): boolean {
    return slot.pane === this.state.focus && this.traceOf(slot) === this.state.active;
  }

  private viewOf(slot: Slot): PaneView {
    const pane = this.paneOf(slot);
    const context = this.contextOf(slot);
    return {
      ...pane.content(context),
      rect: slot.rect,
      focused: this.isFocused(slot),
      side: this.sideWidth > 0 ? 'AB'[this.traceOf(slot)] : '',
      tabs: this.tabsOf(slot),
      views: pane.views ?? [],
      view: context.view,
    };
  }

  /** The lines below the panes. Also sets `spareRows`, the rows that they leave to the panes. */
  private note(): Line[] {
    const { state, size } = this;
    const detailsShow = this.slots().some((slot) => slot.pane === 'details' && this.contextOf(slot).view === 'call');
    const lines = noteLines([...(state.message ? [state.message] : []), ...notesOn(state, detailsShow)], size.width);
    this.spareRows = detailsShow && size.height < SHORT_WINDOW ? NOTE_ROWS - lines.length : 0;
    return Array.from({ length: NOTE_ROWS - this.spareRows }, (_, row) => lines[row] ?? []);
  }

  private body(): Body {
    const { state, size, help } = this;
    for (const { queries } of state.traces) queries.clearRequests();
    if (this.showsHelp) {
      const tabs = [{ pane: null, key: '', label: help.title, gap: 1, isFront: true }];
      const frame = { rect: this.helpRect(), focused: true, side: '', tabs, views: [], view: '' };
      const view = { ...help.content(this.helpContext()), ...frame };
      return { size, panes: [view], note: [], hints: help.hints() };
    }
    // Queries run in the order of their requests, and the picture is what the user waits for.
    const picture = state.traces[0].shownPicture();
    const cell = state.graphicsCell ?? HALF_BLOCK;
    if (picture) this.aspect = (picture.width / picture.height) * (cell.height / cell.width / 2);
    const note = this.note();
    this.wantedRows = Object.fromEntries(
      this.slots().map((slot) => [slot.pane, this.paneOf(slot).wantedRows?.(this.contextOf(slot))]),
    );
    const slots = this.slots();
    const focused = slots.find((slot) => this.isFocused(slot)) ?? slots[0];

    const hints = [...(state.pairing ? PAIRED_HINTS : []), ...this.paneOf(focused).hints(this.contextOf(focused))];
    return { size, panes: slots.map((slot) => this.viewOf(slot)), note, hints };
  }
}
