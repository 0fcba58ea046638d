// Checks what callers pass, since JavaScript has no types to do it.
import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';
import { completeTolerance, type Tolerance } from '../image/compare.js';
import type { Edit } from '../replay/edits/edit.js';
import type { SessionOptions } from '../replay/session.js';
import { LIMIT_NAMES, type Limits, MAX_THREADS } from '../support/limits.js';
import { CallSet } from '../trace/call-set.js';
import type { GlrewindError } from './error.js';
import { usageError } from './guard.js';
import type { PictureTolerance, ReplayOptions } from './options.js';

const REPLAY_OPTIONS = ['size', 'pixelFormat', 'rasterizer', 'threads', 'limits', 'edits'];

export function wrongArgument(name: string, wanted: string, value: unknown): GlrewindError {
  const shown = inspect(value, { depth: 0, breakLength: Infinity, maxArrayLength: 4, maxStringLength: 60 });
  return usageError(`${name} must be ${wanted}, not ${shown}`);
}

/** `-` is a file like any other: the library leaves the standard streams alone. */
export function pathOf(place: unknown): string {
  if (place instanceof URL && place.protocol === 'file:') return fileURLToPath(place);
  if (typeof place !== 'string' || place === '') throw wrongArgument('a path', 'a string or a file URL', place);
  return place === '-' ? './-' : place;
}

export function wholeNumber(name: string, value: unknown, least = 0, most = Infinity): number {
  if (typeof value === 'number' && Number.isSafeInteger(value) && value >= least && value <= most) return value;
  const range = most < Infinity ? ` from ${least} to ${most}` : least > -Infinity ? `, ${least} or more` : '';
  throw wrongArgument(name, `a whole number${range}`, value);
}

export function numberWithin(name: string, value: unknown, { least, most }: { least: number; most: number }): number {
  if (typeof value === 'number' && value >= least && value <= most) return value;
  throw wrongArgument(name, `a number from ${least} to ${most}`, value);
}

export function oneOf<T>(name: string, value: unknown, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  throw wrongArgument(name, `one of ${choices.map((choice) => inspect(choice)).join(', ')}`, value);
}

export function someOf<T>(name: string, values: unknown, choices: readonly T[]): T[] {
  if (!Array.isArray(values)) throw wrongArgument(name, 'an array', values);
  return values.map((value) => oneOf(`each of ${name}`, value, choices));
}

export function stringOf(name: string, value: unknown): string {
  if (typeof value !== 'string') throw wrongArgument(name, 'a string', value);
  return value;
}

/** A misspelt option would otherwise do nothing, in silence. */
export function checkKeys(name: string, object: unknown, known: readonly string[]): void {
  if (typeof object !== 'object' || object === null) throw wrongArgument(name, 'an object', object);
  for (const key of Object.keys(object)) oneOf(`each key of ${name}`, key, known);
}

export function callSetOf(text: unknown): CallSet | undefined {
  return text === undefined ? undefined : CallSet.parse(stringOf('a call set', text));
}

export function limitsOf(limits: ReplayOptions['limits'] = {}): Partial<Limits> {
  checkKeys('limits', limits, LIMIT_NAMES);
  for (const [name, value] of Object.entries(limits)) wholeNumber(`limits.${name}`, value ?? 0);
  return { ...limits };
}

export function pixelFormatOf(value: unknown): SessionOptions['pixelFormat'] {
  return value === undefined ? value : oneOf('pixelFormat', value, ['full', 'recorded'] as const);
}

export function editsOf(edits: unknown = []): Edit[] {
  if (!Array.isArray(edits)) throw wrongArgument('edits', 'an array', edits);
  return edits.map((edit): Edit => {
    const kind = oneOf('the kind of an edit', edit?.kind, ['skip', 'with', 'replace'] as const);
    checkKeys('an edit', edit, ['kind', kind === 'replace' ? 'call' : 'calls', ...(kind === 'skip' ? [] : ['text'])]);
    if (kind === 'skip') return { kind, calls: stringOf('calls', edit.calls) };
    const text = stringOf('text', edit.text);
    return kind === 'with'
      ? { kind, calls: stringOf('calls', edit.calls), text }
      : { kind, call: wholeNumber('call', edit.call), text };
  });
}

export function toleranceOf(tolerance: PictureTolerance = {}): Tolerance | undefined {
  checkKeys('tolerance', tolerance, ['levels', 'fuzz', 'shift', 'share', 'minPsnr', 'masks']);
  const { shift, masks = [], ...numbers } = tolerance;
  for (const [name, value] of Object.entries(numbers))
    if (value !== undefined && !(typeof value === 'number' && value >= 0))
      throw wrongArgument(`tolerance.${name}`, 'a number, 0 or more', value);
  if (!Array.isArray(masks)) throw wrongArgument('tolerance.masks', 'an array', masks);
  for (const mask of masks)
    for (const key of ['x', 'y', 'width', 'height']) wholeNumber(`the ${key} of a mask`, mask?.[key]);
  return completeTolerance(tolerance);
}

/** `further` names the options that the caller takes beside a replay's. */
export function sessionOptionsOf(options: ReplayOptions, further: readonly string[] = []): SessionOptions {
  checkKeys('options', options, [...REPLAY_OPTIONS, ...further]);
  const { size, pixelFormat, rasterizer = 'simd', threads = 1, limits } = options;
  return {
    size: size && {
      width: wholeNumber('size.width', size.width, 1),
      height: wholeNumber('size.height', size.height, 1),
    },
    pixelFormat: pixelFormatOf(pixelFormat),
    rasterizer: oneOf('rasterizer', rasterizer, ['simd', 'scalar'] as const),
    threads: wholeNumber('threads', threads, 1, MAX_THREADS),
    limits: limitsOf(limits),
    edits: editsOf(options.edits),
  };
}
