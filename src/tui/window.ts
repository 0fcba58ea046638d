// The panes as they are laid out: it makes the screen, and finds the pane that a key or a click is for.
import type { Desk } from './model/desk.js';
import type { Command, Hint } from './model/keys.js';
import {
  bodyOf,
  contains,
  innerOf,
  layOut,
  NOTE_ROWS,
  type PaneId,
  type Rect,
  type Slot,
  SMALLEST,
} from './model/layout.js';
import type { PaneView, Screen } from './model/screen.js';
import { footerLine, headerLine, noteLines, progressLine, promptLine, remarksOn } from './panes/bars.js';
import { statusLine, tabAt, tabsOf } from './panes/frames.js';
import { HelpPane } from './panes/help.js';
import { createPanes, type Panes } from './panes/index.js';
import type { Pane, Place } from './panes/pane.js';
import type { Point, Size } from './picture/viewport.js';
import { type Line, line, lineWidth, span } from './text/line.js';

/** A task that ends sooner than this many milliseconds shows no progress. */
const QUICK_TASK = 150;
/** Below this height, the panes take the rows that the note leaves empty. */
const SHORT_WINDOW = 36;
const PAIRED_HINTS: readonly Hint[] = [
  ['difference', 'difference'],
  ['side', 'other trace'],
];

type Body = Pick<Screen, 'panes' | 'size' | 'note'> & { readonly hints: readonly Hint[] };

export class Window {
  helping = false;
  private readonly panes: readonly Panes[];
  private readonly help = new HelpPane();
  private aspect = 4 / 3;
  private spareRows = 0;
  private last: Body | undefined;

  constructor(
    private readonly desk: Desk,
    public size: Size,
  ) {
    this.panes = desk.sides.map(createPanes);
  }

  /** False in the middle of a seek, when the panes cannot read the state. */
  get settled(): boolean {
    return this.desk.sides.every(({ settled }) => settled);
  }

  screen(): Screen {
    const { desk, size } = this;
    const { width, height } = size;
    if (width < SMALLEST.width || height < SMALLEST.height) {
      const header = line(`Enlarge to ${SMALLEST.width}×${SMALLEST.height}, or q to quit.`);
      return { size, header, panes: [], note: [], footer: [] };
    }
    if (this.settled) this.last = this.body();
    const { panes = [], note = [], hints = [] } = this.last?.size === size ? this.last : {};
    const { editor, task } = desk;
    const isSlow = task && performance.now() - task.startedAt > QUICK_TASK;
    const footer = editor ? promptLine(editor, width) : isSlow ? progressLine(task, width) : footerLine(hints, width);
    return {
      size,
      header: headerLine(desk, width),
      panes,
      note,
      footer,
    };
  }

  /** Returns whether the pane had a use for the command. While the help shows, it is the only pane. */
  offer(command: Command, id: PaneId = this.desk.focus): boolean {
    if (this.helping) return this.help.handle(command, this.helpPlace());
    const slots = this.slots().filter((slot) => this.sideOf(slot) === this.desk.active);
    const slot = slots.find(({ tabs }) => tabs.includes(id));
    return (
      slot !== undefined && this.paneOf({ ...slot, pane: id }).handle(command, this.placeOf({ ...slot, pane: id }))
    );
  }

  /** Asks what the pane in focus needs, and nothing else; true if all of that is known. */
  hasAnswers(): boolean {
    const { questions } = this.desk.side;
    const slot = this.slots().find((each) => this.isFocused(each));
    questions.withdraw();
    if (slot) this.paneOf(slot).content(this.placeOf(slot));
    return !questions.pending;
  }

  paneAt(point: Point): PaneId | undefined {
    return this.helping ? undefined : this.slots().find(({ rect }) => contains(rect, point))?.pane;
  }

