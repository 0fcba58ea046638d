import { writeFully } from './descriptor.js';
import { describeError, errorCode, UserError } from './errors.js';
import { escapeControls } from './escape.js';
import { BufferedSink, type ByteSink } from './sink.js';
import { isTerminal } from './terminal.js';

/** The reader of standard output has gone, as `head` does. The command line ends quietly on it. */
export class ClosedPipe extends Error {}

export const isClosedPipe = (error: unknown): boolean =>
  ['EPIPE', 'EOF', 'ECONNRESET', 'ENOTCONN'].includes(errorCode(error) ?? '');

/** Standard output is 1, and standard error 2. */
export function writeStandard(descriptor: 1 | 2, bytes: Uint8Array): void {
  // A Windows console reads plain bytes in its own code page. Node's stream hands it UTF-16, and does so at once.
  const stream =
    process.platform === 'win32' && isTerminal(descriptor) && process[descriptor === 1 ? 'stdout' : 'stderr'];
  if (stream) stream.write(Buffer.from(bytes));
  else writeFully(descriptor, bytes);
}

let failure: ClosedPipe | UserError | undefined;

/**
 * Standard output, buffered and synchronous. After a failure it drops what it gets, so that the command still reaches
 * its verdict and writes its files.
 */
export const stdout = new BufferedSink((bytes) => {
  try {
    if (!failure) writeStandard(1, bytes);
  } catch (error) {
    const message = `cannot write to standard output: ${describeError(error)}`;
    failure = isClosedPipe(error) ? new ClosedPipe() : new UserError(message);
  }
});

/** Standard output for work that makes nothing else, and so stops when nobody reads on. */
export const stdoutOrStop: ByteSink = {
  write(data) {
    stdout.write(data);
    if (failure) throw failure;
  },
};

/** Flushes standard output, and throws its failure if it has had one. */
export function finishOutput(): void {
  stdout.flush();
  if (failure) throw failure;
}

/** Writes text to standard error as it is. */
export function writeStderr(text: string): void {
  try {
    writeStandard(2, Buffer.from(text));
  } catch {
    // There is nowhere left to report this.
  }
}

/** Prints "LABEL: MESSAGE" as one line on standard error, after what standard output holds so far. */
export function report(label: 'error' | 'warning' | 'note', message: string): void {
  stdout.flush();
  writeStderr(`${label}: ${escapeControls(message)}\n`);
}
