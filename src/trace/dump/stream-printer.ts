import { Tag, Version } from '../apitrace/codes.js';
import type { ApitraceReader } from '../apitrace/reader.js';
import type { FunctionSignature, Value } from '../call.js';
import { formatGeneral } from './floats.js';
import { endingOf, punctuationOf } from './format.js';
import { createDumpKernel, type DumpKernel } from './kernel.js';
import { DumpMemory, FUNCTION, LONGEST_PIECE, NameTable, POWER_COUNT, type Showing } from './kernel-layout.js';
import type { ValueText } from './value-text.js';

/** The kernel reads call numbers of up to four bytes, and argument positions of one. */
const LAST_NO = 2 ** 28 - 1;
const MOST_ARGUMENTS = 127;
const KEPT_DOUBLES = 1 << 14;
const NAME_SLOTS = 1 << NameTable.bits;

/** Runs the dump kernel on a reader's stream, and gives it the text of functions and names as it meets them. */
export class StreamPrinter {
  private readonly kernel: DumpKernel;
  private bytes: Buffer;
  private poolEnd = DumpMemory.pool;
  private names = 0;
  private readonly doubles = new Map<number, string>();

  constructor(
    private readonly reader: ApitraceReader,
    private readonly values: ValueText,
    private readonly showingOf: (signature: FunctionSignature) => Showing,
  ) {
    const { memory } = reader.window;
    const options = { ...values.style, storedThreads: reader.header.version >= Version.Threads };
    this.kernel = createDumpKernel(memory, options, (out, position) => this.printFloat(out, position));
    this.bytes = Buffer.from(memory.buffer);
    for (let i = 0; i < POWER_COUNT; i++) this.bytes.writeDoubleLE(Number(`1e${i}`), DumpMemory.powers + i * 8);
  }

  /**
   * Prints the next calls as far as it can, up to number `last`, and returns their text, which the next run overwrites.
   * The reader itself must read one call between two runs, so that the signature which the last run lacked is defined.
   */
  run(last: number): Uint8Array {
    const { reader } = this;
    if (this.bytes.length === 0) this.bytes = Buffer.from(reader.window.memory.buffer);
    const { bytes } = this;
    if (reader.nextNo > Math.min(last, LAST_NO)) return bytes.subarray(0, 0);
    this.learn(
      bytes.readInt32LE(DumpMemory.lacked),
      bytes.readUInt32LE(DumpMemory.lacked + 4),
      bytes.readUInt32LE(DumpMemory.lacked + 8),
    );
    const end = this.kernel(reader.position, reader.window.end, reader.nextNo, Math.min(last, LAST_NO));
    reader.passCalls(bytes.readInt32LE(DumpMemory.stoppedAt), bytes.readInt32LE(DumpMemory.stoppedNo));
    return bytes.subarray(DumpMemory.output, end);
  }

  private learn(lacked: number, id: number, value: number): void {
    const { functions, enums, bitmasks, version } = this.reader.signatures;
    this.values.startCall(this.reader.nextNo);
    if (lacked === FUNCTION) {
      const signature = functions.behind(id, this.reader.offset);
      if (signature) this.addFunction(id, signature);
    } else if (lacked === Tag.Enum && version >= Version.EnumLists) {
      const signature = enums.behind(id, this.reader.offset);
      if (signature) this.addName((id << 4) | lacked, value, { kind: 'enum', signature, value });
    } else if (lacked === Tag.Bitmask) {
      const signature = bitmasks.behind(id, this.reader.offset);
      if (signature) this.addName((id << 4) | lacked, value, { kind: 'bitmask', signature, value });
    }
  }

  private addFunction(id: number, signature: FunctionSignature): void {
    const count = signature.argumentNames.length;
    if (count > MOST_ARGUMENTS) return;
    const texts = [endingOf(signature, undefined, this.values), ...punctuationOf(signature, this.values)];
    if (!this.fits(texts)) return;
    const words = [this.showingOf(signature), count, ...texts.map((text) => this.addPiece(text))];
    this.bytes.writeInt32LE(this.poolEnd, DumpMemory.functions + id * 4);
    for (const word of words) this.poolEnd = this.bytes.writeInt32LE(word, this.poolEnd);
  }

  private addName(key: number, number: number, value: Value): void {
    const text = this.values.of(value);
    if (this.names >= NAME_SLOTS / 2 || !this.fits([text])) return;
    this.names++;
    let slot = Math.imul(number + (key << 16), NameTable.hashFactor) >>> (32 - NameTable.bits);
    while (this.bytes.readInt32LE(DumpMemory.names + slot * NameTable.entryBytes + 8) !== 0)
      slot = (slot + 1) % NAME_SLOTS;
    let at = DumpMemory.names + slot * NameTable.entryBytes;
    for (const word of [key, number, this.addPiece(text)]) at = this.bytes.writeUInt32LE(word, at);
  }

  /** Whether the pool has room for these pieces and a layout of them. */
  private fits(texts: readonly string[]): boolean {
    const size = texts.reduce((sum, text) => sum + text.length + 8, 8);
    return this.poolEnd + size <= DumpMemory.output && texts.every((text) => text.length <= LONGEST_PIECE);
  }

  private addPiece(text: string): number {
    const address = this.poolEnd;
    this.bytes.writeInt32LE(text.length, address);
    this.poolEnd += 4 + this.bytes.write(text, address + 4, 'latin1');
    return address;
  }

  private printFloat(out: number, position: number): number {
    const { bytes } = this;
    const text =
      bytes[position] === Tag.Float
        ? formatGeneral(bytes.readFloatLE(position + 1), 7, bytes[position + 4] >= 0x80)
        : this.doubleText(bytes.readDoubleLE(position + 1), bytes[position + 8] >= 0x80);
    for (let i = 0; i < text.length; i++) bytes[out + i] = text.charCodeAt(i);
    return out + text.length;
  }

  /** The doubles that the kernel leaves are mostly the same few, such as a sine that should be 0. */
  private doubleText(value: number, negative: boolean): string {
    const text = this.doubles.get(value) ?? formatGeneral(value, 16, negative);
    if (this.doubles.size < KEPT_DOUBLES && !Number.isNaN(value)) this.doubles.set(value, text);
    return text;
  }
}