  click(point: Point): void {
    const { desk } = this;
    const slot = this.helping ? undefined : this.slots().find(({ rect }) => contains(rect, point));
    this.helping = false;
    if (!slot) return;
    const place = this.placeOf(slot);
    const cell = { x: point.x - place.rect.x, y: point.y - place.rect.y };
    const lead = lineWidth(this.leadOf(slot));
    const tab = cell.y < 0 ? tabAt(tabsOf(slot, this.panes[0], false, lead), cell.x - lead) : undefined;
    desk.active = this.sideOf(slot);
    if (contains(place.rect, point)) this.paneOf(slot).click(cell, place);
    desk.focusOn(tab ?? slot.pane);
  }

  private slots(): Slot[] {
    const { recent, maximised, sides } = this.desk;
    return layOut(this.size, {
      recent,
      maximised,
      sides: sides.length,
      aspect: this.aspect,
      spareRows: this.spareRows,
    });
  }

  private sideOf(slot: Slot): number {
    return slot.side ?? this.desk.active;
  }

  private paneOf(slot: Slot): Pane {
    return this.panes[this.sideOf(slot)][slot.pane];
  }

  private placeOf(slot: Slot): Place {
    const { desk } = this;
    const views = this.paneOf(slot).views?.(desk) ?? [''];
    const view = views.at((desk.views[slot.pane] ?? 0) % views.length) ?? '';
    return { desk, side: desk.sides[this.sideOf(slot)], rect: innerOf(slot.rect), view };
  }

  private helpRect(): Rect {
    const body = bodyOf(this.size);
    return { ...body, height: body.height + NOTE_ROWS };
  }

  private helpPlace(): Place {
    return { desk: this.desk, side: this.desk.side, rect: innerOf(this.helpRect()), view: '' };
  }

  /** Names the trace, where there are two. */
  private leadOf(slot: Slot): Line {
    return this.desk.sides.length > 1 ? [span('changed', ` ${'AB'[this.sideOf(slot)]}`)] : [];
  }

  private isFocused(slot: Slot): boolean {
    return slot.pane === this.desk.focus && this.sideOf(slot) === this.desk.active;
  }

  private viewOf(slot: Slot): PaneView {
    const { rect } = slot;
    const [pane, place, focused, lead] = [
      this.paneOf(slot),
      this.placeOf(slot),
      this.isFocused(slot),
      this.leadOf(slot),
    ];
    const content = pane.content(place);
    const tabs = tabsOf(slot, this.panes[0], focused, lineWidth(lead));
    const status = statusLine(content.status ?? [], pane.views?.(this.desk) ?? [], place.view, focused, rect.width - 2);
    return { ...content, rect, focused, title: line(lead, ...tabs.map(({ text }) => text), ' '), status };
  }

  /** Also settles how many of its rows go to the panes. */
  private note(): Line[] {
    const { desk, size } = this;
    const detailsShow = this.slots().some((slot) => slot.pane === 'details' && this.placeOf(slot).view === 'call');
    const lines = noteLines([...(desk.message ? [desk.message] : []), ...remarksOn(desk, detailsShow)], size.width);
    this.spareRows = detailsShow && size.height < SHORT_WINDOW ? NOTE_ROWS - lines.length : 0;
    return Array.from({ length: NOTE_ROWS - this.spareRows }, (_, row) => lines[row] ?? []);
  }

  private body(): Body {
    const { desk, size, help } = this;
    for (const { questions } of desk.sides) questions.withdraw();
    if (this.helping) {
      const title = line(span('title', ` ${help.title} `));
      const view = { ...help.content(this.helpPlace()), rect: this.helpRect(), title, focused: true };
      return { size, panes: [view], note: [], hints: help.hints() };
    }
    const picture = desk.sides[0].picture();
    if (picture) this.aspect = picture.width / picture.height;
    const note = this.note();
    const slots = this.slots();
    const focused = slots.find((slot) => this.isFocused(slot)) ?? slots[0];

    const hints = [...(desk.pairing ? PAIRED_HINTS : []), ...this.paneOf(focused).hints(this.placeOf(focused))];
    return { size, panes: slots.map((slot) => this.viewOf(slot)), note, hints };
  }
}
