// What the dump kernel keeps in the spare part of the stream window's memory.
import { SPARE_START, WINDOW_START } from '../containers/window.js';

/** Words that the kernel leaves: where it stopped in the stream, and the number of the call there. */
export const STOPPED_AT = SPARE_START;
export const STOPPED_NO = STOPPED_AT + 4;
/** What it lacked: 0, `FUNCTION`, or an enum's or bitmask's tag; then the signature's id and the value. */
export const LACKED = STOPPED_NO + 4;
export const FUNCTION = 1;

export const DIGITS = LACKED + 12;
/** Doubles: 10^0 upwards. */
export const POWERS = DIGITS + 44;
export const POWER_COUNT = 56;

/**
 * By function id, the address of a layout, or 0. A layout is words: the `Showing`, the argument count, then pieces
 * for the ending, for what comes before each argument, and for what follows the last.
 */
export const FUNCTIONS = POWERS + POWER_COUNT * 8;
export const FUNCTION_COUNT = 8192;

/** A hash table of words: signature id times 16 plus tag, value, and the piece that names it, or 0. */
export const NAMES = FUNCTIONS + FUNCTION_COUNT * 4;
export const NAME_BITS = 13;
export const NAME_SIZE = 12;
export const HASH_FACTOR = 0x9e3779b1 | 0;

/** Layouts, and pieces: a word with a length, and that many bytes. */
export const POOL = NAMES + (NAME_SIZE << NAME_BITS);
export const LONGEST_PIECE = 1024;

/** The text. The kernel starts no call after `OUTPUT_FULL`, and gives up on one that passes `OUTPUT_LIMIT`. */
export const OUTPUT = POOL + (1 << 18);
export const OUTPUT_FULL = OUTPUT + (1 << 16);
export const OUTPUT_LIMIT = WINDOW_START - 8 * LONGEST_PIECE;

export enum Showing {
  Never = 0,
  Always = 1,
  /** Hidden when it returned 0. */
  UnlessZero = 2,
}
