// A replayer that can be sent to any indexed position.
import type { Context, ListCall, Observer } from '../../state/index.js';
import type { Call } from '../../trace/call.js';
import type { Replayer, ReplayHooks } from '../replayer.js';
import type { Session } from '../session.js';
import type { Checkpoints, Kept } from './checkpoints.js';
import { type Job, SLICE } from './job.js';
import { Pacer } from './pacer.js';
import { isPast, type Position, positionAt, samePosition, startsWith } from './position.js';
import type { SeekableReader } from './seekable-reader.js';
import { type Tap, tapDevice } from './tap.js';

/** What hears a stretch of calls as it runs. */
export interface Listener {
  readonly observer?: Omit<Observer, 'listCall'>;
  readonly frameEnd?: ReplayHooks['frameEnd'];
  readonly tap?: Tap;
  /** Makes lists run call by call, so that `Player.path` is known. `path` is lent. */
  listCall?(gl: Context, call: ListCall, list: number, path: readonly number[]): void;
  /** Keeps `listCall` to these indexes, since a list runs much more slowly call by call. */
  readonly enters?: ReadonlySet<number>;
  /** After each of the trace's calls. Returning true stops the run. */
  executed?(call: Call, index: number): boolean | undefined;
}

export interface Stage {
  readonly session: Session;
  readonly tape: SeekableReader;
  readonly checkpoints: Checkpoints;
}

/** About what restoring a checkpoint takes, in milliseconds. */
const RESTORE_TIME = 10;

export class Player {
  readonly replayer: Replayer;
  /** The call that runs, or ran last. */
  index = -1;
  /** The listed call that runs. Known while a listener has `listCall`, or the goal lies in a list. */
  readonly path: number[] = [];
  /** Where in a list the last call was abandoned. */
  private stoppedIn: readonly number[] = [];
  /** False once the state is not that of a straight replay to `index`, so that it cannot be run on. */
  private straight = true;
  private readonly pacer: Pacer;
  private tap: Tap | undefined;
  /** The last checkpoint that it came by, and the milliseconds of replay since. */
  private base: Pick<Kept, 'index' | 'time'> = { index: -1, time: 0 };
  private sinceBase = 0;
  private turn = 0;

  constructor(
    private readonly stage: Stage,
    tapped: boolean,
  ) {
    this.replayer = stage.session.createReplayer((device) =>
      tapped ? tapDevice(device, () => this.useTap()) : device,
    );
    this.pacer = new Pacer(this.replayer);
  }

  get position(): Position {
    return positionAt(this.index, this.stoppedIn);
  }

  *seek(goal: Position): Job<void> {
    if (goal.path.length === 0) return yield* this.reach(goal.index);
    if (samePosition(goal, this.position)) return;
    yield* this.approach(goal.index);
    yield* this.play(goal, {});
  }

  /** Goes to just before a call, and leaves a checkpoint there, as the call may be run many times. */
  *approach(index: number): Job<void> {
    yield* this.reach(index - 1);
    if (this.sinceBase > RESTORE_TIME) this.save();
  }

  /** Goes to just after a call, from the nearest checkpoint unless running on is quicker. */
  *reach(index: number): Job<void> {
    const { checkpoints } = this.stage;
    const kept = checkpoints.before(index);
    if (!this.straight || this.index > index || this.isFarBefore(kept, index)) {
      checkpoints.restore(this.replayer, kept);
      [this.index, this.base, this.sinceBase] = [kept.index, { index: kept.index, time: kept.time }, 0];
      this.stoppedIn = [];
      this.straight = true;
    }
    yield* this.play(positionAt(index));
  }

  /** Runs on to `goal`, or until the listener stops it; returns whether it did. */
  *play(goal: Position, listener?: Listener): Job<boolean> {
    const turn = ++this.turn;
    const from = this.index;
    while (this.index < goal.index) {
      if (this.slice(goal, listener)) return true;
      // Only where thinning has left a gap.
      if (!listener && this.sinceBase >= 2 * this.stage.checkpoints.spacing) this.save();
      if (this.index === goal.index) break;
      yield (this.index - from) / (goal.index - from);
      if (turn !== this.turn) throw new Error('a job was resumed after another had moved its player');
    }
    return false;
  }

