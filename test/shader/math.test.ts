import { expect, test } from 'vitest';
import { ShaderBuilder } from '../../src/shader/builder.js';
import * as math from '../../src/shader/math.js';

const FUNCTIONS = { ...math };

function call(name, ...args) {
  const b = new ShaderBuilder('fragment');
  return FUNCTIONS[name](b, ...args.map((x) => b.constant('float', x))).constant;
}

const between = (low, high) => Array.from({ length: 401 }, (_, i) => Math.fround(low + ((high - low) * i) / 400));

// The bound is relative to the result, or to `least` where that is larger.
test.each([
  ['exp2', (x) => 2 ** x, -120, 120, 3e-7, 0],
  ['exp', Math.exp, -20, 20, 2e-6, 0],
  ['log2', Math.log2, 0.01, 4, 4e-7, 0],
  ['log', Math.log, 0.5, 1e6, 4e-7, 0],
  ['sin', Math.sin, -1000, 1000, 2e-7, 1],
  ['cos', Math.cos, -1000, 1000, 2e-7, 1],
  ['tan', Math.tan, -1.5, 1.5, 4e-6, 0],
  ['asin', Math.asin, -1, 1, 6e-7, 0],
  ['acos', Math.acos, -1, 1, 6e-7, 0],
  ['atan', Math.atan, -30, 30, 4e-7, 0],
  ['inverseSqrt', (x) => x ** -0.5, 0.1, 100, 2e-7, 0],
])('%s is accurate', (name, exact, low, high, bound, least) => {
  const isOff = (x) => !(Math.abs(call(name, x) - exact(x)) <= bound * Math.max(least, Math.abs(exact(x))));
  expect(between(low, high).filter(isOff)).toEqual([]);
});

test.each([-3.5, -1, 0.25, 1.5, 7])('pow and atan2 are accurate with %d', (y) => {
  expect(between(0.1, 9).filter((x) => Math.abs(call('pow', x, y) / x ** y - 1) > 4e-6)).toEqual([]);
  expect(between(-9, 9).filter((x) => Math.abs(call('atan2', y, x) - Math.atan2(y, x)) > 6e-7)).toEqual([]);
});

test.each([
  ['exp2', [-126], 2 ** -126],
  ['exp2', [13], 8192],
  ['exp2', [200], Infinity],
  ['exp2', [-Infinity], 0],
  ['exp2', [Number.NaN], Number.NaN],
  ['exp', [0], 1],
  ['log2', [1024], 10],
  ['log2', [0], -Infinity],
  ['log2', [Infinity], Infinity],
  ['log2', [-1], Number.NaN],
  ['log', [1], 0],
  ['pow', [1, 77.7], 1],
  ['pow', [0, 0.01], 0],
  ['pow', [0, 0], 1],
  ['pow', [4, 0.5], 2],
  ['pow', [-3, 2], 9],
  ['sin', [0], 0],
  ['sin', [Math.PI / 2], 1],
  ['cos', [0], 1],
  ['cos', [Math.PI], -1],
  ['acos', [1], 0],
  ['asin', [1], Math.fround(Math.PI / 2)],
  ['atan2', [0, -1], Math.fround(Math.PI)],
  ['atan2', [0, 0], 0],
])('%s%j is exactly %d', (name, args, result) => {
  expect(call(name, ...args)).toBe(result);
});
