// The part of the call filter's kernel that reads one call and finds its entry. It takes only calls that return at once and
// hold numbers, names, pointers, blobs and short flat arrays, and gives up on one that is cut or damaged.
import { Detail, Event, FAKE_FLAG, Tag } from '../../../trace/apitrace/codes.js';
import {
  type Assembler,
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
  finish,
  global,
  I32,
  load8,
  load32,
  loopWhile,
  mul,
  not,
  or,
  select,
  set,
  shl,
  shr,
  store32,
  type Variable,
  when,
} from '../../../trace/assembler.js';
import {
  addressOf,
  BITMASKS,
  ENTRIES,
  ENTRY_BITS,
  ENUMS,
  FilterSlot,
  FUNCTIONS,
  KEY,
  Lack,
  Reading,
  Word,
} from './layout.js';

/** The position after the last call whose entry was found. */
export const after = global(0);
export const end = global(1);
/** The last scalar that was passed, and its tag; `INEXACT` where 32 bits do not hold it. */
const value = global(2);
const valueTag = global(3);
export const KEY_GLOBALS = 4;

const INEXACT = Tag.Double;
const HASH_FACTOR = 0x9e3779b1 | 0;
const MOST_ARGUMENTS = 16;
const KEY_FIELDS = [
  FilterSlot.Function,
  FilterSlot.Shape,
  ...[0, 4, 8, 12].map((offset) => FilterSlot.Values + offset),
];

export const ints = (count: number): number[] => new Array(count).fill(I32);
const giveUpIf = (condition: Code): Code => when(condition, finish(0));
const lack = (what: Code, at: Code): Code => [
  store32(addressOf(Word.Lacked), what),
  store32(addressOf(Word.LackedAt), at),
  finish(0),
];

function varint(position: Variable, into: Variable, shift: Variable, bytes: number): Code {
  const goesOn = and(load8(position), 0x80);
  const step = [
    [advance(shift, 7), advance(position, 1), giveUpIf(equal(shift, bytes * 7))],
    set(into, or(into, shl(and(load8(position), 0x7f), shift))),
  ];
  return [set(into, and(load8(position), 0x7f)), set(shift, 0), loopWhile(goesOn, step), advance(position, 1)];
}

/** Returns the position after a scalar, or 0. */
function scalar(position: Variable, reading: Variable, tag: Variable, number: Variable, shift: Variable): Code {
  const isEnum = equal(tag, Tag.Enum);
  const named = [
    varint(position, number, shift, 2),
    when(
      not(load8(add(number, select(ENUMS, BITMASKS, isEnum)))),
      lack(select(Lack.Enum, Lack.Bitmask, isEnum), number),
    ),
    set(tag, select(load8(position), Tag.Unsigned, isEnum)),
    advance(position, equal(valueTag, Tag.Enum)),
    giveUpIf(differ(tag, Tag.Unsigned)),
  ];
  const blob = [
    giveUpIf(not(and(reading, Reading.Blobs))),
    varint(position, number, shift, 4),
    giveUpIf(above(add(position, number), end)),
    finish(add(position, number)),
  ];
  const integer = [
    varint(position, number, shift, 7),
    [set(value, number), when(above(shift, 21), set(valueTag, INEXACT))],
    finish(position),
  ];
  return [
    [set(tag, load8(position)), set(valueTag, tag), advance(position, 1)],
    when(equal(tag, Tag.Float), [set(value, load32(position)), finish(add(position, 4))]),
    when(equal(tag, Tag.Double), finish(add(position, 8))),
    when(or(equal(tag, Tag.Enum), equal(tag, Tag.Bitmask)), named),
    when(or(or(equal(tag, Tag.Unsigned), equal(tag, Tag.Negative)), equal(tag, Tag.Pointer)), integer),
    when(equal(tag, Tag.Blob), blob),
    when(atLeast(Tag.True, tag), [set(value, 0), finish(position)]),
    finish(0),
  ];
}

