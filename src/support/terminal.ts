import { fstatSync, type Stats, statSync } from 'node:fs';

function isNullDevice({ rdev }: Stats): boolean {
  return process.platform !== 'win32' && rdev === statSync('/dev/null').rdev;
}

/** Whether standard output (1) or standard error (2) is a terminal. Files and pipes are told without loading Node's streams. */
export function isTerminal(descriptor: 1 | 2): boolean {
  try {
    const stats = fstatSync(descriptor);
    if (stats.isFile() || stats.isFIFO() || stats.isSocket() || isNullDevice(stats)) return false;
  } catch {
    // The stream below knows.
  }
  return (descriptor === 1 ? process.stdout : process.stderr).isTTY === true;
}

/** Whether standard output should be coloured when no flag says so. */
export function wantsColor(): boolean {
  return !process.env.NO_COLOR && process.env.TERM !== 'dumb' && isTerminal(1);
}
