// A driver that can be sent to any indexed position, in slices of time.
import type { Context, ListCall } from '../../state/index.js';
import { startsWith } from '../../support/search.js';
import type { Driver, RunEnd } from '../driver.js';
import type { EditPlan } from '../edits/edit-plan.js';
import { hearing, type ReplayListener } from '../listener.js';
import type { Checkpoint, Replayer } from '../replayer.js';
import type { Session } from '../session.js';
import type { Checkpoints, Milestone } from './checkpoints.js';
import { type DeviceInterceptor, InterceptedDevice } from './interceptor.js';
import { type Job, SLICE } from './job.js';
import { Pacer } from './pacer.js';
import { isPast, type Position, positionAt, samePosition } from './position.js';

export interface PlayListener extends ReplayListener {
  readonly interceptor?: DeviceInterceptor;
  /** As `listCall`, with `Player.path`, which the listener may not keep. */
  listedCall?(gl: Context, call: ListCall, list: number, path: readonly number[]): void;
  /** Keeps `listedCall` to these indexes, since a list runs much more slowly call by call. */
  readonly enters?: ReadonlySet<number>;
  /** Set where the interceptor draws less than it is given, so that the next move starts from a checkpoint. */
  readonly leavesPixelsOut?: boolean;
}

/** Playing to it also ends the one frame of a trace that has no frame end. */
export const TRACE_END = positionAt(Infinity);

/** About what restoring a checkpoint takes, in milliseconds. */
const RESTORE_TIME = 10;

/** About how many times longer calls take while their drawing is inspected. */
const INTERCEPTED_SLOWDOWN = 4;

export class Player {
  readonly driver: Driver;
  readonly replayer: Replayer;
  /** The listed call that runs. Known while a listener has `listedCall`, or the goal lies in a list. */
  readonly path: number[] = [];
  /** The milliseconds of replay since the last checkpoint that it came by. */
  sinceCheckpoint = 0;
  private base: Milestone = { index: -1, time: 0 };
  /** Where in a list the last call was abandoned. */
  private stoppedIn: readonly number[] = [];
  /** False once the state is not that of a straight replay to `index`, so that it cannot be run on. */
  private straight = true;
  private readonly pacer: Pacer | null;
  private turn = 0;

  /** Unless `paced`, a slice is a fixed number of calls and does not wait for the rasterizer, which is quicker. */
  constructor(
    session: Session,
    private checkpoints: Checkpoints,
    paced: boolean,
  ) {
    this.driver = session.createDriver((device) => new InterceptedDevice(device));
    this.replayer = this.driver.replayer;
    this.pacer = paced ? new Pacer(this.driver) : null;
  }

  /** The call that runs, or ran last. */
  get index(): number {
    return this.driver.index;
  }

  get position(): Position {
    return positionAt(this.index, this.stoppedIn);
  }

  get milestone(): Milestone {
    return { index: this.index, time: this.base.time + this.sinceCheckpoint };
  }

  /** From now on it plays under other edits, of which these are the checkpoints. */
  edit(plan: EditPlan | null, checkpoints: Checkpoints): void {
    this.driver.edits = plan;
    this.checkpoints = checkpoints;
    this.stoppedIn = [];
    this.straight = false;
    this.turn++;
  }

  *seek(goal: Position): Job<void> {
    if (goal.path.length === 0) return yield* this.reach(goal.index);
    if (!samePosition(goal, this.position)) yield* this.replay(goal, {});
  }

  /** Runs the call at a position, as far as the position, for a listener. */
  *replay(position: Position, listener: PlayListener): Job<void> {
    yield* this.approach(position.index);
    yield* this.play(position, listener);
  }

  /** Goes to just before a call, and leaves a checkpoint there, as the call may be run many times. */
  *approach(index: number, worthSaving = RESTORE_TIME): Job<void> {
    yield* this.reach(index - 1);
    if (this.sinceCheckpoint > worthSaving) this.save();
  }

  /** Goes to just after a call, from the nearest checkpoint unless running on is quicker. */
  *reach(index: number): Job<void> {
    const stored = this.checkpoints.before(index);
    if (!this.straight || this.index > index || this.isFarBefore(stored, index)) {
      this.driver.moveTo(stored.index, this.checkpoints.unpack(stored));
      this.passCheckpoint(stored);
      this.stoppedIn = [];
      this.straight = true;
    }
    yield* this.play(positionAt(index));
  }

  /** To a checkpoint that may lack its pixels, so that only `play` runs on from it. */
  jumpTo(index: number, checkpoint: Checkpoint): void {
    this.driver.moveTo(index, checkpoint);
    this.stoppedIn = [];
    this.straight = false;
  }

