// Turns apitrace's stream straight into dump text, in WebAssembly. It takes only calls that return at once and hold
// numbers, names, pointers, blobs and flat arrays. At any other, and at one that is cut or damaged, it stops and
// leaves the call to the reader and to format.ts, which is its plain twin.
import { Detail, Event, FAKE_FLAG, Tag } from '../apitrace/codes.js';
import {
  Assembler,
  above,
  add,
  advance,
  and,
  atLeast,
  below,
  type Code,
  differ,
  doWhile,
  equal,
  f64,
  finish,
  global,
  I32,
  I64,
  i64,
  load8,
  load32,
  load128,
  loadDouble,
  loadFloat,
  long,
  loopWhile,
  mul,
  not,
  or,
  set,
  shl,
  shr,
  store32,
  store128,
  sub,
  type Variable,
  when,
} from '../assembler.js';
import {
  FUNCTION,
  FUNCTION_COUNT,
  FUNCTIONS,
  HASH_FACTOR,
  LACKED,
  NAME_BITS,
  NAME_SIZE,
  NAMES,
  OUTPUT,
  OUTPUT_FULL,
  OUTPUT_LIMIT,
  Showing,
  STOPPED_AT,
  STOPPED_NO,
} from './kernel-layout.js';
import { characters, defineNumberFormats, type NumberFormats } from './kernel-numbers.js';

export interface KernelOptions {
  readonly callNumbers: boolean;
  readonly threads: boolean;
  /** Whether the stream's version stores a thread in each call. */
  readonly storedThreads: boolean;
}

/** Prints the calls from `position` on, whose first is `no`, up to number `last`. Returns where the text ends. */
export type DumpKernel = (position: number, end: number, no: number, last: number) => number;

/** Writes the float or double whose tag is at `position`, and returns where its text ends. */
export type FloatPrinter = (out: number, position: number) => number;

/** Where a value's printer leaves the position after it. */
const after = global(0);
const end = global(1);
/** Whether the last value was an integer or a name of 0. */
const wasZero = global(2);

/** A function returns this in place of the end of its text when it gives up. */
const GIVE_UP = 0;
const giveUpIf = (condition: Code): Code => when(condition, finish(GIVE_UP));

/** Reads a varint of up to `bytes` bytes into an i32, or with `wide` into an i64. */
function varint(position: Variable, value: Variable, shift: Variable, bytes: number, wide = false): Code {
  const group = and(load8(position), 0x7f);
  const merged = wide ? i64.or(value, i64.shl(i64.fromInt(group), i64.fromInt(shift))) : or(value, shl(group, shift));
  const step = [giveUpIf(equal(shift, bytes * 7)), set(value, merged), advance(shift, 7), advance(position, 1)];
  return [set(value, wide ? long(0n) : 0), set(shift, 0), doWhile(step, and(load8(sub(position, 1)), 0x80))];
}

function text(out: Variable, words: string): Code {
  const stores = (words.match(/.{1,4}/g) ?? []).map((part, index) => store32(out, characters(part), index * 4));
  return [stores, advance(out, words.length)];
}

/** Copies the piece whose address is in `piece`. */
function copyPiece(out: Variable, piece: Variable, done: Variable): Code {
  const more = [store128(add(out, done), load128(add(piece, done), 4)), advance(done, 16)];
  return [
    store128(out, load128(piece, 4)),
    set(done, 16),
    loopWhile(below(done, load32(piece)), more),
    advance(out, load32(piece)),
  ];
}

