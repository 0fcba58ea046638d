// Number literals. A literal's kind follows from its spelling and from what its place expects.
import { UserError } from '../../support/errors.js';
import { type BitmaskSignature, type Integer, integerOf, type Value } from '../call.js';
import type { ValueHint } from './names.js';
import type { TextScanner } from './scanner.js';
import { MINUS } from './typography.js';

export const NUMBER =
  /[-+]?(?:0[xX][\da-fA-F]{1,32}[uUlL]{0,3}|(?:\d{1,400}(?:\.\d{0,400})?|\.\d{1,400})(?:[eE][-+]?\d{1,9})?(?:[fF]|[uUlL]{0,3})|inf|nan(?:\((?:0x[\da-f]{1,16}|s?nan|ind)\))?)(?![\w.])/y;

const TYPOGRAPHIC_NUMBER = new RegExp(NUMBER.source.replaceAll('[-+]', `(?:[-+]|${MINUS})`), 'y');
const EVERY_MINUS = new RegExp(MINUS, 'g');

/** The literal that comes next, with ASCII's minus for any other. Empty if there is none. */
export function takeNumber(scanner: TextScanner): string {
  return scanner.take(NUMBER) || scanner.take(TYPOGRAPHIC_NUMBER).replace(EVERY_MINUS, '-');
}

export type NumberKind = 'int' | 'float' | 'double' | 'pointer' | 'bitmask';

const NO_FLAGS: BitmaskSignature = { flags: [] };

const QUIET_NAN = { float: 0x7fc00000n, double: 0x7ff8000000000000n } as const;
const SIGN_BIT = { float: 1n << 31n, double: 1n << 63n } as const;
const INFINITY = { float: 0x7f800000n, double: 0x7ff0000000000000n } as const;

const isHex = (literal: string): boolean => /^[-+]?0x/i.test(literal);

export function kindOfLiteral(literal: string, hint: ValueHint): NumberKind {
  if (isHex(literal)) {
    if (hint === 'bitmask') return 'bitmask';
    return hint === 'none' || hint === 'data' ? 'pointer' : 'int';
  }
  if (/[\d.][fF]$/.test(literal)) return 'float';
  if (hint === 'float' || hint === 'double') return hint;
  return /[.eEn]/.test(literal) ? 'double' : 'int';
}

export function toInteger(value: bigint): Integer {
  if (value >= 1n << 64n || value <= -(1n << 64n)) throw new UserError('this number needs more than 64 bits');
  return integerOf(value);
}

export function parseInteger(literal: string): Integer {
  if (/^-?\d{1,15}$/.test(literal)) return Number(literal) || 0;
  const match = /^([-+]?)(0x[\da-f]+|\d+)[ul]*$/i.exec(literal);
  if (!match) throw new UserError(`${literal} is not a whole number`);
  return toInteger(match[1] === '-' ? -BigInt(match[2]) : BigInt(match[2]));
}

function parseNan(literal: string, kind: 'float' | 'double'): Value {
  const given = /0x\w+/.exec(literal)?.[0];
  const nanBits = given ? BigInt(given) : QUIET_NAN[kind] | (literal[0] === '-' ? SIGN_BIT[kind] : 0n);
  if (nanBits >= SIGN_BIT[kind] << 1n || (nanBits & ~SIGN_BIT[kind]) <= INFINITY[kind]) {
    throw new UserError(`${given} is not the bit pattern of a ${kind} NaN`);
  }
  return { kind, value: Number.NaN, nanBits };
}

function parseReal(literal: string, kind: 'float' | 'double'): Value {
  let value = Number(literal);
  if (Number.isNaN(value)) {
    if (literal.includes('nan')) return parseNan(literal, kind);
    value = isHex(literal) ? Number(parseInteger(literal)) : Number.parseFloat(literal.replace('inf', 'Infinity'));
  }
  return { kind, value: kind === 'float' ? Math.fround(value) : value };
}

export function parseNumber(literal: string, kind: NumberKind): Value {
  if (kind === 'float' || kind === 'double') return parseReal(literal, kind);
  const value = parseInteger(literal);
  if (kind === 'int') return { kind, value };
  if (value < 0) throw new UserError(`a ${kind} cannot be negative`);
  return kind === 'pointer' ? { kind, address: value } : { kind, signature: NO_FLAGS, value };
}

/** The shortest decimal that reads back as the same 32-bit float. */
export function shortestFloat(value: number): number {
  if (Number.isInteger(value) && Math.abs(value) < 1e7) return value;
  for (let digits = 6; digits < 10; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return candidate;
  }
  return value;
}

/** A literal that reads back to the same bits. */
export function spellReal({ kind, value, nanBits }: Extract<Value, { kind: 'float' | 'double' }>): string {
  if (Number.isNaN(value)) {
    if (nanBits === undefined || nanBits === QUIET_NAN[kind]) return 'nan';
    return nanBits === (QUIET_NAN[kind] | SIGN_BIT[kind]) ? '-nan' : `nan(0x${nanBits.toString(16)})`;
  }
  if (!Number.isFinite(value)) return value < 0 ? '-inf' : 'inf';
  return Object.is(value, -0) ? '-0' : String(kind === 'float' ? shortestFloat(value) : value);
}
