// Turns whatever a trace recorded for a call into the arguments that its entry point takes.

import type { Parameter } from '../gl/functions.js';
import type { Argument, Data, EntryPoint, Numbers } from '../state/index.js';
import { latin1Bytes } from '../support/bytes.js';
import type { Call, Value } from '../trace/call.js';
import { forReplay, numberOf } from '../trace/record-call.js';
import { elementTypeOf, packElements } from '../trace/text/blob-data.js';
import type { ClientMemory } from './client-memory.js';
import { elementsOf, numberIn } from './values.js';

type Reader = (call: Call, memory: ClientMemory) => Argument;
type Convert = (value: number) => number;
type TypedArrayClass = {
  new (source: ArrayBuffer | ArrayLike<number>): ArrayBufferView & Numbers;
  readonly BYTES_PER_ELEMENT: number;
};

const toFloat: Convert = Math.fround;
const toInt: Convert = (value) => value | 0;
const toUint: Convert = (value) => value >>> 0;
const toSize: Convert = (value) => (Number.isFinite(value) ? Math.trunc(value) : 0);

/** C's conversions. Any other type is taken as a double. */
const CONVERSIONS: Readonly<Record<string, Convert | undefined>> = {
  float: toFloat,
  clampf: toFloat,
  int: toInt,
  sizei: toInt,
  fixed: toInt,
  clampx: toInt,
  uint: toUint,
  enum: toUint,
  bitfield: toUint,
  short: (value) => (value << 16) >> 16,
  ushort: (value) => value & 0xffff,
  byte: (value) => (value << 24) >> 24,
  ubyte: (value) => value & 0xff,
  boolean: (value) => (value === 0 ? 0 : 1),
  intptr: toSize,
  sizeiptr: toSize,
};

const ARRAYS_BY_TYPE: Readonly<Record<string, TypedArrayClass | undefined>> = {
  byte: Int8Array,
  short: Int16Array,
  ushort: Uint16Array,
  int: Int32Array,
  sizei: Int32Array,
  fixed: Int32Array,
  uint: Uint32Array,
  enum: Uint32Array,
  float: Float32Array,
  clampf: Float32Array,
  double: Float64Array,
};

const NO_NUMBERS: Numbers = new Float64Array(0);
const SMALL_ARRAY = 16;

function blobAs(type: string, bytes: Uint8Array): Numbers {
  const TypedArray = ARRAYS_BY_TYPE[type];
  if (!TypedArray) return bytes;
  const whole = bytes.length - (bytes.length % TypedArray.BYTES_PER_ELEMENT);
  return new TypedArray(new Uint8Array(bytes.subarray(0, whole)).buffer);
}

/** Null where the argument holds no numbers. Short arrays reuse one buffer, so the caller may not keep them. */
function numbersReader({ type }: Parameter, position: number): (call: Call) => Numbers | null {
  const convert = CONVERSIONS[type];
  const small = new Float64Array(SMALL_ARRAY);
  const views: Float64Array[] = [];
  return (call) => {
    const length = call.readArray(position, small);
    if (length < 0) {
      const bytes = call.blob(position);
      return bytes && blobAs(type, bytes);
    }
    let numbers: Float64Array;
    if (length <= SMALL_ARRAY) {
      views[length] ??= small.subarray(0, length);
      numbers = views[length];
    } else {
      numbers = new Float64Array(length);
      call.readArray(position, numbers);
    }
    if (convert === toFloat) for (let i = 0; i < length; i++) numbers[i] = Math.fround(numbers[i]);
    else if (convert) for (let i = 0; i < length; i++) numbers[i] = convert(numbers[i]);
    return numbers;
  };
}

function numbersOrOffset(parameter: Parameter, position: number): Reader {
  const read = numbersReader(parameter, position);
  return (call) => read(call) ?? toSize(call.numbers[position]);
}

/** Memory may also be written as a string, or as an array of numbers of the call's `type`. */
function dataOf(given: Value | undefined, type: number, memory: ClientMemory): Data {
  const value = forReplay(given);
  if (value?.kind === 'blob') return value.bytes;
  if (value?.kind === 'string') return latin1Bytes(value.value);
  if (value?.kind === 'array') return packElements(elementTypeOf(type) ?? 'ubyte', value.elements);
  const address = toSize(numberOf(value));
  return address === 0 ? null : (memory.from(address) ?? address);
}

