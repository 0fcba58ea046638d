// A zlib stream (RFC 1950 and 1951) for filtered pixels: one fixed Huffman code, and runs of zeros as the only matches.
// On rendered frames it is several times as fast as zlib's fastest level, and its output is the same everywhere.
import {
  COUNT_BITS,
  COUNT_MASK,
  createDeflateKernel,
  type DeflateKernel,
  DeflateMemory,
  LONGEST_MATCH,
  PIECE,
  SHORTEST_MATCH,
  VECTOR,
} from './deflate-kernel.js';

const END_OF_BLOCK = 256;
/** Two codes and seven waiting bits fit a 32-bit integer. */
const LONGEST_CODE = 12;
const ADLER_MODULUS = 65521;
const HEADER_ROOM = 256;

/** How many bits of a match's length follow its symbol. */
function extraBitsOf(length: number): number {
  return length === LONGEST_MATCH ? 0 : Math.max(0, 29 - Math.clz32(length - SHORTEST_MATCH));
}

function lengthSymbol(length: number): number {
  const extraBits = extraBitsOf(length);
  return length === LONGEST_MATCH ? 285 : 257 + 4 * extraBits + ((length - SHORTEST_MATCH) >> extraBits);
}

/**
 * Each symbol's code length as a hexadecimal digit: 256 literals, the end of the block, and the lengths of matches.
 * It is a Huffman code for differences between rows that are mostly near 0, and runs that are short or very long.
 */
const LITERAL_LENGTHS = `2445666777778888888899999999999aaaaaaaaaaaaaaaaaaa${'b'.repeat(157)}aaaaaaaaaaaaaaaaaa9999999999998888888877777666544`;
const CODE_LENGTHS = Array.from(`${LITERAL_LENGTHS}7889999aaaaaaabbbbbbbbbbbbbbb7`, (digit) =>
  Number.parseInt(digit, 16),
);

/** DEFLATE packs a code from its highest bit, and all else from the lowest. */
function reversed(code: number, length: number): number {
  let result = 0;
  for (let bit = 0; bit < length; bit++) result = (result << 1) | ((code >> bit) & 1);
  return result;
}

/** Each symbol's code (RFC 1951, section 3.2.2), reversed. */
function canonicalCodes(lengths: readonly number[]): number[] {
  const next = new Array<number>(17).fill(0);
  for (const length of lengths) next[length + 1]++;
  for (let length = 1; length < next.length; length++) next[length] = 2 * (next[length - 1] + next[length]);
  return lengths.map((length) => reversed(next[length]++, length));
}

class BitWriter {
  at = 0;
  bits = 0;
  count = 0;

  constructor(readonly bytes: Uint8Array) {}

  put(value: number, length: number): void {
    this.bits |= value << this.count;
    for (this.count += length; this.count >= 8; this.count -= 8) {
      this.bytes[this.at++] = this.bits;
      this.bits >>= 8;
    }
  }

  append(bytes: Uint8Array): void {
    this.bytes.set(bytes, this.at);
    this.at += bytes.length;
  }

  /** Starts a stream of one block, with codes of these lengths. */
  putHeader(symbols: readonly number[], distances: readonly number[]): void {
    this.put(0x0178, 16);
    // The last block, with its own codes, and 19 code lengths.
    this.put(1 | (2 << 1) | ((symbols.length - 257) << 3) | ((distances.length - 1) << 8) | (15 << 13), 17);
    // The three repeat codes come first and go unused, so that each length is a plain four-bit code.
    for (let i = 0; i < 19; i++) this.put(i < 3 ? 0 : 4, 3);
    for (const length of [...symbols, ...distances]) this.put(reversed(length, 4), 4);
  }
}

class Deflater {
  private readonly kernel: DeflateKernel = createDeflateKernel();
  private readonly header = this.loadCode();
  private scratch = new Uint8Array(0);
  /** Adler's two sums. */
  private low = 1;
  private high = 0;

  deflate(bytes: Uint8Array): Uint8Array {
    const out = this.start(bytes.length);
    const end = bytes.length - (bytes.length % VECTOR);
    for (let at = 0; at < end; at += PIECE) this.addPiece(out, bytes.subarray(at, Math.min(at + PIECE, end)));
    this.finish(out, bytes.subarray(end));
    return out.bytes.subarray(0, out.at);
  }

  private loadCode(): BitWriter {
    const { words } = this.kernel;
    const lengths = CODE_LENGTHS;
    const codes = canonicalCodes(lengths);
    for (let symbol = 0; symbol <= END_OF_BLOCK; symbol++) {
      words[DeflateMemory.literals / 4 + symbol] = (codes[symbol] << COUNT_BITS) | lengths[symbol];
    }
    // A match is its symbol, its extra bits, and a zero bit for the distance 1.
    for (let length = SHORTEST_MATCH; length <= LONGEST_MATCH; length++) {
      const symbol = lengthSymbol(length);
      const extraBits = extraBitsOf(length);
      const bits = codes[symbol] | (((length - SHORTEST_MATCH) & ((1 << extraBits) - 1)) << lengths[symbol]);
      words[DeflateMemory.matches / 4 + length] = (bits << COUNT_BITS) | (lengths[symbol] + extraBits + 1);
    }
    const header = new BitWriter(new Uint8Array(HEADER_ROOM));
    header.putHeader(lengths, [1, 1]);
    return header;
  }

  private start(length: number): BitWriter {
    const room = Math.ceil((length * LONGEST_CODE) / 8) + HEADER_ROOM;
    if (this.scratch.length < room) this.scratch = new Uint8Array(room);
    const { header, kernel } = this;
    const out = new BitWriter(this.scratch);
    out.append(header.bytes.subarray(0, header.at));
    kernel.words[DeflateMemory.bits / 4] = header.bits;
    kernel.words[DeflateMemory.count / 4] = header.count;
    [this.low, this.high] = [1, 0];
    return out;
  }

  private addPiece(out: BitWriter, piece: Uint8Array): void {
    const { kernel } = this;
    kernel.bytes.set(piece, DeflateMemory.input);
    out.append(kernel.bytes.subarray(DeflateMemory.output, DeflateMemory.output + kernel.run(piece.length)));
    this.high = (this.high + piece.length * this.low + VECTOR * this.sum(1) + this.sum(2)) % ADLER_MODULUS;
    this.low = (this.low + this.sum(0)) % ADLER_MODULUS;
  }

  private sum(index: number): number {
    const { words } = this.kernel;
    const at = (DeflateMemory.sums + index * VECTOR) / 4;
    return words[at] + words[at + 1] + words[at + 2] + words[at + 3];
  }

  private finish(out: BitWriter, lastBytes: Uint8Array): void {
    const { words } = this.kernel;
    out.put(words[DeflateMemory.bits / 4], words[DeflateMemory.count / 4]);
    for (const symbol of [...lastBytes, END_OF_BLOCK]) {
      const entry = words[DeflateMemory.literals / 4 + symbol];
      out.put(entry >> COUNT_BITS, entry & COUNT_MASK);
    }
    for (const byte of lastBytes) {
      this.low = (this.low + byte) % ADLER_MODULUS;
      this.high = (this.high + this.low) % ADLER_MODULUS;
    }
    out.put(0, -out.count & 7);
    out.append(Uint8Array.of(this.high >> 8, this.high, this.low >> 8, this.low));
  }
}

let deflater: Deflater | undefined;

/** The result is valid until the next call. */
export function deflateRuns(bytes: Uint8Array): Uint8Array {
  deflater ??= new Deflater();
  return deflater.deflate(bytes);
}
