import { ApitraceReader } from '../apitrace/reader.js';
import type { Call, FunctionSignature, TraceReader } from '../call.js';
import type { CallSet } from '../call-set.js';
import { numberOf } from '../record-call.js';
import { traitsOf } from '../traits.js';
import { CallPrinter } from './printer.js';
import type { DumpStyle } from './style.js';

export interface DumpSelection {
  readonly verbose: boolean;
  readonly calls?: CallSet;
  /** Searched for in the function's name. */
  readonly grep?: RegExp;
}

const PIECE_SIZE = 1 << 16;
/** How far past the set's end to look for a call that returned late, when the reader cannot tell. */
const LATE_CALLS = 10_000;

enum Showing {
  Never,
  Always,
  UnlessZero,
}

class Dumper {
  readonly printer: CallPrinter;
  private readonly showings: (Showing | undefined)[] = [];

  constructor(
    private readonly reader: TraceReader,
    private readonly selection: DumpSelection,
    style: DumpStyle,
  ) {
    this.printer = new CallPrinter(style, PIECE_SIZE * 2);
  }

  /** Prints until there is a piece's worth of text. Returns false at the end. */
  fill(): boolean {
    const { reader, printer } = this;
    const { calls } = this.selection;
    while (printer.out.length < PIECE_SIZE) {
      const call = reader.next();
      if (call === null) return false;
      if (calls === undefined || calls.contains(call)) {
        if (this.shows(call)) printer.print(call);
      } else if (call.no > calls.last && this.lowestToCome(call) > calls.last) {
        return false;
      }
    }
    return true;
  }

  private lowestToCome(call: Call): number {
    return this.reader instanceof ApitraceReader ? this.reader.lowestToCome : call.no - LATE_CALLS;
  }

  private shows(call: Call): boolean {
    const showing = this.showings[call.signature.index] ?? this.addShowing(call.signature);
    if (showing !== Showing.UnlessZero) return showing === Showing.Always;
    const result = call.result();
    return result === undefined || numberOf(result) !== 0;
  }

  private addShowing(signature: FunctionSignature): Showing {
    const { verbose, grep } = this.selection;
    const hidden = grep?.test(signature.name) === false || (!verbose && traitsOf(signature).verbose);
    const showing = hidden
      ? Showing.Never
      : !verbose && signature.name === 'glGetError'
        ? Showing.UnlessZero
        : Showing.Always;
    this.showings[signature.index] = showing;
    return showing;
  }
}

/** The text of `apitrace dump`, in pieces that are lent until the next. Damage is thrown after the text before it. */
export function* dumpText(reader: TraceReader, selection: DumpSelection, style: DumpStyle): Generator<Uint8Array> {
  const dumper = new Dumper(reader, selection, style);
  const { out } = dumper.printer;
  if (!selection.grep) dumper.printer.printProperties(reader.header);
  try {
    while (dumper.fill()) yield out.take();
  } catch (error) {
    yield out.take();
    throw error;
  }
  yield out.take();
}
