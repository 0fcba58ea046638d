// The checkpoints of a timeline, within a memory budget.

import { partitionPoint } from '../../support/search.js';
import type { Checkpoint } from '../replayer.js';
import { MemoryBudget } from './memory-budget.js';
import { type PackedCheckpoint, packCheckpoint, unpackCheckpoint } from './packing.js';

const DEFAULT_CHECKPOINT_MEMORY = 512 * 1024 * 1024;
/** Milliseconds of replay between two checkpoints. A step back replays about half of that. */
const DEFAULT_SPACING = 20;
/** Replay takes at least this many times as long as saving. */
const REPLAY_PER_SAVE = 4;

export interface CheckpointOptions {
  /** In bytes. */
  readonly checkpointMemory?: number;
  /** In milliseconds of replay. Without it, the spacing also follows what a checkpoint costs. */
  readonly checkpointSpacing?: number;
}

export interface Milestone {
  /** Just after this call. */
  readonly index: number;
  /** The milliseconds that replay takes from the start to here. */
  readonly time: number;
}

export interface StoredCheckpoint extends Milestone {
  readonly data: PackedCheckpoint;
}

export class Checkpoints {
  /** Where the user is, as an index. Checkpoints near it are the last to go. */
  focus = -1;
  readonly budget: number;
  private readonly kept: StoredCheckpoint[] = [];
  private readonly memory = new MemoryBudget();
  private saveTime = 0;

  constructor(private readonly options: CheckpointOptions) {
    this.budget = options.checkpointMemory ?? DEFAULT_CHECKPOINT_MEMORY;
  }

  get count(): number {
    return this.kept.length;
  }

  get bytes(): number {
    return this.memory.bytes;
  }

  get spacing(): number {
    return this.options.checkpointSpacing ?? Math.max(DEFAULT_SPACING, REPLAY_PER_SAVE * this.saveTime);
  }

  /** The last one at or before a call. The first is at -1, and always stays. */
  before(index: number): StoredCheckpoint {
    return this.kept[this.placeOf(index)];
  }

  add({ index, time }: Milestone, save: () => Checkpoint): void {
    const place = this.placeOf(index);
    const [previous, next]: (StoredCheckpoint | undefined)[] = [this.kept[place], this.kept[place + 1]];
    if (previous?.index === index) return;
    const start = performance.now();
    const data = packCheckpoint(save(), previous?.data);
    // Two replays of the same calls never take quite the same time.
    const ordered = Math.max(previous?.time ?? 0, Math.min(time, next?.time ?? time));
    this.kept.splice(place + 1, 0, { index, time: ordered, data });
    this.memory.hold(data);
    while (this.bytes > this.budget && this.kept.length > 1) this.dropOne();
    // The estimate falls at once and rises slowly, so that one pause of the process does not space checkpoints out.
    const elapsed = performance.now() - start;
    this.saveTime = Math.min(elapsed, this.saveTime + 0.25);
  }

  unpack({ data }: StoredCheckpoint): Checkpoint {
    return unpackCheckpoint(data);
  }

  private placeOf(index: number): number {
    return partitionPoint(this.kept.length, (place) => this.kept[place].index <= index) - 1;
  }

  /** Drops the one that leaves the shortest gap. Gaps count for more near the focus, up to 32 times. */
  private dropOne(): void {
    const { kept } = this;
    const focus = this.placeOf(this.focus);
    let [victim, least] = [kept.length - 1, Infinity];
    for (let place = 1; place < kept.length - 1; place++) {
      const gap = kept[place + 1].time - kept[place - 1].time;
      const loss = gap * Math.max(1, 32 / (1 + Math.abs(place - focus)));
      if (loss < least) [victim, least] = [place, loss];
    }
    this.memory.release(kept.splice(victim, 1)[0].data);
  }
}
