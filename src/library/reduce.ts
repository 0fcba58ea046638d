import { reduceTrace as reduce } from '../trim/reduce/reduce.js';
import type { Reduction } from '../trim/reduce/reduction.js';
import { targetOf } from '../trim/reduce/target.js';
import { checkKeys, oneOf, pathOf, sessionOptionsOf, stringOf, wholeNumber, wrongArgument } from './arguments.js';
import { guarded } from './guard.js';
import type { ReduceOptions } from './options.js';

const OWN_OPTIONS = [
  'pixel',
  'draw',
  'error',
  'driver',
  'test',
  'call',
  'profile',
  'deep',
  'time',
  'timeout',
  'onProgress',
];

function checkOptions({
  pixel,
  draw,
  error,
  driver,
  test,
  call,
  profile,
  time,
  timeout,
  onProgress,
}: ReduceOptions): void {
  if (pixel !== undefined) checkKeys('pixel', pixel, ['x', 'y']);
  if (pixel) for (const axis of ['x', 'y'] as const) wholeNumber(`pixel.${axis}`, pixel[axis]);
  for (const [name, value] of Object.entries({ draw, call })) if (value !== undefined) wholeNumber(name, value);
  for (const [name, value] of Object.entries({ time, timeout })) {
    if (value !== undefined && !(typeof value === 'number' && value >= 0)) throw wrongArgument(name, 'seconds', value);
  }
  if (error !== undefined && error !== true) stringOf('error', error);
  if (driver !== undefined) stringOf('driver', driver);
  if (test !== undefined && typeof test !== 'function') stringOf('test', test);
  if (profile !== undefined) oneOf('profile', profile, ['1.1']);
  if (onProgress !== undefined && typeof onProgress !== 'function')
    throw wrongArgument('onProgress', 'a function', onProgress);
}

/** Writes the smallest trace that it can find in which something stays true. The file appears whole. */
export function reduceTrace(path: string | URL, output: string | URL, options: ReduceOptions): Reduction {
  return guarded(() => {
    const session = sessionOptionsOf(options, OWN_OPTIONS);
    checkOptions(options);
    const { time, onProgress } = options;
    return reduce(pathOf(path), pathOf(output), targetOf(options, ''), { ...session, time, onProgress });
  });
}
