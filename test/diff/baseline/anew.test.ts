// Programs that are captured anew: tolerances, masks, a kept trace, and what a failure says.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { runTask } from '../../../src/diff/baseline/task.js';
import { diffTraces } from '../../../src/diff/comparison.js';
import { completeTolerance } from '../../../src/image/compare.js';
import { fixturePath, runCli, samplePath, scratchFolder } from '../../helpers/cli.js';
import { BLUE, GREEN, RED, traceFile } from '../../replay/helpers.js';
import { frames, recorded } from './harness.js';

/** The 10×8 pixels at the top right. */
const corner = (color) => `glColor3ub(${color}, 0, 0); glRectf(0.5, 0.5, 1, 1);`;
const scene = (color, last = 2) => frames([GREEN, BLUE, GREEN], { [last]: corner(color) });
const CORNER = { x: 30, y: 24, width: 10, height: 8 };

describe.each([
  ['levels that cover the change', { levels: 3 }, true],
  ['fewer levels', { levels: 2 }, false],
  ['a share of 80 pixels in 1280', { share: 6.25 }, true],
  ['a smaller share', { share: 6 }, false],
  ['a mask over it', { masks: [{ ...CORNER, width: 99 }] }, true],
  ['a mask that misses a row', { masks: [{ ...CORNER, y: 25 }] }, false],
  ['a mask at the bottom', { masks: [{ ...CORNER, y: 0 }] }, false],
  // 10 log10(255² / (80 × 3² / (1280 × 3))) is 55.4.
  ['a PSNR by itself', { minPsnr: 55 }, true],
  ['a higher PSNR', { minPsnr: 56 }, false],
])('with %s', (_title, given, passes) => {
  const options = { only: ['pictures'], tolerance: completeTolerance(given) };

  test('verify', () => {
    const { status, regression } = recorded(scene(100)).verifyText(scene(103), options);
    expect([status, regression]).toEqual([passes ? 'match' : 'trace-changed', !passes]);
  });

  test('diff', () => expect(diffTraces(traceFile(scene(100)), traceFile(scene(103)), options).equal).toBe(passes));
});

test('a tolerance says which frames it cannot judge, and needs one picture', () => {
  const options = { only: ['pictures'], tolerance: { levels: 1 } };
  expect(recorded(scene(100, 0)).verifyText(scene(200, 0), options).message).toMatch(/1 frame differs with no picture/);
  expect(recorded(scene(100), { pictures: 'none' }).verifyText(scene(101), options)).toMatchObject({
    status: 'broken',
    message: expect.stringContaining('needs pictures'),
  });
});

test("a kept trace names the draw and the call at fault, by the new trace's numbers", () => {
  const withBlend = (factor) =>
    frames([RED, GREEN, BLUE], { 0: `glEnable(GL_BLEND); glBlendFunc(GL_ONE, ${factor});`, 2: corner(9) });
  const baseline = recorded(withBlend('GL_ONE'), { keepTrace: true });
  const { causes, details } = baseline.verifyText(withBlend('GL_ZERO'));
  expect(causes).toMatchObject([{ draw: { b: { call: 12 } }, setBy: { b: 4 } }]);
  expect(details[0]).toMatch(/^cause: frame 2, draw at call 12: GL_BLEND_DST.* was GL_ONE, and is GL_ZERO/);
  baseline.run('update');
  expect(baseline.read().referenceTrace).toBeDefined();
});

test('a kept trace of several frames is compared at the one that changed', () => {
  const baseline = recorded(frames([RED, GREEN, BLUE], { 1: corner(9) }), { keepTrace: true, pictures: 'all' });
  const { causes, details } = baseline.verifyText(frames([RED, GREEN, BLUE], { 1: corner(99) }));
  expect([causes.length, details[0]]).toEqual([1, expect.stringMatching(/^cause: frame 1, .*; 80 pixels differ/)]);
});

test('a kept trace does not blame the calls that set up its frame', () => {
  const folder = scratchFolder();
  const copyOf = (name) => {
    const trace = join(folder, 'die.trace');
    copyFileSync(samplePath(name), trace);
    return trace;
  };
  const task = { baseline: join(folder, 'die.baseline'), session: {}, keepTrace: true };
  runTask({ ...task, trace: copyOf('bugs-fixed'), mode: 'record' });
  const { causes } = runTask({ ...task, trace: copyOf('bugs'), mode: 'verify' }).result;
  // The five bugs that traces/README.md lists.
  expect(causes.map(({ subject }) => subject)).toEqual([
    'the mask of glClear',
    'GL_TEXTURE_MIN_FILTER[texture 1]',
    'the position of vertex 2',
    'GL_TEXTURE_ENV_MODE',
    'GL_TEXTURE_BINDING_2D',
  ]);
});

test('a kept trace blames no call of the frame for state that was set before it', () => {
  const withStart = (start, width) =>
    frames([RED, GREEN, BLUE], { 0: start, 2: `glLineWidth(${width}); ${corner(9)}` });
  const baseline = recorded(withStart('glEnable(GL_CULL_FACE); glFrontFace(GL_CW);', 1), { keepTrace: true });
  const { causes, details } = baseline.verifyText(withStart('glEnable(GL_CULL_FACE);', 2));
  expect(details[1]).toBe('  before: glFrontFace(mode = GL_CW)');
  expect(causes).toMatchObject([{ subject: 'GL_FRONT_FACE', setBy: { b: null } }]);
});

test("a shader's changed source is a changed trace, and only a trace with one needs version 3", () => {
  const withSource = (text) =>
    frames([RED], { 0: `glCreateShader(GL_VERTEX_SHADER) = 1; glShaderSource(1, 1, {"${text}"}, NULL);` });
  const baseline = recorded(withSource('one'));
  expect([baseline.read().version, recorded(scene(1)).read().version]).toEqual([3, 2]);
  expect(['one', 'two'].map((text) => baseline.verifyText(withSource(text)).status)).toEqual([
    'match',
    'trace-changed',
  ]);
});

test('changed pictures come first, with no advice to accept them, and --only hides the rest', () => {
  const { trace } = recorded(scene(100));
  writeFileSync(trace, `glEnable(GL_FOG_BIT);${scene(200)}`);
  const [all, some] = [[], ['--only', 'pictures']].map(
    (flags) => runCli(['baseline', 'verify', ...flags, trace]).stdout,
  );
  expect(all).toMatch(/^FAILED +\S+ regression: the pictures changed, first in frame 2.*GL_INVALID_ENUM/s);
  expect(all).not.toMatch(/stale|--update/);
  expect(some).not.toMatch(/calls (first )?differ|state|GL_INVALID_ENUM/);
  expect(runCli(['baseline', 'verify', '--only=pictures', '--mask=30,24,10x8', trace]).status).toBe(0);
});

test('a stored baseline of version 3 verifies, and counts a changed source as a changed trace', () => {
  const [text, file] = ['txt', 'baseline'].map((ending) => readFileSync(fixturePath(`baselines/version-3.${ending}`)));
  const subject = recorded(text.toString());
  writeFileSync(subject.baseline, file);
  expect([subject.read().version, subject.run('verify').status]).toEqual([3, 'match']);
  expect(subject.verifyText(text.toString().replace('* 0.5', '* 0.25')).status).toBe('trace-changed');
});
