// The two encodings of a state dump in apitrace's layout.

import { concatBytes, textOfCodes, utf8Bytes, viewOf } from '../support/bytes.js';
import { safeJson } from '../support/escape.js';
import type { JsonValue } from './json-types.js';

export type DumpValue = JsonValue | Uint8Array | DumpObject | readonly DumpValue[];

export interface DumpObject {
  [key: string]: DumpValue;
}

function jsonOf(value: DumpValue, indent: string): string {
  if (value instanceof Uint8Array) return `"${btoa(textOfCodes(value))}"`;
  if (typeof value !== 'object') return safeJson(value);
  if (Array.isArray(value)) return `[${value.map((element) => jsonOf(element, indent)).join(', ')}]`;
  const inner = `${indent}  `;
  const members = Object.entries(value).map(([key, member]) => `${inner}${safeJson(key)}: ${jsonOf(member, inner)}`);
  return members.length === 0 ? '{}' : `{\n${members.join(',\n')}\n${indent}}`;
}

/** Valid JSON with each array on one line, and bytes as base64. */
export function dumpJson(value: DumpValue): string {
  return `${jsonOf(value, '')}\n`;
}

function ubjsonNumber(value: number): Uint8Array {
  const isInt32 = value === (value | 0);
  const bytes = utf8Bytes(isInt32 ? 'l'.repeat(5) : 'D'.repeat(9));
  if (isInt32) viewOf(bytes).setInt32(1, value);
  else viewOf(bytes).setFloat64(1, value);
  return bytes;
}

const counted = (bytes: Uint8Array): Uint8Array[] => [ubjsonNumber(bytes.length), bytes];

function ubjsonParts(value: DumpValue): Uint8Array[] {
  if (value instanceof Uint8Array) return [utf8Bytes('[$U#'), ...counted(value)];
  if (typeof value === 'boolean') return [utf8Bytes(value ? 'T' : 'F')];
  if (typeof value === 'number') return [ubjsonNumber(value)];
  if (typeof value === 'string') return [utf8Bytes('S'), ...counted(utf8Bytes(value))];
  if (Array.isArray(value)) return [utf8Bytes('['), ...value.flatMap(ubjsonParts), utf8Bytes(']')];
  const members = Object.entries(value).flatMap(([key, member]) => [
    ...counted(utf8Bytes(key)),
    ...ubjsonParts(member),
  ]);
  return [utf8Bytes('{'), ...members, utf8Bytes('}')];
}

/** Universal Binary JSON, which apitrace's GUI reads. */
export function dumpUbjson(value: DumpValue): Uint8Array {
  return concatBytes(ubjsonParts(value));
}
