// The debugger without a terminal: keys go in, screens come out, and long work goes on a slice at a time.
import { isDeepStrictEqual } from 'node:util';
import { SLICE } from '../replay/timeline/job.js';
import { UserError } from '../support/errors.js';
import type { Size } from '../support/geometry.js';
import { runAction } from './commands.js';
import { DISK_SAVER } from './disk-saver.js';
import type { Key, Mouse } from './keys.js';
import { type Command, type CommandName, commandOf, needsRows, paneFor } from './keys.js';
import type { OpenTrace } from './open-trace.js';
import { PaneManager } from './pane-manager.js';
import type { NearbyRows, Screen } from './screen.js';
import type { DebuggerState } from './state.js';

/** These move nothing, so they need not wait for a task. */
const IMMEDIATE_COMMANDS: readonly (CommandName | undefined)[] = [
  'help',
  'focus',
  'cycle',
  'maximise',
  'view',
  'attachment',
  'zoom',
  'highlight',
  'overlay',
  'brightness',
];
/** Once input has waited this many milliseconds, repeats are dropped: a held key must stop when it is let go. */
const LONGEST_BACKLOG = 250;
const WHEEL_ROWS = 3;

export class Debugger {
  /** Rises whenever the screen may have changed, other than in a progress bar. */
  revision = 0;
  finished = false;
  private readonly paneManager: PaneManager;
  private readonly inputQueue: (Key | Mouse)[] = [];
  private queuedSince = 0;
  /** Whether the last screen was made in the middle of a seek, and so kept older panes. */
  private isStale = false;
  /** The milliseconds that the last screen took to make. */
  private screenTime = 0;

  constructor(
    readonly state: DebuggerState,
    size: Size,
  ) {
    state.saver = DISK_SAVER;
    this.paneManager = new PaneManager(state, size);
  }

  /** Whether something that the user waits for is under way. */
  get busy(): boolean {
    return (
      this.state.task !== null || this.inputQueue.length > 0 || this.state.traces.some(({ queries }) => queries.pending)
    );
  }

  get hasWork(): boolean {
    const isUnready = ({ timeline }: OpenTrace): boolean => !timeline.indexed || timeline.isCoarse;
    return this.busy || this.state.traces.some(isUnready) || !this.isReadyToEdit;
  }

  private get isReadyToEdit(): boolean {
    const { timeline, callNo } = this.state.trace;
    return timeline.editReadAhead.hasRead(callNo);
  }

  resize(size: Size, graphicsCell: Size | null = null): void {
    this.paneManager.size = size;
    this.state.graphicsCell = graphicsCell;
    this.revision++;
  }

  /** Works for up to `budget` milliseconds, so that the screen has its queries' results if they are quick. A seek may take `patience`. */
  screenAfter(budget: number, patience = budget): Screen {
    const start = performance.now();
    const catchesUp = (): boolean => this.isStale && this.state.task === null && this.inputQueue.length > 0;
    // A query's slice is worth running only if the screen can be made again after it.
    const allowed = (): number => (this.state.task ? patience : budget - SLICE - this.screenTime);
    const goesOn = (): boolean => this.busy && !this.finished && !catchesUp() && performance.now() - start < allowed();
    let screen: Screen;
    do {
      while (goesOn()) this.work();
      const before = performance.now();
      screen = this.paneManager.screen();
      this.screenTime = performance.now() - before;
    } while (goesOn());
    this.isStale = !this.paneManager.settled;
    return screen;
  }

  /** What a page up or down would bring into the pane in focus. */
  nearbyRows(): NearbyRows | null {
    return this.paneManager.nearbyRows();
  }

