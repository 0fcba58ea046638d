// Replays one trace a frame at a time, and keeps a few hashes for each frame and call.
import { enumName } from '../../gl/enums.js';
import { functionInfo } from '../../gl/functions.js';
import type { Driver } from '../../replay/driver.js';
import { wantsThreadsAtOnce } from '../../replay/early-threads.js';
import { type Frame, hearing } from '../../replay/listener.js';
import { queueDigest, readPicture, type View } from '../../replay/picture.js';
import { runNow } from '../../replay/timeline/job.js';
import { TRACE_END } from '../../replay/timeline/player.js';
import { positionAt } from '../../replay/timeline/position.js';
import type { Context } from '../../state/index.js';
import type { Call } from '../../trace/call.js';
import type { CallSet } from '../../trace/call-set.js';
import type { ErrorDifference } from '../result.js';
import type { Side } from '../side.js';
import type { StateMatcher } from '../state-patterns.js';
import { CallHasher, type CallSums, noCalls } from './call-hasher.js';
import { CallLog, type LogPosition } from './call-log.js';
import { DrawJournal, type JournaledFrame, LONG_FRAME } from './draw-journal.js';
import { mix, mixText } from './hash.js';
import { type StateHashes, stateHasher } from './state-hash.js';

export type RaisedError = Omit<ErrorDifference, 'side'>;

/** A frame, or the calls after the last one. */
export interface ScannedFrame {
  readonly frame: number;
  readonly firstCall: number;
  lastCall: number;
  readonly calls: CallSums;
  /** Its records in the log of calls. */
  readonly from: LogPosition;
  to: LogPosition;
  /** These two are null where the frame's end is not compared, or has no context. */
  digest: string | null;
  state: StateHashes | null;
  errorCount: number;
  errorHash: number;
  /** The first ones. */
  readonly errors: RaisedError[];
}

const ERRORS_PER_FRAME = 64;
/** Within a long frame, the gap to the next checkpoint is at least this share of the frame so far. */
const CHECKPOINT_SHARE = 1 / 8;
/** About how much is kept of long frames' pictures. */
const KEPT_PIXELS = 1 << 21;
const ERRORS_KEPT = 1 << 16;

export class TraceScanner {
  readonly driver: Driver;
  readonly log = new CallLog();
  readonly frames: ScannedFrame[] = [];
  /** The calls since the last frame's end. */
  tail: ScannedFrame;
  done = false;
  /** Until the pictures part: what follows is of no use to the search for a cause. */
  preparesSearch = true;
  private readonly journal: DrawJournal;
  /** The index from which a long frame's next checkpoint is due. */
  private checkpointAt = Infinity;
  private readonly hasher = new CallHasher(this.log);
  private readonly errorSeeds = new Map<string, number>();
  private readonly stateHashes: (gl: Context) => StateHashes;
  private errorsKept = 0;
  private frameEnded = false;
  private wantsThreads: boolean;

  constructor(
    readonly side: Side,
    private readonly chosen: CallSet | undefined,
    ignores?: StateMatcher,
  ) {
    this.stateHashes = stateHasher(ignores);
    const { indexer } = side.timeline;
    this.driver = indexer.player.driver;
    this.wantsThreads = wantsThreadsAtOnce(side.timeline.path);
    this.journal = new DrawJournal(this.driver);
    this.tail = this.startSummary(0);
    indexer.listeners.push({
      afterCall: (call) => this.addCall(call),
      nextHeard: chosen ? undefined : hearing(),
      runCalls: (calls) => this.hasher.addRun(calls),
      afterRun: () => this.isAtCheckpoint(),
      frameEnd: (frame) => this.endFrame(frame),
      error: (gl, code, reason) => this.addError(gl, code, reason),
    });
  }

  get callCount(): number {
    return this.side.timeline.index.length;
  }

  get scansAll(): boolean {
    return this.chosen === undefined;
  }

  /** Whether pixels or addresses have gone into the state, which the hashes of the calls do not show. */
  get hasHiddenInputs(): boolean {
    return this.hasher.hasHiddenInputs;
  }

  /** Runs the calls since the last checkpoint again, now drawing, for the digests from that frame on. */
  drawAgain(firstFrame: number): void {
    const { side, driver } = this;
    const { player } = side.timeline.indexer;
    const { windowSystem } = driver.replayer;
    const goal = this.done ? TRACE_END : positionAt(driver.index);
    const before = [...windowSystem.liveContexts()];
    driver.skipping = false;
    runNow(player.reach(side.startOf(firstFrame) - 1));
    runNow(player.play(goal, { frameEnd: ({ index, view }) => this.takeDigest(this.frames[index], view) }));
    driver.device.finish();
    for (const [i, slot] of [...windowSystem.liveContexts()].entries()) this.hasher.carryOver(before[i], slot);
  }

