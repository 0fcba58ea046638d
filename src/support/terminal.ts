import { isatty } from 'node:tty';

/** Standard output is 1, and standard error 2. */
export const isTerminal = (descriptor: 1 | 2): boolean => isatty(descriptor);

/** Whether standard output should be coloured when no flag says so. */
export function wantsColor(): boolean {
  return !process.env.NO_COLOR && process.env.TERM !== 'dumb' && isTerminal(1);
}
