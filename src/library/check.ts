import { passes, checkTrace as runCheck } from '../inspect/check/check-trace.js';
import type { FindingSink, GlError, Mismatch } from '../inspect/check/findings.js';
import { oneOf, pathOf, sessionOptionsOf } from './arguments.js';
import { guarded } from './guard.js';
import type { CheckOptions } from './options.js';
import type { CheckResult } from './results.js';

/** Replays a whole trace, and finds its GL errors, wrong answers and likely mistakes. */
export function checkTrace(path: string | URL, options: CheckOptions = {}): CheckResult {
  return guarded(() => {
    const session = sessionOptionsOf(options, ['profile', 'strict', 'deep']);
    const profile = options.profile === undefined ? undefined : oneOf('profile', options.profile, ['1.1'] as const);
    const errors: GlError[] = [];
    const mismatches: Mismatch[] = [];
    const sink: FindingSink = { error: (found) => errors.push(found), mismatch: (found) => mismatches.push(found) };
    const report = runCheck(pathOf(path), { ...session, profile, deep: options.deep === true, sink });
    const { errors: _errors, mismatches: _mismatches, warnings, readerWarnings: fileWarnings, ...totals } = report;
    const passed = passes(report, options.strict);
    return { passed, errors, mismatches, warnings: warnings.groups, ...totals, fileWarnings };
  });
}
