import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CallSet } from '../../src/trace/call-set.js';
import { scratchFolder } from '../helpers/cli.js';

const NAMES = [
  'glBegin',
  'glEnd',
  'glBitmap',
  'glBindFramebufferEXT',
  'glDrawArraysEXT',
  'wglSwapBuffers',
  'glFlush',
  'glRectfv',
];
const picked = (set: CallSet) =>
  NAMES.flatMap((name, no) => (set.contains({ no, signature: { name, argumentNames: [], index: no } }) ? [no] : []));

test.each([
  ['3', [3]],
  ['6-', [6, 7]],
  ['4-2', []],
  ['5, 1-2\n0', [0, 1, 2, 5]],
  ['1-6/2', [1, 3, 5]],
  ['*/3', [0, 3, 6]],
  ['0-7/7,2-3', [0, 2, 3, 7]],
  ['frame', [5]],
  ['*/fbo', [3, 5]],
  ['2-/draw', [4, 7]],
])('%j', (text, expected) => {
  expect(picked(CallSet.parse(text))).toEqual(expected);
});

test('a set knows its ends', () => {
  expect(CallSet.parse('9,3-5')).toMatchObject({ first: 3, last: 9 });
  expect(CallSet.parse('9').union(CallSet.parse('frame'))).toMatchObject({ first: 0, last: Infinity });
});

test('@ reads a file', () => {
  const path = join(scratchFolder(), 'set.txt');
  writeFileSync(path, '1\r\n4-5\r\n');
  expect(picked(CallSet.parse(`@${path}`))).toEqual([1, 4, 5]);
});

test.each(['', '-3', '1-2-3', '*/0', '*/often', '1/2/3', '@/no/such/file'])('%j is refused', (text) => {
  expect(() => CallSet.parse(text)).toThrow(/call set|cannot read/);
});
