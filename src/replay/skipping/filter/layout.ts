// What the call filter's kernel keeps in the spare part of the stream window's memory, and what it knows of a call.
import { SPARE_START } from '../../../trace/containers/window.js';

/** What a call does, as far as the call filter cares. Those from `Begin` on may have to run. */
export enum Op {
  Unknown,
  /** Anything may depend on it, or it on anything. */
  Stop,
  Nothing,
  Vertex,
  Begin,
  End,
  /** It always runs, and depends on nothing but the selected units. */
  Keep,
  /** It is undone by the next call with the same slot on the same unit. */
  Set,
  /** Its amount is the unit or the matrix stack. */
  SelectUnit,
  SelectStack,
  /** It changes the top matrix, and may have a slot as well. */
  Multiply,
  Load,
  Push,
  Pop,
}

/** An effect is an `Op`, these flags, and an amount: for most, how many matrices the call pushes at once. */
export enum Flag {
  InsideBegin = 1 << 8,
  Draws = 1 << 9,
  /** Its unit is the client's. */
  Client = 1 << 10,
}
export const OP_MASK = 0xff;
export const AMOUNT_SHIFT = 16;

/** The words that go in and out. The kernel follows the units and the stack as it goes. */
export enum Word {
  Unit,
  ClientUnit,
  /** From `STACK_COUNT` on, a stack whose calls all run. */
  Stack,
  InsideBegin,
  Thread,
  Drew,
  StoppedAt,
  StoppedNo,
  /** A `Lack`, and the id or the address of the entry. */
  Lacked,
  LackedAt,
}
export const WORDS = SPARE_START;
export const addressOf = (word: Word): number => WORDS + word * 4;

export enum Lack {
  Nothing,
  Function,
  Enum,
  Bitmask,
  Effect,
}

/** The fields of a matrix stack. `Dead` says that nothing will see the top, and `Pop` is the last unpaired record. */
export enum FilterStack {
  Depth = 0,
  Dead = 4,
  Changes = 8,
  Pop = 12,
  Size = 16,
}
export const STACKS = WORDS + 64;
export const STACK_COUNT = 2;
export const MOST_PUSHES = 31;

/** An entry holds the effect of the calls with one key: the function, the shape of its values, and the first few. */
export enum FilterSlot {
  Function = 0,
  Shape = 4,
  Values = 8,
  Effect = 24,
  Slot = 28,
  Size = 32,
}
export const KEY = STACKS + (STACK_COUNT + 1) * FilterStack.Size;

/** By id, a byte: 0 until it is taught. For a function, `Reading`s and how many arguments are in its key. */
export const ID_COUNT = 1 << 14;
export const FUNCTIONS = KEY + FilterSlot.Size;
export const ENUMS = FUNCTIONS + ID_COUNT;
export const BITMASKS = ENUMS + ID_COUNT;
export enum Reading {
  KeyCount = 7,
  Taught = 8,
  Parsed = 16,
  Blobs = 32,
}

export const ENTRY_BITS = 13;
export const ENTRIES = BITMASKS + ID_COUNT;

/** By slot and unit, the number of the last pass that met a call with it. */
export const STAMPS = ENTRIES + (FilterSlot.Size << ENTRY_BITS);
export const SLOT_COUNT = 4096;
export const SLOT_SIZE = 8 * 4;

/** A call that may have to run. A position of 0 drops it. A pop also keeps its stack's fields. */
export enum Pending {
  Position = 0,
  No = 4,
  Effect = 8,
  Stamp = 12,
  Stack = 16,
  Dead = 20,
  Changes = 24,
  Pop = 28,
  Size = 32,
}
export const PENDING = STAMPS + SLOT_COUNT * SLOT_SIZE;
export const PENDING_END = PENDING + (Pending.Size << 14);
