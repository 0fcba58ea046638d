// Passes over apitrace's stream, and hands on only the calls whose effects last. The caller supplies those effects.
import { Version } from '../../../trace/apitrace/codes.js';
import { ApitraceReader } from '../../../trace/apitrace/reader.js';
import type { Call, FunctionSignature, TraceReader } from '../../../trace/call.js';
import { createFilterKernel, type FilterKernel } from './kernel.js';
import { ENTRY_BITS, FilterEntry, FilterMemory, FilterStack, Lack, OP_MASK, Op, Reading, Word } from './layout.js';

/** How to tell apart the calls of one function. */
export interface Keying {
  /** How many of the first arguments, up to four, decide the effect and whether the call fails. */
  readonly keys: number;
  /** Whether any blob is as good as another. */
  readonly blobs?: boolean;
}

/** The kernel reads call numbers of up to four bytes. */
const NO_LIMIT = 1 << 28;
const MOST_ENTRIES = 1 << (ENTRY_BITS - 1);

export class CallFilter {
  private readonly kernel: FilterKernel;
  private memory: Int32Array;
  private entries = 0;

  private constructor(
    private readonly reader: ApitraceReader,
    private readonly keyingOf: (signature: FunctionSignature) => Keying | null,
  ) {
    this.kernel = createFilterKernel(reader.window.memory);
    this.memory = new Int32Array(reader.window.memory.buffer);
  }

  /** Null for a trace in another format. The reader must not seek from here on. */
  static of(reader: TraceReader, keyingOf: (signature: FunctionSignature) => Keying | null): CallFilter | null {
    const fits = reader instanceof ApitraceReader && reader.header.version >= Version.Threads;
    return fits ? new CallFilter(reader, keyingOf) : null;
  }

  get nextNo(): number {
    return this.reader.nextNo;
  }

  get(word: Word): number {
    return this.words()[FilterMemory.words / 4 + word];
  }

  set(word: Word, value: number): void {
    this.words()[FilterMemory.words / 4 + word] = value;
  }

  setDepth(stack: number, pushes: number): void {
    this.words()[(FilterMemory.stacks + stack * FilterStack.Size + FilterStack.Depth) / 4] = pushes;
  }

  /** Passes calls up to before number `limit`, and runs those that must run. The reader must read the next itself. */
  pass(limit: number, runner: { run(call: Call, op: Op): void }): void {
    const { reader } = this;
    const end = this.kernel(reader.position, reader.window.end, reader.nextNo, Math.min(limit, NO_LIMIT));
    const words = this.words();
    for (let at = FilterMemory.pending / 4; at < end / 4; at += 3) {
      reader.passCalls(words[at], words[at + 1]);
      runner.run(reader.next() as Call, words[at + 2] & OP_MASK);
    }
    reader.passCalls(this.get(Word.StoppedAt), this.get(Word.StoppedNo));
  }

  /** Call it after the call at which a pass stopped has been read. True if `teach` should give that call's effect. */
  learn(): boolean {
    const lacked = this.get(Word.Lacked);
    if (lacked === Lack.Effect) return this.entries < MOST_ENTRIES;
    if (lacked !== Lack.Nothing) this.learnSignature(lacked, this.get(Word.LackedAt));
    return false;
  }

  /** Returns the entry, for `forget`. */
  teach(effect: number, slot: number): number {
    const words = this.words();
    const entry = this.get(Word.LackedAt);
    if (words[(entry + FilterEntry.Function) / 4] === 0) this.entries++;
    words.copyWithin(entry / 4, FilterMemory.key / 4, (FilterMemory.key + FilterEntry.Effect) / 4);
    words[(entry + FilterEntry.Effect) / 4] = effect;
    words[(entry + FilterEntry.Slot) / 4] = slot;
    return entry;
  }

  forget(entry: number): void {
    this.words()[(entry + FilterEntry.Effect) / 4] = Op.Unknown;
  }

  private learnSignature(lacked: Lack, id: number): void {
    const { signatures, offset, window } = this.reader;
    if (lacked === Lack.Enum && signatures.enums.behind(id, offset)) window.bytes[FilterMemory.enums + id] = 1;
    if (lacked === Lack.Bitmask && signatures.bitmasks.behind(id, offset)) window.bytes[FilterMemory.bitmasks + id] = 1;
    const signature = lacked === Lack.Function && signatures.functions.behind(id, offset);
    if (!signature) return;
    const keying = this.keyingOf(signature);
    const reading = keying ? Reading.Parsed | keying.keys | (keying.blobs ? Reading.Blobs : 0) : 0;
    window.bytes[FilterMemory.functions + id] = Reading.Known | reading;
  }

  private words(): Int32Array {
    if (this.memory.length === 0) this.memory = new Int32Array(this.reader.window.memory.buffer);
    return this.memory;
  }
}
