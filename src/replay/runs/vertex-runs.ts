// Takes runs of vertex calls straight from apitrace's stream, into a draw or into the open list. The first call of each
// function, and any call that is unusual or would fail, is left to the reader.

import { Mode } from '../../raster/vertices.js';
import { OUTSIDE } from '../../state/immediate.js';
import { type Context, type EntryPoint, findEntry } from '../../state/index.js';
import { END_CALL, type ListRecorder } from '../../state/lists/recorder.js';
import { RunAssembler } from '../../state/runs/assembler.js';
import type { RunKernel } from '../../state/runs/kernel.js';
import {
  AtEnd,
  CallKind,
  RunAction,
  RunWord,
  runActionOf,
  setsMaterials,
  writeCallKind,
} from '../../state/runs/layout.js';
import { kernelTargets } from '../../state/vertex-attributes.js';
import { ApitraceReader } from '../../trace/apitrace/reader.js';
import type { FunctionSignature, TraceReader } from '../../trace/call.js';
import { instantiate, type WasmFunction } from '../../wasm/module.js';
import { cachedModule } from '../../wasm/module-cache.js';
import { assembleStream, compileStream } from './kernels.js';
import {
  ID_COUNT,
  MOST_CODE,
  OTHER_FUNCTION,
  RUN_MEMORY,
  StreamKind,
  StreamMemory,
  UNKNOWN_FUNCTION,
} from './layout.js';
import { MOST_DESCRIBED, Precision, precisionOf, type RunCalls } from './run-calls.js';

/** Making a kernel costs as much as so many calls do one by one. */
const CALLS_BEFORE_KERNEL = 2000;
/** A run shorter than this does not pay, and is taken to mean that the next few will not either. */
const SHORT_RUN = 3;
const CALLS_AFTER_SHORT_RUN = 4;
/** The kernels read call numbers of up to four bytes. */
const NO_LIMIT = 1 << 28;

interface KnownFunction {
  readonly signature: FunctionSignature;
  readonly entry: EntryPoint;
}

const byReader = new WeakMap<TraceReader, VertexRuns>();

const kindAddress = (index: number): number => StreamMemory.kinds + index * StreamKind.Size;

export class VertexRuns {
  /** Of the last call that `find` took. */
  lastSignature!: FunctionSignature;
  private words: Int32Array;
  private readonly kernels = new Map<WasmFunction, RunKernel>();
  private assembler: RunAssembler | null = null;
  /** By the index of their kind, less one. */
  private readonly known: KnownFunction[] = [];
  private readonly actions = new Uint8Array(OTHER_FUNCTION + 1);
  /** An offset in the stream that every known signature lies before. */
  private learnedAt = 0;
  private callsToLeave = CALLS_BEFORE_KERNEL;
  /** The list whose names the kernel has, and how much it then had. */
  private list: ListRecorder | null = null;
  private listRevision = 0;

  private readonly last = {
    firstNo: 0,
    count: 0,
    signatures: [] as FunctionSignature[],
    functions: new Int32Array(0) as Int32Array,
    hashes: new Int32Array(0) as Int32Array,
  };

  private constructor(readonly reader: ApitraceReader) {
    this.words = new Int32Array(reader.window.memory.buffer);
  }

  /** Null for a trace that the kernels cannot read. Ask again after a seek. */
  static of(reader: TraceReader): VertexRuns | null {
    if (!(reader instanceof ApitraceReader) || !reader.hasPlainCalls) return null;
    const runs = byReader.get(reader) ?? new VertexRuns(reader);
    byReader.set(reader, runs);
    // A signature's body may lie ahead again.
    if (reader.offset < runs.learnedAt) runs.forget();
    return runs;
  }

