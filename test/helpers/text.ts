// Text traces that are held in a string.
import { utf8Bytes } from '../../src/support/bytes.js';
import { type Limits, resolveLimits } from '../../src/support/limits.js';
import type { CallRecord, TraceReader } from '../../src/trace/call.js';
import { memorySource, TraceInput } from '../../src/trace/input.js';
import { TextReader } from '../../src/trace/text/reader.js';

interface TextOptions {
  /** What messages call the text. */
  readonly name?: string;
  /** Where `blob("FILE")` is looked for. Without it, the text can read no file. */
  readonly folder?: string;
  readonly limits?: Partial<Limits>;
}

/** Reads a text trace that is held in a string. */
export function openText(text: string, { name = 'text', folder, limits }: TextOptions = {}): TraceReader {
  const source = { ...memorySource(name, utf8Bytes(`${text}\n`)), folder };
  return new TextReader(new TraceInput(source), resolveLimits(limits));
}

/** The calls of a text trace that is held in a string. */
export function parseText(text: string, options?: TextOptions): CallRecord[] {
  const reader = openText(text, options);
  const records: CallRecord[] = [];
  for (let call = reader.next(); call; call = reader.next()) records.push(call.toRecord());
  return records;
}
