import { writeFully } from './descriptor.js';
import { describeError, errorCode, UserError } from './errors.js';
import { escapeControls } from './escape.js';

const BUFFER_SIZE = 64 * 1024;

export interface ByteSink {
  /** Takes the data before it returns, so the caller may reuse its bytes. Text is written as UTF-8. */
  write(data: Uint8Array | string): void;
}

/** Gathers small writes into large ones. */
export class BufferedSink implements ByteSink {
  private readonly buffer = Buffer.allocUnsafeSlow(BUFFER_SIZE);
  private length = 0;

  constructor(private readonly drain: (bytes: Uint8Array) => void) {}

  write(data: Uint8Array | string): void {
    const most = typeof data === 'string' ? data.length * 3 : data.length;
    if (most > BUFFER_SIZE - this.length) this.flush();
    if (most > BUFFER_SIZE / 2) {
      this.flush();
      this.drain(typeof data === 'string' ? Buffer.from(data) : data);
    } else if (typeof data === 'string') {
      this.length += this.buffer.write(data, this.length);
    } else {
      this.buffer.set(data, this.length);
      this.length += data.length;
    }
  }

  flush(): void {
    const length = this.length;
    this.length = 0;
    if (length > 0) this.drain(this.buffer.subarray(0, length));
  }
}

/** The reader of standard output has gone, as `head` does. The command line ends quietly on it. */
export class ClosedPipe extends Error {}

const CLOSED_PIPE_CODES = ['EPIPE', 'EOF', 'ECONNRESET', 'ENOTCONN'];

/** Standard output, buffered and synchronous. The command line flushes it when a command ends. */
export const stdout = new BufferedSink((bytes) => {
  try {
    writeFully(1, bytes);
  } catch (error) {
    if (CLOSED_PIPE_CODES.includes(errorCode(error) ?? '')) throw new ClosedPipe();
    throw new UserError(`cannot write to standard output: ${describeError(error)}`);
  }
});

/** Writes text to standard error as it is. */
export function writeStderr(text: string): void {
  try {
    writeFully(2, Buffer.from(text));
  } catch {
    // There is nowhere left to report this.
  }
}

/** Prints "LABEL: MESSAGE" as one line on standard error, after what standard output holds so far. */
export function report(label: 'error' | 'warning' | 'note', message: string): void {
  try {
    stdout.flush();
  } finally {
    writeStderr(`${label}: ${escapeControls(message)}\n`);
  }
}
