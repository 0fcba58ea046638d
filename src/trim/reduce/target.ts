// Checks what the command's flags, or the library's options, ask to keep.

import { UserError } from '../../support/errors.js';
import { listText } from '../../support/wording.js';
import type { TargetChoice } from './reduction.js';
import type { ReductionTarget } from './start.js';

const KINDS = ['pixel', 'draw', 'error', 'driver', 'test'] as const;
/** The further choices, with the kinds that take them. */
const TAKERS = {
  call: ['pixel', 'error', 'driver'],
  profile: ['error'],
  deep: ['error'],
  timeout: ['driver', 'test'],
} as const;

/** Messages write `prefix` before an option's name. */
export function targetOf(choice: TargetChoice, prefix: string): ReductionTarget {
  const spell = (names: readonly string[]): string => listText(names.map((name) => prefix + name));
  const given = KINDS.filter((kind) => choice[kind] !== undefined);
  if (given.length === 0) throw new UserError(`say what to keep, with one of ${spell(KINDS)}`);
  if (given.length > 1) throw new UserError(`${spell(given)} each say what to keep; give only one`);
  for (const name of ['call', 'profile', 'deep', 'timeout'] as const) {
    if (choice[name] !== undefined && !TAKERS[name].some((kind) => kind === given[0]))
      throw new UserError(`${prefix}${name} goes only with ${spell(TAKERS[name])}`);
  }
  const { pixel, draw, error, driver, test, call, profile, deep, timeout } = choice;
  if (pixel !== undefined) return { kind: 'pixel', x: pixel.x, y: pixel.y, call };
  if (draw !== undefined) return { kind: 'draw', call: draw };
  if (driver !== undefined) return { kind: 'driver', command: driver, call, timeout };
  if (test !== undefined) return { kind: 'test', test, timeout };
  return { kind: 'finding', pattern: error === true ? undefined : error, call, profile, deep };
}
