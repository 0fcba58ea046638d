import { writeFully } from './descriptor.js';
import { describeError, errorCode, UserError } from './errors.js';
import { escapeControls } from './escape.js';
import { BufferedSink } from './sink.js';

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
