// The calls that the cursor moves among: the trace's own, or those of the display list that it has stepped into.
import { effectsOf } from '../replay/binding.js';
import { type Direction, type Position, positionAt } from '../replay/timeline/position.js';
import type { ListedCall, Timeline } from '../replay/timeline/timeline.js';
import type { CallRange } from '../replay/timeline/trace-index.js';

/** Offsets count from 0. For the trace's own calls, an offset is the call's index. */
export interface CallSequence {
  readonly length: number;
  /** Null for the trace's own calls. */
  readonly listed: readonly ListedCall[] | null;
  positionAt(offset: number): Position;
  nameAt(offset: number): string;
  /** The glBegin..glEnd run that a call is part of. */
  runAt(offset: number): CallRange | null;
  isDraw(offset: number): boolean;
  /** -1 where there is none. */
  nextDraw(offset: number, direction: Direction): number;
}

export function traceSequence({ index }: Timeline): CallSequence {
  return {
    get length(): number {
      return index.length;
    },
    listed: null,
    positionAt: (offset) => positionAt(offset),
    nameAt: (offset) => index.nameAt(offset),
    runAt: (offset) => index.runAt(offset),
    isDraw: (offset) => index.draws.has(offset),
    nextDraw: (offset, direction) => index.draws.next(offset, direction),
  };
}

export function listSequence(listed: readonly ListedCall[]): CallSequence {
  const runs = Array<CallRange | null>(listed.length).fill(null);
  let first = -1;
  for (const [last, { name }] of listed.entries()) {
    const { primitive } = effectsOf(name);
    if (primitive === 'begin') first = last;
    if (primitive !== 'end' || first < 0) continue;
    runs.fill({ first, last }, first, last + 1);
    first = -1;
  }
  const isDraw = (offset: number): boolean => effectsOf(listed[offset].name).draws !== null;
  return {
    length: listed.length,
    listed,
    positionAt: (offset) => listed[offset].position,
    nameAt: (offset) => listed[offset].name,
    runAt: (offset) => runs[offset] ?? null,
    isDraw,
    nextDraw: (offset, direction) => {
      for (let at = offset + direction; at >= 0 && at < listed.length; at += direction) if (isDraw(at)) return at;
      return -1;
    },
  };
}

/** A sequence as the rows of the Calls pane, where every run but the open one is one row that stands for its glEnd. */
export class Outline {
  constructor(
    readonly sequence: CallSequence,
    /** The cursor's call. */
    readonly offset: number,
    readonly open: CallRange | null,
  ) {}

  foldAt(offset: number): CallRange | null {
    const run = this.sequence.runAt(offset);
    return run?.first === this.open?.first ? null : run;
  }

  /** The row before or after a row; -1 past either end. */
  next(offset: number, direction: Direction): number {
    const near = direction > 0 ? offset + 1 : (this.foldAt(offset)?.first ?? offset) - 1;
    return near < 0 || near >= this.sequence.length ? -1 : (this.foldAt(near)?.last ?? near);
  }

  /** Up to `count` rows from the cursor on, the nearest first. */
  rows(direction: Direction, count: number, drawsOnly = false): number[] {
    const next = (at: number): number => (drawsOnly ? this.sequence.nextDraw(at, direction) : this.next(at, direction));
    const rows: number[] = [];
    for (let at = next(this.offset); at >= 0 && rows.length < count; at = next(at)) rows.push(at);
    return rows;
  }
}
