// Turns apitrace's stream straight into dump text, in WebAssembly. It takes only calls that return at once and hold
// numbers, names, pointers, blobs and flat arrays. At any other, and at one that is cut or damaged, it stops and
// leaves the call to the reader and to format.ts, which is its plain twin.
import type { Int, IntVariable, Long } from '../../wasm/code.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import { f32, f64, global, i32, i64 } from '../../wasm/instructions.js';
import { defineFunction, instantiate, integers, type WasmFunction } from '../../wasm/module.js';
import { cachedModule } from '../../wasm/module-cache.js';
import { move16 } from '../../wasm/simd-support.js';
import { Detail, Event, Tag } from '../apitrace/codes.js';
import { GIVE_UP, StreamEmitter } from '../apitrace/stream-emitter.js';
import { DumpMemory, FUNCTION, FUNCTION_COUNT, NameTable, OUTPUT_LIMIT, Showing } from './kernel-layout.js';
import { characters, formatDecimal, formatDouble, formatFloat, formatHex } from './kernel-numbers.js';

const { add, sub, mul, and, or, shl, shrU, eqz, eq, ne, ltU, gtU, geU, load } = i32;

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

const printFloat = defineFunction('printFloat', integers(2), 'i32');

/** Where a value's printer leaves the position after it. */
const after = global();
const end = global();
/** Whether the last value was an integer or a name of 0. */
const wasZero = global();

function text(f: FunctionBuilder, out: IntVariable, words: string): void {
  for (let at = 0; at < words.length; at += 4) f.store(out, at, characters(words.slice(at, at + 4)));
  f.increase(out, words.length);
}

function copyPiece(f: FunctionBuilder, out: IntVariable, piece: Int): void {
  move16(f, [out, 0], [piece, 4]);
  const done = f.let(16);
  f.while(ltU(done, load(piece)), () => {
    move16(f, [add(out, done), 0], [add(piece, done), 4]);
    f.increase(done, 16);
  });
  f.increase(out, load(piece));
}

/** Gives up, and tells the caller which text the kernel has to be given. */
function lack(f: FunctionBuilder, ...words: (Int | number)[]): void {
  for (const [i, word] of words.entries()) f.store(DumpMemory.lacked + 4 * i, 0, word);
  f.return(GIVE_UP);
}

/** The piece that names a value of an enum or bitmask signature. */
function findName(f: FunctionBuilder, tag: Int, id: Int, value: Int): Int {
  const key = f.let(or(shl(id, 4), tag));
  const slot = f.let(shrU(mul(add(value, shl(key, 16)), NameTable.hashFactor), 32 - NameTable.bits));
  const [entry, piece] = [f.declare('i32'), f.declare('i32')];
  f.doWhile(or(ne(load(entry, DumpMemory.names), key), ne(load(entry, DumpMemory.names + 4), value)), () => {
    f.set(entry, mul(and(slot, (1 << NameTable.bits) - 1), NameTable.entryBytes));
    f.set(piece, load(entry, DumpMemory.names + 8));
    f.if(eqz(piece), () => lack(f, tag, id, value));
    f.increase(slot, 1);
  });
  return piece;
}

const printScalar = defineFunction('printScalar', integers(2), 'i32', (f, out, position) => {
  const stream = new StreamEmitter(f, position);
  stream.giveUpIf(gtU(out, OUTPUT_LIMIT));
  const tag = f.let(stream.next);
  stream.skip(1);
  const on = (matches: Int, print: () => void): void =>
    f.if(matches, () => {
      print();
      f.set(after, position);
      f.return(out);
    });
  const floating = (formatted: Int, size: number): void => {
    const textEnd = f.let(formatted);
    f.if(eqz(textEnd), () => f.set(textEnd, printFloat(out, sub(position, 1))));
    f.set(out, textEnd);
    stream.skip(size);
  };
  const value = f.declare('i64');
  const readValue = (): void => {
    stream.varint(value, 7);
    f.set(wasZero, i64.eqz(value));
  };
  const integer = (prefix: string, format: (out: Int, value: Long) => Int): void => {
    readValue();
    text(f, out, prefix);
    f.set(out, format(out, value));
  };

  on(eq(tag, Tag.Float), () => floating(formatFloat(out, f64.fromFloat(f32.load(position))), 4));
  on(eq(tag, Tag.Double), () => floating(formatDouble(out, f64.load(position)), 8));
  on(eq(tag, Tag.Unsigned), () => integer('', formatDecimal));
  on(or(eq(tag, Tag.Enum), eq(tag, Tag.Bitmask)), () => {
    const id = f.declare('i32');
    stream.varint(id, 3);
    f.if(eq(tag, Tag.Enum), () => stream.expect(Tag.Unsigned));
    readValue();
    stream.giveUpIf(i64.geU(value, 1n << 32n));
    copyPiece(f, out, findName(f, tag, id, i32.fromLong(value)));
  });
  on(eq(tag, Tag.Negative), () => {
    integer('-', formatDecimal);
    stream.giveUpIf(wasZero);
  });
  on(eq(tag, Tag.Blob), () => {
    integer('blob(', formatDecimal);
    text(f, out, ')');
    stream.giveUpIf(or(gtU(position, end), i64.geU(value, i64.fromIntU(sub(end, position)))));
    stream.skip(i32.fromLong(value));
  });
  on(eq(tag, Tag.Pointer), () => integer('0x', formatHex));
  on(eq(tag, Tag.Null), () => text(f, out, 'NULL'));
  return GIVE_UP;
});

