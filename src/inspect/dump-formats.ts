// The two encodings of a state dump in apitrace's layout.
import type { JsonValue } from './json-types.js';

export type DumpValue = JsonValue | Uint8Array | DumpObject;

export interface DumpObject {
  [key: string]: DumpValue;
}

function jsonOf(value: DumpValue, indent: string): string {
  if (value instanceof Uint8Array) return `"${Buffer.from(value).toString('base64')}"`;
  if (typeof value !== 'object') return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map((element) => jsonOf(element, indent)).join(', ')}]`;
  const inner = `${indent}  `;
  const members = Object.entries(value).map(
    ([key, member]) => `${inner}${JSON.stringify(key)}: ${jsonOf(member, inner)}`,
  );
  return members.length === 0 ? '{}' : `{\n${members.join(',\n')}\n${indent}}`;
}

/** Valid JSON with each array on one line, and bytes as base64. */
export function dumpJson(value: DumpValue): string {
  return `${jsonOf(value, '')}\n`;
}

function ubjsonNumber(value: number): Buffer {
  const isInt32 = value === (value | 0);
  const bytes = Buffer.alloc(isInt32 ? 5 : 9, isInt32 ? 'l' : 'D');
  if (isInt32) bytes.writeInt32BE(value, 1);
  else bytes.writeDoubleBE(value, 1);
  return bytes;
}

const mark = (text: string): Buffer => Buffer.from(text);
const counted = (bytes: Uint8Array): Uint8Array[] => [ubjsonNumber(bytes.length), bytes];

function ubjsonParts(value: DumpValue): Uint8Array[] {
  if (value instanceof Uint8Array) return [mark('[$U#'), ...counted(value)];
  if (typeof value === 'boolean') return [mark(value ? 'T' : 'F')];
  if (typeof value === 'number') return [ubjsonNumber(value)];
  if (typeof value === 'string') return [mark('S'), ...counted(Buffer.from(value))];
  if (Array.isArray(value)) return [mark('['), ...value.flatMap(ubjsonParts), mark(']')];
  const members = Object.entries(value).flatMap(([key, member]) => [
    ...counted(Buffer.from(key)),
    ...ubjsonParts(member),
  ]);
  return [mark('{'), ...members, mark('}')];
}

/** Universal Binary JSON, which apitrace's GUI reads. */
export function dumpUbjson(value: DumpValue): Uint8Array {
  return Buffer.concat(ubjsonParts(value));
}
