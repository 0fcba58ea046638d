// The 128-bit digest of a picture's size and RGB pixels. docs/replay.md defines it; users store it, so it never changes.

export const PRIME_1 = 0x9e3779b1 | 0;
export const PRIME_2 = 0x85ebca77 | 0;
export const SEED: readonly number[] = [0x243f6a88, 0x85a308d3 | 0, 0x13198a2e, 0x03707344];
export const RGB = 0x00ffffff;
const FINAL_ROUNDS = 8;

const ZEROS = new Int32Array(4 * FINAL_ROUNDS);
const group = new Int32Array(4);

/** Multiplies each four words into the four lanes, then turns the whole state by 16 bits, so that the lanes mix. */
function absorbAll(state: Int32Array, words: ArrayLike<number>, start: number, end: number): void {
  let s0 = state[0];
  let s1 = state[1];
  let s2 = state[2];
  let s3 = state[3];
  for (let at = start; at < end; at += 4) {
    const a = Math.imul(s0 + Math.imul(words[at], PRIME_2), PRIME_1);
    const b = Math.imul(s1 + Math.imul(words[at + 1], PRIME_2), PRIME_1);
    const c = Math.imul(s2 + Math.imul(words[at + 2], PRIME_2), PRIME_1);
    const d = Math.imul(s3 + Math.imul(words[at + 3], PRIME_2), PRIME_1);
    s0 = (a >>> 16) | (b << 16);
    s1 = (b >>> 16) | (c << 16);
    s2 = (c >>> 16) | (d << 16);
    s3 = (d >>> 16) | (a << 16);
  }
  state[0] = s0;
  state[1] = s1;
  state[2] = s2;
  state[3] = s3;
}

function absorb(state: Int32Array, w0: number, w1: number, w2: number, w3: number): void {
  group[0] = w0;
  group[1] = w1;
  group[2] = w2;
  group[3] = w3;
  absorbAll(state, group, 0, 4);
}

const hex = (word: number): string => (word >>> 0).toString(16).padStart(8, '0');

function finish(state: Int32Array): string {
  absorbAll(state, ZEROS, 0, ZEROS.length);
  return hex(state[0]) + hex(state[1]) + hex(state[2]) + hex(state[3]);
}

/** The state after one row, padded with black to a multiple of four pixels. */
export function hashRow(width: number, pixel: (x: number) => number): Int32Array {
  const state = new Int32Array(SEED);
  const word = (x: number): number => (x < width ? pixel(x) & RGB : 0);
  for (let x = 0; x < width; x += 4) absorb(state, word(x), word(x + 1), word(x + 2), word(x + 3));
  return state;
}

/** `rows` holds each row's four words from index `first`, bottom row first. */
export function digestRows(width: number, height: number, rows: ArrayLike<number>, first: number): string {
  const state = new Int32Array(SEED);
  absorb(state, width, height, 0, 0);
  absorbAll(state, rows, first, first + 4 * height);
  return finish(state);
}

/** `pixels` are packed with red in the low byte, rows from the bottom. Alpha is left out, as it is from pictures. */
export function digestPixels(width: number, height: number, pixels: ArrayLike<number>): string {
  const rows: number[] = [];
  for (let y = 0; y < height; y++) rows.push(...hashRow(width, (x) => pixels[y * width + x]));
  return digestRows(width, height, rows, 0);
}

/** The digest of a sequence, from that of its start and that of its next member. The empty string starts one. */
export function combineDigests(sequence: string, next: string): string {
  const state = new Int32Array(SEED);
  for (const digest of [sequence, next]) {
    const word = (i: number): number => Number.parseInt(digest.slice(8 * i, 8 * i + 8), 16) | 0;
    absorb(state, word(0), word(1), word(2), word(3));
    absorb(state, 0, 0, 0, 0);
  }
  return finish(state);
}
