import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { CallRecord, TraceReader } from '../../../src/trace/call.js';
import { dumpText } from '../../../src/trace/dump/dump.js';
import { DEFAULT_STYLE } from '../../../src/trace/dump/style.js';
import { type OpenOptions, openTrace } from '../../../src/trace/open.js';
import { scratchFolder } from '../../helpers/cli.js';

export function recordsOf(reader: TraceReader): CallRecord[] {
  const records = [];
  for (let call = reader.next(); call; call = reader.next()) records.push(call.toRecord());
  return records;
}

export function dumpOf(reader: TraceReader, selection = { verbose: true }, style = DEFAULT_STYLE): string {
  return Array.from(dumpText(reader, selection, style), (piece) => Buffer.from(piece).toString('latin1')).join('');
}

/** Returns a function that puts bytes in a file of the running test, and reads it with `use`. */
export function fileReader() {
  const path = join(scratchFolder(), 'test.trace');
  return <T>(file: Uint8Array, use: (reader: TraceReader) => T, options?: OpenOptions): T => {
    writeFileSync(path, file);
    const reader = openTrace(path, options);
    try {
      return use(reader);
    } finally {
      reader.close();
    }
  };
}
