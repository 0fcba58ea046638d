import { TraceError, UserError } from '../../support/errors.js';
import { DEFAULT_LIMITS, LIMIT_NAMES } from '../../support/limits.js';
import { ApitraceReader } from '../apitrace/reader.js';
import type { Call, FunctionSignature, TraceReader } from '../call.js';
import type { CallSet } from '../call-set.js';
import { numberOf } from '../record-call.js';
import { traitsOf } from '../traits.js';
import { callLine, endingOf, propertyLines } from './format.js';
import { Showing } from './kernel-layout.js';
import { StreamPrinter } from './stream-printer.js';
import type { DumpStyle } from './style.js';
import { ValueText } from './value-text.js';

export interface DumpSelection {
  readonly verbose?: boolean;
  readonly calls?: CallSet;
  /** Searched for in the function's name. */
  readonly grep?: RegExp;
}

const PIECE_SIZE = 1 << 16;
/** How far past the set's end to look for a call that returned late, when the reader cannot tell. */
const LATE_CALLS = 10_000;
const NOTHING = new Uint8Array(0);

class Dumper {
  /** What the plain path has printed and nobody has taken. */
  text: string;
  private readonly values: ValueText;
  private readonly showings: (Showing | undefined)[] = [];
  private readonly printer: StreamPrinter | undefined;

  constructor(
    private readonly reader: TraceReader,
    private readonly selection: DumpSelection,
    style: DumpStyle,
  ) {
    this.values = new ValueText(style);
    this.text = selection.grep ? '' : propertyLines(reader.header, this.values);
    if (!(reader instanceof ApitraceReader) || style.color || style.saveBlob) return;
    // What the kernel takes is far below the default limits, so it does not test them.
    if (LIMIT_NAMES.some((name) => reader.limits[name] < DEFAULT_LIMITS[name])) return;
    this.printer = new StreamPrinter(reader, this.values, (signature) => this.showingOf(signature));
  }

  /** The text of as many of the next calls as the kernel takes, valid until the next is read. */
  printMany(): Uint8Array {
    if (!this.printer) return NOTHING;
    const { calls } = this.selection;
    const { nextNo } = this.reader as ApitraceReader;
    const last = calls ? calls.endOfRun(nextNo) : Infinity;
    return last < nextNo ? NOTHING : this.printer.run(last);
  }

  /** Adds the next call to `text`, if it is selected. Returns false at the end. */
  printOne(): boolean {
    const call = this.reader.next();
    if (call === null) return false;
    const { calls } = this.selection;
    if (calls && !calls.contains(call)) return call.no <= calls.last || this.lowestToCome(call) <= calls.last;
    if (this.shows(call)) {
      const record = call.toRecord();
      this.text += callLine(record, this.values) + endingOf(record.signature, record.backtrace, this.values);
    }
    return true;
  }

  takeText(): Uint8Array {
    const bytes = Buffer.from(this.text, 'latin1');
    this.text = '';
    return bytes;
  }

  private lowestToCome(call: Call): number {
    return this.reader instanceof ApitraceReader ? this.reader.lowestToCome : call.no - LATE_CALLS;
  }

  private shows(call: Call): boolean {
    this.showings[call.signature.index] ??= this.showingOf(call.signature);
    const showing = this.showings[call.signature.index];
    if (showing !== Showing.UnlessZero) return showing === Showing.Always;
    const result = call.result();
    return result === undefined || numberOf(result) !== 0;
  }

  private showingOf(signature: FunctionSignature): Showing {
    const { verbose, grep } = this.selection;
    if (grep?.test(signature.name) === false || (!verbose && traitsOf(signature).verbose)) return Showing.Never;
    return !verbose && signature.name === 'glGetError' ? Showing.UnlessZero : Showing.Always;
  }
}

/** The text of `apitrace dump`, in pieces that are valid until the next. Damage is thrown after the text before it. */
export function* dumpText(reader: TraceReader, selection: DumpSelection, style: DumpStyle): Generator<Uint8Array> {
  const dumper = new Dumper(reader, selection, style);
  try {
    while (dumper.printOne()) {
      const many = dumper.printMany();
      if (many.length > 0 || dumper.text.length >= PIECE_SIZE) yield dumper.takeText();
      if (many.length > 0) yield many;
    }
  } catch (error) {
    yield dumper.takeText();
    const located = error instanceof TraceError || !(error instanceof UserError);
    throw located ? error : new TraceError(reader.path, reader.offset, error.message);
  }
  yield dumper.takeText();
}