  /** Runs on to `goal`, or until the listener stops it. */
  *play(goal: Position, listener?: PlayListener): Job<void> {
    const turn = ++this.turn;
    const from = this.index;
    while (this.index < goal.index && this.playSlice(goal, listener) === 'paused') {
      // Only where dropped checkpoints have left a gap.
      if (!listener && this.sinceCheckpoint >= 2 * this.checkpoints.spacing) this.save();
      if (this.index === goal.index) return;
      yield (this.index - from) / (goal.index - from);
      if (turn !== this.turn) throw new Error('a job was resumed after another had moved its player');
    }
  }

  /** Runs on towards `goal` for about so many milliseconds. */
  slice(goal: Position, listeners: readonly ReplayListener[], milliseconds = SLICE): RunEnd {
    const { driver, pacer } = this;
    const start = performance.now();
    const wasStraight = this.straight && !driver.skipping;
    // It stays so if a call throws.
    this.straight = false;
    pacer?.start(start + milliseconds);
    const end = driver.run([...listeners, pacer ?? { tick: () => driver.pause() }], goal.index);
    if (end === 'ended') driver.finish(listeners);
    if (pacer) driver.device.finish();
    if (this.index === goal.index) this.stoppedIn = goal.path;
    this.straight = wasStraight && end !== 'ended' && this.stoppedIn.length === 0;
    const isIntercepted = (this.replayer.device as InterceptedDevice).interceptor !== undefined;
    this.sinceCheckpoint += (performance.now() - start) / (isIntercepted ? INTERCEPTED_SLOWDOWN : 1);
    const passed = this.checkpoints.before(this.index);
    if (passed.index > this.base.index) this.passCheckpoint(passed);
    return end;
  }

  /** Takes a checkpoint, where it can. */
  save(): void {
    if (!this.straight || !this.driver.canSave) return;
    this.passCheckpoint(this.milestone);
    this.checkpoints.add(this.base, () => this.replayer.save('viewed'));
  }

  /** Whether the running call is the one at `position`, or is run by it. */
  isWithin({ index, path }: Position): boolean {
    return this.index === index && startsWith(this.path, path);
  }

  private passCheckpoint({ index, time }: Milestone): void {
    this.base = { index, time };
    this.sinceCheckpoint = 0;
  }

  private isFarBefore(stored: Milestone, goal: number): boolean {
    if (stored.index <= this.index || goal === this.index + 1) return false;
    const isNext = this.checkpoints.before(stored.index - 1).index <= this.index;
    return !isNext || stored.time - this.milestone.time > RESTORE_TIME;
  }

  private playSlice(goal: Position, listener: PlayListener | undefined): RunEnd {
    if (!listener) return this.slice(goal, []);
    const { driver, replayer } = this;
    const device = replayer.device as InterceptedDevice;
    const follower = this.pathFollower(goal, listener);
    let miscounted = false;
    // The interceptor's own drawing counts towards an active occlusion query.
    const checkCounting = (): void => {
      if (listener.interceptor && this.mayHaveCounted()) miscounted = true;
    };
    const own: ReplayListener = {
      beforeCall: () => {
        if (replayer.effects.draws === 'lists' && this.enters(goal, listener)) driver.listen(follower);
      },
      afterCall: checkCounting,
      nextHeard: hearing(),
      afterRun: checkCounting,
    };
    device.interceptor = listener.interceptor;
    try {
      const needsOwn = listener.interceptor !== undefined || listener.listedCall !== undefined || goal.path.length > 0;
      return this.slice(goal, needsOwn ? [own, listener] : [listener]);
    } finally {
      device.interceptor = undefined;
      driver.unlisten(follower);
      this.straight &&= !miscounted && !listener.leavesPixelsOut;
    }
  }

  private mayHaveCounted(): boolean {
    const { effects, context, windowSystem } = this.replayer;
    if (effects.draws === null) return false;
    const contexts =
      windowSystem.contexts.size > 1 ? Array.from(windowSystem.liveContexts(), ({ gl }) => gl) : [context];
    return contexts.some((gl) => gl && gl.samplesBefore !== null);
  }

  private enters(goal: Position, listener: PlayListener): boolean {
    if (this.index === goal.index && goal.path.length > 0) return true;
    return listener.listedCall !== undefined && (listener.enters?.has(this.index) ?? true);
  }

  /** For one call of the trace: follows `path` through the running lists, and abandons them once the goal is behind. */
  private pathFollower(goal: Position, listener: PlayListener): ReplayListener {
    const { path } = this;
    const follower: ReplayListener = {
      listCall: (gl, call, list, depth) => {
        path[depth - 1] = (path[depth - 1] ?? -1) + 1;
        path.length = depth;
        if (this.index === goal.index && isPast(path, goal.path)) return true;
        listener.listedCall?.(gl, call, list, path);
        return false;
      },
      afterCall: () => {
        path.length = 0;
        this.driver.unlisten(follower);
      },
    };
    return follower;
  }
}
