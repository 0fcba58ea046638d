// Runs the debugger's model for a page: requests go in, screens come out, and long work goes on a slice at a time.
import { commandOf, needsRows } from '../../debugger/keys.js';
import { openTraces } from '../../debugger/start.js';
import type { DebuggerState } from '../../debugger/state.js';
import { UserError } from '../../support/errors.js';
import { failureText } from '../failure-text.js';
import type { Place } from '../place.js';
import type { PageRequest, PageScreen, WorkerMessage } from '../protocol.js';
import type { PageStart } from '../start.js';
import { downloadSaver } from './downloads.js';
import { FramePlayer } from './frame-player.js';
import { PageModel } from './page-model.js';
import { applyRequest, applySetting, isMove } from './requests.js';
import { ScreenBuilder } from './screen-builder.js';

/** In milliseconds. A move may finish, so that a drag shows pictures on its way, unless it has taken this long. */
const STALE_MOVE = 50;
const PROGRESS_INTERVAL = 100;
/** A held key must stop when it is let go. */
const MOST_REPEATS = 3;

export class PageEngine {
  private readonly model: PageModel;
  private readonly state: DebuggerState;
  private readonly screens: ScreenBuilder;
  private readonly player: FramePlayer;
  private queue: PageRequest[];
  private received = 0;
  private isOpening = true;
  private isMoving = false;
  private isDirty = true;
  private postedAt = 0;
  private posted: Partial<PageScreen> = {};

  /** `path` is the mounted trace's. A link's `place` goes before the start's own. */
  constructor(
    path: string,
    start: PageStart,
    place: Place | null,
    private readonly post: (message: WorkerMessage) => void,
  ) {
    const { options, call, frame, pixel } = start;
    this.state = openTraces([path], { ...options, threads: 1, call: place?.call ?? call, frame });
    this.state.saver = downloadSaver((name, content) => post({ kind: 'download', name, content }));
    this.state.recent = ['outline', 'details'];
    this.model = new PageModel(this.state);
    this.screens = new ScreenBuilder(this.model);
    this.player = new FramePlayer(this.model);
    this.queue = [{ kind: 'place', place: place ?? { pixel, panel: pixel && 'pixel' } }];
  }

  receive(request: PageRequest): void {
    const { state, queue } = this;
    const repeats = (each: PageRequest): boolean => JSON.stringify(each) === JSON.stringify(request);
    this.received++;
    this.isDirty = true;
    if (request.kind === 'play') this.player.setPlaying(request.plays);
    else if (applySetting(this.model, request)) return;
    else if (request.kind === 'key' && request.key === 'escape' && state.task && !this.isOpening) this.cancel();
    else if (isMove(request)) this.queue = [...queue.filter((each) => !isMove(each)), request];
    else if (queue.length < MOST_REPEATS || state.editor || !queue.slice(-MOST_REPEATS).every(repeats) || !this.isSlow)
      queue.push(request);
  }

  /** Does a few milliseconds of the most urgent work, and returns how long it may rest unless a request comes. */
  work(): number {
    const hasWorked = this.guardedAdvance();
    if (this.isDirty || (hasWorked && performance.now() - this.postedAt > PROGRESS_INTERVAL)) this.publish();
    else if (!hasWorked) return this.player.wait;
    return 0;
  }

  /** A request that fails leaves the page where it was, if there is such a place. */
  private guardedAdvance(): boolean {
    try {
      return this.advance();
    } catch (error) {
      if (!(error instanceof UserError) || this.state.task?.label === 'Cancelling' || this.state.trace.callNo < 0)
        throw error;
      this.cancel();
      this.state.notify(failureText(error), 'error');
      return true;
    }
  }

  private get isSlow(): boolean {
    return this.state.task !== null && performance.now() - this.state.task.startedAt > STALE_MOVE;
  }

  private advance(): boolean {
    const { state, queue, model } = this;
    const { queries } = state.trace;
    const supersedes = this.isMoving && this.isSlow && queue.length > 0 && isMove(queue[0]);
    if (supersedes || (!state.task && queue.length > 0 && this.isReadyFor(queue[0]))) this.take();
    else if (state.task) this.isDirty = state.advanceTask() || this.isDirty;
    else if (queries.pending) this.isDirty = queries.work() || this.isDirty;
    else if (this.isDirty) return false;
    else if (this.player.advance()) this.isDirty = true;
    else return this.workAhead();
    // That work may have used the probe.
    model.thumbnails.interrupt();
    return true;
  }

  /** What nobody waits for. Returns whether there was any. */
  private workAhead(): boolean {
    const { thumbnails, plays, trace } = this.model;
    const { timeline, callNo } = trace;
    if (thumbnails.pending && !plays) this.isDirty = thumbnails.work();
    else if (!timeline.indexed) this.isDirty = !timeline.indexSome();
    else if (!plays && !timeline.editReadAhead.hasRead(callNo)) timeline.editReadAhead.readTowards(callNo);
    else if (!plays && timeline.isCoarse) trace.refineCheckpoints();
    else return false;
    return true;
  }

  private take(): void {
    const { state } = this;
    const request = this.queue.shift() as PageRequest;
    const onlyFocuses = request.kind === 'pane' && request.row === undefined && !request.command;
    // The terminal's welcome names its panes, but a warning of the opening stays.
    if (this.isOpening ? state.message?.[0].tone === 'dim' : !onlyFocuses) state.message = null;
    if (!onlyFocuses) {
      this.player.setPlaying(false);
      state.trace.queries.interrupt();
    }
    this.isMoving = isMove(request);
    this.isDirty = true;
    this.isOpening = false;
    applyRequest(this.model, request);
  }

  /** A command that acts on a panel's rows waits until they are there. */
  private isReadyFor(request: PageRequest): boolean {
    const { state, model } = this;
    const command = request.kind === 'key' && !state.editor ? commandOf(request.key) : undefined;
    const waits =
      request.kind === 'pane'
        ? request.command !== undefined && request.pane === model.panel
        : needsRows(command?.name, state.focus) && state.focus === model.panel;
    return !waits || this.screens.hasPanel();
  }

  private cancel(): void {
    this.queue = [];
    this.isDirty = true;
    this.isMoving = this.isOpening = false;
    this.player.setPlaying(false);
    this.state.cancelTask();
  }

  private publish(): void {
    const { state, queue } = this;
    const isSettled = !state.task && state.trace.settled && !this.isOpening;
    if (isSettled) this.isMoving = false;
    const screen: Partial<PageScreen> = {
      ...(isSettled ? this.screens.content() : {}),
      ...this.screens.status(queue.length > 0),
      taken: this.received - queue.length,
    };
    const changes = Object.entries(screen).filter(([key, part]) => part !== this.posted[key as keyof PageScreen]);
    this.posted = { ...this.posted, ...screen };
    this.postedAt = performance.now();
    this.isDirty = false;
    this.post({ kind: 'screen', changes: Object.fromEntries(changes) });
  }
}
