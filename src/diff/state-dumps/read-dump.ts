// Reads a state dump: JSON, with the comments, raw line breaks and bare NaN that apitrace's have.
import { readFileSync } from 'node:fs';
import { describeError, UserError, withFileErrors } from '../../support/errors.js';

export type Json = null | boolean | number | string | readonly Json[] | JsonObject;

export interface JsonObject {
  readonly [name: string]: Json;
}

const MOST_DEPTH = 100;
const TOKEN = /"[^"\\]*(?:\\[\s\S][^"\\]*)*"|\/\/[^\r\n]*|-?Infinity|-?NaN/g;

export function isObject(value: Json): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A number that JSON lacks becomes a string, which is how `replay -D` writes it. */
function strictToken(token: string): string {
  if (token.startsWith('/')) return '';
  if (!token.startsWith('"')) return `"${token.replace('-NaN', 'NaN')}"`;
  return token.replace(/\r\n|[^ -\uffff]/g, (control) => JSON.stringify(control.at(-1)).slice(1, -1));
}

/** Drops apitrace's own members, whose names are like `__this__`, and turns images into null. */
function withoutImages(value: Json, keep: boolean, depth = 0): Json {
  if (depth > MOST_DEPTH) throw new Error(`it nests deeper than ${MOST_DEPTH}`);
  if (Array.isArray(value)) return value.map((each) => withoutImages(each, keep, depth + 1));
  if (!isObject(value)) return value;
  if (!keep && '__class__' in value) return null;
  const members = Object.entries(value).filter(([name]) => keep || !/^__.*__$/.test(name));
  return Object.fromEntries(members.map(([name, member]) => [name, withoutImages(member, keep, depth + 1)]));
}

export function readDump(path: string, keepImages: boolean): Json {
  const bytes = withFileErrors(path, 'read', () => readFileSync(path === '-' ? 0 : path));
  // A redirect in PowerShell writes UTF-16.
  const text = new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(bytes);
  try {
    if (text.trim() === '') throw new Error('it is empty');
    return withoutImages(JSON.parse(text.replace(TOKEN, strictToken)), keepImages);
  } catch (error) {
    throw new UserError(`${path}: not a state dump, as "replay -D N" prints one: ${describeError(error)}`);
  }
}
