import { TraceError } from '../support/errors.js';
import { type Limits, resolveLimits } from '../support/limits.js';
import { ApitraceReader } from './apitrace/reader.js';
import type { TraceReader } from './call.js';
import { hasContainerSignature } from './containers/open.js';
import type { ReadAhead } from './containers/read-ahead.js';
import { TraceInput } from './input.js';

export interface OpenOptions {
  /** For work that is bound by the calling thread, and so gains by another that unpacks a snappy file. */
  readonly readAhead?: ReadAhead;
  readonly limits?: Partial<Limits>;
  /** Whether `seek` will be used. A stream is then kept in a temporary file as it is read. */
  readonly seekable?: boolean;
}

export interface ReaderOptions {
  readonly limits: Limits;
  readonly seekable: boolean;
}

export interface TraceFormat {
  /** Recognises the format by the file's first bytes, of which it gets up to 4096. */
  recognises(head: Uint8Array): boolean;
  /** The reader owns the input, and closes it. */
  open(input: TraceInput, options: ReaderOptions): TraceReader;
}

/** Hands an input to the first format that claims it, else to apitrace's reader, since brotli has no signature. */
export function openInput(
  input: TraceInput,
  formats: readonly TraceFormat[],
  { limits, seekable = false }: OpenOptions,
): TraceReader {
  try {
    if (input.head.length === 0) throw new TraceError(input.name, undefined, 'not a trace: it is empty');
    const format = formats.find((candidate) => candidate.recognises(input.head));
    const options = { limits: resolveLimits(limits), seekable };
    return format ? format.open(input, options) : new ApitraceReader(input, options);
  } catch (error) {
    input.close();
    throw error;
  }
}

/** Text may start with snappy's "at", but has no zero among the next bytes, as a chunk's length does. */
export const isSurelyApitrace = (head: Uint8Array): boolean =>
  hasContainerSignature(head) && head.subarray(0, 8).includes(0);

/** As `openTrace`, but it loads the other formats, with their tables of GL's names, only for a file that may need them. */
export async function openTraceLazily(path: string, options: OpenOptions = {}): Promise<TraceReader> {
  const input = new TraceInput(path, options.seekable);
  return openInput(
    input,
    isSurelyApitrace(input.head) ? [] : (await import('./other-formats.js')).otherFormats(),
    options,
  );
}
