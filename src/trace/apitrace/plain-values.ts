// The values that make up nearly all of a trace, read with no checks but those that the window's padding fails.
import { Tag } from './codes.js';
import type { StreamCursor } from './cursor.js';
import type { Signatures } from './signatures.js';

/** No value or call ends or starts at position 0, since an event's first byte is there. */
export const MISSING = 0;
export const LONGEST_PLAIN_ARRAY = 0x7f;

/** The length of the varint at the start of four bytes; 4 for a longer one. */
export function shortVarintLength(word: number): number {
  const ends = (~word & 0x80808080) | (1 << 31);
  return 4 - (Math.clz32(ends & -ends) >> 3);
}

/** The varint at the start of four bytes; -1 when it is longer. */
export function shortVarint(word: number): number {
  const ends = ~word & 0x80808080;
  const kept = word & (ends ^ ((ends - 1) | 0));
  const value = (kept & 0x7f) | ((kept >> 1) & 0x3f80) | ((kept >> 2) & 0x1fc000) | ((kept >> 3) & 0xfe00000);
  return ends === 0 ? -1 : value;
}

function passArray({ bytes }: StreamCursor, start: number): number {
  const count = bytes[start + 1];
  const tag = bytes[start + 2];
  const size = tag === Tag.Float ? 5 : tag === Tag.Double ? 9 : 0;
  if (size === 0 || count > LONGEST_PLAIN_ARRAY) return MISSING;
  let position = start + 2;
  for (let i = 0; i < count; i++, position += size) if (bytes[position] !== tag) return MISSING;
  return position;
}

/**
 * Stores a double, a small integer or enum, or 0 for a short array of floats or doubles, and returns the position
 * after it. Returns `MISSING` for any other value.
 */
export function readPlainValue(
  cursor: StreamCursor,
  { enums }: Signatures,
  start: number,
  out: Float64Array,
  index: number,
): number {
  const { bytes, view } = cursor;
  let position = start;
  const tag = bytes[position];
  if (tag === Tag.Double) {
    out[index] = view.getFloat64(position + 1, true);
    return position + 9;
  }
  if (tag === Tag.Array) {
    out[index] = 0;
    return passArray(cursor, position);
  }
  if (tag === Tag.Enum) {
    const id = bytes[position + 1];
    position += 2;
    if (id >= 0x80 || enums.behind(id, cursor.base + position) === undefined) return MISSING;
  }
  const word = view.getInt32(position + 1, true);
  const value = shortVarint(word);
  out[index] = value;
  return bytes[position] === Tag.Unsigned && value >= 0 ? position + 1 + shortVarintLength(word) : MISSING;
}