  /** Whether a run may well start at the next call. It is quick, since it comes before every call. */
  mayStart(gl: Context): boolean {
    const id = this.reader.peekFunction();
    const index = this.reader.window.bytes[StreamMemory.functions + id];
    if (index === OTHER_FUNCTION) return false;
    const action = this.actions[index === UNKNOWN_FUNCTION ? this.learnFunction(id) : index];
    const isOpen = gl.immediate.mode !== OUTSIDE || gl.openList !== null;
    const starts =
      action === RunAction.Begin ||
      (action === RunAction.SetAttribute && isOpen) ||
      (action === RunAction.SetMaterials && isOpen && gl.openList === null);
    return starts && (this.callsToLeave === 0 || --this.callsToLeave === 0);
  }

  /**
   * Moves the reader past up to `most` calls of a thread, and returns how many. Unless that is 0, `apply` must follow.
   * The context must suit `RunAssembler`. With `describes`, `describe` may follow too.
   */
  find(gl: Context, thread: number, most: number, atEnd: AtEnd, describes = false): number {
    const { reader } = this;
    const { position, nextNo } = reader;
    const list = gl.openList;
    if (this.words.length === 0) this.followGrowth();
    const { words } = this;
    words[StreamMemory.thread >> 2] = thread;
    words[StreamMemory.lackedEnum >> 2] = -1;
    words[StreamMemory.firstDescribed >> 2] = describes ? nextNo : -1;
    let next = Math.min(nextNo + (describes ? Math.min(most, MOST_DESCRIBED) : most), NO_LIMIT);
    if (list === null) next = this.assemble(gl, position, nextNo, next, atEnd);
    else if (!list.executes) next = this.compile(list, position, nextNo, next);
    else next = this.compileAndAssemble(gl, list, next, Math.min(atEnd, AtEnd.StopAfter));
    if (words[StreamMemory.lackedEnum >> 2] >= 0) this.learnEnum(words[StreamMemory.lackedEnum >> 2]);
    if (next - nextNo < SHORT_RUN) this.callsToLeave = CALLS_AFTER_SHORT_RUN;
    if (next === nextNo) return 0;
    const lastKind = words[(RUN_MEMORY.words >> 2) + RunWord.LastKind];
    this.lastSignature = this.known[(lastKind - kindAddress(1)) / StreamKind.Size].signature;
    this.last.firstNo = nextNo;
    this.last.count = next - nextNo;
    reader.passCalls(words[(RUN_MEMORY.words >> 2) + RunWord.StoppedAt], next);
    return next - nextNo;
  }

  /** Does what the `count` calls that `find` took do. */
  apply(gl: Context, count: number): void {
    const list = gl.openList;
    if (list !== null) {
      const length = this.words[StreamMemory.codeLength >> 2];
      list.appendCode(new Float64Array(this.words.buffer, StreamMemory.code, length), count);
    }
    if (list === null || list.executes) this.assembler?.apply(gl, 0);
  }

  /** The calls that `find` took. */
  describe(): RunCalls {
    const { last } = this;
    if (last.functions.length > 0) return last;
    const { buffer } = this.reader.window.memory;
    last.functions = new Int32Array(buffer, StreamMemory.describedFunctions, MOST_DESCRIBED);
    last.hashes = new Int32Array(buffer, StreamMemory.describedHashes, MOST_DESCRIBED);
    return last;
  }

  private assemble(gl: Context, position: number, no: number, limit: number, atEnd: AtEnd): number {
    this.assembler ??= new RunAssembler(this.kernel(assembleStream), this.words.buffer, RUN_MEMORY);
    return this.assembler.assemble(gl, position, no, limit, atEnd);
  }

  private compile(list: ListRecorder, position: number, no: number, limit: number): number {
    const revision = list.entries.length + list.primitiveCalls.size;
    if (list !== this.list || revision !== this.listRevision) this.describeList(list);
    this.list = list;
    this.listRevision = revision;
    this.words[StreamMemory.codeLength >> 2] = Math.min(list.room, MOST_CODE);
    return this.kernel(compileStream)(position, no, limit);
  }

