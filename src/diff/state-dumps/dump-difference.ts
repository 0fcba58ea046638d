// The members in which two state dumps differ, as the tree that apitrace prints.
import { diff } from 'fast-myers-diff';
import { comparePictures, comparisonText, type Tolerance } from '../../image/compare.js';
import { decodeImage } from '../../image/image-files.js';
import { UserError } from '../../support/errors.js';
import { escapeControls } from '../../support/escape.js';
import { isObject, type Json, type JsonObject } from './read-dump.js';

export interface DumpOptions extends Tolerance {
  /** Leaves out the members that only the second dump has. */
  readonly ignoreAdded?: boolean;
  /** Leaves out the members with such a name. */
  readonly ignore?: RegExp;
  /** Relative, for numbers that are not both whole. */
  readonly tolerance: number;
}

const INDENT = '  ';

const memberOf = (object: JsonObject, name: string): Json => (Object.hasOwn(object, name) ? object[name] : null);

function block(open: string, lines: readonly string[], close: string): string {
  return `${open}\n${lines.map((line) => `${INDENT}${line.replaceAll('\n', `\n${INDENT}`)}\n`).join('')}${close}`;
}

const withCommas = (lines: readonly string[]): string[] =>
  lines.map((line, i) => (i < lines.length - 1 ? `${line},` : line));

/** As Python writes it: small numbers have an exponent of two digits. */
function numberText(value: number): string {
  if (value === 0 || Math.abs(value) >= 1e-4) return String(value);
  return value.toExponential().replace(/e-(\d)$/, 'e-0$1');
}

function valueText(value: Json): string {
  if (typeof value === 'number') return numberText(value);
  if (Array.isArray(value)) return block('[', withCommas(value.map(valueText)), ']');
  if (isObject(value)) {
    const names = Object.keys(value).sort();
    return block('{', withCommas(names.map((name) => `${escapeControls(name)}: ${valueText(value[name])}`)), '}');
  }
  if (value === 'NaN' || value === 'Infinity' || value === '-Infinity') return value;
  return JSON.stringify(value).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Shader sources and the like, line by line. */
function linesDifference(a: string, b: string): string {
  const [before, after] = [a, b].map((text) => text.replace(/\n$/, '').split('\n'));
  const marked = (mark: string, lines: readonly string[]): string =>
    lines.map((line) => `\n${INDENT}${mark} "${escapeControls(line)}\\n"`).join('');
  let text = '';
  let at = 0;
  for (const [from, to, fromAfter, toAfter] of diff(before, after)) {
    text +=
      marked(' ', before.slice(at, from)) +
      marked('-', before.slice(from, to)) +
      marked('+', after.slice(fromAfter, toAfter));
    at = to;
  }
  return text + marked(' ', before.slice(at));
}

/** Two encoders never write the same PNG file, so the pixels are compared. Images of floats go by their bytes. */
function imageDifference(a: string, b: string, tolerance: Tolerance): string | null {
  const files = [a, b].map((data) => Buffer.from(data, 'base64'));
  if (files[0].equals(files[1])) return null;
  try {
    const [first, second] = files.map((file) => decodeImage(file, ''));
    const measured = comparePictures(first, second, tolerance);
    return measured?.difference.match ? null : comparisonText(first, second, measured);
  } catch (error) {
    if (error instanceof UserError) return 'the data differs';
    throw error;
  }
}

function objectDifference(a: JsonObject, b: JsonObject, options: DumpOptions): string | null {
  const all = new Set([...Object.keys(a), ...(options.ignoreAdded ? [] : Object.keys(b))]);
  const names = [...all].filter((name) => !options.ignore?.test(name)).sort();
  const lines = names.flatMap((name, i) => {
    const [first, second] = [memberOf(a, name), memberOf(b, name)];
    const isImage = name === '__data__' && typeof first === 'string' && typeof second === 'string';
    const text = isImage ? imageDifference(first, second, options) : dumpDifference(first, second, options);
    // apitrace leaves the comma off only after the last of all the members.
    return text === null ? [] : `${escapeControls(name)}: ${text}${i < names.length - 1 ? ',' : ''}`;
  });
  return lines.length > 0 ? block('{', lines, '}') : null;
}

function arrayDifference(a: readonly Json[], b: readonly Json[], options: DumpOptions): string | null {
  const length = Math.max(a.length, b.length);
  const texts = Array.from({ length }, (_, i) => dumpDifference(a[i] ?? null, b[i] ?? null, options));
  if (a.length === b.length && texts.every((text) => text === null)) return null;
  return block('[', withCommas(texts.map((text, i) => text ?? valueText(a[i] ?? null))), ']');
}

function isClose(a: number, b: number, { tolerance }: DumpOptions): boolean {
  if (Number.isInteger(a) && Number.isInteger(b)) return false;
  return Math.abs(a === 0 ? b : (b - a) / a) < tolerance;
}

/** Null where they are equal. */
export function dumpDifference(a: Json, b: Json, options: DumpOptions): string | null {
  if (a === b || (typeof a === 'number' && typeof b === 'number' && isClose(a, b, options))) return null;
  if (isObject(a) && isObject(b)) return objectDifference(a, b, options);
  if (Array.isArray(a) && Array.isArray(b)) return arrayDifference(a, b, options);
  if (typeof a === 'string' && typeof b === 'string' && `${a}${b}`.includes('\n')) return linesDifference(a, b);
  return `${valueText(a)} -> ${valueText(b)}`;
}