  /** Runs to the end of the frame, with a pause after each slice of calls. */
  *scanFrame(): Generator<void> {
    const { driver, side } = this;
    const { timeline } = side;
    const start = driver.index + 1;
    const prepares = this.preparesSearch && !driver.skipping && !this.done;
    this.checkpointAt = prepares ? start + LONG_FRAME : Infinity;
    if (prepares) this.journal.begin();
    if (this.wantsThreads && !driver.skipping) this.startThreads();
    while (!this.done && !this.frameEnded) {
      timeline.indexSome();
      if (timeline.failure) throw timeline.failure;
      // The state at a long frame's end may be asked for.
      if (prepares && this.frameEnded && driver.index - start >= LONG_FRAME) this.checkpointAt = driver.index;
      if (this.isAtCheckpoint() && !timeline.indexed) {
        timeline.indexer.player.save();
        this.checkpointAt = driver.index + Math.max(LONG_FRAME, (driver.index - start) * CHECKPOINT_SHARE);
      }
      if (this.frameEnded) this.closeSummary();
      if (timeline.indexed || this.isPastChosen()) this.finish();
      yield;
    }
    this.journal.close();
    this.frameEnded = false;
  }

  private startThreads(): void {
    this.wantsThreads = false;
    this.driver.device.startThreads();
  }

  private isAtCheckpoint(): boolean {
    return (
      this.driver.index >= this.checkpointAt &&
      this.driver.replayer.context?.canSave === true &&
      !this.driver.hasOpenEdit
    );
  }

  private isPastChosen(): boolean {
    return this.chosen !== undefined && this.driver.replayer.callNo >= this.chosen.last;
  }

  /** Returns whether to pause. */
  private addCall(call: Call): boolean {
    const { driver, chosen } = this;
    this.hasher.add(call, driver.replayer.context, chosen === undefined || chosen.contains(call));
    if (chosen === undefined && driver.index < this.checkpointAt) return this.frameEnded;
    return this.frameEnded || this.isPastChosen() || this.isAtCheckpoint();
  }

  private startSummary(firstCall: number): ScannedFrame {
    const start = this.log.end();
    this.hasher.sums = noCalls();
    return {
      frame: this.driver.replayer.frames,
      firstCall,
      lastCall: firstCall,
      calls: this.hasher.sums,
      from: start,
      to: start,
      digest: null,
      state: null,
      errorCount: 0,
      errorHash: 0,
      errors: [],
    };
  }

  private isChosen(no: number): boolean {
    return this.chosen?.containsNumber(no, this.driver.replayer.traits) ?? true;
  }

  private endFrame({ index, call, view }: Frame): void {
    const { replayer } = this.driver;
    const summary = this.tail;
    this.frameEnded = true;
    const draws = this.journal.close();
    if (draws) this.side.journals.set(index, { ...draws, end: this.isChosen(call) ? this.endOf(summary, view) : null });
    this.hasher.noteWindows(view?.surface);
    if (!this.isChosen(call)) return;
    summary.state = replayer.context && this.stateHashes(replayer.context);
    this.takeDigest(summary, view);
  }

  private endOf(summary: ScannedFrame, view: View | null): JournaledFrame['end'] {
    const { device, index } = this.driver;
    if (!view || view.surface.width * view.surface.height * (this.side.journals.size + 1) > KEPT_PIXELS) return null;
    return { index, picture: readPicture(device, view), digest: () => summary.digest };
  }

  private takeDigest(summary: ScannedFrame, view: View | null): void {
    const { device } = this.driver;
    if (!view || device.skipping) return;
    queueDigest(device, view, (digest) => {
      summary.digest = digest;
    });
  }

  private closeSummary(): void {
    const { callNo } = this.driver.replayer;
    const summary = Object.assign(this.tail, { lastCall: callNo, to: this.log.end() });
    if (summary.calls.count > 0 || this.isChosen(callNo)) this.frames.push(summary);
    this.tail = this.startSummary(callNo + 1);
  }

  private finish(): void {
    const { replayer } = this.driver;
    const state = replayer.context && this.isChosen(replayer.callNo) ? this.stateHashes(replayer.context) : null;
    Object.assign(this.tail, { lastCall: replayer.callNo, to: this.log.end(), state });
    this.side.readsPixels = this.hasHiddenInputs;
    replayer.device.finish();
    this.done = true;
  }

  private addError({ functionName, traceCallNo }: Context, code: number, reason: string): void {
    if (!this.isChosen(traceCallNo)) return;
    const { tail, errorSeeds } = this;
    const seed = errorSeeds.get(functionName) ?? mixText(0, functionInfo(functionName)?.coreName ?? functionName);
    errorSeeds.set(functionName, seed);
    tail.errorHash = mix(mix(tail.errorHash, seed), code);
    if (++tail.errorCount > ERRORS_PER_FRAME || ++this.errorsKept > ERRORS_KEPT) return;
    tail.errors.push({ call: traceCallNo, function: functionName, error: enumName(code), reason });
  }
}
