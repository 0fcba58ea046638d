import { readFileSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { partRead, readRuleOf } from '../../src/diff/read-data.js';
import { GL } from '../../src/gl/constants.js';
import { stateItems } from '../../src/state/index.js';
import { unpackStoreOf } from '../../src/state/pixels/store-state.js';
import { fixturePath } from '../helpers/cli.js';
import { open } from '../state/harness.js';
import { recorded } from './baseline/harness.js';
import { diffCalls } from './traces/harness.js';

const stored = (name: string) => readFileSync(fixturePath(`baselines/${name}`));
const TEXT = stored('version-2.txt').toString();
const inBlobs = (change: (hex: string) => string) => TEXT.replace(/(?<=hex ")\w+/g, change);
/** Other bytes wherever GL reads none, and another handle in the tracer's marker. */
const RECAPTURED = inBlobs((hex) => hex.replaceAll('ee', '55'))
  .replaceAll(' 238,', ' 7,')
  .replace('4A011234', '7B015678');
/** Each changes one thing that GL reads. */
const CHANGES = [
  ['eeee03000400', 'eeee03000401'],
  ['010203ee040506")) //', '010209ee040506")) //'],
  ['01020304ee', '01020309ee'],
  ['01ee00', '01ee01'],
  ['803fee', '803eee'],
  ['f0eeeeee0f', 'f0eeeeee0e'],
  ['{1, 238, 2}', '{1, 238, 3}'],
  ['238, 3, 238', '238, 9, 238'],
  ['ee07ee', 'ee09ee'],
  ["program's own", 'other'],
];

describe('diff', () => {
  test("passes over data that GL never reads, and the tracer's markers", () => {
    expect(RECAPTURED).not.toMatch(/hex "\w*ee/);
    expect(diffCalls([TEXT], [RECAPTURED]).equal).toBe(true);
    expect(diffCalls([TEXT], [TEXT.replace(/.*hdc.*\n/, '')]).equal).toBe(true);
  });

  test('lists a changed pixel store, and not the same upload after it', () => {
    const { calls } = diffCalls([TEXT], [TEXT.replace('GL_UNPACK_SKIP_PIXELS, 1', 'GL_UNPACK_SKIP_PIXELS, 0')]);
    expect(calls.listed.map(({ text }) => text.b)).toEqual([expect.stringContaining('glPixelStorei')]);
  });

  test.each(CHANGES)('sees %s become %s', (before, after) => {
    expect(diffCalls([TEXT], [TEXT.replace(before, after)]).equal).toBe(false);
  });
});

describe('a baseline', () => {
  function withBaseline(name: string) {
    const subject = recorded(TEXT);
    writeFileSync(subject.baseline, stored(name));
    return subject;
  }

  test('of version 2 is what a recording gives, whatever the unread data holds', () => {
    expect(recorded(TEXT).read().version).toBe(2);
    expect(recorded(RECAPTURED).bytes()).toEqual(recorded(TEXT).bytes());
    expect(withBaseline('version-2.baseline').verifyText(RECAPTURED)).toMatchObject({ status: 'match' });
  });

  test.each(CHANGES)('of version 2 sees %s become %s', (before, after) => {
    expect(withBaseline('version-2.baseline').verifyText(TEXT.replace(before, after)).status).toBe('trace-changed');
  });

  test('of version 1 keeps its own rules, until an update replaces it', () => {
    const subject = withBaseline('version-2-trace.version-1.baseline');
    expect(subject.run('update')).toMatchObject({ status: 'match', difference: null });
    expect(subject.read().version).toBe(1);
    expect(subject.verifyText(RECAPTURED)).toMatchObject({
      status: 'trace-changed',
      difference: { differs: ['calls'] },
    });
    expect(subject.run('update').status).toBe('updated');
    expect(subject.bytes()).toEqual(recorded(TEXT).bytes());
  });
});

test('a bit of an image counts exactly if it reaches the state', () => {
  const small = (min: number, max: number) => fc.integer({ min, max });
  const stores = fc.record({
    [GL.UNPACK_ALIGNMENT]: fc.constantFrom(1, 2, 4, 8),
    [GL.UNPACK_ROW_LENGTH]: fc.constantFrom(0, 43),
    [GL.UNPACK_IMAGE_HEIGHT]: fc.constantFrom(0, 4),
    [GL.UNPACK_SKIP_PIXELS]: small(0, 9),
    [GL.UNPACK_SKIP_ROWS]: small(0, 1),
    [GL.UNPACK_SKIP_IMAGES]: small(0, 1),
    [GL.UNPACK_LSB_FIRST]: small(0, 1),
  });
  const calls = fc.constantFrom(
    ['glPolygonStipple'],
    ['glTexImage2D', GL.TEXTURE_2D, 0, GL.RGB, 3, 2, 0, GL.RGB, GL.UNSIGNED_BYTE],
    ['glTexImage3D', GL.TEXTURE_3D, 0, GL.ALPHA, 3, 2, 2, 0, GL.ALPHA, GL.UNSIGNED_BYTE],
  );
  const { gl, call } = open();
  const property = fc.property(stores, calls, small(0, 60 * 8), (store, [name, ...args], bit) => {
    for (const [pname, value] of Object.entries(store)) call('glPixelStorei', Number(pname), value);
    const [before, after] = [0, 1 << (bit & 7)].map((flipped) => {
      const data = new Uint8Array(1024).with(bit >> 3, flipped);
      call(name, ...args, data);
      const items = stateItems(gl).filter((item) => /STIPPLE_PATTERN|TEXTURE_IMAGE\[/.test(item.name));
      const part = partRead(readRuleOf(name), args, data, () => unpackStoreOf(gl));
      return { state: JSON.stringify(items.map(({ value }) => value)), part: part.join() };
    });
    expect(before.part === after.part).toBe(before.state === after.state);
  });
  fc.assert(property, { seed: 4, numRuns: 200 });
});

test('data that is too short, or has impossible sizes, counts whole', () => {
  const data = Uint8Array.of(1, 2, 3, 4, 5);
  const { gl } = open();
  for (const [width, height] of [
    [1, 2],
    [-1, 1],
    [0x7fffffff, 0x7fffffff],
  ]) {
    const args = [width, height, GL.RGB, GL.UNSIGNED_BYTE];
    expect(partRead(readRuleOf('glDrawPixels'), args, data, () => unpackStoreOf(gl))).toBe(data);
  }
});
