// Runs the debugger in the terminal.
import { describeError } from '../support/errors.js';
import { report } from '../support/output.js';
import { Debugger } from './debugger.js';
import type { Desk, Task } from './model/desk.js';
import { type Opening, openDesk, savedOf } from './model/opening.js';
import { SavedFile } from './model/saved.js';
import type { Size } from './picture/viewport.js';
import { Terminal, type TerminalListener, type TerminalOptions } from './terminal/terminal.js';
import { Renderer } from './views/renderer.js';

export interface DebugOptions extends Omit<Opening, 'restored'>, TerminalOptions {
  /** Whether to take up the last session, and to keep this one. */
  readonly session: boolean;
}

/** In milliseconds: how long a screen waits for its answers, so that it is drawn once and not in pieces. */
const PATIENCE = 30;
const PROGRESS_INTERVAL = 200;
const SAVE_DELAY = 1000;
/** For a terminal that is told to draw graphics, and does not give the size of its cells. */
const USUAL_CELL: Size = { width: 8, height: 16 };

/** Writes the session a moment after it changes, so that little is lost however the process ends. */
class Keeper {
  private written: string;
  private timer: NodeJS.Timeout | undefined;
  private failure: unknown;
  /** Until it ends, the cursor is not yet where the last session left it. */
  private readonly opening: Task | null;

  constructor(
    private readonly desk: Desk,
    private readonly file: SavedFile,
  ) {
    this.written = JSON.stringify(savedOf(desk));
    this.opening = desk.task;
  }

  touch(): void {
    this.timer ??= setTimeout(() => this.write(), SAVE_DELAY).unref();
  }

  finish(): void {
    this.write();
    if (this.failure) report('warning', `the session was not kept: ${describeError(this.failure)}`);
  }

  private write(): void {
    this.timer = undefined;
    const saved = savedOf(this.desk);
    if (this.desk.task === this.opening || JSON.stringify(saved) === this.written) return;
    try {
      this.file.write(saved);
      [this.written, this.failure] = [JSON.stringify(saved), undefined];
    } catch (error) {
      this.failure = error;
    }
  }
}

class Driver implements TerminalListener {
  private readonly terminal: Terminal;
  private readonly model: Debugger;
  private readonly renderer = new Renderer();
  private shown = { revision: -1, at: 0 };
  private isScheduled = false;

  constructor(
    desk: Desk,
    options: TerminalOptions,
    private readonly keeper: Keeper | null,
    private readonly done: () => void,
  ) {
    this.terminal = new Terminal(options, this);
    this.model = new Debugger(desk, this.terminal.size);
    this.terminal.open();
    this.changed();
  }

  input(input: Parameters<Debugger['input']>[0]): void {
    this.model.input(input);
    this.schedule();
  }

  changed(): void {
    const { size, abilities } = this.terminal;
    this.model.resize(size, abilities.graphics === 'blocks' ? null : (abilities.cell ?? USUAL_CELL));
    this.schedule();
  }

  ending(): void {
    this.keeper?.finish();
  }

  private schedule(): void {
    if (this.isScheduled) return;
    this.isScheduled = true;
    setImmediate(() => this.turn());
  }

  /** Input is read between turns. */
  private turn(): void {
    const { model, shown } = this;
    if (model.revision !== shown.revision || performance.now() > shown.at + PROGRESS_INTERVAL) this.show();
    else model.work();
    if (model.finished) {
      this.terminal.close();
      this.renderer.close();
      this.done();
      return;
    }
    this.isScheduled = false;
    if (model.hasWork || model.revision !== this.shown.revision) this.schedule();
  }

  private show(): void {
    const { model, terminal } = this;
    const screen = model.screenAfter(PATIENCE);
    const { color, light, graphics } = terminal.abilities;
    const blocks = graphics === 'blocks';
    const images = blocks ? [] : screen.panes.flatMap(({ image }) => image ?? []);
    terminal.show(this.renderer.render(screen, { color, light, blocks }), images);
    this.shown = { revision: model.revision, at: performance.now() };
    this.keeper?.touch();
  }
}

export async function debug(paths: readonly string[], options: DebugOptions): Promise<void> {
  const file = options.session && paths.length === 1 ? new SavedFile(paths[0]) : null;
  const desk = openDesk(paths, { ...options, restored: file?.read() });
  await new Promise<void>((done) => new Driver(desk, options, file && new Keeper(desk, file), done));
  for (const { timeline } of desk.sides) timeline.close();
}
