import type { Random } from './random.js';

export interface Target {
  /** Writes a case to `path`, so that a failure can be run again with the command line. */
  write(path: string, random: Random): void;
  /** Throws a `UserError` to refuse the case, and anything else to fail. */
  run(path: string): void;
}
