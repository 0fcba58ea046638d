// A zlib stream for pictures that are kept: it looks for matches and fits its codes to the data. Slower and smaller
// than deflate.ts, and like it the same everywhere, which zlib is not.
import { BitWriter, extraBitsOf, lengthSymbol } from './deflate.js';
import { LONGEST_MATCH, SHORTEST_MATCH } from './deflate-kernel.js';
import { canonicalCodes, codeLengths } from './huffman.js';

const WINDOW = 1 << 15;
const HASH_BITS = 16;
/** Filtered pixels are cheap as literals, so a shorter match would cost more than it saves. */
const USEFUL_MATCH = 6;
const MOST_TRIES = 24;
const END_OF_BLOCK = 256;
const [SYMBOLS, DISTANCE_SYMBOLS] = [286, 30];
const LONGEST_CODE = 15;
const ADLER_MODULUS = 65521;

/** A token is a literal below 256, or a match's distance above nine bits of its length. */
const distanceOf = (token: number): number => token >>> 9;
const lengthOf = (token: number): number => token & 511;
const symbolOf = (token: number): number => (token < 256 ? token : lengthSymbol(lengthOf(token)));
const distanceBits = (distance: number): number => Math.max(0, 30 - Math.clz32(distance - 1));
const distanceSymbol = (distance: number): number =>
  2 * distanceBits(distance) + ((distance - 1) >> distanceBits(distance));

function tokensOf(bytes: Uint8Array): Uint32Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [heads, links] = [1 << HASH_BITS, WINDOW].map((length) => new Int32Array(length).fill(-WINDOW));
  const tokens = new Uint32Array(bytes.length);
  /** Gives the last place that may start alike. */
  const enter = (at: number): number => {
    if (at + USEFUL_MATCH > bytes.length) return -WINDOW;
    const hash =
      Math.imul(Math.imul(view.getInt32(at), 0x9e3779b1) ^ view.getInt32(at + USEFUL_MATCH - 4), 0x85ebca77) >>>
      (32 - HASH_BITS);
    links[at % WINDOW] = heads[hash];
    heads[hash] = at;
    return links[at % WINDOW];
  };
  let count = 0;
  for (let at = 0; at < bytes.length; ) {
    const most = Math.min(LONGEST_MATCH, bytes.length - at);
    let [best, distance] = [USEFUL_MATCH - 1, 0];
    for (let from = enter(at), tries = 0; at - from < WINDOW && tries < MOST_TRIES && best < most; tries++) {
      let length = 0;
      while (length < most && bytes[from + length] === bytes[at + length]) length++;
      if (length > best) [best, distance] = [length, at - from];
      from = links[from % WINDOW];
    }
    tokens[count++] = distance === 0 ? bytes[at] : (distance << 9) | best;
    const end = at + (distance === 0 ? 1 : best);
    while (++at < end) enter(at);
  }
  return tokens.subarray(0, count);
}

function adler32(bytes: Uint8Array): Uint8Array {
  let [low, high] = [1, 0];
  for (let at = 0; at < bytes.length; at++) {
    low = (low + bytes[at]) % ADLER_MODULUS;
    high = (high + low) % ADLER_MODULUS;
  }
  return Uint8Array.of(high >> 8, high, low >> 8, low);
}

export function deflateTightly(bytes: Uint8Array): Uint8Array {
  const tokens = tokensOf(bytes);
  const counts = [SYMBOLS, DISTANCE_SYMBOLS].map((length) => new Array<number>(length).fill(0));
  for (const token of tokens) {
    counts[0][symbolOf(token)]++;
    if (token >= 256) counts[1][distanceSymbol(distanceOf(token))]++;
  }
  const lengths = counts.map((each) => codeLengths(each, LONGEST_CODE));
  const codes = lengths.map(canonicalCodes);
  const out = new BitWriter(new Uint8Array(2 * bytes.length + 256));
  const put = (alphabet: number, symbol: number): void => out.put(codes[alphabet][symbol], lengths[alphabet][symbol]);
  const putLow = (value: number, bits: number): void => out.put(value & ((1 << bits) - 1), bits);
  out.putHeader(lengths[0], lengths[1]);
  for (const token of tokens) {
    put(0, symbolOf(token));
    if (token < 256) continue;
    putLow(lengthOf(token) - SHORTEST_MATCH, extraBitsOf(lengthOf(token)));
    put(1, distanceSymbol(distanceOf(token)));
    putLow(distanceOf(token) - 1, distanceBits(distanceOf(token)));
  }
  put(0, END_OF_BLOCK);
  out.put(0, -out.count & 7);
  out.append(adler32(bytes));
  return out.bytes.subarray(0, out.at);
}