/** Calls a function that prints a value, and moves past both the text and the value. */
function printWith(f: FunctionBuilder, print: WasmFunction, out: IntVariable, position: IntVariable): void {
  f.set(out, print(out, position));
  f.returnIf(eqz(out), GIVE_UP);
  f.set(position, after);
}

const printArray = defineFunction('printArray', integers(2), 'i32', (f, out, position) => {
  const stream = new StreamEmitter(f, position);
  const count = f.declare('i32');
  stream.skip(1);
  stream.varint(count, 3);
  f.if(eq(count, 1), () => {
    text(f, out, '&');
    f.return(printScalar(out, position));
  });
  text(f, out, '{');
  f.while(count, () => {
    printWith(f, printScalar, out, position);
    f.increase(count, -1);
    f.if(count, () => text(f, out, ', '));
  });
  text(f, out, '}');
  f.set(after, position);
  return out;
});

function emitCall(f: FunctionBuilder, options: KernelOptions, start: Int, position: IntVariable, no: Int): Int {
  const stream = new StreamEmitter(f, position);
  const [thread, id, index, fake, hidden] = integers(5).map((type) => f.declare(type));
  const out = f.let(start);
  stream.expect(Event.Enter);
  if (options.storedThreads) stream.varint(thread, 4);
  if (options.callNumbers) {
    f.set(out, formatDecimal(out, i64.fromIntU(no)));
    text(f, out, ' ');
  }
  if (options.threads) {
    text(f, out, '@');
    f.set(out, formatHex(out, i64.fromIntU(thread)));
    text(f, out, ' ');
  }
  stream.varint(id, 2);
  stream.giveUpIf(geU(id, FUNCTION_COUNT));
  const layout = f.let(load(shl(id, 2), DumpMemory.functions));
  f.if(eqz(layout), () => lack(f, FUNCTION, id));

  const [showing, argumentCount, ending] = [0, 4, 8].map((offset) => load(layout, offset));
  const punctuate = (): void => copyPiece(f, out, f.let(load(add(layout, shl(index, 2)), 12)));
  const printValue = (): void =>
    f.if(
      eq(stream.next, Tag.Array),
      () => printWith(f, printArray, out, position),
      () => printWith(f, printScalar, out, position),
    );
  const printArgument = (): void => {
    punctuate();
    printValue();
  };
  stream.arguments(no, index, argumentCount, printArgument, () => f.set(fake, 1));
  stream.giveUpIf(ne(index, argumentCount));
  punctuate();
  stream.accept(Detail.Result, () => {
    text(f, out, ' = ');
    // Only format.ts knows which other values count as 0.
    const isUnusual = and(ne(stream.next, Tag.Enum), ne(stream.next, Tag.Unsigned));
    stream.giveUpIf(and(eq(showing, Showing.UnlessZero), isUnusual));
    printValue();
    f.set(hidden, and(wasZero, eq(showing, Showing.UnlessZero)));
  });
  stream.expect(Detail.End);
  f.if(fake, () => text(f, out, ' // fake'));
  copyPiece(f, out, f.let(ending));
  f.set(after, position);
  f.returnIf(or(hidden, eq(showing, Showing.Never)), start);
  return out;
}

export function createDumpKernel(memory: WebAssembly.Memory, options: KernelOptions, floats: FloatPrinter): DumpKernel {
  const printCall = defineFunction('printCall', integers(3), 'i32', (f, out, position, no) =>
    emitCall(f, options, out, position, no),
  );
  const name = `dump callNumbers=${options.callNumbers} threads=${options.threads} storedThreads=${options.storedThreads}`;
  const dump = defineFunction(name, integers(4), 'i32', (f, position, streamEnd, no, last) => {
    const out = f.let(DumpMemory.output);
    f.set(end, streamEnd);
    f.store(DumpMemory.lacked, 0, 0);
    f.block((stop) =>
      f.while(and(geU(last, no), ltU(out, DumpMemory.outputFull)), () => {
        const textEnd = f.let(printCall(out, position, no));
        f.jumpIf(eqz(textEnd), stop);
        f.set(out, textEnd);
        f.set(position, after);
        f.increase(no, 1);
      }),
    );
    f.store(DumpMemory.stoppedAt, 0, position);
    f.store(DumpMemory.stoppedNo, 0, no);
    return out;
  });
  return instantiate(cachedModule(dump, memory, [printFloat]), memory, { printFloat: floats });
}
