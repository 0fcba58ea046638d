// What the kernel that assembles a run of vertex calls keeps in memory. A run holds glBegin, glEnd and the calls that set an attribute.
import { memoryMap } from '../../wasm/memory-map.js';
import { CURRENT_SLOTS } from '../current.js';
import type { EntryPoint } from '../entry.js';

export enum RunAction {
  /** The kernel stops before such a call. */
  None,
  SetAttribute,
  Begin,
  End,
}

/** The fields that describe the calls of one function. `Operand` is the mode or the texture unit of the call in hand. */
export enum CallKind {
  Action = 0,
  Attribute = 4,
  Count = 8,
  Operand = 12,
  Scale = 16,
  Bias = 24,
  Size = 32,
}

/** What the kernel does at a glEnd. */
export enum AtEnd {
  StopBefore,
  StopAfter,
  /** It goes on where the next glBegin adds independent primitives of the same mode. */
  Merge,
}

/** The words that go in and out. The first four mirror an `Immediate`. */
export enum RunWord {
  Mode,
  Attributes,
  /** Coming in, the vertices that the open glBegin has. Going out, those that the kernel has added. */
  Count,
  /** How many floats the open glBegin can hold without growing. */
  Room,
  AtEnd,
  /** A mask of the attributes that were set. */
  Written,
  /** The last glBegin and glEnd, or -1 where there was none, or the glEnd was not the later. */
  BeginNo,
  EndNo,
  StoppedAt,
  /** The address of the last call's kind. */
  LastKind,
}

export const MOST_RUN_FLOATS = 1 << 15;

const SIZES = {
  words: 48,
  /** Four doubles: the numbers of the call in hand. */
  numbers: 32,
  current: CURRENT_SLOTS * 16,
  /** By attribute, the number of the last call that set it. */
  writers: CURRENT_SLOTS * 8,
  vertices: MOST_RUN_FLOATS * 4,
  end: 0,
};

export type RunMemory = Readonly<typeof SIZES>;

export const runMemoryAt = (start: number): RunMemory => memoryMap(start, SIZES);

export function runActionOf({ format, effects: { primitive } }: EntryPoint): RunAction {
  if (format !== null) return RunAction.SetAttribute;
  if (primitive === 'begin') return RunAction.Begin;
  return primitive === 'end' ? RunAction.End : RunAction.None;
}

export function writeCallKind(view: DataView, at: number, entry: EntryPoint): void {
  const { format } = entry;
  view.setInt32(at + CallKind.Action, runActionOf(entry), true);
  view.setInt32(at + CallKind.Attribute, format?.attribute ?? 0, true);
  view.setInt32(at + CallKind.Count, format?.size ?? 0, true);
  view.setInt32(at + CallKind.Operand, 0, true);
  view.setFloat64(at + CallKind.Scale, format?.scale ?? 1, true);
  view.setFloat64(at + CallKind.Bias, format?.bias ?? 0, true);
}
