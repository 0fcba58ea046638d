import { diffTraces as runDiff } from '../diff/comparison.js';
import { ASPECTS, type DiffResult } from '../diff/result.js';
import { callSetOf, checkKeys, pathOf, sessionOptionsOf, someOf, toleranceOf, wholeNumber } from './arguments.js';
import { guarded } from './guard.js';
import type { DiffOptions } from './options.js';

/** Compares two traces, and names the call that makes their pictures differ. */
export function diffTraces(a: string | URL, b: string | URL, options: DiffOptions = {}): DiffResult {
  return guarded(() => {
    const session = sessionOptionsOf(options, ['only', 'calls', 'maxListed', 'tolerance']);
    const { only = ASPECTS, calls = {}, maxListed } = options;
    const sets = typeof calls === 'string' ? { a: calls, b: calls } : calls;
    checkKeys('calls', sets, ['a', 'b']);
    return runDiff(pathOf(a), pathOf(b), {
      ...session,
      tolerance: toleranceOf(options.tolerance),
      only: someOf('only', only, ASPECTS),
      calls: { a: callSetOf(sets.a), b: callSetOf(sets.b) },
      maxListed: maxListed === undefined ? undefined : wholeNumber('maxListed', maxListed),
    });
  });
}
