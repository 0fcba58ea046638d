import { report } from '../support/output.js';
import type { TraceReader } from '../trace/call.js';
import type { OpenOptions } from '../trace/open.js';

/** Opens a trace for some work, then prints the reader's warnings and closes it. */
export async function withTrace<T>(
  path: string,
  options: OpenOptions,
  work: (reader: TraceReader) => T | Promise<T>,
): Promise<T> {
  const { openTraceLazily } = await import('../trace/open-input.js');
  const reader = await openTraceLazily(path, options);
  try {
    const result = await work(reader);
    for (const warning of reader.warnings) report('warning', warning);
    return result;
  } finally {
    reader.close();
  }
}
