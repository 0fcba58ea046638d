// What the call filter's kernel keeps in the spare part of the stream window's memory, and what it knows of a call.

import { SPARE_START } from '../../../trace/containers/window.js';
import { memoryMap } from '../../../wasm/memory-map.js';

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
export const STACK_COUNT = 2;
export const MOST_PUSHES = 31;

/** An entry holds the effect of the calls with one key: the function, the shape of its values, and the first few. */
export enum FilterEntry {
  Function = 0,
  Shape = 4,
  Values = 8,
  Effect = 24,
  Slot = 28,
  Size = 32,
}

/** How the kernel reads a function's calls: these flags, and how many arguments are in its key. */
export enum Reading {
  KeyCount = 7,
  Known = 8,
  Parsed = 16,
  Blobs = 32,
}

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

const ID_COUNT = 1 << 14;
export const ENTRY_BITS = 13;
export const SLOT_COUNT = 4096;
export const SLOT_SIZE = 8 * 4;

export const FilterMemory = memoryMap(SPARE_START, {
  words: 64,
  stacks: (STACK_COUNT + 1) * FilterStack.Size,
  key: FilterEntry.Size,
  /** By id, a byte: 0 until the signature is known. For a function, its `Reading`. */
  functions: ID_COUNT,
  enums: ID_COUNT,
  bitmasks: ID_COUNT,
  entries: FilterEntry.Size << ENTRY_BITS,
  /** By slot and unit, the number of the last pass that met a call with it. */
  stamps: SLOT_COUNT * SLOT_SIZE,
  pending: Pending.Size << 14,
  end: 0,
});
export const addressOf = (word: Word): number => FilterMemory.words + word * 4;