function scalar(
  formats: NumberFormats,
  printFloat: (...operands: Code[]) => Code,
  ...[out, position, wide, tag, shift, id, slot, piece]: Variable[]
): Code {
  const done = [set(after, position), finish(out)];
  const floating = (print: Code, size: number): Code => [
    set(after, add(position, size)),
    set(slot, print),
    when(slot, finish(slot)),
    finish(printFloat(out, sub(position, 1))),
  ];
  const value = i64.low(wide);
  const readValue = [varint(position, wide, shift, 7, true), set(wasZero, i64.isZero(wide))];
  const lack = [store32(LACKED, tag), store32(LACKED + 4, shr(id, 4)), store32(LACKED + 8, value), finish(GIVE_UP)];
  const entry = mul(and(slot, (1 << NAME_BITS) - 1), NAME_SIZE);
  const probe = [set(piece, load32(entry, NAMES + 8)), when(not(piece), lack), set(shift, entry), advance(slot, 1)];
  const named = [
    varint(position, id, shift, 3),
    set(id, or(shl(id, 4), tag)),
    when(equal(tag, Tag.Enum), [giveUpIf(differ(load8(position), Tag.Unsigned)), advance(position, 1)]),
    readValue,
    giveUpIf(i64.atLeast(wide, long(1n << 32n))),
    set(slot, shr(mul(add(value, shl(id, 16)), HASH_FACTOR), 32 - NAME_BITS)),
    doWhile(probe, or(differ(load32(shift, NAMES), id), differ(load32(shift, NAMES + 4), value))),
    copyPiece(out, piece, shift),
  ];
  const blob = [
    readValue,
    giveUpIf(or(above(position, end), i64.atLeast(wide, i64.fromInt(sub(end, position))))),
    advance(position, value),
    [text(out, 'blob('), set(out, formats.decimal(out, wide)), text(out, ')')],
  ];
  const on = (wanted: Tag, ...code: Code[]): Code => when(equal(tag, wanted), [code, done]);
  return [
    giveUpIf(above(out, OUTPUT_LIMIT)),
    set(tag, load8(position)),
    advance(position, 1),
    on(Tag.Float, floating(formats.float(out, f64.fromFloat(loadFloat(position))), 4)),
    on(Tag.Double, floating(formats.double(out, loadDouble(position)), 8)),
    on(Tag.Unsigned, readValue, set(out, formats.decimal(out, wide))),
    when(or(equal(tag, Tag.Enum), equal(tag, Tag.Bitmask)), [named, done]),
    on(Tag.Negative, readValue, giveUpIf(wasZero), text(out, '-'), set(out, formats.decimal(out, wide))),
    on(Tag.Blob, blob),
    on(Tag.Pointer, readValue, text(out, '0x'), set(out, formats.hex(out, wide))),
    on(Tag.Null, text(out, 'NULL')),
    finish(GIVE_UP),
  ];
}

type Printer = (out: Variable, position: Variable) => Code;

/** Calls a function that prints a value, and moves both places on. */
const printWith =
  (print: (...operands: Code[]) => Code): Printer =>
  (out, position) => [set(out, print(out, position)), giveUpIf(not(out)), set(position, after)];

function array(printScalar: Printer, ...[out, position, count, shift]: Variable[]): Code {
  const element = [printScalar(out, position), advance(count, -1), when(count, text(out, ', '))];
  return [
    advance(position, 1),
    varint(position, count, shift, 3),
    when(
      equal(count, 1),
      [text(out, '&'), printScalar(out, position)],
      [text(out, '{'), loopWhile(count, element), text(out, '}')],
    ),
    set(after, position),
    finish(out),
  ];
}

