// A trace that can be visited at any call, in any order, with the state and pixels of a straight replay.

import type { ListCall } from '../../state/index.js';
import type { UserError } from '../../support/errors.js';
import type { Call, CallRecord, TraceReader } from '../../trace/call.js';
import type { Edit } from '../edits/edit.js';
import type { EditPlan } from '../edits/edit-plan.js';
import type { RunFinder } from '../edits/run-finder.js';
import type { Replayer } from '../replayer.js';
import { Session, type SessionOptions } from '../session.js';
import type { Breakpoint } from './breakpoints.js';
import { type CheckpointOptions, Checkpoints, FINE_SPACING, type StoredCheckpoint } from './checkpoints.js';
import { Indexer } from './indexer.js';
import { type Job, runNow, SLICE } from './job.js';
import { Player } from './player.js';
import { type Direction, type Position, positionAt } from './position.js';
import { findBreakpoint, type Hit } from './run.js';
import { type OriginalFrame, TraceIndex } from './trace-index.js';

export interface TimelineOptions extends SessionOptions, CheckpointOptions {
  /** False where nobody waits for a job to yield, which makes replay quicker. `indexing` still spaces checkpoints evenly. */
  readonly paced?: boolean | 'indexing';
  /** False where nobody asks the index for draws or runs, which makes indexing quicker. */
  readonly listsDraws?: boolean;
  /** For a trimmed trace that shows its source's numbers. */
  readonly originalFrames?: readonly OriginalFrame[];
}

export interface ListedCall extends ListCall {
  /** The display list that holds it. */
  readonly list: number;
  readonly position: Position;
}

/** The trace under some edits. */
interface Variant {
  readonly plan: EditPlan | null;
  readonly checkpoints: Checkpoints;
}

const SEARCH_BLOCK = 1024;

/**
 * Indexing may go on between the slices of any job. Of the jobs that move the position, one runs at a time, and so
 * does one of those that use the probe; starting another cancels the first.
 */
export class Timeline {
  readonly index: TraceIndex;
  /** Those of the present edits. */
  checkpoints: Checkpoints;
  readonly indexer: Indexer;
  /** The share of the file that is indexed. */
  progress = 0;
  private readonly session: Session;
  private readonly createPlayer: () => Player;
  /** The one that is indexed, under the edits of the options. */
  private readonly original: Variant;
  private variant: Variant;
  /** The last other one, so that flipping between the two is quick. */
  private edited: Variant | null = null;
  private readonly players: { cursor?: Player; probe?: Player; pixelProbe?: Player } = {};

  constructor(
    path: string,
    private readonly options: TimelineOptions = {},
  ) {
    this.session = new Session(path, { ...options, seekable: true });
    this.index = new TraceIndex(options.listsDraws, options.originalFrames);
    this.checkpoints = new Checkpoints(options);
    const { paced = true } = options;
    this.createPlayer = () => {
      const player = new Player(this.session, this.checkpoints, paced === true);
      if (this.variant !== this.original) player.edit(this.variant.plan, this.checkpoints);
      return player;
    };
    this.indexer = new Indexer(
      new Player(this.session, this.checkpoints, paced !== false),
      this.checkpoints,
      this.index,
    );
    this.variant = this.original = { plan: this.indexer.player.driver.edits, checkpoints: this.checkpoints };
  }

  get edits(): readonly Edit[] {
    return this.variant.plan?.edits ?? [];
  }

  /** An edit has to read the trace up to its call once. This can do that beforehand. */
  get editReadAhead(): Pick<RunFinder, 'hasRead' | 'readTowards'> {
    return this.session.runs;
  }

  /** For its name, header and warnings. */
  get reader(): TraceReader {
    return this.session.reader;
  }

  get path(): string {
    return this.reader.path;
  }

  get indexed(): boolean {
    return this.indexer.done;
  }

  /** What ended the indexing early. The calls before it can still be visited. */
  get failure(): UserError | null {
    return this.indexer.failure;
  }

  /** Of the file, and of edits that changed nothing. */
  get warnings(): readonly string[] {
    return this.session.warnings;
  }

  /** What the reader and the replayer say about the whole trace. */
  get notes(): readonly string[] {
    return [...this.warnings, ...this.indexer.notes];
  }

  /** The functions that the replay has left out so far. */
  get unsupported(): Replayer['unsupported'] {
    return this.indexer.unsupported;
  }

  /** As far as the trace is indexed. */
  get usesCoreProfile(): boolean {
    return this.indexer.player.replayer.usesCoreProfile;
  }

  get position(): Position {
    return this.cursor.position;
  }

  /** Holds the state and pixels at `position`. Only read from it, and keep none of its contexts across a seek. */
  get replayer(): Replayer {
    return this.cursor.replayer;
  }

  /** A second player, which answers questions while the position stays. The indexer's serves, once it is done. */
  get probe(): Player {
    this.players.probe ??= this.indexed && this.variant === this.original ? this.indexer.player : this.createPlayer();
    return this.players.probe;
  }

  /** For histories that come between other questions: they leave a player's pixels of no use to those. */
  get pixelProbe(): Player {
    this.players.pixelProbe ??= this.options.windowCopies ? this.probe : this.createPlayer();
    return this.players.pixelProbe;
  }

  private get cursor(): Player {
    this.players.cursor ??= this.createPlayer();
    return this.players.cursor;
  }

