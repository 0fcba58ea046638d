import { UserError } from '../../support/errors.js';
import { checkLimit, type Limits } from '../../support/limits.js';
import type { BacktraceFrame, CallRecord, FunctionSignature, Value } from '../call.js';
import { numberOf } from '../record-call.js';
import { FRAME_LINE, frameOfStruct, parseFrame } from './backtrace.js';
import { BINARY_DATA, elementTypeOf, packElements } from './blob-data.js';
import { DECIMAL_COMMA, findExtraValues } from './decimal-commas.js';
import { findFunction, type KnownFunction, nearestFunction } from './names.js';
import { Numbering } from './numbering.js';
import type { TextLocation, TextScanner } from './scanner.js';
import { copyOf, SignaturePool } from './signatures.js';
import { ValueParser } from './value-parser.js';

const USUAL_NUMBER = /\d{1,15}(?= [a-z@])/y;
const CALL_NUMBER = /\d{1,15}(?![\w.])/y;
/** qapitrace once wrote `12)`. */
const AFTER_NUMBER = /\)|:(?=[ \t])/y;
/** Old releases of glretrace put the thread first, in decimal. */
const THREAD_BEFORE_NUMBER = /\d{1,15}[ \t]{1,64}(?=\d{1,15}[ \t])/y;
/** What `grep -n` puts before a numbered call. */
const LINE_NUMBER = /\d{1,15}[:-](?=\d{1,15} )/y;
/** Not valgrind's `==123==`, which may start the next line. */
const RESULT_SIGN = /=(?!=)/y;
const THREAD = /@[\da-fA-F]{1,17}\b/y;
const BACKTRACE = /Backtrace:(?!:)/y;
const FRAME_STRUCT = /[ \t]{0,256}\{/y;
// biome-ignore lint/suspicious/noControlCharactersInRegex: a coloured dump
const COLOR_CODES = /\x1b\[[\d;]*[mK]/g;
const FLAGS = /^\/\/\s*(fake)?\s*(incomplete)?\s*$/;

/** A name this near to a known one is a slip, however the call is written. */
const SLIP_EDITS = 2;
/** Each unknown name costs a search of all names, and a trace of another API has a few hundred. */
const MOST_SEARCHES = 50;
const MOST_CACHED_FUNCTIONS = 4096;

interface Callee {
  readonly name: string;
  readonly known: KnownFunction | undefined;
  /** The last one used, which the next call nearly always shares. */
  signature?: FunctionSignature;
}

interface Argument {
  readonly label: string | undefined;
  readonly value: Value | undefined;
  /** Where a list in braces starts, if it stands for a blob. */
  readonly listAt: TextLocation | undefined;
}

/** Whether the labels are the right ones in the wrong order, which would be misread in silence. */
export function isReordered(labels: readonly (string | undefined)[], { parameterNames }: KnownFunction): boolean {
  return (
    labels.length === parameterNames.length &&
    labels.some((label, position) => label !== parameterNames[position]) &&
    parameterNames.every((name) => labels.includes(name))
  );
}

export class CallParser {
  readonly numbering = new Numbering();
  /** Whether a name and `(` were ever seen. Until then the file may be no trace at all. */
  sawCall = false;
  private readonly signatures: SignaturePool;
  private readonly values: ValueParser;
  private readonly callees = new Map<string, Callee>();
  private searches = 0;

  constructor(
    private readonly scanner: TextScanner,
    private readonly limits: Limits,
    folder: string | undefined,
    private readonly warn: (cause: string, place: TextLocation) => void,
  ) {
    this.signatures = new SignaturePool(limits);
    this.values = new ValueParser(scanner, this.signatures, limits, folder);
  }

  read(): CallRecord {
    const { scanner, values } = this;
    values.startCall();
    let thread = 0;
    let number = scanner.take(USUAL_NUMBER);
    if (!number) {
      scanner.take(LINE_NUMBER);
      thread = Number(scanner.take(THREAD_BEFORE_NUMBER));
      number = scanner.take(CALL_NUMBER);
      if (number) scanner.take(AFTER_NUMBER);
    }
    if (scanner.skip() === '@') thread = Number.parseInt(scanner.take(THREAD).slice(1) || '0', 16);
    const quoted = scanner.skip() === '"';
    const start = scanner.place;
    const name = values.readName('a call such as glClear(GL_COLOR_BUFFER_BIT)');
    scanner.expect('(', `'(' after ${name.slice(0, 80)}`);
    this.sawCall = true;
    if (name === '') throw scanner.error('a function has no name', start);
    const callee = quoted ? { name, known: undefined } : this.calleeOf(name, number !== '', start);
    const given = this.readArguments(callee);
    this.checkArguments(given, callee, start);
    const signature = this.signatureOf(callee, given);
    const args = given.map(({ value, listAt }) => (listAt ? this.packList(value, given, callee, listAt) : value));
    const extra = callee.known && findExtraValues(callee.known, args);
    if (extra) this.warn(`${name}: ${extra}`, start);
    const result =
      scanner.skip() === '=' && scanner.take(RESULT_SIGN) ? values.read(callee.known?.resultHint ?? 'none') : undefined;
    while (scanner.accept(';'));
    const flags = scanner.trailingComment ? FLAGS.exec(scanner.trailingComment.replace(COLOR_CODES, '')) : null;
    const [fake, incomplete] = [flags?.[1] !== undefined, flags?.[2] !== undefined];
    const backtrace = scanner.take(BACKTRACE) ? this.readBacktrace() : undefined;
    const no = this.numbering.assign(number ? Number(number) : undefined, incomplete);
    return { no, thread, signature, args, result, fake, incomplete, backtrace };
  }

  /** A numbered call may come from a dump of any API, but a hand-written one must be known. */
  private calleeOf(name: string, numbered: boolean, start: TextLocation): Callee {
    const cached = this.callees.get(name);
    if (cached && (cached.known || numbered)) return cached;
    const isGl = /^(gl|wgl|egl|cgl|memcpy|malloc)/i.test(name);
    const callee = { name, known: isGl ? findFunction(name) : undefined };
    if (!callee.known && (!numbered || (isGl && this.searches++ < MOST_SEARCHES))) {
      const likely = nearestFunction(name, numbered ? SLIP_EDITS : undefined);
      const advice = `${likely ? `did you mean ${likely}? If not, put` : 'put'} the name in quotes to keep it`;
      if (likely || !numbered) throw this.scanner.error(`unknown function ${name}; ${advice}`, start);
    }
    if (this.callees.size < MOST_CACHED_FUNCTIONS) this.callees.set(copyOf(name), callee);
    return callee;
  }

  private readArguments({ known }: Callee): Argument[] {
    const { scanner, values } = this;
    const given: Argument[] = [];
    if (scanner.accept(')')) return given;
    do {
      const label = values.readLabel();
      const hint = known?.hints[given.length] ?? 'none';
      const first = scanner.skip();
      const isList = hint === 'data' && (first === '{' || (first === '[' && !scanner.sees(BINARY_DATA)));
      const listAt = isList ? scanner.place : undefined;
      given.push({ label, value: scanner.accept('?') ? undefined : values.read(hint), listAt });
      this.signatures.checkRoomFor(given.length);
    } while (scanner.accept(','));
    scanner.expect(')', "',' or ')'");
    return given;
  }

  private checkArguments(given: readonly Argument[], { name, known }: Callee, start: TextLocation): void {
    if (!known) return;
    const { parameterNames: names } = known;
    const declaration = (): string => `${name}(${names.join(', ')})`;
    if (known.needsAllArguments && given.length !== names.length) {
      const count = `${names.length} argument${names.length === 1 ? '' : 's'}`;
      const takesFractions = known.hints.some((hint) => hint === 'float' || hint === 'double');
      const cause = given.length > names.length && takesFractions ? `; ${DECIMAL_COMMA}` : '';
      throw this.scanner.error(`${declaration()} takes ${count}, not ${given.length}${cause}`, start);
    }
    const labels = given.map(({ label }) => label);
    if (isReordered(labels, known)) throw this.scanner.error(`arguments go by position: ${declaration()}`, start);
  }

  private signatureOf(callee: Callee, given: readonly Argument[]): FunctionSignature {
    const names = given.map(({ label }, at) => label ?? callee.known?.parameterNames[at] ?? `arg${at}`);
    const last = callee.signature;
    if (last?.argumentNames.length === names.length && names.every((name, at) => name === last.argumentNames[at])) {
      return last;
    }
    callee.signature = this.signatures.ofFunction(callee.name, names);
    return callee.signature;
  }

  /** A list that is given for a `void *` becomes a blob of the call's `type`. */
  private packList(
    list: Value | undefined,
    given: readonly Argument[],
    { name, known }: Callee,
    at: TextLocation,
  ): Value {
    const glType = given[known?.parameterNames.indexOf('type') ?? -1]?.value;
    const type = /^(glBitmap|glEdgeFlagPointer)/.test(name) ? 'ubyte' : elementTypeOf(numberOf(glType));
    try {
      if (!type || list?.kind !== 'array') throw new UserError('this list needs a type, as in blob(float {0, 1})');
      const bytes = packElements(type, list.elements);
      checkLimit(this.limits, 'blobSize', bytes.length);
      return { kind: 'blob', bytes };
    } catch (error) {
      throw error instanceof UserError ? this.scanner.error(error.message, at) : error;
    }
  }

  private readBacktrace(): BacktraceFrame[] {
    const { scanner } = this;
    const frames: BacktraceFrame[] = [];
    scanner.takeLine();
    for (;;) {
      this.signatures.checkRoomFor(frames.length);
      if (scanner.sees(FRAME_STRUCT)) {
        frames.push(frameOfStruct(this.values.read('none')));
        scanner.takeLine();
      } else if (scanner.sees(FRAME_LINE)) frames.push(parseFrame(scanner.toBytes(scanner.takeLine())));
      else return frames;
    }
  }
}
