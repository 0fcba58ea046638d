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
  /** Its operand is a mask of the attributes that take its four numbers. No list holds it in a run. */
  SetMaterials,
}

/** The fields that describe the calls of one function. `Operand` is the mode, the texture unit or the generic index of the call in hand. */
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
  /** Where nobody can tell, it goes on to the next primitives of the same mode, and all become one draw. */
  Join,
}

/** The words that go in and out. The first four mirror an `Immediate`. */
export enum RunWord {
  Mode,
  Attributes,
  /** Coming in, the vertices that the open glBegin has. Going out, those that the kernel has added. */
  Count,
  /** How many floats the open glBegin can hold without growing. */
  Room,
  TakesEnd,
  /** A mask of the modes whose primitives it joins, and the most vertices that one of those may have. */
  JoinedModes,
  LongestJoined,
  /** Set where it has to stop before a material. */
  LeavesMaterials,
  /** How many primitives it has ended. */
  Primitives,
  /** Set where it went on after the last glEnd in vain. It must then run again, and stop there. */
  Overshot,
  /** A mask of the attributes that were set. */
  Written,
  /** The last glBegin and glEnd, or -1. */
  BeginNo,
  EndNo,
  StoppedAt,
  /** The address of the last call's kind. */
  LastKind,
}

export const MOST_RUN_FLOATS = 1 << 15;
export const MOST_JOINED = 512;
/** No primitive is joined to so many floats. It is half of what an `Immediate` starts with. */
export const JOINED_FLOATS = 2048;

const SIZES = {
  words: 64,
  /** Four doubles: the numbers of the call in hand. */
  numbers: 32,
  current: CURRENT_SLOTS * 16,
  /** By attribute, the number of the last call that set it. */
  writers: CURRENT_SLOTS * 8,
  /** For each primitive, the count of the vertices up to its end. */
  ends: MOST_JOINED * 4,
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

export const setsMaterials = ({ name }: EntryPoint): boolean => name === 'glMaterialfv';

export function writeCallKind(view: DataView, at: number, entry: EntryPoint): void {
  const { format } = entry;
  const isMaterial = setsMaterials(entry);
  view.setInt32(at + CallKind.Action, isMaterial ? RunAction.SetMaterials : runActionOf(entry), true);
  view.setInt32(at + CallKind.Attribute, format?.attribute ?? 0, true);
  view.setInt32(at + CallKind.Count, isMaterial ? 4 : (format?.size ?? 0), true);
  view.setInt32(at + CallKind.Operand, 0, true);
  view.setFloat64(at + CallKind.Scale, format?.scale ?? 1, true);
  // Adding -0 changes no number, not even the sign of a zero.
  view.setFloat64(at + CallKind.Bias, format?.bias ?? -0, true);
}
