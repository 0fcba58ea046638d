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

/** Within this many milliseconds of replay from the focus, idle time can bring checkpoints as close as `FINE_SPACING`. */
const FINE_REACH = 80;
export const FINE_SPACING = 4;

/** Under `windowCopies` most checkpoints are never used, so large ones come rarely: a millisecond apart for these bytes held. */
const COPIED_BYTES_PER_MILLISECOND = 128 << 10;

export interface CheckpointOptions {
  /** In bytes. */
  readonly checkpointMemory?: number;
  /** In milliseconds of replay. Without it, the spacing also follows what a checkpoint costs. */
  readonly checkpointSpacing?: number;
  /**
   * For work that only goes back to the focus: the bytes that copies of windows may take. The last checkpoint before
   * the focus stays whatever it takes, and with `keepsLatest`, so does the newest.
   */
  readonly windowCopies?: { readonly bytes: number; readonly keepsLatest: boolean };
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

const bytesOf = (buffers: PackedCheckpoint['buffers']): number =>
  buffers.reduce((sum, pages) => sum + pages.length * (pages[0]?.length ?? 0), 0);

export class Checkpoints {
  /** Where the user is, as an index. Checkpoints near it are the last to go. */
  focus = -1;
  /** Those of a replay whose windows are likely to be the same at its focus. */
  twin: Checkpoints | null = null;
  readonly budget: number;
  private readonly kept: StoredCheckpoint[] = [];
  private readonly memory = new MemoryBudget();
  private readonly pages = new MemoryBudget();
  private saveTime = 0;
  /** Those whose gap to the next has been split once, or cannot be. */
  private readonly split = new WeakSet<StoredCheckpoint>();

  /** `inherited` gives the last checkpoint at or before a call, of those that another replay has in common with this one. */
  constructor(
    private readonly options: CheckpointOptions,
    private readonly inherited?: (index: number) => StoredCheckpoint,
  ) {
    this.budget = options.checkpointMemory ?? DEFAULT_CHECKPOINT_MEMORY;
  }

  get count(): number {
    return this.kept.length;
  }

  get bytes(): number {
    return this.memory.bytes;
  }

  get spacing(): number {
    const { checkpointSpacing = Math.max(DEFAULT_SPACING, REPLAY_PER_SAVE * this.saveTime) } = this.options;
    return Math.max(checkpointSpacing, this.pages.bytes / COPIED_BYTES_PER_MILLISECOND);
  }

  /** The last one at or before a call. The first is at -1, and always stays. */
  before(index: number): StoredCheckpoint {
    const own = this.kept[this.placeOf(index)];
    const other = this.inherited?.(index);
    return other && !(own?.index > other.index) ? other : own;
  }

  /** `save` may give viewed pixels. Equal pages are shared with `model`, or else with the checkpoint before. */
  add(milestone: Milestone, save: () => Checkpoint, model?: PackedCheckpoint, spare?: Uint8Array[]): void {
    const { index, time } = milestone;
    if (this.before(index)?.index === index || !this.makeRoomForWindows(index)) return;
    const place = this.placeOf(index);
    const [previous, next]: (StoredCheckpoint | undefined)[] = [this.kept[place], this.kept[place + 1]];
    const start = performance.now();
    const data = packCheckpoint(save(), [model ?? previous?.data, this.twin?.before(this.twin.focus).data], spare);
    // Two replays of the same calls never take quite the same time.
    const ordered = Math.max(previous?.time ?? 0, Math.min(time, next?.time ?? time));
    this.kept.splice(place + 1, 0, { index, time: ordered, data });
    this.memory.hold(data);
    if (this.options.windowCopies) this.pages.hold(data.buffers);
    while (this.bytes > this.budget && this.kept.length > 1) this.dropOne();
    // The estimate falls at once and rises slowly, so that one pause of the process does not space checkpoints out.
    const elapsed = performance.now() - start;
    this.saveTime = Math.min(elapsed, this.saveTime + 0.25);
  }

  /** The gap nearest to the focus that is worth another checkpoint: the one before it, and the index of the one after. */
  wideGap(): { readonly start: StoredCheckpoint; readonly end: number } | null {
    const { kept } = this;
    const focus = this.placeOf(this.focus);
    const least = 2 * Math.max(FINE_SPACING, this.saveTime);
    if (focus < 0 || this.bytes > this.budget / 2) return null;
    const isNear = (place: number): boolean => Math.abs(kept[place]?.time - kept[focus].time) <= FINE_REACH;
    for (let away = 0; isNear(focus - away) || isNear(focus + away); away++) {
      for (const place of [focus - away, focus + away]) {
        const { index: end = Infinity, time = Infinity } = kept[place + 1] ?? {};
        const start = kept[place];
        if (isNear(place) && time - start.time > least && !this.split.has(start)) return { start, end };
      }
    }
    return null;
  }

  markSplit(start: StoredCheckpoint): void {
    this.split.add(start);
  }

  /** All but the first. Returns them. */
  dropAll(): PackedCheckpoint[] {
    const dropped = this.kept.slice(1).map(({ data }) => data);
    while (this.kept.length > 1) this.drop(1);
    return dropped;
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
    this.drop(victim);
  }

  /** Drops the oldest that are not needed, before a new one is made. False where it is the new one that has to go. */
  private makeRoomForWindows(index: number): boolean {
    const { kept, pages, focus } = this;
    const { bytes = Infinity, keepsLatest = false } = this.options.windowCopies ?? {};
    const expected = kept.length === 0 ? 0 : bytesOf(this.before(index).data.buffers);
    const atFocus = this.before(focus);
    const needed = index <= focus && index > atFocus?.index ? undefined : atFocus;
    for (let place = 1; place < kept.length && pages.bytes + expected > bytes; ) {
      if (kept[place] === needed) place++;
      else this.drop(place);
    }
    return pages.bytes + expected <= bytes || keepsLatest || !needed;
  }

  private drop(place: number): void {
    const [{ data }] = this.kept.splice(place, 1);
    this.memory.release(data);
    this.pages.release(data.buffers);
  }
}