  /** Whether the running call is the one at `position`, or is run by it. */
  isWithin({ index, path }: Position): boolean {
    return this.index === index && startsWith(this.path, path);
  }

  private useTap(): Tap | undefined {
    if (!this.tap?.draw) return this.tap;
    // The tap's own drawing would count towards an occlusion query.
    const { context, windowSystem } = this.replayer;
    const contexts =
      windowSystem.contexts.size > 1 ? Array.from(windowSystem.liveContexts(), ({ gl }) => gl) : [context];
    if (contexts.some((gl) => gl && gl.samplesBefore !== null)) this.straight = false;
    return this.tap;
  }

  private save(): void {
    if (!this.replayer.canSave) return;
    this.base = { index: this.index, time: this.base.time + this.sinceBase };
    this.sinceBase = 0;
    this.stage.checkpoints.take(this.replayer, this.index, this.base.time);
  }

  private isFarBefore(kept: Kept, goal: number): boolean {
    if (kept.index <= this.index || goal === this.index + 1) return false;
    const isNext = this.stage.checkpoints.before(kept.index - 1).index <= this.index;
    return !isNext || kept.time - this.base.time - this.sinceBase > RESTORE_TIME;
  }

  private slice(goal: Position, listener: Listener | undefined): boolean {
    const { replayer, stage } = this;
    const start = performance.now();
    this.listen(listener);
    try {
      stage.tape.windTo(this.index + 1);
      const stopped = stage.session.guard(() => this.run(goal, start + SLICE, listener), replayer);
      replayer.device.finish();
      if (this.index === goal.index) this.stoppedIn = goal.path;
      this.straight &&= this.stoppedIn.length === 0;
      return stopped;
    } catch (error) {
      this.straight = false;
      throw error;
    } finally {
      this.listen(undefined);
      this.sinceBase += performance.now() - start;
      const passed = stage.checkpoints.before(this.index);
      if (passed.index > this.base.index) [this.base, this.sinceBase] = [{ index: passed.index, time: passed.time }, 0];
    }
  }

  private run(goal: Position, deadline: number, listener: Listener | undefined): boolean {
    const { replayer, path } = this;
    const { tape } = this.stage;
    const plain = listener?.observer ?? null;
    const counting = listener && { ...plain, listCall: this.pathKeeper(goal, listener) };
    while (this.index < goal.index) {
      const call = tape.next();
      if (call === null) throw new Error(`the trace ends before its call with index ${goal.index}`);
      this.index++;
      const enters =
        counting !== undefined && this.enters(goal, listener) && replayer.bindingOf(call).effects.draws === 'lists';
      if (enters) replayer.observe(counting);
      replayer.execute(call);
      if (enters) {
        replayer.observe(plain);
        path.length = 0;
      }
      if (listener?.executed?.(call, this.index)) return true;
      if (this.pacer.isPast(deadline)) break;
    }
    return false;
  }

  private enters(goal: Position, listener: Listener | undefined): boolean {
    if (this.index === goal.index && goal.path.length > 0) return true;
    return listener?.listCall !== undefined && (listener.enters?.has(this.index) ?? true);
  }

  /** Follows `path` through the running lists, and abandons them once the goal is behind. */
  private pathKeeper(goal: Position, listener: Listener): Observer['listCall'] {
    const { path } = this;
    return (gl, call, list, depth) => {
      path[depth - 1] = (path[depth - 1] ?? -1) + 1;
      path.length = depth;
      if (this.index === goal.index && isPast(path, goal.path)) return true;
      listener.listCall?.(gl, call, list, path);
      return false;
    };
  }

  private listen(listener: Listener | undefined): void {
    this.replayer.observe(listener?.observer ?? null);
    this.replayer.hooks.frameEnd = listener?.frameEnd;
    this.tap = listener?.tap;
    this.path.length = 0;
  }
}
