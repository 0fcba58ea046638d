// The forms in which a blob's bytes stand in the text itself.
import { latin1Bytes } from '../../support/bytes.js';
import { UserError } from '../../support/errors.js';
import { toHalf } from '../../support/half-float.js';
import type { Value } from '../call.js';
import { numberOf } from '../record-call.js';
import type { TextScanner } from './scanner.js';
import { ByteList, scanLiteral } from './strings.js';

/** A digit's value is in its low four bits; a letter has bit 6 set, and is worth nine more. */
const hexValue = (code: number): number => (code & 15) + 9 * (code >> 6);

function hexBytes(digits: string): Uint8Array {
  const bytes = new Uint8Array(digits.length / 2);
  for (let at = 0; at < bytes.length; at++) {
    bytes[at] = 16 * hexValue(digits.charCodeAt(2 * at)) + hexValue(digits.charCodeAt(2 * at + 1));
  }
  return bytes;
}

function base64Bytes(digits: string): Uint8Array {
  const bare = digits.endsWith('=') ? digits.replaceAll('=', '') : digits;
  // A last digit by itself holds no whole byte.
  return latin1Bytes(atob(bare.length % 4 === 1 ? bare.slice(0, -1) : bare));
}

const DIGIT_RULES = {
  hex: { group: 2, allowed: /^[\da-fA-F]*$/, decode: hexBytes },
  base64: { group: 4, allowed: /^[A-Za-z\d+/]*={0,2}$/, decode: base64Bytes },
} as const;

/** Decodes a string of digits piece by piece, so that a blob never exists as text. White space is ignored. */
export function readDigits(
  scanner: TextScanner,
  encoding: 'hex' | 'base64',
  checkSize: (size: number) => void,
): Uint8Array {
  const { group, allowed, decode } = DIGIT_RULES[encoding];
  const list = new ByteList();
  let pending = '';
  const refuse = (): never => {
    throw new UserError(`this blob holds a character that is not ${encoding}`);
  };
  const onText = (text: string): void => {
    const digits = pending + text.replace(/\s+/g, '');
    if (!allowed.test(digits)) refuse();
    const whole = digits.length - (digits.length % group);
    list.append(decode(digits.slice(0, whole)));
    pending = digits.slice(whole);
    checkSize(list.length);
  };
  scanLiteral(scanner, onText, refuse);
  if (pending.length === 1) throw new UserError(`this blob's ${encoding} digits end in the middle of a byte`);
  list.append(decode(pending));
  return list.toBytes();
}

/** qapitrace's form, which a reporter may have shortened. */
export const BINARY_DATA = /\[binary\s{1,8}data\b[^\]\r\n]{0,80}\]/y;

/** 0 where it gives none. Kilobytes have six digits, so this is the largest size that prints as they do. */
export function sizeOfBinaryData(text: string): number {
  const [, digits, unit] = /size\s*=\s*(\d+(?:[.,]\d+)?)\s*(bytes|kb)/i.exec(text) ?? [];
  const amount = Number(digits?.replace(',', '.') ?? 0);
  if (unit?.length !== 2) return Math.ceil(amount);
  const halfDigit = Number(`5e${String(Math.floor(amount)).length - 7}`);
  return Math.floor((amount + halfDigit) * 1024);
}

export const ELEMENT_TYPES = {
  byte: Int8Array,
  ubyte: Uint8Array,
  short: Int16Array,
  ushort: Uint16Array,
  int: Int32Array,
  uint: Uint32Array,
  half: Uint16Array,
  float: Float32Array,
  double: Float64Array,
} as const;

export type ElementType = keyof typeof ELEMENT_TYPES;

export function isElementType(name: string): name is ElementType {
  return Object.hasOwn(ELEMENT_TYPES, name);
}

const GL_TYPES: Readonly<Record<ElementType, readonly number[]>> = {
  byte: [0x1400],
  ubyte: [0x1401, 0x1407, 0x1408, 0x1409, 0x1a00, 0x8032, 0x8362],
  short: [0x1402],
  ushort: [0x1403, 0x8033, 0x8034, 0x8363, 0x8364, 0x8365, 0x8366],
  int: [0x1404, 0x140c],
  uint: [0x1405, 0x8035, 0x8036, 0x8367, 0x8368, 0x84fa, 0x8c3b, 0x8c3e],
  half: [0x140b],
  float: [0x1406],
  double: [0x140a],
};

/** The element that a GL `type` argument stands for; a packed pixel is one element. */
export function elementTypeOf(glType: number): ElementType | undefined {
  return Object.keys(GL_TYPES)
    .filter(isElementType)
    .find((type) => GL_TYPES[type].includes(glType));
}

export function packElements(type: ElementType, elements: readonly Value[]): Uint8Array {
  const packed = new ELEMENT_TYPES[type](elements.length);
  const isInteger = type !== 'half' && type !== 'float' && type !== 'double';
  elements.forEach((element, index) => {
    if (!/^(int|float|double|enum|bitmask|bool|pointer)$/.test(element.kind)) {
      throw new UserError(`element ${index} of this list is not a number`);
    }
    const number = numberOf(element);
    packed[index] = type === 'half' ? toHalf(number) : number;
    if (isInteger && packed[index] !== number) throw new UserError(`${number} does not fit the type GL${type}`);
  });
  return new Uint8Array(packed.buffer);
}
