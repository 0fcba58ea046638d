import { extname } from 'node:path';
import { TraceError } from '../support/errors.js';
import type { ByteSource } from '../support/platform.js';
import { BufferedSink } from '../support/sink.js';
import { FileSpool } from '../support/spool.js';
import type { TraceHeader } from '../trace/call.js';
import { DEFAULT_HEADER } from '../trace/call.js';
import { type ConvertOptions, convertTrace } from '../trace/convert/convert.js';
import { OUTPUT_FORMATS } from '../trace/convert/formats.js';
import { spellHeader } from '../trace/text/header.js';
import { checkKeys, limitsOf, oneOf, pathOf, stringOf, wholeNumber, wrongArgument } from './arguments.js';
import { guarded } from './guard.js';
import { openFiles } from './open-files.js';
import type { WriteOptions } from './options.js';
import type { WriteResult } from './results.js';

interface Plan extends ConvertOptions {
  readonly path: string;
  readonly header: string;
}

function headerOf({ properties = {}, tracerVersion = DEFAULT_HEADER.semanticVersion }: WriteOptions): TraceHeader {
  const bytesOf = (value: unknown): string => Buffer.from(stringOf('a property', value)).toString('latin1');
  return {
    ...DEFAULT_HEADER,
    semanticVersion: wholeNumber('tracerVersion', tracerVersion, 0, DEFAULT_HEADER.semanticVersion),
    properties: new Map(Object.entries(properties ?? {}).map(([name, value]) => [name, bytesOf(value)])),
  };
}

function planOf(path: string, options: WriteOptions): Plan {
  checkKeys('options', options, ['format', 'properties', 'tracerVersion', 'limits']);
  const { format = extname(path).slice(1).toLowerCase() } = options;
  return {
    path,
    header: spellHeader(headerOf(options)),
    format: oneOf(`${path}: the extension, or else the option format,`, format, OUTPUT_FORMATS),
    limits: limitsOf(options.limits),
    inputs: Array.from(openFiles, (file) => file.path),
    wholeOnly: true,
  };
}

/** What the caller's iterator throws passes through as it is. */
function fill(spool: FileSpool, header: string, calls: Iterable<string>): void {
  const sink = new BufferedSink((bytes) => spool.append(bytes));
  guarded(() => sink.write(header));
  for (const call of calls) guarded(() => sink.write(`${stringOf("each call, such as a Call's text,", call)}\n`));
  guarded(() => sink.flush());
}

function convert(draft: ByteSource, plan: Plan): WriteResult {
  try {
    const { calls, warnings } = convertTrace(draft, plan.path, plan);
    return { calls, fileWarnings: warnings };
  } catch (error) {
    if (!(error instanceof TraceError) || typeof error.offset !== 'object') throw error;
    const line = error.offset.line - plan.header.split('\n').length + 1;
    throw new TraceError(
      plan.path,
      undefined,
      `line ${line}, column ${error.offset.column} of the calls: ${error.cause}`,
    );
  }
}

/**
 * Writes a trace from calls as a text trace has them: one string, or many, such as the `text` of another trace's
 * calls. The file appears whole or not at all.
 */
export function writeTrace(
  path: string | URL,
  calls: string | Iterable<string>,
  options: WriteOptions = {},
): WriteResult {
  const plan = guarded(() => planOf(pathOf(path), options));
  if (typeof calls?.[Symbol.iterator] !== 'function')
    throw wrongArgument('calls', 'a string, or an iterable of them', calls);
  // Calls of several threads can be put in order only by reading ahead, so they go through a file.
  const spool = guarded(() => new FileSpool());
  try {
    fill(spool, plan.header, typeof calls === 'string' ? [calls] : calls);
    return guarded(() => convert(spool.source(), plan));
  } finally {
    spool.close();
  }
}
