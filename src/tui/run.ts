// Runs the debugger in the terminal.
import { Debugger } from '../debugger/debugger.js';
import { SessionFile } from '../debugger/session-file.js';
import { openTraces, type StartOptions, sessionOf } from '../debugger/start.js';
import type { DebuggerState, RunningTask } from '../debugger/state.js';
import { editFlags } from '../replay/edits/edit.js';
import { describeError } from '../support/errors.js';
import { escapeControls } from '../support/escape.js';
import type { Size } from '../support/geometry.js';
import { report, stdout } from '../support/output.js';
import { Display } from './display.js';
import { Terminal, type TerminalListener, type TerminalOptions } from './terminal/terminal.js';

export interface DebugOptions extends Omit<StartOptions, 'restored'>, TerminalOptions {
  /** Whether to take up the last session, and to keep this one. */
  readonly session: boolean;
}

/** In milliseconds: how long a screen waits for its queries, so that it is drawn once and not in pieces. */
const SCREEN_BUDGET = 18;
/** And how long after its start it is sent, although the panes that are not in focus may have to follow. */
const RENDER_BUDGET = 22;
/** A screen in the middle of a seek has nothing new but a progress bar, so it waits longer for that. */
const SEEK_BUDGET = 40;
const PROGRESS_INTERVAL = 200;
const SAVE_DELAY = 1000;
/** For a terminal that is told to draw graphics, and does not give the size of its cells. */
const USUAL_CELL: Size = { width: 8, height: 16 };

/** Writes the session a moment after it changes, so that little is lost however the process ends. */
class SessionAutosave {
  private written: string;
  private timer: NodeJS.Timeout | undefined;
  private failure: unknown;
  /** Until it ends, the cursor is not yet where the last session left it. */
  private readonly opening: RunningTask | null;

  constructor(
    private readonly state: DebuggerState,
    private readonly file: SessionFile,
  ) {
    this.written = JSON.stringify(sessionOf(state));
    this.opening = state.task;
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
    const saved = sessionOf(this.state);
    if (this.state.task === this.opening || JSON.stringify(saved) === this.written) return;
    try {
      this.file.write(saved);
      [this.written, this.failure] = [JSON.stringify(saved), undefined];
    } catch (error) {
      this.failure = error;
    }
  }
}

class EventLoop implements TerminalListener {
  private readonly terminal: Terminal;
  private readonly model: Debugger;
  private readonly display = new Display();
  private shown = { revision: -1, at: 0 };
  private isScheduled = false;
  /** Idle work for the screen that is shown. Null once it is done. */
  private preparing: Generator<void> | null = null;

  constructor(
    state: DebuggerState,
    options: TerminalOptions,
    private readonly autosave: SessionAutosave | null,
    private readonly done: () => void,
  ) {
    this.terminal = new Terminal(options, this);
    this.model = new Debugger(state, this.terminal.size);
    this.terminal.open();
    this.changed();
  }

  input(input: Parameters<Debugger['input']>[0]): void {
    this.model.input(input);
    this.schedule();
  }

  changed(): void {
    const { size, capabilities } = this.terminal;
    this.model.resize(size, capabilities.graphics === 'blocks' ? null : (capabilities.cell ?? USUAL_CELL));
    this.schedule();
  }

  ending(): void {
    this.autosave?.finish();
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
    else if (model.busy || !this.preparing) model.work();
    else if (this.preparing.next().done) this.preparing = null;
    if (model.finished) {
      this.terminal.close();
      this.done();
      return;
    }
    this.isScheduled = false;
    if (this.preparing || model.hasWork || model.revision !== this.shown.revision) this.schedule();
  }

  private show(): void {
    const { model, terminal } = this;
    const { revision } = this.shown;
    const start = performance.now();
    const screen = model.screenAfter(SCREEN_BUDGET, SEEK_BUDGET);
    // A screen that is being finished gets its time whatever the model took.
    const deadline = (this.shown.revision < 0 ? performance.now() : start) + RENDER_BUDGET;
    const { lines, images, isWhole } = this.display.render(screen, terminal.capabilities, deadline);
    terminal.show(lines, images);
    this.shown = { revision: isWhole ? model.revision : -1, at: performance.now() };
    this.autosave?.touch();
    if (model.revision !== revision) this.preparing = this.prepareNearby();
  }

  /** Ink takes most of a millisecond for a new row, which a whole page of them has no time for. */
  private *prepareNearby(): Generator<void> {
    const nearby = this.model.nearbyRows();
    if (nearby) yield* this.display.prepare(nearby, this.terminal.capabilities);
  }
}

export async function debug(paths: readonly string[], options: DebugOptions): Promise<void> {
  const file = options.session && paths.length === 1 ? new SessionFile(paths[0]) : null;
  const state = openTraces(paths, { ...options, restored: file?.read() });
  await new Promise<void>((done) => new EventLoop(state, options, file && new SessionAutosave(state, file), done));
  for (const { timeline, edits } of state.traces) {
    if (edits.entries.length > 0) stdout.write(`${escapeControls(editFlags(edits.all))}\n`);
    timeline.close();
  }
}
