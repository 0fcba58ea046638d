// The sequences section of a zstd block, with the predefined tables of RFC 8878, section 3.1.1.3.2.

/** Some bytes as they are, and then a copy of earlier ones. */
export interface Sequence {
  readonly literals: number;
  readonly distance: number;
  readonly length: number;
}

/** Bits that the decoder reads from the last to the first. */
class BitWriter {
  readonly bytes: number[] = [];
  private pending = 0;
  private count = 0;

  /** Up to 24 bits. */
  write(value: number, count: number): void {
    this.pending |= value << this.count;
    for (this.count += count; this.count >= 8; this.count -= 8) {
      this.bytes.push(this.pending & 0xff);
      this.pending >>>= 8;
    }
  }

  finish(): number[] {
    this.write(1, 8 - this.count);
    return this.bytes;
  }
}

/** Spreads the codes over the states. A weight of -1 is less than one state, and takes one from the end. */
function spreadCodes(weights: readonly number[], size: number): number[] {
  const codes = new Array<number>(size);
  let high = size;
  for (const [code, weight] of weights.entries()) if (weight < 0) codes[--high] = code;
  let position = 0;
  for (const [code, weight] of weights.entries()) {
    for (let i = 0; i < weight; i++) {
      codes[position] = code;
      do position = (position + (size >> 1) + (size >> 3) + 3) % size;
      while (position >= high);
    }
  }
  return codes;
}

/** Encodes one of a sequence's three numbers, as a code in a state machine and some extra bits. */
class Field {
  /** The state that gives a code and leads on to a state, at `code * size + state`. */
  private readonly earlier: number[] = [];
  private readonly bitsOfState: number[] = [];
  private readonly bases: number[] = [];
  private state = 0;
  private code = 0;

  constructor(
    private readonly accuracy: number,
    weights: readonly number[],
    private readonly extraBits: readonly number[],
    least: number,
  ) {
    const size = 1 << accuracy;
    const counters = weights.map(Math.abs);
    for (const [state, code] of spreadCodes(weights, size).entries()) {
      const counter = counters[code]++;
      const bits = accuracy - 31 + Math.clz32(counter);
      this.bitsOfState[state] = bits;
      for (let i = 0; i < 1 << bits; i++) this.earlier[code * size + (counter << bits) - size + i] = state;
    }
    let base = least;
    for (const bits of extraBits) {
      this.bases.push(base);
      base += 1 << bits;
    }
  }

  /** Steps back to the state that gives `value`'s code. The last sequence leads nowhere, and writes nothing. */
  writeStep(out: BitWriter, value: number, isLast: boolean): void {
    for (this.code = 0; this.bases[this.code + 1] <= value; ) this.code++;
    const next = isLast ? 0 : this.state;
    this.state = this.earlier[(this.code << this.accuracy) + next];
    const bits = this.bitsOfState[this.state];
    if (!isLast) out.write(next & ((1 << bits) - 1), bits);
  }

  writeExtra(out: BitWriter, value: number): void {
    out.write(value - this.bases[this.code], this.extraBits[this.code]);
  }

  writeState(out: BitWriter): void {
    out.write(this.state, this.accuracy);
  }
}

const times = (count: number, value: number): number[] => new Array(count).fill(value);
const from = (first: number, last: number): number[] => times(last - first + 1, first).map((value, i) => value + i);

/** Offset values up to this mean a repeated distance. */
const REPEATS = 3;

export class SequenceEncoder {
  private readonly literals = new Field(
    6,
    [4, 3, ...times(11, 2), 1, 1, 1, ...times(9, 2), 3, 2, ...times(5, 1), ...times(4, -1)],
    [...times(16, 0), 1, 1, 1, 1, 2, 2, 3, 3, 4, ...from(6, 16)],
    0,
  );
  private readonly lengths = new Field(
    6,
    [1, 4, 3, ...times(6, 2), ...times(37, 1), ...times(7, -1)],
    [...times(32, 0), 1, 1, 1, 1, 2, 2, 3, 3, 4, 4, 5, ...from(7, 16)],
    3,
  );
  private readonly offsets = new Field(5, [...times(6, 1), 2, 2, 2, ...times(15, 1), ...times(5, -1)], from(0, 28), 1);

  /** Takes from 1 to 32,511 sequences. */
  encode(sequences: readonly Sequence[]): Uint8Array {
    const { literals, lengths, offsets } = this;
    const out = new BitWriter();
    const count = sequences.length;
    const predefinedTables = 0;
    out.bytes.push(...(count < 0x80 ? [count] : [0x80 + (count >> 8), count & 0xff]), predefinedTables);
    for (let i = count - 1; i >= 0; i--) {
      const sequence = sequences[i];
      offsets.writeStep(out, sequence.distance + REPEATS, i === count - 1);
      lengths.writeStep(out, sequence.length, i === count - 1);
      literals.writeStep(out, sequence.literals, i === count - 1);
      literals.writeExtra(out, sequence.literals);
      lengths.writeExtra(out, sequence.length);
      offsets.writeExtra(out, sequence.distance + REPEATS);
    }
    for (const field of [lengths, offsets, literals]) field.writeState(out);
    return Uint8Array.from(out.finish());
  }
}
