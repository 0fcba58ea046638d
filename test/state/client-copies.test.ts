import { expect, test } from 'vitest';
import { copyOfClientArray } from '../../src/state/arrays/client-copies.js';

const gl = { shared: { checkRoom() {} } };
const ramp = (length) => Uint8Array.from({ length }, (_, i) => i);

test.each([100, 1000, 100_000])('a copy of %i bytes follows a change of any one, and earlier copies stay', (length) => {
  const bytes = ramp(length);
  const first = copyOfClientArray(gl, bytes);
  for (const at of [0, 3, length >> 1, length - 1]) {
    bytes[at] ^= 1;
    expect(Buffer.compare(copyOfClientArray(gl, bytes), bytes)).toBe(0);
  }
  expect(Buffer.compare(first, ramp(length))).toBe(0);
});

test('an unchanged array shares its memory, under a new identity', () => {
  const [a, b] = [copyOfClientArray(gl, ramp(2000)), copyOfClientArray(gl, ramp(2000))];
  expect([a === b, a.buffer === b.buffer, a.byteOffset === b.byteOffset]).toEqual([false, true, true]);
});
