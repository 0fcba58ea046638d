import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import type { FrameRecord } from '../../../src/diff/baseline/model.js';
import { fixturePath } from '../../helpers/cli.js';
import { BLUE, GREEN, RED } from '../../replay/helpers.js';
import { frames, recorded } from './harness.js';

const COLORS = [RED, GREEN, BLUE];
const FIXTURE = readFileSync(fixturePath('baselines/version-1.txt'), 'utf8');

const inFrame =
  (index: number, change: (frame: FrameRecord) => Partial<FrameRecord>) =>
  (old: { frames: readonly FrameRecord[] }) => ({
    frames: old.frames.with(index, { ...old.frames[index], ...change(old.frames[index]) }),
  });

describe('a changed trace', () => {
  test('is named with its frame, its state and its pixels', () => {
    const result = recorded(frames(COLORS)).verifyText(frames([RED, GREEN, RED]));
    expect(result).toMatchObject({
      status: 'trace-changed',
      message: expect.stringContaining('frame 2 (calls 7 to 9)'),
    });
    expect(result.difference).toMatchObject({
      frames: { pictures: [[2, 2]], calls: [[2, 2]], state: [[2, 3]] },
      state: [{ name: 'GL_COLOR_CLEAR_VALUE', baseline: '(0, 0, 1, 1)', now: '(1, 0, 0, 1)', setBy: 7 }],
      pictures: [{ frame: 2, difference: { differing: 40 * 32, largest: 255 } }],
    });
  });

  test.each([
    ['an enum', 'GL_DECAL', 'GL_BLEND', 'GL_TEXTURE_ENV_MODE[GL_TEXTURE0]'],
    ['a float', 'glTranslatef(1,', 'glTranslatef(1.0000001,', 'GL_MODELVIEW_MATRIX'],
    ['a texel', '{10, 20, 30}', '{10, 21, 30}', 'GL_TEXTURE_IMAGE'],
    ['a texture parameter', 'GL_NEAREST', 'GL_LINEAR', 'GL_TEXTURE_MIN_FILTER'],
    ['a dropped call', 'glEnable(GL_LIGHT1)', '', 'GL_LIGHT1'],
    ['an inserted call', 'glStencilMask(15)', 'glStencilMask(15); glDisable(GL_DITHER)', 'GL_DITHER'],
    ['a call in a list', 'glColor3ub(1,', 'glColor3ub(2,', 'GL_CURRENT_COLOR'],
    ['an offset into a buffer', '0, 0x8)', '0, 0x4)', undefined],
    ['the pixel format', '{4, 5, 0}', '{4, 5, 12, 16, 0}', undefined],
  ])('is found in %s', (_, from, to, name) => {
    const { status, difference } = recorded(FIXTURE).verifyText(FIXTURE.replace(from, to));
    expect([status, difference?.state[0]?.name]).toEqual(['trace-changed', name]);
  });

  test('differs in its state only until the value is the same again', () => {
    const withWidth = (width: number) => frames(COLORS, { 0: `glLineWidth(${width})`, 2: 'glLineWidth(5)' });
    const { difference } = recorded(withWidth(2)).verifyText(withWidth(3));
    expect(difference?.frames).toMatchObject({ calls: [[0, 0]], state: [[0, 1]] });
  });

  test('is found after the last frame', () => {
    const { message } = recorded(frames(COLORS)).verifyText(`${frames(COLORS)}glFinish()`);
    expect(message).toMatch(/changed after frame 2.*stale; pictures, state and errors are the same/);
  });

  test.each([[[RED, GREEN]], [[...COLORS, RED]], [[]]])(
    'fails with other frames, even by its pictures alone',
    (colors) => {
      const result = recorded(frames(COLORS)).verifyText(frames(colors), {
        only: ['pictures'],
        page: { budget: 1e6, showsPassing: true },
      });
      expect(result).toMatchObject({ status: 'trace-changed', message: expect.stringContaining('and had 3') });
    },
  );

  test('passes where only what is the same counts', () => {
    const result = recorded(frames(COLORS)).verifyText(frames(COLORS, { 1: 'glLineWidth(2)' }), {
      only: ['pictures', 'errors'],
    });
    expect(result).toMatchObject({ status: 'match', difference: { differs: ['calls', 'state'] } });
  });

  test('keeps its state and errors when they only move, or are set to their defaults', () => {
    const calls = 'glLineWidth(-1); glPointSize(2)';
    const result = recorded(frames(COLORS, { 1: calls })).verifyText(
      frames(COLORS, { 1: `glDepthFunc(GL_LESS); ${calls}` }),
    );
    expect(result.difference?.differs).toEqual(['calls']);
  });

  test('has its new errors named', () => {
    const { details } = recorded(frames(COLORS)).verifyText(frames(COLORS, { 1: 'glLineWidth(-1)' }));
    expect(details).toContain('  frame 1, call 6: glLineWidth raises GL_INVALID_VALUE');
  });
});

