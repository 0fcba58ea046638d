// The part of the call filter's kernel that reads one call and finds its entry. It takes only calls that return at once and
// hold numbers, names, pointers, blobs and short flat arrays, and gives up on one that is cut or damaged.
import { Detail, Event, Tag } from '../../../trace/apitrace/codes.js';
import { GIVE_UP, StreamEmitter } from '../../../trace/apitrace/stream-emitter.js';
import type { Int } from '../../../wasm/code.js';
import type { FunctionBuilder } from '../../../wasm/function-builder.js';
import { global, type IntOperand, i32, select } from '../../../wasm/instructions.js';
import { defineFunction, integers } from '../../../wasm/module.js';
import { addressOf, ENTRY_BITS, FilterEntry, FilterMemory, Lack, Reading, Word } from './layout.js';

const { add, sub, mul, and, or, shl, shrU, eqz, eq, ne, ltU, gtU, geU, load, load8U } = i32;

/** The position after the last call whose entry was found. */
export const after = global();
export const end = global();
/** The last scalar that was passed, and its tag; `INEXACT` where 32 bits do not hold it. */
const value = global();
const valueTag = global();

const INEXACT = Tag.Double;
const HASH_FACTOR = 0x9e3779b1 | 0;
const MOST_ARGUMENTS = 16;
const KEY_FIELDS = [
  FilterEntry.Function,
  FilterEntry.Shape,
  ...[0, 4, 8, 12].map((offset) => FilterEntry.Values + offset),
];

export const word = (which: Word): Int => load(addressOf(which));
export const setWord = (f: FunctionBuilder, which: Word, to: IntOperand): void => f.store(addressOf(which), 0, to);

/** Stops, and reports which definition the caller must supply. */
function lack(f: FunctionBuilder, what: IntOperand, at: Int): void {
  setWord(f, Word.Lacked, what);
  setWord(f, Word.LackedAt, at);
  f.return(GIVE_UP);
}

/** Returns the position after a scalar, or 0. */
const passScalar = defineFunction('passScalar', integers(2), 'i32', (f, position, reading) => {
  const stream = new StreamEmitter(f, position);
  const number = f.declare('i32');
  const tag = f.let(stream.next);
  const isEnum = eq(tag, Tag.Enum);
  f.set(valueTag, tag);
  stream.skip(1);
  f.if(eq(tag, Tag.Float), () => {
    f.set(value, load(position));
    f.return(add(position, 4));
  });
  f.returnIf(eq(tag, Tag.Double), add(position, 8));
  f.if(or(isEnum, eq(tag, Tag.Bitmask)), () => {
    stream.varint(number, 2);
    const isKnown = load8U(add(number, select(isEnum, FilterMemory.enums, FilterMemory.bitmasks)));
    f.if(eqz(isKnown), () => lack(f, select(isEnum, Lack.Enum, Lack.Bitmask), number));
    f.if(isEnum, () => stream.expect(Tag.Unsigned));
    f.set(tag, Tag.Unsigned);
  });
  f.if(or(or(eq(tag, Tag.Unsigned), eq(tag, Tag.Negative)), eq(tag, Tag.Pointer)), () => {
    const start = f.let(position);
    stream.varint(number, 7);
    f.set(value, number);
    f.if(gtU(sub(position, start), 4), () => f.set(valueTag, INEXACT));
    f.return(position);
  });
  f.if(eq(tag, Tag.Blob), () => {
    stream.giveUpIf(eqz(and(reading, Reading.Blobs)));
    stream.varint(number, 4);
    stream.giveUpIf(gtU(add(position, number), end));
    f.return(add(position, number));
  });
  stream.giveUpIf(gtU(tag, Tag.True));
  f.set(value, 0);
  return position;
});

/** Gives the entry whose key is the one at `FilterMemory.key`, if it has an effect. */
function lookUpKey(f: FunctionBuilder, hash: Int): Int {
  const slot = f.let(shrU(mul(hash, HASH_FACTOR), 32 - ENTRY_BITS));
  const entry = f.declare('i32');
  const differs = KEY_FIELDS.map((field) => ne(load(entry, field), load(FilterMemory.key + field))).reduce((a, b) =>
    or(a, b),
  );
  f.doWhile(and(ne(load(entry, FilterEntry.Function), 0), differs), () => {
    f.set(entry, add(FilterMemory.entries, mul(and(slot, (1 << ENTRY_BITS) - 1), FilterEntry.Size)));
    f.increase(slot, 1);
  });
  f.if(eqz(load(entry, FilterEntry.Effect)), () => lack(f, Lack.Effect, entry));
  return entry;
}

/** Returns the entry of call `no`, or 0. */
export const findEntry = defineFunction('findEntry', integers(2), 'i32', (f, position, no) => {
  const stream = new StreamEmitter(f, position);
  const [thread, hash, reading, index, shape, count] = integers(6).map((type) => f.declare(type));
  const keyCount = and(reading, Reading.KeyCount);
  const scalar = (): void => {
    f.set(position, passScalar(position, reading));
    stream.giveUpIf(eqz(position));
  };
  const element = (): void => f.if(eq(stream.next, Tag.Float), () => stream.skip(5), scalar);
  // An array gives the key its length, and its element if it has only one.
  const array = (): void => {
    f.set(count, load8U(position, 1));
    stream.giveUpIf(geU(count, 0x80));
    stream.skip(2);
    f.increase(shape, shl(add(count, 1), 5));
    f.if(eq(count, 1), scalar, () => {
      f.while(count, () => {
        element();
        f.increase(count, -1);
      });
      f.set(value, 0);
      f.set(valueTag, Tag.Array);
    });
  };
  const isArray = eq(stream.next, Tag.Array);
  const keyArgument = (): void => {
    f.if(isArray, array, scalar);
    stream.giveUpIf(eq(valueTag, INEXACT));
    f.store(shl(index, 2), FilterMemory.key + FilterEntry.Values, value);
    f.increase(shape, shl(valueTag, add(shl(index, 2), 16)));
    f.set(hash, add(mul(hash, HASH_FACTOR), value));
  };

  stream.expect(Event.Enter);
  stream.varint(thread, 4);
  stream.giveUpIf(ne(thread, word(Word.Thread)));
  // The hash starts as the function's id.
  stream.varint(hash, 2);
  f.set(reading, load8U(hash, FilterMemory.functions));
  f.if(eqz(reading), () => lack(f, Lack.Function, hash));
  stream.giveUpIf(eqz(and(reading, Reading.Parsed)));
  for (const field of KEY_FIELDS)
    f.store(FilterMemory.key + field, 0, field === FilterEntry.Function ? add(hash, 1) : 0);
  f.if(eqz(keyCount), () => stream.floatArguments(index, MOST_ARGUMENTS));
  const otherArgument = (): void => f.if(isArray, array, element);
  stream.arguments(no, index, MOST_ARGUMENTS, () => f.if(ltU(index, keyCount), keyArgument, otherArgument));
  stream.accept(Detail.Result, scalar);
  stream.expect(Detail.End);
  f.set(after, position);
  f.store(FilterMemory.key + FilterEntry.Shape, 0, add(shape, index));
  return lookUpKey(f, hash);
});
