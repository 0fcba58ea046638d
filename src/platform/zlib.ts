// Reads gzip and brotli synchronously and in bounded memory. Node's synchronous functions take a whole file, which
// suits a small one. Any other goes through a zlib stream on a thread of its own, for which this thread waits.
import { errorCode, UserError } from '../support/errors.js';
import { lazyImport } from '../support/lazy-import.js';
import type { CompressedInput, Decompression, ZlibFailure, ZlibFormat } from '../support/platform.js';
import { startThread } from './threads.js';

export interface ZlibThreadSetup {
  readonly format: ZlibFormat;
  /** Shared memory for the output: message N has its bytes in slot N modulo their count. */
  readonly slots: readonly Uint8Array[];
  /** How many of the thread's messages have not been taken yet. */
  readonly waiting: Int32Array;
}

/** A number is the length of a piece of output. */
export type ZlibMessage = number | 'more' | 'end' | ZlibFailure;

const INPUT_SIZE = 1 << 16;
const OUTPUT_SIZE = 1 << 18;
const INPUTS_AHEAD = 4;
const SLOTS = 12;
const LARGEST_WHOLE_INPUT = 2 << 20;
const LARGEST_WHOLE_OUTPUT = 24 << 20;
const LONGEST_START_MS = 60_000;
/** Sources that run unbundled, as in tests, use the build's script. */
const SCRIPT = import.meta.url.endsWith('.ts') ? '../../dist/zlib-thread.cjs' : './zlib-thread.cjs';

/** Undefined where the output is too large, or the file is damaged: a stream gives what precedes the damage. */
function decompressWhole(
  format: ZlibFormat,
  file: Uint8Array,
  cut = false,
): { data: Buffer; cut: boolean } | undefined {
  const { brotliDecompressSync, constants, gunzipSync } = lazyImport('node:zlib');
  const [decompress, flush] =
    format === 'gzip' ? [gunzipSync, constants.Z_SYNC_FLUSH] : [brotliDecompressSync, constants.BROTLI_OPERATION_FLUSH];
  const finishFlush = cut ? flush : undefined;
  try {
    return {
      data: decompress(file, { chunkSize: OUTPUT_SIZE, maxOutputLength: LARGEST_WHOLE_OUTPUT, finishFlush }),
      cut,
    };
  } catch (error) {
    return !cut && errorCode(error) === 'Z_BUF_ERROR' ? decompressWhole(format, file, true) : undefined;
  }
}

function* decompressOnThread(format: ZlibFormat, input: CompressedInput): Decompression {
  const waiting = new Int32Array(new SharedArrayBuffer(4));
  const slots = Array.from({ length: SLOTS }, () => new Uint8Array(new SharedArrayBuffer(OUTPUT_SIZE)));
  const thread = startThread(SCRIPT, { format, slots, waiting } satisfies ZlibThreadSetup);
  const buffer = new Uint8Array(INPUT_SIZE);
  const feed = (): void => thread.post(buffer.subarray(0, input.read(buffer)));
  try {
    for (let count = 0; count < INPUTS_AHEAD; count++) feed();
    if (Atomics.wait(waiting, 0, 0, LONGEST_START_MS) === 'timed-out') {
      throw new UserError(`cannot start the thread that reads ${format}`);
    }
    for (let count = 0; ; count++) {
      while (Atomics.load(waiting, 0) === 0) Atomics.wait(waiting, 0, 0);
      const message = thread.receive() as ZlibMessage;
      if (message === 'more') feed();
      else if (typeof message === 'number') yield slots[count % SLOTS].subarray(0, message);
      else return message === 'end' ? undefined : message;
      Atomics.sub(waiting, 0, 1);
      Atomics.notify(waiting, 0);
    }
  } finally {
    thread.close();
  }
}

export function* decompress(format: ZlibFormat, input: CompressedInput, size = Infinity): Decompression {
  if (size > LARGEST_WHOLE_INPUT) return yield* decompressOnThread(format, input);
  const file = new Uint8Array(size);
  const whole = decompressWhole(format, file.subarray(0, input.read(file)));
  input.position = 0;
  if (!whole) return yield* decompressOnThread(format, input);
  for (let at = 0; at < whole.data.length; at += OUTPUT_SIZE) {
    // Progress is measured by the input's position.
    input.position = Math.ceil(size * Math.min(1, (at + OUTPUT_SIZE) / whole.data.length));
    yield whole.data.subarray(at, at + OUTPUT_SIZE);
  }
  return whole.cut ? { cut: true, message: 'unexpected end of file' } : undefined;
}
