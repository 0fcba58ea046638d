// Replays one trace a frame at a time, and keeps a few hashes for each frame and call.
import { enumName } from '../../gl/enums.js';
import { functionInfo } from '../../gl/functions.js';
import { queueDigest, type View } from '../../replay/picture.js';
import type { Frame } from '../../replay/replayer.js';
import type { Context, Observer } from '../../state/index.js';
import type { Call } from '../../trace/call.js';
import type { CallSet } from '../../trace/call-set.js';
import type { ErrorDifference } from '../result.js';
import type { Side } from '../side.js';
import { WordLog } from '../word-log.js';
import { CallHasher, type CallSums, noCalls } from './call-hasher.js';
import { mix, mixText } from './hash.js';
import { stateHash } from './state-hash.js';

export type RaisedError = Omit<ErrorDifference, 'side'>;

/** A frame, or the calls after the last one. */
export interface FrameSummary {
  readonly frame: number;
  readonly firstCall: number;
  lastCall: number;
  readonly calls: CallSums;
  /** Its records in the log of calls. */
  readonly from: number;
  to: number;
  /** These two are null where the frame's end is not compared, or has no context. */
  digest: string | null;
  state: number | null;
  errorCount: number;
  errorHash: number;
  /** The first ones. */
  readonly errors: RaisedError[];
}

const ERRORS_PER_FRAME = 64;
const ERRORS_KEPT = 1 << 16;
/** Calls between two pauses of a long frame. */
const SLICE = 1 << 16;

export class Scanner {
  readonly log = new WordLog();
  readonly frames: FrameSummary[] = [];
  /** The calls since the last frame's end. */
  tail: FrameSummary;
  callCount = 0;
  done = false;
  private readonly hasher = new CallHasher(this.log);
  private readonly errorSeeds = new Map<string, number>();
  private readonly observer: Observer = { error: (gl, code, reason) => this.addError(gl, code, reason) };
  private errorsKept = 0;
  private frameEnded = false;

  constructor(
    readonly side: Side,
    private readonly chosen: CallSet | undefined,
  ) {
    this.tail = this.startStretch(0);
    side.replayer.hooks.frameEnd = (frame) => this.endFrame(frame);
    side.replayer.observe(this.observer);
  }

  get scansAll(): boolean {
    return this.chosen === undefined;
  }

  /** Whether pixels or addresses have gone into the state, which the hashes of the calls do not show. */
  get hasHiddenInputs(): boolean {
    return this.hasher.hasHiddenInputs;
  }

  /** Runs the calls since the last kept place again, now drawing, for the digests from that frame on. */
  drawAgain(firstFrame: number): void {
    const { side } = this;
    const { replayer, session } = side;
    const { callNo, hooks } = replayer;
    const { frameEnd } = hooks;
    const before = [...replayer.windowSystem.liveContexts()];
    replayer.device.skipping = false;
    if (callNo < 0) return;
    replayer.observe(null);
    hooks.frameEnd = ({ index, view }) => index >= firstFrame && this.takeDigest(this.frames[index], view);
    side.restore(side.placeBefore(firstFrame));
    if (replayer.callNo !== callNo) session.runUntil((call) => call.no === callNo);
    if (this.done) replayer.finish();
    replayer.device.finish();
    hooks.frameEnd = frameEnd;
    if (!this.done) replayer.observe(this.observer);
    for (const [i, slot] of [...replayer.windowSystem.liveContexts()].entries()) this.hasher.carryOver(before[i], slot);
  }

  /** Runs to the end of the frame, with a pause after each slice of calls. */
  *scanFrame(): Generator<void> {
    const { session, replayer } = this.side;
    const last = this.chosen?.last ?? Infinity;
    const stop = (call: Call): boolean => {
      this.hasher.add(call, replayer.context, this.chosen?.contains(call) ?? true);
      return ++this.callCount % SLICE === 0 || this.frameEnded || call.no >= last;
    };
    while (!this.done && !this.frameEnded) {
      const call = session.runUntil(stop);
      if (call === null) replayer.finish();
      if (this.frameEnded) this.closeStretch();
      if (call === null || call.no >= last) this.finish();
      this.side.mark();
      yield;
    }
    this.frameEnded = false;
  }

  private startStretch(firstCall: number): FrameSummary {
    const { length } = this.log;
    this.hasher.sums = noCalls();
    return {
      frame: this.side.replayer.frames,
      firstCall,
      lastCall: firstCall,
      calls: this.hasher.sums,
      from: length,
      to: length,
      digest: null,
      state: null,
      errorCount: 0,
      errorHash: 0,
      errors: [],
    };
  }

  private isChosen(no: number): boolean {
    return this.chosen?.containsNumber(no, this.side.replayer.traits) ?? true;
  }

  private endFrame({ call, view }: Frame): void {
    const { replayer } = this.side;
    const stretch = this.tail;
    this.frameEnded = true;
    this.hasher.noteWindows(view?.surface);
    if (!this.isChosen(call)) return;
    stretch.state = replayer.context && stateHash(replayer.context);
    this.takeDigest(stretch, view);
  }

  private takeDigest(stretch: FrameSummary, view: View | null): void {
    const { device } = this.side.replayer;
    if (!view || device.skipping) return;
    queueDigest(device, view, (digest) => {
      stretch.digest = digest;
    });
  }

  private closeStretch(): void {
    const { callNo } = this.side.replayer;
    const stretch = Object.assign(this.tail, { lastCall: callNo, to: this.log.length });
    if (stretch.calls.count > 0 || this.isChosen(callNo)) this.frames.push(stretch);
    this.tail = this.startStretch(callNo + 1);
  }

  private finish(): void {
    const { replayer } = this.side;
    const state = replayer.context && this.isChosen(replayer.callNo) ? stateHash(replayer.context) : null;
    Object.assign(this.tail, { lastCall: replayer.callNo, to: this.log.length, state });
    this.side.readsPixels = this.hasHiddenInputs;
    replayer.device.finish();
    replayer.hooks.frameEnd = undefined;
    replayer.observe(null);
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