  /**
   * Replays under these edits from now on, in the place of the options'. The index, with its frames and problems,
   * stays as it is. Running jobs are cancelled, and `replayer` is of no use until the next `seek`.
   */
  setEdits(edits: readonly Edit[]): void {
    const isOf = (variant: Variant | null): boolean =>
      variant !== null && JSON.stringify(variant.plan?.edits ?? []) === JSON.stringify(edits);
    if (isOf(this.variant)) return;
    this.variant = [this.original, this.edited].find(isOf) ?? this.branch(this.session.planOf(edits));
    if (this.variant !== this.original) this.edited = this.variant;
    this.checkpoints = this.variant.checkpoints;
    for (const player of new Set(Object.values(this.players))) player.edit(this.variant.plan, this.checkpoints);
  }

  /** Indexes for about this long, and returns whether there is more to do. */
  indexSome(milliseconds = SLICE): boolean {
    this.indexer.advance(milliseconds);
    this.progress = this.indexed ? 1 : Math.max(this.progress, this.reader.progress);
    return !this.indexed;
  }

  /** Whether `refine` has something to do. */
  get isCoarse(): boolean {
    return this.checkpoints.wideGap() !== null;
  }

  /** For idle time: puts one more checkpoint near the position, so that a step back replays less. It moves the probe. */
  refine(): void {
    const gap = this.checkpoints.wideGap();
    if (!gap) return;
    this.checkpoints.markSplit(gap.start);
    const last = Math.min(gap.end, this.index.length) - 1;
    if (last <= gap.start.index) return;
    const { probe } = this;
    runNow(probe.reach(gap.start.index));
    probe.slice(positionAt(last), [], FINE_SPACING);
    if (probe.index < last) probe.save();
  }

  /** Until `enough` says so, or the trace ends. */
  *indexUntil(enough: () => boolean): Job<void> {
    while (!enough() && this.indexSome()) yield this.progress;
  }

  *indexTo(index = Infinity): Job<void> {
    yield* this.indexUntil(() => index < this.index.length);
  }

  /** The index of the call with a number, or -1. */
  *findCall(number: number): Job<number> {
    yield* this.indexUntil(() => this.index.indexOf(number) >= 0);
    return this.index.indexOf(number);
  }

  /** An index past either end stands for that end. */
  *seek(to: Position | number): Job<void> {
    const { index, path } = typeof to === 'number' ? positionAt(to) : to;
    yield* this.indexTo(index);
    const held = Math.max(-1, Math.min(index, this.index.length - 1));
    this.checkpoints.focus = held;
    yield* this.cursor.seek(positionAt(held, held === index && held >= 0 ? path : []));
  }

  /** Moves to the next breakpoint, or to that end of the trace. The position stays until it is found. */
  *run(direction: Direction, breakpoints: readonly Breakpoint[]): Job<Hit | null> {
    const hit = yield* findBreakpoint(this, this.position, direction, breakpoints);
    yield* this.seek(hit?.index ?? (direction > 0 ? Infinity : 0));
    return hit;
  }

  /** Those of `count` calls from `first` that are indexed. */
  calls(first: number, count: number): CallRecord[] {
    const records: CallRecord[] = [];
    this.scan(Math.max(0, first), first + count - 1, (call) => records.push(call.toRecord()));
    return records;
  }

  /** The nearest call after or before `from` that `matches`, or -1. It may not keep the call. */
  *search(from: number, direction: Direction, matches: (call: Call, index: number) => boolean): Job<number> {
    let deadline = performance.now() + SLICE;
    for (let next = from + direction; next >= 0; ) {
      yield* this.indexTo(next);
      const start = next - (next % SEARCH_BLOCK);
      const [first, last] =
        direction > 0 ? [next, Math.min(start + SEARCH_BLOCK, this.index.length) - 1] : [start, next];
      if (first > last) break;
      let found = -1;
      this.scan(first, last, (call, index) => {
        if ((found < 0 || direction < 0) && matches(call, index)) found = index;
      });
      if (found >= 0) return found;
      next = direction > 0 ? last + 1 : first - 1;
      if (performance.now() < deadline) continue;
      yield direction > 0 ? (this.progress * next) / this.index.length : 1 - next / from;
      deadline = performance.now() + SLICE;
    }
    return -1;
  }

  /** The calls that the glCallList or glCallLists at a position runs itself; none for any other call. */
  *listedCalls(position: Position): Job<ListedCall[]> {
    const listed: ListedCall[] = [];
    const { probe } = this;
    if (this.index.effectsAt(position.index).draws !== 'lists') return listed;
    yield* probe.replay(position, {
      listedCall: (_gl, call, list, path) => {
        if (path.length !== position.path.length + 1 || !probe.isWithin(position)) return;
        listed.push({ ...call, list, position: positionAt(position.index, [...path]) });
      },
    });
    return listed;
  }

  close(): void {
    this.session.close();
  }

  /** It starts from the checkpoints that lie before the first edit. */
  private branch(plan: EditPlan | null): Variant {
    const { original, index } = this;
    const firstEdited = Math.min(plan?.nextEdited(0) ?? Infinity, original.plan?.nextEdited(0) ?? Infinity);
    const inherited = (at: number): StoredCheckpoint => {
      let stored = original.checkpoints.before(at);
      while (stored.index >= 0 && index.numberAt(stored.index) >= firstEdited)
        stored = original.checkpoints.before(stored.index - 1);
      return stored;
    };
    return {
      plan,
      checkpoints: new Checkpoints({ ...this.options, checkpointMemory: original.checkpoints.budget / 2 }, inherited),
    };
  }

  private scan(first: number, last: number, visit: (call: Call, index: number) => void): void {
    const { calls } = this.session;
    const end = Math.min(last + 1, this.index.length);
    if (first < end) calls.windTo(first);
    for (let index = first; index < end; index++) visit(calls.next() as Call, index);
  }
}
