// With real drivers, where glretrace and Xvfb are installed.
import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { bisectTrace } from '../../../src/index.js';
import { samplePath } from '../../helpers/cli.js';
import { hasXServer, useXServer } from '../../helpers/x-server.js';
import { CLEAR, cutOut, SWAP, sceneFile, square, WINDOW } from './scenes.js';

const hasGlretrace = spawnSync('glretrace', ['--help']).status === 0;

describe.runIf(hasGlretrace && hasXServer)('on Mesa', { timeout: 120_000 }, () => {
  const display = useXServer();
  const mesa = (setting: string) =>
    `env DISPLAY=${display()} LIBGL_ALWAYS_SOFTWARE=1 GALLIUM_DRIVER=llvmpipe ${setting} glretrace`;

  test.each([
    ['no_blend', 'GL_BLEND'],
    ['no_depth', 'GL_DEPTH_TEST'],
  ])('LP_PERF=%s is blamed on %s', (flag, name) => {
    const { suspects } = bisectTrace(samplePath('scene'), { driver: mesa(`LP_PERF=${flag}`) });
    expect(suspects[0]).toMatchObject({ name, verdict: 'ignored' });
  });

  // No sample has an alpha test.
  test('LP_PERF=no_alphatest is blamed on GL_ALPHA_TEST, in a window that grows twice in its first frame', () => {
    const small = [WINDOW[0], WINDOW[1], 'glViewport(0, 0, 40, 40)', CLEAR, ...square(0, 0, 30, '1, 0, 0, 1')];
    const { path, at } = sceneFile(small, WINDOW[2], cutOut(44, 44, 16), SWAP);
    const result = bisectTrace(path, {
      driver: mesa('LP_PERF=no_alphatest'),
      against: mesa('GALLIUM_DRIVER=softpipe'),
    });
    expect(result).toMatchObject({ drawCall: at('wrong'), region: { x: 44, y: 44, width: 16, height: 16 } });
    expect(result.suspects[0]).toMatchObject({ name: 'GL_ALPHA_TEST', setBy: at('wrong state'), verdict: 'ignored' });
  });

  describe.each(['llvmpipe', 'softpipe'])('%s', (name) => {
    test.each(['scene', 'texenv', 'bugs', 'bugs-fixed', 'shaders', 'shaders-fixed'])('draws %s right', (sample) => {
      const result = bisectTrace(samplePath(sample), { driver: mesa(`GALLIUM_DRIVER=${name}`) });
      expect(result).toMatchObject({ status: 'agrees', drawCall: null, runs: 1, warnings: [] });
    });
  });
});
