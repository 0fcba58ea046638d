// A trace that can be visited at any call, in any order, with the state and pixels of a straight replay.

import type { ListCall } from '../../state/index.js';
import type { UserError } from '../../support/errors.js';
import type { Call, CallRecord } from '../../trace/call.js';
import type { Replayer } from '../replayer.js';
import { Session, type SessionOptions } from '../session.js';
import type { Breakpoint } from './breakpoints.js';
import { type CheckpointOptions, Checkpoints } from './checkpoints.js';
import { type Auditor, Indexer } from './indexer.js';
import { type Job, SLICE } from './job.js';
import { Player, type Stage } from './player.js';
import { type Direction, type Position, positionAt } from './position.js';
import { findBreakpoint, type Hit } from './run.js';
import { SeekableReader } from './seekable-reader.js';
import { TraceIndex } from './trace-index.js';

export interface TimelineOptions extends SessionOptions, CheckpointOptions {
  /** Finds the errors and warnings. */
  readonly auditor?: Auditor;
}

export interface ListedCall extends ListCall {
  /** The display list that holds it. */
  readonly list: number;
  readonly position: Position;
}

const SEARCH_BLOCK = 1024;

/**
 * Indexing may go on between the slices of any job. Of the jobs that move the position, one runs at a time, and so
 * does one of those that use the probe; starting another cancels the first.
 */
export class Timeline {
  readonly index = new TraceIndex();
  readonly checkpoints: Checkpoints;
  private readonly stage: Stage;
  private readonly indexer: Indexer;
  private readonly players: { cursor?: Player; probe?: Player } = {};

  constructor(path: string, options: TimelineOptions = {}) {
    const session = new Session(path, { ...options, seekable: true });
    this.checkpoints = new Checkpoints(options);
    this.stage = { session, tape: new SeekableReader(session.reader), checkpoints: this.checkpoints };
    this.indexer = new Indexer(this.stage, this.index, options.auditor);
  }

  get path(): string {
    return this.stage.session.reader.path;
  }

  get indexed(): boolean {
    return this.indexer.done;
  }

  /** The share of the file that is indexed. */
  get progress(): number {
    return this.indexer.progress;
  }

  /** What ended the indexing early. The calls before it can still be visited. */
  get failure(): UserError | null {
    return this.indexer.failure;
  }

  /** What the reader and the replayer say about the whole trace. */
  get notes(): readonly string[] {
    return [...this.stage.session.reader.warnings, ...this.indexer.notes];
  }

  /** The functions that the replay has left out so far. */
  get unsupported(): Replayer['unsupported'] {
    return this.stage.session.replayer.unsupported;
  }

  get position(): Position {
    return this.cursor.position;
  }

  /** Holds the state and pixels at `position`. Only read from it, and keep none of its contexts across a seek. */
  get replayer(): Replayer {
    return this.cursor.replayer;
  }

  /** A second player, which answers questions while the position stays. */
  get probe(): Player {
    this.players.probe ??= new Player(this.stage, true);
    return this.players.probe;
  }

  private get cursor(): Player {
    this.players.cursor ??= new Player(this.stage, false);
    return this.players.cursor;
  }

  /** Indexes for about this long, and returns whether there is more to do. */
  indexSome(milliseconds = SLICE): boolean {
    this.indexer.advance(milliseconds);
    return !this.indexed;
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

  /** The nearest call after or before `from` that `matches`, or -1. The call is lent. */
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
    yield* probe.approach(position.index);
    yield* probe.play(position, {
      listCall: (_gl, call, list, path) => {
        if (path.length !== position.path.length + 1 || !probe.isWithin(position)) return;
        listed.push({ ...call, list, position: positionAt(position.index, [...path]) });
      },
    });
    return listed;
  }

  close(): void {
    for (const { replayer } of Object.values(this.players)) replayer.device.dispose();
    this.stage.session.close();
  }

  private scan(first: number, last: number, visit: (call: Call, index: number) => void): void {
    const { tape } = this.stage;
    const end = Math.min(last + 1, this.index.length);
    if (first < end) tape.windTo(first);
    for (let index = first; index < end; index++) visit(tape.next() as Call, index);
  }
}