function call(options: KernelOptions, formats: NumberFormats, printValue: Printer, ...variables: Variable[]): Code {
  const [start, position, no, out, number, shift, layout, piece, index, fake, hidden] = variables;
  const argumentCount = load32(layout, 4);
  const printPiece = (address: Code): Code => [set(piece, address), copyPiece(out, piece, shift)];
  const punctuate = [printPiece(load32(add(layout, shl(index, 2)), 12)), advance(index, 1)];
  const isNext = (byte: number): Code => equal(load8(position), byte);
  const expect = (byte: number): Code => [giveUpIf(differ(load8(position), byte)), advance(position, 1)];
  const flags = when(isNext(Detail.Flags), [advance(position, 1), expect(FAKE_FLAG), set(fake, 1)]);
  const argument = [
    giveUpIf(or(differ(load8(position, 1), index), atLeast(index, argumentCount))),
    advance(position, 2),
    punctuate,
    printValue(out, position),
  ];
  const argumentsInOrder = loopWhile(isNext(Detail.Argument), argument);
  const result = [
    advance(position, 1),
    text(out, ' = '),
    // Which other values count as 0 is for the plain path to say.
    when(
      equal(load32(layout), Showing.UnlessZero),
      giveUpIf(and(differ(load8(position), Tag.Enum), differ(load8(position), Tag.Unsigned))),
    ),
    printValue(out, position),
    set(hidden, and(wasZero, equal(load32(layout), Showing.UnlessZero))),
  ];
  return [
    set(out, start),
    expect(Event.Enter),
    options.storedThreads ? varint(position, number, shift, 4) : [],
    options.callNumbers ? [set(out, formats.decimal(out, i64.fromInt(no))), text(out, ' ')] : [],
    options.threads ? [text(out, '@'), set(out, formats.hex(out, i64.fromInt(number))), text(out, ' ')] : [],
    varint(position, number, shift, 2),
    giveUpIf(atLeast(number, FUNCTION_COUNT)),
    set(layout, load32(shl(number, 2), FUNCTIONS)),
    when(not(layout), [store32(LACKED, FUNCTION), store32(LACKED + 4, number), finish(GIVE_UP)]),
    [flags, argumentsInOrder, flags, expect(Detail.End), expect(Event.Leave)],
    varint(position, number, shift, 4),
    giveUpIf(differ(number, no)),
    argumentsInOrder,
    giveUpIf(differ(index, argumentCount)),
    punctuate,
    when(isNext(Detail.Result), result),
    expect(Detail.End),
    when(fake, text(out, ' // fake')),
    printPiece(load32(layout, 8)),
    set(after, position),
    when(or(hidden, equal(load32(layout), Showing.Never)), finish(start)),
    finish(out),
  ];
}

function calls(
  printCall: (...operands: Code[]) => Code,
  ...[position, streamEnd, no, last, out, next]: Variable[]
): Code {
  const stop = [store32(STOPPED_AT, position), store32(STOPPED_NO, no), finish(out)];
  const step = [
    set(next, printCall(out, position, no)),
    when(not(next), stop),
    set(out, next),
    set(position, after),
    advance(no, 1),
  ];
  return [
    set(end, streamEnd),
    set(out, OUTPUT),
    store32(LACKED, 0),
    loopWhile(and(atLeast(last, no), below(out, OUTPUT_FULL)), step),
    stop,
  ];
}

export function createDumpKernel(
  memory: WebAssembly.Memory,
  options: KernelOptions,
  printFloat: FloatPrinter,
): DumpKernel {
  const assembler = new Assembler(3);
  const ints = (count: number): number[] => new Array(count).fill(I32);
  const taking = (count: number): { parameters: number[]; result: number } => ({
    parameters: ints(count),
    result: I32,
  });
  const imported = assembler.import('printFloat', taking(2));
  const formats = defineNumberFormats(assembler);
  const printScalar = printWith(
    assembler.define(taking(2), [I64, ...ints(5)], (...variables) => scalar(formats, imported, ...variables)),
  );
  const printArray = printWith(
    assembler.define(taking(2), ints(2), (...variables) => array(printScalar, ...variables)),
  );
  const printValue: Printer = (out, position) =>
    when(equal(load8(position), Tag.Array), printArray(out, position), printScalar(out, position));
  const printCall = assembler.define(taking(3), ints(8), (...variables) =>
    call(options, formats, printValue, ...variables),
  );
  assembler.define(taking(4), ints(2), (...variables) => calls(printCall, ...variables));
  return new WebAssembly.Instance(assembler.compile(), { env: { memory, printFloat } }).exports.run as DumpKernel;
}