/** A trace that is written by hand may give one string in place of an array of one. */
const pointersOf = (value: Value | undefined): readonly Value[] =>
  value?.kind === 'string' ? [value] : elementsOf(value);

/** With `mayBeOffset`, a typed pointer that holds no numbers is an offset into a pixel buffer. */
function readerOf(parameter: Parameter, position: number, typePosition: number, mayBeOffset: boolean): Reader {
  const typeOf = (call: Call): number => (typePosition < 0 ? 0 : call.numbers[typePosition]);
  const isString = parameter.type === 'char' && (parameter.kind === 'array' || parameter.kind === 'output');
  switch (isString ? 'data' : parameter.kind) {
    case 'number': {
      const convert = CONVERSIONS[parameter.type];
      return convert ? (call) => convert(call.numbers[position]) : (call) => call.numbers[position];
    }
    case 'data':
      return (call, memory) => memory.admit(call.blob(position)) ?? dataOf(call.value(position), typeOf(call), memory);
    case 'dataArray':
      return (call, memory) => pointersOf(call.value(position)).map((element) => dataOf(element, typeOf(call), memory));
    case 'output':
      // An untyped output is an address, or an offset into a pixel buffer.
      if (parameter.type === 'void') return (call) => toSize(call.numbers[position]);
      return mayBeOffset ? numbersOrOffset(parameter, position) : numbersReader(parameter, position);
    case 'array': {
      const read = numbersReader(parameter, position);
      // A bitmap is typed, and may still be an offset into a pixel buffer.
      if (parameter.type === 'ubyte' && parameter.length === 0) {
        return (call, memory) => read(call) ?? dataOf(call.value(position), 0, memory) ?? NO_NUMBERS;
      }
      return mayBeOffset ? numbersOrOffset(parameter, position) : (call) => read(call) ?? NO_NUMBERS;
    }
  }
}

/** The arguments of a function that takes only numbers, as most do. One loop reads them all, where a reader has a call for each. */
export class NumberArguments {
  private readonly conversions: readonly (Convert | undefined)[];
  private readonly args: number[];

  constructor(readonly entry: EntryPoint) {
    this.conversions = entry.info.parameters.map(({ type }) => CONVERSIONS[type]);
    // V8 would turn an array of numbers into one of doubles, and every enum that is read from it would go on the heap.
    this.args = this.conversions.map(() => null as never);
  }

  static suits({ info, takesResult }: EntryPoint): boolean {
    return !takesResult && info.parameters.every(({ kind }) => kind === 'number');
  }

  /** What it returns is valid until its next use. */
  read(numbers: Float64Array): number[] {
    const { conversions, args } = this;
    for (let i = 0; i < args.length; i++) {
      const convert = conversions[i];
      if (convert === toUint) args[i] = numbers[i] >>> 0;
      else if (convert === toFloat) args[i] = Math.fround(numbers[i]);
      else args[i] = convert === undefined ? numbers[i] : convert(numbers[i]);
    }
    return args;
  }
}

/** Every number means something as a location, so NaN stands for a result that the trace lacks. */
const locationOf: Reader = (call) =>
  numberIn(call.result()) === undefined ? Number.NaN : toInt(numberOf(call.result()));

/** Makes a function that reads a call's arguments. What it returns is valid until its next use. */
export function argumentsReader({
  info,
  takesResult,
  effects,
}: EntryPoint): (call: Call, memory: ClientMemory) => Argument[] {
  const mayBeOffset = effects.pointsInto === 'pack' || effects.pointsInto === 'unpack';
  const typePosition = info.parameters.findIndex(({ name }) => name === 'type');
  const readers = info.parameters.map((parameter, position) =>
    readerOf(parameter, position, typePosition, mayBeOffset),
  );
  if (takesResult) readers.push(info.result === 'int' ? locationOf : (call) => numberOf(call.result()));
  const args: Argument[] = readers.map(() => null);
  return (call, memory) => {
    for (let i = 0; i < readers.length; i++) args[i] = readers[i](call, memory);
    return args;
  };
}
