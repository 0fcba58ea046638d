import { diffTraces as runDiff } from '../diff/comparison.js';
import { ASPECTS, type DiffResult } from '../diff/result.js';
import {
  callSetOf,
  checkKeys,
  pathOf,
  sessionOptionsOf,
  someOf,
  toleranceOf,
  wholeNumber,
  wrongArgument,
} from './arguments.js';
import { guarded } from './guard.js';
import type { DiffOptions } from './options.js';

function patternsOf(given: string | readonly string[]): readonly string[] {
  const patterns: readonly unknown[] = Array.isArray(given) ? given : [given];
  if (patterns.every((each): each is string => typeof each === 'string' && each !== '')) return patterns;
  throw wrongArgument('ignoreState', 'a pattern for names of state, or an array of them', given);
}

/** Compares two traces, and names the calls that make their pictures differ. */
export function diffTraces(a: string | URL, b: string | URL, options: DiffOptions = {}): DiffResult {
  return guarded(() => {
    const session = sessionOptionsOf(options, ['only', 'calls', 'maxListed', 'tolerance', 'ignoreState']);
    const { only = ASPECTS, calls = {}, maxListed, ignoreState = [] } = options;
    const sets = typeof calls === 'string' ? { a: calls, b: calls } : calls;
    checkKeys('calls', sets, ['a', 'b']);
    return runDiff(pathOf(a), pathOf(b), {
      ...session,
      tolerance: toleranceOf(options.tolerance),
      only: someOf('only', only, ASPECTS),
      calls: { a: callSetOf(sets.a), b: callSetOf(sets.b) },
      ignoreState: patternsOf(ignoreState),
      maxListed: maxListed === undefined ? undefined : wholeNumber('maxListed', maxListed),
    });
  });
}
