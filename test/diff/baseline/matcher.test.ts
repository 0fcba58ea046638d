// Runs vitest in a project that has installed the built package.

import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { SOURCES } from '../../helpers/sources.js';
import '../../../src/vitest.js';
import { root } from '../../helpers/cli.js';
import { BLUE, RED } from '../../replay/helpers.js';
import { folderOf, frames, recorded } from './harness.js';

const TEST_FILE = `
import 'glrewind/vitest';
import { expect, test } from 'vitest';
test('game', async () => {
  await expect('game.txt').toMatchBaseline({ dir: 'baselines', html: 'out/game.html' });
}, 60_000);`;

test('follows the update flag, and writes nothing in CI', { timeout: 180_000 }, () => {
  const cwd = folderOf({ 'game.txt': frames([RED]), 'game.test.mjs': TEST_FILE, 'package.json': '{}' });
  const vitest = realpathSync(join(root, 'node_modules', 'vitest'));
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(root, join(cwd, 'node_modules', 'glrewind'), 'junction');
  symlinkSync(vitest, join(cwd, 'node_modules', 'vitest'), 'junction');
  const run = (env: object, ...args: string[]) => {
    const { PATH, SystemRoot } = process.env;
    const options = { cwd, encoding: 'utf8', env: { PATH, SystemRoot, NO_COLOR: '1', ...env } } as const;
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      [join(vitest, 'vitest.mjs'), 'run', ...args],
      options,
    );
    return `exit ${status}\n${stdout}${stderr}`;
  };

  expect(run({ CI: 'true' })).toMatch(/^exit 1.*baseline is missing/s);
  expect(existsSync(join(cwd, 'baselines'))).toBe(false);
  expect(run({})).toMatch(/^exit 0.*1 written/s);
  writeFileSync(join(cwd, 'game.txt'), frames([BLUE]));
  expect(run({})).toMatch(
    /^exit 1.*regression: the pictures changed, first in frame 0.*1,280 pixels differ.*The pictures are in/s,
  );
  expect(existsSync(join(cwd, 'out', 'game.html'))).toBe(true);
  expect(run({}, '-u')).toMatch(/^exit 0.*1 updated/s);
});

test('takes a file URL, and finds the baseline beside the trace', async () => {
  await expect(pathToFileURL(recorded(frames([RED])).trace)).toMatchBaseline({ rasterizer: 'scalar' });
});

test('does not let two traces with one name write over each other', async () => {
  const [first, second] = [recorded(frames([RED])), recorded(frames([BLUE]))];
  const dir = join(first.trace, '..');
  await expect(first.trace).toMatchBaseline({ dir });
  await expect(expect(second.trace).toMatchBaseline({ dir })).rejects.toThrow('has the same baseline');
});

test('refuses what it cannot answer', async () => {
  await expect(expect(7).toMatchBaseline()).rejects.toThrow('path or file URL');
  await expect(expect('a.trace').not.toMatchBaseline()).rejects.toThrow('"not"');
  await expect(expect('absent.trace').toMatchBaseline()).rejects.toThrow('no such file');
});

test('names the cause where the baseline keeps its trace', async () => {
  const { trace } = recorded(frames([RED]), { keepTrace: true });
  writeFileSync(trace, frames([BLUE]));
  await expect(expect(trace).toMatchBaseline()).rejects.toThrow('cause: frame 0');
});

test('a baseline that keeps no trace loads neither trim nor diff', () => {
  const loaded = new Set(['vitest.ts', 'diff/baseline/perform.ts']);
  for (const path of loaded)
    for (const { target, kind } of SOURCES.get(path)?.imports ?? []) if (kind === 'value') loaded.add(target);
  expect([...loaded].filter((path) => /^(trim\/|diff\/comparison)/.test(path))).toEqual([]);
});
