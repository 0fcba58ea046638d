import { fstatSync, statSync } from 'node:fs';
import { lazyImport } from './lazy-import.js';

/** Spares a run whose output goes to a file or a pipe from loading `tty`, and with it all of `net`. */
function mayBeTerminal(descriptor: number): boolean {
  try {
    const stats = fstatSync(descriptor);
    return process.platform === 'win32' || (stats.isCharacterDevice() && stats.rdev !== statSync('/dev/null').rdev);
  } catch {
    return true;
  }
}

/** Standard output is 1, and standard error 2. */
export const isTerminal = (descriptor: 1 | 2): boolean =>
  mayBeTerminal(descriptor) && lazyImport('node:tty').isatty(descriptor);

/** Whether standard output should be coloured when no flag says so. */
export function wantsColor(): boolean {
  return !process.env.NO_COLOR && process.env.TERM !== 'dumb' && isTerminal(1);
}
