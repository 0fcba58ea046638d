import { bisect } from '../diff/bisect/bisection.js';
import type { BisectResult } from '../diff/bisect/result.js';
import { pathOf, sessionOptionsOf, stringOf, wholeNumber } from './arguments.js';
import { guarded } from './guard.js';
import type { BisectOptions } from './options.js';

/** Finds the first draw that a real driver gets wrong, or the call at which it crashes or hangs. It blocks until then. */
export function bisectTrace(trace: string | URL, options: BisectOptions): BisectResult {
  return guarded(() => {
    const session = sessionOptionsOf(options, ['driver', 'against', 'timeout', 'levels', 'pixels']);
    const { driver, against, timeout, levels, pixels } = options;
    return bisect(pathOf(trace), {
      ...session,
      driver: stringOf('driver', driver),
      against: against === undefined ? against : stringOf('against', against),
      timeout: timeout === undefined ? timeout : wholeNumber('timeout', timeout, 1),
      levels: levels === undefined ? levels : wholeNumber('levels', levels, 0, 254),
      pixels: pixels === undefined ? pixels : wholeNumber('pixels', pixels, 1),
    }).result;
  });
}
