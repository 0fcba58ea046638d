// Reads what window-system calls and recorded answers hold out of a trace's values.
import type { Integer, Value } from '../trace/call.js';
import { forReplay } from '../trace/record-call.js';

/** The value itself, or what it points to. */
function pointee(value: Value | undefined): Value | undefined {
  const plain = forReplay(value);
  return plain?.kind === 'array' ? pointee(plain.elements[0]) : plain;
}

/** Exact, for handles and addresses; undefined for what is missing or no number. */
function integerOf(value: Value | undefined): Integer | undefined {
  const plain = pointee(value);
  switch (plain?.kind) {
    case 'null':
      return 0;
    case 'bool':
      return Number(plain.value);
    case 'pointer':
      return plain.address;
    case 'int':
    case 'enum':
    case 'bitmask':
    case 'float':
    case 'double':
      return plain.value;
    default:
      return undefined;
  }
}

export function numberIn(value: Value | undefined): number | undefined {
  const integer = integerOf(value);
  return integer === undefined ? undefined : Number(integer);
}

export function elementsOf(value: Value | undefined): readonly Value[] {
  const plain = forReplay(value);
  return plain?.kind === 'array' ? plain.elements : [];
}

export function numbersOf(value: Value | undefined): number[] {
  return elementsOf(value).map((element) => numberIn(element) ?? 0);
}

export function memberOf(value: Value | undefined, name: string): Value | undefined {
  const struct = pointee(value);
  return struct?.kind === 'struct' ? struct.members[struct.signature.memberNames.indexOf(name)] : undefined;
}

/** A handle as text, which is exact past 2^53 and is plain data. */
export type Handle = string;
export const NO_HANDLE: Handle = '0';

export function handleOf(value: Value | undefined): Handle {
  return String(integerOf(value) ?? 0);
}

export type Attributes = ReadonlyMap<number, number>;

/** Reads a key and value list up to its terminator. A key that `isSwitch` has no value, and reads as 1. */
export function attributesOf(
  value: Value | undefined,
  terminator = 0,
  isSwitch?: (key: number) => boolean,
): Attributes {
  const list = numbersOf(value);
  const attributes = new Map<number, number>();
  for (let at = 0; at < list.length && list[at] !== terminator; ) {
    const key = list[at++];
    attributes.set(key, isSwitch?.(key) ? 1 : (list[at++] ?? 0));
  }
  return attributes;
}
