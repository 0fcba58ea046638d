import { describeError, UserError } from '../support/errors.js';
import { LIMIT_RULES } from '../support/limits.js';

const LIMIT_ADVICE = new RegExp(
  `(${Object.values(LIMIT_RULES)
    .map(({ flag }) => flag)
    .join('|')}) raises it`,
);

/** What the page says about anything that the engine threw. */
export function failureText(error: unknown): string {
  const cause = describeError(error);
  if (error instanceof UserError) return cause.replace(LIMIT_ADVICE, 'glrewind view with $1 raises it');
  const lacksMemory = error instanceof RangeError && /memory|alloc|buffer/i.test(cause);
  return lacksMemory
    ? `The browser has no more memory for this trace (${cause}). Fewer frames, by glrewind view --frames, need less.`
    : `${cause} (this is a bug in glrewind)`;
}
