// What the dump kernel keeps in the spare part of the stream window's memory.
import { memoryMap } from '../../wasm/memory-map.js';
import { SPARE_START, WINDOW_START } from '../containers/window.js';

export const FUNCTION = 1;
export const POWER_COUNT = 56;
export const FUNCTION_COUNT = 8192;
export const LONGEST_PIECE = 1024;
export const NameTable = { bits: 13, entryBytes: 12, hashFactor: 0x9e3779b1 | 0 } as const;

export const DumpMemory = memoryMap(SPARE_START, {
  /** Words that the kernel leaves: where it stopped in the stream, and the number of the call there. */
  stoppedAt: 4,
  stoppedNo: 4,
  /** What it lacked: 0, `FUNCTION`, or an enum's or bitmask's tag; then the signature's id and the value. */
  lacked: 12,
  digits: 44,
  /** Doubles: 10^0 upwards. */
  powers: POWER_COUNT * 8,
  /**
   * By function id, the address of a layout, or 0. A layout is words: the `Showing`, the argument count, then pieces
   * for the ending, for what comes before each argument, and for what follows the last.
   */
  functions: FUNCTION_COUNT * 4,
  /** A hash table of words: signature id times 16 plus tag, value, and the piece that names it, or 0. */
  names: NameTable.entryBytes << NameTable.bits,
  /** Layouts, and pieces: a word with a length, and that many bytes. */
  pool: 1 << 18,
  /** The text. The kernel starts no call after `outputFull`, and gives up on one that passes `OUTPUT_LIMIT`. */
  output: 1 << 16,
  outputFull: 0,
});
export const OUTPUT_LIMIT = WINDOW_START - 8 * LONGEST_PIECE;

export enum Showing {
  Never = 0,
  Always = 1,
  /** Hidden when it returned 0. */
  UnlessZero = 2,
}
