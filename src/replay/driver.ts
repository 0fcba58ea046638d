// The one replay loop: it feeds a trace's calls to a replayer, and tells any number of listeners.

import { drawsToWindow } from '../state/framebuffers/objects.js';
import type { Context } from '../state/index.js';
import { suitsAssembler, suitsAssemblerInside } from '../state/runs/assembler.js';
import { AtEnd } from '../state/runs/layout.js';
import { TraceError } from '../support/errors.js';
import { LimitError } from '../support/limits.js';
import type { EditPlan } from './edits/edit-plan.js';
import { Editor } from './edits/editor.js';
import { combineListeners, type ReplayListener } from './listener.js';
import type { Checkpoint, Replayer } from './replayer.js';
import { VertexRuns } from './runs/vertex-runs.js';
import type { SeekableReader } from './seekable-reader.js';
import type { SkippingDevice } from './skipping/skipping-device.js';

/** `stopped` by a listener, `paused` at the wanted index or by `pause`, or `ended` with the trace. */
export type RunEnd = 'stopped' | 'paused' | 'ended';

const CALLS_PER_TICK = 1 << 14;

/** Several drivers can share a reader, as long as one runs at a time. */
export class Driver {
  /** The call that runs, or ran last. It counts calls in the order in which they returned, from 0. */
  index = -1;
  private editor: Editor | null = null;
  private last = -1;
  private runs: VertexRuns | null = null;
  private listeners: readonly ReplayListener[] = [];
  private readonly whileSkipping: ReplayListener = {
    skippedDraw: (gl) =>
      drawsToWindow(gl) ? this.device.skipDraws(gl.drawable.surface) : this.device.skipDrawsTo(gl.renderState().target),
  };

  constructor(
    private readonly calls: SeekableReader,
    readonly replayer: Replayer,
    readonly device: SkippingDevice,
  ) {}

  /** While set, drawing leaves the pixels alone, and reading them gives arbitrary values. */
  get skipping(): boolean {
    return this.device.skipping;
  }

  set skipping(skipping: boolean) {
    if (skipping === this.device.skipping) return;
    this.device.skipping = skipping;
    if (skipping) this.listen(this.whileSkipping);
    else this.unlisten(this.whileSkipping);
  }

  get edits(): EditPlan | null {
    return this.editor?.plan ?? null;
  }

  /** They hold for the calls from now on. */
  set edits(plan: EditPlan | null) {
    this.editor = plan && new Editor(plan, this.replayer);
  }

  /** Whether a checkpoint can be taken. */
  get canSave(): boolean {
    return this.replayer.canSave && !this.hasOpenEdit;
  }

  /** Whether an edit has yet to be undone. */
  get hasOpenEdit(): boolean {
    return this.editor?.isOpen === true;
  }

  /** The first number from `no` on of a call that no kernel may take, because of an edit. */
  nextEdited(no: number): number {
    return this.editor === null ? Infinity : this.editor.nextEdited(no);
  }

  listen(...listeners: readonly ReplayListener[]): void {
    this.setListeners([...this.listeners, ...listeners]);
  }

  unlisten(...listeners: readonly ReplayListener[]): void {
    this.setListeners(this.listeners.filter((listener) => !listeners.includes(listener)));
  }

  /** Runs on, no further than the call with index `last`. These listeners hear this run alone. */
  run(listeners: readonly ReplayListener[] = [], last = Infinity): RunEnd {
    return this.heardBy(listeners, () => {
      this.last = last;
      this.calls.windTo(this.index + 1);
      this.runs = VertexRuns.of(this.calls.reader);
      for (;;) {
        const end = this.runSome();
        if (end) return end;
        this.replayer.listener.tick?.();
      }
    });
  }

  /** Call it after the last call: what a trace with no frame end has drawn becomes its one frame. */
  finish(listeners: readonly ReplayListener[] = []): void {
    this.heardBy(listeners, () => {
      this.replayer.finish();
      this.replayer.listener.traceEnd?.();
    });
  }

  /** `run`, and then `finish` unless a listener has stopped it. */
  runToEnd(...listeners: readonly ReplayListener[]): void {
    if (this.run(listeners) === 'ended') this.finish(listeners);
  }

  /** Ends the run after the running call. */
  pause(): void {
    this.last = this.index;
  }

  /** The one way to seek: the next run goes on after the call `index`, from this state or else from the present one. */
  moveTo(index: number, checkpoint?: Checkpoint): void {
    if (checkpoint) {
      this.replayer.restore(checkpoint);
      this.editor?.reset();
    }
    this.index = index;
  }

  /** For calls that a kernel has taken from the reader. */
  countFiltered(count: number): void {
    this.index += count;
    this.calls.countSkipped(count);
  }

  /** Null when a tick is due. It returns that often so that V8 optimises it as a whole function. */
  private runSome(): RunEnd | null {
    const { calls, replayer, runs, editor } = this;
    const tickAt = this.index + CALLS_PER_TICK;
    while (this.index < this.last) {
      if (this.index >= tickAt) return null;
      const gl = replayer.context;
      const taken = gl !== null && runs?.mayStart(gl) ? this.takeRun(runs, gl) : 0;
      if (taken > 0) {
        if (replayer.listener.afterRun?.(taken) === true) return 'stopped';
        continue;
      }
      const call = calls.next();
      if (call === null) return 'ended';
      this.index++;
      if (editor !== null) editor.settle();
      const { beforeCall } = replayer.listener;
      if (beforeCall !== undefined) replayer.enter(call);
      if (beforeCall?.(call) !== true) (editor ?? replayer).execute(call);
      const { afterCall } = replayer.listener;
      if (afterCall?.(call) === true) return 'stopped';
    }
    return 'paused';
  }

  /** Runs as many vertex calls at once as it may, and returns their count. */
  private takeRun(runs: VertexRuns, gl: Context): number {
    const { calls, replayer } = this;
    const { nextHeard, runCalls } = replayer.listener;
    if (nextHeard === undefined || gl.restricted || replayer.endsFramesAtClears) return 0;
    const takesEnds = suitsAssembler(gl);
    if (!takesEnds && !suitsAssemblerInside(gl)) return 0;
    const no = runs.reader.nextNo;
    const most = Math.min(nextHeard(no) - no, this.nextEdited(no) - no, this.last - this.index, calls.skippable);
    if (most <= 0) return 0;
    const count = runs.find(
      gl,
      replayer.thread,
      most,
      takesEnds && replayer.isReadyToDraw ? AtEnd.Join : AtEnd.StopBefore,
      runCalls !== undefined,
    );
    if (count === 0) return 0;
    this.countFiltered(count);
    replayer.enterRun(gl, runs.lastSignature, no + count - 1);
    runs.apply(gl, count);
    runCalls?.(runs.describe());
    return count;
  }

  private setListeners(listeners: readonly ReplayListener[]): void {
    this.listeners = listeners;
    this.replayer.setListener(combineListeners(listeners));
  }

  /** Also gives a limit that `work` passes the file, the offset and the call. */
  private heardBy<T>(listeners: readonly ReplayListener[], work: () => T): T {
    this.listen(...listeners);
    try {
      return work();
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      const { path, offset } = this.calls.reader;
      const { callNo, functionName } = this.replayer;
      throw new TraceError(path, offset, `call ${callNo} (${functionName}): ${error.message}`);
    } finally {
      this.unlisten(...listeners);
    }
  }
}
