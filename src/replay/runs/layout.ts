// What the kernels that take vertex calls from the stream keep in the stream window's memory.
import { runMemoryAt } from '../../state/runs/layout.js';
import { RUNS_START } from '../../trace/containers/window.js';
import { memoryMap } from '../../wasm/memory-map.js';
import { MOST_DESCRIBED } from './run-calls.js';

/** The fields that follow a function's `CallKind`. */
export enum StreamKind {
  Arguments = 32,
  /** How many of the first arguments make the operand. A mode or a texture unit is from `OperandBase` to below that plus `Operands`. */
  OperandArguments = Arguments + 4,
  OperandBase = OperandArguments + 4,
  Operands = OperandBase + 4,
  IsVector = Operands + 4,
  /** In the open list's names, or -1. */
  NameIndex = IsVector + 4,
  /** The index of its signature, and the `Precision` of its numbers. */
  Function = NameIndex + 4,
  Precision = Function + 4,
  Size = 64,
}

export const ID_COUNT = 1 << 14;
/** By function id there is a byte: one of these, or the index of a kind between them. */
export const UNKNOWN_FUNCTION = 0;
export const OTHER_FUNCTION = 255;

/** In numbers. The kernel writes a little past the last call. */
export const MOST_CODE = 1 << 13;

export const RUN_MEMORY = runMemoryAt(RUNS_START);

export const StreamMemory = memoryMap(RUN_MEMORY.end, {
  thread: 4,
  /** The id of an enum signature that the kernel has met and does not know, or -1. */
  lackedEnum: 4,
  /** How many numbers of a list's code it may write, and then how many it has. */
  codeLength: 8,
  /** As `ListRecorder.primitiveCalls`, with -1 for none. */
  primitiveCalls: 48,
  /** The number of the run's first call where `RunCalls` are wanted, or else -1. */
  firstDescribed: 8,
  /** The arguments of the call in hand that make its operand. */
  operands: 8,
  /** Where a number is turned into its bits. */
  bits: 8,
  describedFunctions: MOST_DESCRIBED * 4,
  describedHashes: MOST_DESCRIBED * 4,
  kinds: (OTHER_FUNCTION + 1) * StreamKind.Size,
  functions: ID_COUNT,
  /** By id, 1 once the signature is known. */
  enums: ID_COUNT,
  code: MOST_CODE * 8 + 32,
  end: 0,
});
