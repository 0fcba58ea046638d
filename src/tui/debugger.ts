// The debugger without a terminal: keys go in, screens come out, and long work goes on a slice at a time.
import { isDeepStrictEqual } from 'node:util';
import type { Job } from '../replay/timeline/job.js';

import { UserError } from '../support/errors.js';
import { ACTIONS } from './model/commands.js';
import type { Desk } from './model/desk.js';
import { type Command, type CommandName, commandOf } from './model/keys.js';
import { PANES } from './model/layout.js';
import type { Editor } from './model/prompt.js';
import type { Screen } from './model/screen.js';
import type { Size } from './picture/viewport.js';
import type { Key, Mouse } from './terminal/input.js';
import { Window } from './window.js';

/** These move nothing, so they need not wait for a task. */
const AT_ONCE: readonly (CommandName | undefined)[] = [
  'help',
  'focus',
  'cycle',
  'maximise',
  'view',
  'zoom',
  'highlight',
];
/** These act on a pane's rows, so they wait until the rows are there. */
const ON_ROWS: readonly (CommandName | undefined)[] = ['open', 'vertical', 'page', 'end', 'breakpoint'];
/** These belong to the picture, whichever pane has the focus. */
const OF_PICTURE: readonly CommandName[] = ['zoom', 'panVertical', 'panHorizontal'];
/** Once input has waited this many milliseconds, repeats are dropped: a held key must stop when it is let go. */
const LONGEST_BACKLOG = 250;
const WHEEL_ROWS = 3;

export class Debugger {
  /** Rises whenever the screen may have changed, progress aside. */
  revision = 0;
  finished = false;
  private readonly window: Window;
  private readonly waiting: (Key | Mouse)[] = [];
  private waitingSince = 0;
  /** Whether the last screen was made in the middle of a seek, and so kept older panes. */
  private isBehind = false;

  constructor(
    readonly desk: Desk,
    size: Size,
  ) {
    this.window = new Window(desk, size);
  }

  /** Whether something that the user waits for is under way. */
  get busy(): boolean {
    return (
      this.desk.task !== null || this.waiting.length > 0 || this.desk.sides.some(({ questions }) => questions.pending)
    );
  }

  get hasWork(): boolean {
    return this.busy || this.desk.sides.some(({ timeline }) => !timeline.indexed);
  }

  resize(size: Size, graphicsCell: Size | null = null): void {
    this.window.size = size;
    this.desk.graphicsCell = graphicsCell;
    this.revision++;
  }

  /** Works for up to `patience` milliseconds towards a screen that lacks nothing. */
  screenAfter(patience: number): Screen {
    const deadline = performance.now() + patience;
    const catchesUp = (): boolean => this.isBehind && this.desk.task === null && this.waiting.length > 0;
    const goesOn = (): boolean => this.busy && !this.finished && !catchesUp() && performance.now() < deadline;
    let screen: Screen;
    do {
      while (goesOn()) this.work();
      screen = this.window.screen();
    } while (goesOn());
    this.isBehind = !this.window.settled;
    return screen;
  }

  /** While a task runs, most input waits its turn. */
  input(input: Key | Mouse): void {
    const { desk, waiting } = this;
    const name = typeof input === 'string' ? commandOf(input)?.name : undefined;
    const isFirst = waiting.length === 0;
    this.revision++;
    if (input === 'ctrl+c' || (name === 'quit' && isFirst && !desk.editor)) this.finished = true;
    else if (name === 'cancel' && (desk.task || !isFirst)) this.cancel();
    else if (isFirst && (desk.task ? AT_ONCE.includes(name) && this.window.settled : this.isReadyFor(input)))
      this.guarded(() => this.take(input));
    else this.defer(input);
  }

  private defer(input: Key | Mouse): void {
    const { waiting } = this;
    if (waiting.length === 0) this.waitingSince = performance.now();
    const isHeld = waiting.length > 2 && waiting.slice(-3).every((each) => isDeepStrictEqual(each, input));
    if (!isHeld || performance.now() - this.waitingSince < LONGEST_BACKLOG) waiting.push(input);
  }

  /** Does a few milliseconds of the most urgent work. */
  work(): void {
    const { desk, waiting } = this;
    const takesInput = !desk.task && waiting.length > 0 && this.isReadyFor(waiting[0]);
    const asking = desk.sides.find(({ questions }) => questions.pending);
    const indexing = desk.sides.find(({ timeline }) => !timeline.indexed);
    this.guarded(() => {
      if (desk.task) this.advanceTask();
      else if (takesInput) this.take(waiting.shift() as Key | Mouse);
      else if (asking) this.revision += Number(asking.questions.work());
      else if (indexing && !indexing.timeline.indexSome()) this.revision++;
    });
  }

  private isReadyFor(input: Key | Mouse): boolean {
    const { desk, window } = this;
    if (typeof input !== 'string' || desk.editor || window.helping || !ON_ROWS.includes(commandOf(input)?.name))
      return true;
    return desk.focus === 'calls' || desk.focus === 'picture' || window.hasAnswers();
  }

  private advanceTask(): void {
    const { desk } = this;
    const step = desk.task?.job.next();
    if (desk.task && step?.done === false) desk.task.share = step.value;
    else {
      desk.task = null;
      this.revision++;
    }
  }

  /** A job may have left a timeline half way, so each goes back to its cursor. */
  private cancel(): void {
    const { desk } = this;
    function* returning(): Job<void> {
      for (const side of desk.sides) yield* side.settle();
    }
    this.waiting.length = 0;
    desk.start('Cancelling', returning());
    desk.say('Cancelled.', 'dim');
  }

  private guarded(action: () => void): void {
    try {
      action();
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.cancel();
      this.desk.say(error.message, 'error');
      this.revision++;
    }
  }

  private take(input: Key | Mouse): void {
    const { desk } = this;
    this.revision++;
    desk.message = null;
    if (typeof input !== 'string') this.point(input);
    else if (desk.editor) this.type(desk.editor, input);
    else {
      const command = commandOf(input);
      if (command) this.perform(command);
    }
  }

  private type(editor: Editor, key: Key): void {
    const { prompt } = editor;
    if (key === 'enter' || key === 'escape') this.desk.editor = null;
    if (key === 'enter') prompt.accept(editor.text.trim());
    else if (key === 'escape') prompt.preview?.(prompt.offer ?? '');
    else editor.edit(key);
  }

  private perform(command: Command): void {
    const { desk, window } = this;
    const { name, amount } = command;
    if (window.helping) {
      if (window.offer(command)) return;
      window.helping = false;
      if (name === 'help' || name === 'cancel' || name === 'open') return;
    }
    if (window.offer(command, OF_PICTURE.includes(name) ? 'picture' : desk.focus)) return;
    if (name === 'quit') this.finished = true;
    else if (name === 'help') window.helping = true;
    else if (name === 'focus') desk.focusOn(PANES[amount]);
    else if (name === 'view') desk.views[desk.focus] = (desk.views[desk.focus] ?? 0) + amount;
    else ACTIONS[name]?.(desk, amount > 0 ? 1 : -1);
  }

  private point(mouse: Mouse): void {
    const { desk, window } = this;
    if (desk.editor) return;
    if (mouse.action === 'click') {
      window.click(mouse);
      return;
    }
    const pane = window.paneAt(mouse);
    const amount = mouse.action === 'wheelDown' ? 1 : -1;
    if (pane === 'picture') window.offer({ name: 'zoom', amount: -amount }, pane);
    else window.offer({ name: 'vertical', amount: amount * WHEEL_ROWS }, pane);
  }
}
