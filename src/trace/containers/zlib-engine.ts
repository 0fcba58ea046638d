import { lazyImport } from '../../support/lazy-import.js';

export const NO_FLUSH = 0;

interface NativeHandle {
  writeSync(
    flush: number,
    input: Uint8Array,
    inputAt: number,
    inputLength: number,
    output: Uint8Array,
    outputAt: number,
    outputLength: number,
  ): void;
  onerror(message: string, errno: number, code: string): void;
}

interface ZlibStream {
  readonly _handle: NativeHandle;
  /** After a write: the room left in the output, and the input left over. */
  readonly _writeState: Uint32Array;
  close(): void;
}

/**
 * Drives one of `node:zlib`'s streams synchronously. Node's public synchronous functions take a whole file at once,
 * so this calls the stream's native handle as they do themselves.
 */
export class ZlibEngine {
  /** What is still to be taken in. */
  input: Uint8Array = new Uint8Array(0);
  failure: { readonly message: string; readonly code: string } | undefined;
  private readonly stream: ZlibStream;
  readonly finishFlag: number;

  constructor(kind: 'gzip' | 'brotli', stream: import('node:zlib').Zlib) {
    const { constants } = lazyImport('node:zlib');
    this.finishFlag = kind === 'gzip' ? constants.Z_FINISH : constants.BROTLI_OPERATION_FINISH;
    this.stream = stream as unknown as ZlibStream;
    this.stream._handle.onerror = (message, _errno, code) => {
      this.failure = { message, code };
    };
  }

  /** Works until the input is used up or the output is full, and returns how much it wrote. */
  run(flush: number, output: Uint8Array): number {
    const { input } = this;
    this.stream._handle.writeSync(flush, input, 0, input.length, output, 0, output.length);
    if (this.failure) return 0;
    const [room, leftOver] = this.stream._writeState;
    this.input = input.subarray(input.length - leftOver);
    return output.length - room;
  }

  close(): void {
    this.stream.close();
  }
}
