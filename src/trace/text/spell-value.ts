// A value as text that reads back the same: `dump`'s syntax, with a cast or a value only where that would mislead.
import type { Integer, Value } from '../call.js';
import { enumNameOf, hexOf, splitFlags } from '../dump/value-text.js';
import { findConstant, type ValueHint } from './names.js';
import { kindOfLiteral, spellReal } from './numbers.js';
import { quote, quoteWide } from './strings.js';
import { RESERVED_WORDS } from './value-parser.js';

/** Up to this size a blob is written in hex, which people can edit. */
const LARGEST_HEX_BLOB = 4096;

const isIdentifier = (name: string): boolean => /^[A-Za-z_]\w{0,1000}$/.test(name);

export function spellName(name: string): string {
  return isIdentifier(name) ? name : quote(name);
}

function spellConstant(name: string, value: Integer): string {
  if (findConstant(name) === value) return name;
  return `${RESERVED_WORDS.has(name) ? quote(name) : spellName(name)}(${value > 9 ? hexOf(value) : value})`;
}

function spellInteger(value: Integer, hint: ValueHint): string {
  return hint === 'float' || hint === 'double' || hint === 'data' ? `(int)${value}` : String(value);
}

function spellFloat(value: Extract<Value, { kind: 'float' | 'double' }>, hint: ValueHint): string {
  const literal = spellReal(value);
  if (hint === value.kind || (hint !== 'data' && kindOfLiteral(literal, hint) === value.kind)) return literal;
  return value.kind === 'float' && /^-?\d+\.\d+$/.test(literal) ? `${literal}f` : `(${value.kind})${literal}`;
}

function spellBitmask(value: Extract<Value, { kind: 'bitmask' }>, hint: ValueHint): string {
  const [flags, rest] = splitFlags(value.signature, value.value);
  const terms = flags.map((flag) => spellConstant(flag.name, flag.value));
  if (rest > 0 || terms.length === 0) terms.push(hexOf(rest));
  return `${hint === 'bitmask' || terms.length > 1 ? '' : '(bitmask)'}${terms.join(' | ')}`;
}

function spellBlob(bytes: Uint8Array): string {
  const form = bytes.length <= LARGEST_HEX_BLOB ? 'hex' : 'base64';
  return `blob(${form} "${Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString(form)}")`;
}

function spellArray(elements: readonly Value[], hint: ValueHint): string {
  const spelt = elements.map((element) => spellValue(element, hint));
  return spelt.length === 1 ? `&${spelt[0]}` : `${hint === 'data' ? '(array)' : ''}{${spelt.join(', ')}}`;
}

function spellStruct({ signature, members }: Extract<Value, { kind: 'struct' }>): string {
  const spelt = members.map((member, at) => `${spellName(signature.memberNames[at])} = ${spellValue(member, 'none')}`);
  return `(struct ${spellName(signature.name)}){${spelt.join(', ')}}`;
}

export function spellValue(value: Value, hint: ValueHint): string {
  switch (value.kind) {
    case 'null':
      return 'NULL';
    case 'bool':
      return String(value.value);
    case 'int':
      return spellInteger(value.value, hint);
    case 'float':
    case 'double':
      return spellFloat(value, hint);
    case 'string':
      return quote(value.value);
    case 'wideString':
      return quoteWide(value.codes);
    case 'blob':
      return value.missing ? `blob(${value.bytes.length || '...'})` : spellBlob(value.bytes);
    case 'enum': {
      const name = enumNameOf(value.signature, value.value);
      if (name === undefined) return spellInteger(value.value, hint);
      return `${hint === 'bitmask' ? '(enum)' : ''}${spellConstant(name, value.value)}`;
    }
    case 'bitmask':
      return spellBitmask(value, hint);
    case 'array':
      return spellArray(value.elements, hint);
    case 'struct':
      return spellStruct(value);
    case 'pointer':
      return `${hint === 'none' || hint === 'data' ? '' : '(void *)'}${hexOf(value.address)}`;
    case 'twoForms':
      return `forms(${spellValue(value.forPeople, hint)}, ${spellValue(value.forReplay, hint)})`;
  }
}
