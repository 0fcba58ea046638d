import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cos, exp2, log2, pow, sin } from '../../src/raster/math.js';

const between = (min, max) => fc.double({ min, max, noNaN: true });

test.each([
  ['sin', sin, Math.sin, between(-1e5, 1e5)],
  ['cos', cos, Math.cos, between(-1e5, 1e5)],
  ['exp2', exp2, (x) => 2 ** x, between(-1000, 1000)],
  ['log2', log2, Math.log2, between(Number.MIN_VALUE, 1e300)],
  ['pow', (x) => pow(x, 2.5), (x) => x ** 2.5, between(0, 100)],
])('%s agrees with the built-in', (_, ours, peer, inputs) => {
  const agrees = (x) => Math.abs(ours(x) - peer(x)) <= 1e-12 * Math.max(1, Math.abs(peer(x)));
  fc.assert(fc.property(inputs, agrees), { seed: 1, numRuns: 2000 });
});

test('powers of two are exact', () => {
  expect([exp2(10), exp2(-3), log2(4096), pow(0, 0), pow(0, 2)]).toEqual([1024, 0.125, 12, 1, 0]);
});