describe('a changed renderer', () => {
  const text = frames(COLORS, { 1: 'glLineWidth(-1)' });

  test.each([
    ['pictures', () => ({ pixels: '00'.repeat(16) })],
    ['state', () => ({ state: [{ name: 'GL_COLOR_CLEAR_VALUE', value: [0.5, 1, 0, 1] }] })],
    ['errors', () => ({ errors: [] })],
    ['errors', ({ errors }: FrameRecord) => ({ errors: [{ ...errors[0], places: '00'.repeat(8) }] })],
  ])('is named with the frame whose %s it changes', (aspect, change) => {
    const test = recorded(text);
    test.forge(inFrame(1, change));
    const { status, message } = test.run('verify');
    expect(status).toBe('renderer-changed');
    expect(message).toMatch(
      new RegExp(aspect === 'pictures' ? 'pictures changed, first in frame 1' : `${aspect} first differs? in frame 1`),
    );
  });

  test('is named beside a trace that changes later', () => {
    const test = recorded(text);
    test.forge(inFrame(0, () => ({ pixels: '00'.repeat(16) })));
    expect(test.verifyText(`${text}glFinish()`).message).toMatch(
      /first in frame 0.*the renderer changed; the calls first differ after frame 2/,
    );
  });

  test('that has more state leaves old baselines valid', () => {
    const test = recorded(frames(COLORS, { 0: 'glBlendFunc(GL_SRC_ALPHA, GL_ONE)' }));
    const before = test.bytes().length;
    test.forge(inFrame(0, ({ state }) => ({ state: state.filter(({ name }) => !name.endsWith('_ALPHA')) })));
    expect(test.bytes().length).toBeLessThan(before);
    expect(test.run('verify')).toMatchObject({ status: 'match', difference: null });
  });
});

describe('updating', () => {
  test('accepts a change, and keeps the size and the choice of pictures', () => {
    const size = { width: 20, height: 10 };
    const test = recorded(frames(COLORS), { pictures: 'first', session: { size } });
    expect(test.run('verify').status).toBe('match');
    expect(test.run('verify', { session: { size: { width: 9, height: 9 } } }).message).toContain('--size 20x10');
    expect(test.verifyText(frames([BLUE])).status).toBe('trace-changed');
    expect(test.run('complete').status).toBe('trace-changed');
    expect(test.run('update').status).toBe('updated');
    expect(test.bytes()).toEqual(recorded(frames([BLUE]), { pictures: 'first', session: { size } }).bytes());
    expect(test.run('update').status).toBe('match');
  });

  test('replaces what is missing or damaged, which verifying does not', () => {
    const test = recorded(frames(COLORS));
    writeFileSync(test.baseline, 'junk');
    expect((['verify', 'complete', 'update', 'verify'] as const).map((mode) => test.run(mode).status)).toEqual([
      'damaged',
      'damaged',
      'updated',
      'match',
    ]);
    rmSync(test.baseline);
    expect((['verify', 'update'] as const).map((mode) => test.run(mode).status)).toEqual(['missing', 'recorded']);
  });

  test.each(['record', 'update'] as const)('leaves the old baseline whole when the trace breaks off: %s', (mode) => {
    const test = recorded(frames(COLORS));
    const old = test.bytes();
    writeFileSync(test.trace, `${frames([BLUE, BLUE])}glClear(GL_NONSENSE)`);
    expect(test.run(mode)).toMatchObject({ status: 'broken', message: expect.stringContaining('GL_NONSENSE') });
    expect(test.bytes()).toEqual(old);
  });
});