  /** Both kernels must take the same calls. */
  private compileAndAssemble(gl: Context, list: ListRecorder, limit: number, atEnd: AtEnd): number {
    const { position, nextNo } = this.reader;
    const assembled = this.assemble(gl, position, nextNo, limit, atEnd);
    const compiled = this.compile(list, position, nextNo, assembled);
    return compiled < assembled ? this.assemble(gl, position, nextNo, compiled, atEnd) : compiled;
  }

  private describeList({ entries, primitiveCalls }: ListRecorder): void {
    const { words, known } = this;
    for (let i = 0; i < known.length; i++)
      words[(kindAddress(i + 1) + StreamKind.NameIndex) >> 2] = setsMaterials(known[i].entry)
        ? -1
        : entries.indexOf(known[i].entry);
    for (let i = 0; i <= END_CALL; i++) words[(StreamMemory.primitiveCalls >> 2) + i] = primitiveCalls.get(i) ?? -1;
  }

  private kernel(main: WasmFunction): RunKernel {
    let kernel = this.kernels.get(main);
    if (kernel === undefined) {
      const { memory } = this.reader.window;
      kernel = instantiate<RunKernel>(cachedModule(main, memory), memory);
      this.kernels.set(main, kernel);
    }
    return kernel;
  }

  private followGrowth(): void {
    this.words = new Int32Array(this.reader.window.memory.buffer);
    this.assembler = null;
  }

  /** Returns the function's new byte. */
  private learnFunction(id: number): number {
    const { signatures, offset, window } = this.reader;
    const signature = signatures.functions.behind(id, offset);
    if (signature === undefined) return UNKNOWN_FUNCTION;
    const entry = findEntry(signature.name);
    const fits =
      entry !== undefined &&
      (runActionOf(entry) !== RunAction.None || setsMaterials(entry)) &&
      entry.info.parameters.length === signature.argumentNames.length &&
      this.known.length + 1 < OTHER_FUNCTION;
    const index = fits ? this.addKind(signature, entry) : OTHER_FUNCTION;
    window.bytes[StreamMemory.functions + id] = index;
    this.learnedAt = Math.max(this.learnedAt, offset);
    return index;
  }

  private addKind(signature: FunctionSignature, entry: EntryPoint): number {
    const index = this.known.push({ signature, entry });
    this.last.signatures[signature.index] = signature;
    const view = new DataView(this.reader.window.memory.buffer, kindAddress(index));
    const targeted = entry.format?.targeted === true;
    const isMaterial = setsMaterials(entry);
    this.list = null;
    writeCallKind(view, 0, entry);
    this.actions[index] = view.getInt32(CallKind.Action, true);
    view.setInt32(StreamKind.Arguments, signature.argumentNames.length, true);
    view.setInt32(
      StreamKind.OperandArguments,
      isMaterial ? 2 : Number(targeted || this.actions[index] === RunAction.Begin),
      true,
    );
    const [first, count] = entry.format?.targeted ? kernelTargets(entry.format) : [0, Mode.polygon + 1];
    view.setInt32(StreamKind.OperandBase, first, true);
    view.setInt32(StreamKind.Operands, count, true);
    const lastParameter = entry.info.parameters.at(-1);
    view.setInt32(StreamKind.Function, signature.index, true);
    view.setInt32(StreamKind.Precision, lastParameter ? precisionOf(lastParameter) : Precision.Integer, true);
    view.setInt32(StreamKind.IsVector, Number(isMaterial || entry.format?.vector === true), true);
    return index;
  }

  private learnEnum(id: number): void {
    const { signatures, offset, window } = this.reader;
    if (signatures.enums.behind(id, offset) === undefined) return;
    window.bytes[StreamMemory.enums + id] = 1;
    this.learnedAt = Math.max(this.learnedAt, offset);
  }

  private forget(): void {
    const { bytes } = this.reader.window;
    for (const table of [StreamMemory.functions, StreamMemory.enums]) bytes.fill(0, table, table + ID_COUNT);
    this.known.length = this.learnedAt = 0;
  }
}
