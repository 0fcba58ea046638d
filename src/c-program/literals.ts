// Numbers and strings as C writes them.
import { shortestFloat } from '../trace/text/numbers.js';

const ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '"': '\\"', '\\': '\\\\' };

/** Of one character for each byte. It holds no trigraph and nothing that starts or ends a comment, so it fits into one too. */
export function stringLiteral(bytes: string): string {
  const escaped = (byte: string): string =>
    ESCAPES[byte] ?? `\\${(byte.charCodeAt(0) & 255).toString(8).padStart(3, '0')}`;
  return `"${bytes.replace(/[^ -~]|["\\]|(?<=\?)\?|(?<=\*)\/|(?<=\/)\*/g, escaped)}"`;
}

/** One literal for each line, which C joins. */
export function linesLiteral(bytes: string, indent: string): string {
  const lines = bytes.match(/[^\n]*\n|[^\n]+/g) ?? [''];
  return lines.length === 1 ? stringLiteral(bytes) : lines.map((line) => `\n${indent}${stringLiteral(line)}`).join('');
}

/** The types of gl.xml that C's own headers have, by what they hold. */
const REAL_TYPES: Readonly<Record<string, 'float' | 'double'>> = {
  float: 'float',
  clampf: 'float',
  double: 'double',
  clampd: 'double',
};
const INTEGER_TYPES: Readonly<Record<string, readonly [bits: number, isSigned: boolean]>> = {
  boolean: [8, false],
  byte: [8, true],
  char: [8, true],
  ubyte: [8, false],
  short: [16, true],
  ushort: [16, false],
  half: [16, false],
  halfNV: [16, false],
  int: [32, true],
  sizei: [32, true],
  fixed: [32, true],
  clampx: [32, true],
  uint: [32, false],
  enum: [32, false],
  bitfield: [32, false],
  handle: [32, false],
  intptr: [64, true],
  sizeiptr: [64, true],
  int64: [64, true],
  int64EXT: [64, true],
  uint64: [64, false],
  uint64EXT: [64, false],
};

/** Undefined for one that a program cannot give, such as a callback. */
export function typeName(type: string): string | undefined {
  if (type === 'void') return type;
  if (type === 'pointer') return 'void *';
  if (type === 'handle') return 'GLhandleARB';
  return type in REAL_TYPES || type in INTEGER_TYPES || type === 'sync' ? `GL${type}` : undefined;
}

export const isReal = (type: string): boolean => type in REAL_TYPES;

function realLiteral(value: number, isFloat: boolean): string {
  const rounded = isFloat ? Math.fround(value) : value;
  if (!Number.isFinite(rounded)) return Number.isNaN(rounded) ? 'NAN' : rounded < 0 ? '-INFINITY' : 'INFINITY';
  if (Object.is(rounded, -0)) return '-0.0';
  if (Number.isInteger(rounded) && Math.abs(rounded) <= 1 << 24) return String(rounded);
  const digits = String(isFloat ? shortestFloat(rounded) : rounded);
  return (/[.e]/.test(digits) ? digits : `${digits}.0`) + (isFloat ? 'f' : '');
}

/** It is cut to fit its type, as a call would cut it, so that the compiler has nothing to warn of. */
export function numberLiteral(value: number | bigint, type: string): string {
  if (isReal(type)) return realLiteral(Number(value), REAL_TYPES[type] === 'float');
  const [bits, isSigned] = INTEGER_TYPES[type] ?? INTEGER_TYPES.int;
  const whole = typeof value === 'bigint' ? value : BigInt(Number.isFinite(value) ? Math.trunc(value) : 0);
  const cut = isSigned ? BigInt.asIntN(bits, whole) : BigInt.asUintN(bits, whole);
  if (type === 'boolean' && cut <= 1n) return cut ? 'GL_TRUE' : 'GL_FALSE';
  if (type === 'bitfield' || (type === 'enum' && cut > 9n) || (!isSigned && cut > 0x7fffffffn))
    return `0x${cut.toString(16)}`;
  return cut === BigInt.asIntN(64, 1n << 63n) ? `(${cut + 1n} - 1)` : String(cut);
}