/** Returns the entry whose key is the one at `KEY`, if it has an effect. */
function findEntry(hash: Variable, entry: Variable): Code {
  const differs = KEY_FIELDS.map((field) => differ(load32(entry, field), load32(KEY + field)));
  const probe = [set(entry, add(ENTRIES, mul(and(hash, (1 << ENTRY_BITS) - 1), FilterSlot.Size))), advance(hash, 1)];
  return [
    set(hash, shr(mul(hash, HASH_FACTOR), 32 - ENTRY_BITS)),
    doWhile(
      probe,
      and(
        differ(load32(entry, FilterSlot.Function), 0),
        differs.reduce((a, b) => or(a, b)),
      ),
    ),
    when(not(load32(entry, FilterSlot.Effect)), lack(Lack.Effect, entry)),
    finish(entry),
  ];
}

function call(passScalar: (...operands: Code[]) => Code, ...variables: Variable[]): Code {
  const [position, no, number, shift, reading, index, shape, count, hash] = variables;
  const isNext = (byte: number): Code => equal(load8(position), byte);
  const expect = (byte: number): Code => [giveUpIf(differ(load8(position), byte)), advance(position, 1)];
  const anyScalar = [set(position, passScalar(position, reading)), giveUpIf(not(position))];
  const element = when(isNext(Tag.Float), advance(position, 5), anyScalar);
  // An array gives the key its length, and its element if it has only one.
  const array = [
    [set(count, load8(position, 1)), giveUpIf(atLeast(count, 0x80)), advance(position, 2)],
    advance(shape, shl(add(count, 1), 5)),
    when(equal(count, 1), anyScalar, [
      loopWhile(count, [element, advance(count, -1)]),
      [set(value, 0), set(valueTag, Tag.Array)],
    ]),
  ];
  const keyArgument = [
    when(isNext(Tag.Array), array, anyScalar),
    giveUpIf(equal(valueTag, INEXACT)),
    store32(shl(index, 2), value, KEY + FilterSlot.Values),
    advance(shape, shl(valueTag, add(shl(index, 2), 16))),
    set(hash, add(mul(hash, HASH_FACTOR), value)),
  ];
  const argumentsInOrder = loopWhile(isNext(Detail.Argument), [
    giveUpIf(or(differ(load8(position, 1), index), atLeast(index, MOST_ARGUMENTS))),
    advance(position, 2),
    when(below(index, and(reading, Reading.KeyCount)), keyArgument, when(isNext(Tag.Array), array, element)),
    advance(index, 1),
  ]);
  const floatsInOrder = loopWhile(
    equal(and(load32(position), 0xffffff), or(shl(index, 8), Detail.Argument | (Tag.Float << 16))),
    [advance(position, 7), advance(index, 1), giveUpIf(above(index, MOST_ARGUMENTS))],
  );
  const flags = when(isNext(Detail.Flags), [advance(position, 1), expect(FAKE_FLAG)]);
  return [
    expect(Event.Enter),
    [varint(position, number, shift, 4), giveUpIf(differ(number, load32(addressOf(Word.Thread))))],
    [varint(position, hash, shift, 2), set(reading, load8(hash, FUNCTIONS))],
    when(not(reading), lack(Lack.Function, hash)),
    giveUpIf(not(and(reading, Reading.Parsed))),
    KEY_FIELDS.map((field) => store32(KEY + field, field === FilterSlot.Function ? add(hash, 1) : 0)),
    when(not(and(reading, Reading.KeyCount)), floatsInOrder),
    [flags, argumentsInOrder, flags, expect(Detail.End), expect(Event.Leave)],
    [varint(position, number, shift, 4), giveUpIf(differ(number, no))],
    argumentsInOrder,
    when(isNext(Detail.Result), [advance(position, 1), anyScalar]),
    expect(Detail.End),
    [set(after, position), store32(KEY + FilterSlot.Shape, add(shape, index))],
    findEntry(hash, number),
  ];
}

/** The function takes a position and the call's number, and returns the call's entry, or 0. */
export function defineEntryFinder(assembler: Assembler): (...operands: Code[]) => Code {
  const type = { parameters: ints(2), result: I32 };
  const passScalar = assembler.define(type, ints(3), scalar);
  return assembler.define(type, ints(7), (...variables) => call(passScalar, ...variables));
}
