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
 * Stores a double or a small integer, enum, bitmask or pointer, or 0 for null, a short array of floats or doubles, and a blob
 * of up to `largestBlob` bytes. Returns the position after it, or `MISSING` for any other value.
 */
export function readPlainValue(
  cursor: StreamCursor,
  signatures: Signatures,
  start: number,
  out: Float64Array,
  index: number,
  largestBlob: number,
): number {
  const { bytes, view } = cursor;
  let position = start;
  let tag = bytes[position];
  if (tag === Tag.Double) {
    out[index] = view.getFloat64(position + 1, true);
    return position + 9;
  }
  out[index] = 0;
  if (tag === Tag.Array) return passArray(cursor, position);
  if (tag === Tag.Null) return position + 1;
  if (tag === Tag.Enum || tag === Tag.Bitmask) {
    const id = bytes[position + 1];
    const table = tag === Tag.Enum ? signatures.enums : signatures.bitmasks;
    if (id >= 0x80 || table.behind(id, cursor.base + position + 2) === undefined) return MISSING;
    // An enum's value has a tag of its own.
    position += tag === Tag.Enum ? 2 : 1;
    if (tag === Tag.Enum && bytes[position] !== Tag.Unsigned) return MISSING;
    tag = Tag.Unsigned;
  }
  const word = view.getInt32(position + 1, true);
  const value = shortVarint(word);
  if (value < 0) return MISSING;
  position += 1 + shortVarintLength(word);
  if (tag === Tag.Blob) return value <= largestBlob && position + value <= cursor.end ? position + value : MISSING;
  out[index] = tag === Tag.Negative ? 0 - value : value;
  return tag === Tag.Unsigned || tag === Tag.Negative || tag === Tag.Pointer ? position : MISSING;
}
