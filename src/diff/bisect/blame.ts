// Follows each pixel through the snapshots of one picture, to the draws that made it wrong.
import { type Disagreement, type DriverSlack, disagreementOf, largePatches } from '../../drivers/disagreement.js';
import type { BufferKind } from '../../drivers/snapshot-stream.js';
import { countMarks } from '../../image/marks.js';
import { sameBytes } from '../cause/buffers.js';
import type { SnapshotPair } from './setup.js';

/** The snapshot that first shows some wrong pixels. */
export interface BlamedSnapshot {
  readonly call: number;
  readonly buffer: BufferKind;
  /** 1 for each of those pixels. */
  readonly marks: Uint8Array;
  readonly width: number;
  /** For depth and stencil: the snapshot whose colours show it. */
  readonly shownBy: number | null;
}

const RIGHT = -1;
/** For a pixel that was wrong before the first draw, or that drifted there a few levels at a time. */
const NO_DRAW = -2;

class BufferHistory {
  last: Disagreement | null = null;
  /** For each pixel, the snapshot since which it has been off. */
  since = new Int32Array();

  constructor(
    private readonly kind: BufferKind,
    private readonly slack: DriverSlack,
  ) {}

  /** Returns a mark for each pixel that has gone off with this snapshot. */
  add({ a, b }: SnapshotPair, isDraw: boolean): Uint8Array | null {
    const [first, second] = [a[this.kind], b[this.kind]];
    if (!first || !second) return null;
    const now = disagreementOf(first, second, this.slack, this.kind);
    const { distances, off } = now;
    const before = this.last?.width === now.width && this.last.height === now.height ? this.last.distances : null;
    if (!before) this.since = new Int32Array(off.length).fill(RIGHT);
    const { since } = this;
    const { levels } = this.slack;
    const added = new Uint8Array(off.length);
    for (let at = 0; at < off.length; at++) {
      if (2 * distances[at] <= levels) since[at] = RIGHT;
      else if (off[at] === 1 && since[at] < 0) {
        added[at] = Number(isDraw && distances[at] - (before?.[at] ?? 0) > levels);
        since[at] = added[at] ? a.call : NO_DRAW;
      }
    }
    this.last = now;
    return added;
  }

  /** The first snapshot that has a fair part of some wrong pixels to answer for. */
  blame(wrong: Uint8Array, since = this.since): BlamedSnapshot | null {
    const counts = new Map<number, number>();
    for (let at = wrong.indexOf(1); at >= 0; at = wrong.indexOf(1, at + 1))
      if (since[at] >= 0) counts.set(since[at], (counts.get(since[at]) ?? 0) + 1);
    const sizes = [...counts.values()];
    if (!this.last || sizes.reduce((sum, size) => sum + size, 0) < this.slack.pixels) return null;
    const least = Math.min(this.slack.pixels, Math.max(...sizes) / 2);
    const call = Math.min(...[...counts].filter(([, count]) => count >= least).map(([each]) => each));
    const marks = wrong.map((mark, at) => Number(mark === 1 && since[at] === call));
    return { call, buffer: this.kind, marks, width: this.last.width, shownBy: null };
  }
}

const TESTED = ['stencil', 'depth'] as const;

/** Finds a driver that draws colours but never writes depth or stencil. What such a buffer holds explains nothing. */
class BufferUse {
  private changes = false;
  private missedPixels = 0;

  constructor(private readonly kind: BufferKind) {}

  isUnused({ pixels }: DriverSlack): boolean {
    return !this.changes && this.missedPixels >= pixels;
  }

  add(before: SnapshotPair, after: SnapshotPair): void {
    const { kind } = this;
    const [own, ownNow, wanted, wantedNow, color, colorNow] = [
      before.b[kind],
      after.b[kind],
      before.a[kind],
      after.a[kind],
      before.b.color,
      after.b.color,
    ].map((picture) => picture?.pixels);
    if (this.changes || !own || !ownNow || !wanted || !wantedNow || !color || !colorNow) return;
    this.changes = !sameBytes(own, ownNow);
    if (sameBytes(wanted, wantedNow)) return;
    for (let at = 0; at < own.length; at++)
      if (wanted[at] !== wantedNow[at] && color[at] !== colorNow[at]) this.missedPixels++;
  }
}

/** Of one target. */
export class PictureHistory {
  private readonly buffers: Readonly<Record<BufferKind, BufferHistory>>;
  /** For each pixel whose colour is off: since when its stencil or depth had been, as the colour went off. */
  private readonly beneath = { stencil: new Int32Array(), depth: new Int32Array() };
  /** The snapshots that put stencil or depth wrong where they were right. */
  private readonly wrongThemselves = new Set<number>();
  private readonly uses = { stencil: new BufferUse('stencil'), depth: new BufferUse('depth') };
  private previous: SnapshotPair | null = null;

  constructor(private readonly slack: DriverSlack) {
    const [color, depth, stencil] = (['color', 'depth', 'stencil'] as const).map(
      (kind) => new BufferHistory(kind, slack),
    );
    this.buffers = { color, depth, stencil };
  }

  /** `isDraw` is false for what the picture held before its first draw. */
  add(snapshots: SnapshotPair, isDraw: boolean): void {
    const colored = this.buffers.color.add(snapshots, isDraw);
    for (const kind of TESTED) {
      const history = this.buffers[kind];
      if (this.previous) this.uses[kind].add(this.previous, snapshots);
      if (colored?.length === history.since.length) {
        if (this.beneath[kind].length !== colored.length)
          this.beneath[kind] = new Int32Array(colored.length).fill(RIGHT);
        for (let at = colored.indexOf(1); at >= 0; at = colored.indexOf(1, at + 1))
          this.beneath[kind][at] = history.since[at];
      }
      const added = history.add(snapshots, isDraw);
      if (added && history.last && largePatches(added, history.last.width, this.slack.pixels).count > 0)
        this.wrongThemselves.add(snapshots.a.call);
    }
    this.previous = snapshots;
  }

  /** Of what is wrong in the last snapshot. Error that is painted over counts for nothing. */
  blame(): BlamedSnapshot | null {
    const { color, depth } = this.buffers;
    if (!color.last) return depth.last && depth.blame(depth.last.wrong);
    const shown = color.blame(color.last.wrong);
    if (!shown || this.wrongThemselves.has(shown.call)) return shown;
    for (const kind of TESTED) {
      if (this.uses[kind].isUnused(this.slack)) continue;
      const since = this.beneath[kind];
      const explained = shown.marks.map((mark, at) => Number(mark === 1 && since[at] >= 0));
      if (countMarks(explained) < 0.9 * countMarks(shown.marks)) continue;
      const hidden = this.buffers[kind].blame(explained, since);
      if (hidden) return { ...hidden, shownBy: shown.call };
    }
    return shown;
  }
}