  /** While a task runs, most input waits its turn. */
  input(input: Key | Mouse): void {
    const { state, inputQueue } = this;
    const name = typeof input === 'string' ? commandOf(input)?.name : undefined;
    const isFirst = inputQueue.length === 0;
    this.revision++;
    if (input === 'ctrl+c' || (name === 'quit' && isFirst && !state.editor)) this.finished = true;
    else if (name === 'cancel' && (state.task || !isFirst)) this.cancel();
    else if (
      isFirst &&
      (state.task ? IMMEDIATE_COMMANDS.includes(name) && this.paneManager.settled : this.isReadyFor(input))
    )
      this.guarded(() => this.handleInput(input));
    else this.defer(input);
  }

  private defer(input: Key | Mouse): void {
    const { inputQueue } = this;
    if (inputQueue.length === 0) this.queuedSince = performance.now();
    const isHeld = inputQueue.length > 2 && inputQueue.slice(-3).every((each) => isDeepStrictEqual(each, input));
    if (!isHeld || performance.now() - this.queuedSince < LONGEST_BACKLOG) inputQueue.push(input);
  }

  /** Does a few milliseconds of the most urgent work. */
  work(): void {
    const { state, inputQueue } = this;
    const takesInput = !state.task && inputQueue.length > 0 && this.isReadyFor(inputQueue[0]);
    const querying = state.traces.find(({ queries }) => queries.pending);
    this.guarded(() => {
      if (state.task) this.revision += Number(state.advanceTask());
      else if (takesInput) this.handleInput(inputQueue.shift() as Key | Mouse);
      else if (querying) this.revision += Number(querying.queries.work());
      else this.workAhead();
    });
  }

  private workAhead(): void {
    const { traces, trace } = this.state;
    const coarse = traces.find(({ timeline }) => timeline.isCoarse);
    const indexing = traces.find(({ timeline }) => !timeline.indexed);
    if (coarse) coarse.refineCheckpoints();
    else if (!this.isReadyToEdit) trace.timeline.editReadAhead.readTowards(trace.callNo);
    else if (indexing && !indexing.timeline.indexSome()) this.revision++;
  }

  private isReadyFor(input: Key | Mouse): boolean {
    const { state, paneManager } = this;
    if (typeof input !== 'string' || state.editor || paneManager.showsHelp) return true;
    const name = commandOf(input)?.name;
    if (!needsRows(name, state.focus)) return true;
    return state.focus === 'calls' || state.focus === 'picture' || paneManager.hasResults();
  }

  private cancel(): void {
    this.inputQueue.length = 0;
    this.state.cancelTask();
  }

  private guarded(action: () => void): void {
    try {
      action();
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.cancel();
      this.state.notify(error.message, 'error');
      this.revision++;
    }
  }

  private handleInput(input: Key | Mouse): void {
    const { state } = this;
    this.revision++;
    state.message = null;
    if (typeof input !== 'string') this.handleMouse(input);
    else if (state.editor) state.editPrompt(input);
    else {
      const command = commandOf(input);
      if (command) this.runCommand(command);
    }
  }

  private runCommand(command: Command): void {
    const { state, paneManager } = this;
    const { name } = command;
    if (paneManager.showsHelp) {
      if (paneManager.dispatch(command)) return;
      paneManager.showsHelp = false;
      if (name === 'help' || name === 'cancel' || name === 'open') return;
    }
    if (paneManager.dispatch(command, paneFor(name, state.focus))) return;
    if (name === 'quit') this.finished = true;
    else if (name === 'help') paneManager.showsHelp = true;
    else runAction(state, command);
  }

  private handleMouse(mouse: Mouse): void {
    const { state, paneManager } = this;
    if (state.editor) return;
    if (mouse.action === 'click') {
      paneManager.click(mouse);
      return;
    }
    const pane = paneManager.slotAt(mouse)?.pane;
    const amount = mouse.action === 'wheelDown' ? 1 : -1;
    if (pane === 'picture' || pane === 'mesh') paneManager.dispatch({ name: 'zoom', amount: -amount }, pane);
    else paneManager.dispatch({ name: 'vertical', amount: amount * WHEEL_ROWS }, pane);
  }
}
