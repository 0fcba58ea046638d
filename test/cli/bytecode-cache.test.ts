import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { cacheFolder } from '../../src/cli/bytecode-cache.js';
import { cli, root, scratchFolder } from '../helpers/cli.js';

function dump(folder, executable = cli) {
  const env = { ...process.env, GLREWIND_CACHE_DIR: folder };
  const { status, stdout } = spawnSync(process.execPath, [executable, 'dump', join(root, 'traces/bugs.trace')], {
    env,
  });
  expect([status, String(stdout)]).toEqual([0, expect.stringContaining('glXSwapBuffers')]);
}

/** A cache whose run took so long that no later one adds to it. */
function filled() {
  const folder = scratchFolder();
  const env = { ...process.env, GLREWIND_CACHE_DIR: folder };
  const preload = join(scratchFolder(), 'slow.cjs');
  writeFileSync(preload, 'process.uptime = () => 1000');
  spawnSync(process.execPath, ['-r', preload, cli, 'dump', join(root, 'traces/bugs.trace')], { env });
  return { folder, path: join(folder, readdirSync(folder)[0]) };
}

test("lies in the user's cache folder, but not in tests", () => {
  const home = { HOME: 'home', USERPROFILE: 'user' };
  expect(cacheFolder(home, 'linux')).toBe(join('home', '.cache', 'glrewind'));
  expect(cacheFolder({ ...home, XDG_CACHE_HOME: resolve('x') }, 'linux')).toBe(resolve('x', 'glrewind'));
  expect(cacheFolder(home, 'darwin')).toBe(join('home', 'Library', 'Caches', 'glrewind'));
  expect(cacheFolder({ LOCALAPPDATA: 'local' }, 'win32')).toBe(join('local', 'glrewind', 'cache'));
  expect(cacheFolder()).toContain('glrewind-test-cache');
});

test('a whole file is used, and stays', () => {
  const { folder, path } = filled();
  const { ino } = statSync(path);
  dump(folder);
  expect(statSync(path).ino).toBe(ino);
});

test.each([
  ['a block of noise', (bytes) => bytes.fill(0xa5, 8192, 12288)],
  ['one bit at the end', (bytes) => bytes.fill(bytes.at(-1) ^ 0x80, bytes.length - 1)],
  ['a cut', (bytes) => bytes.subarray(0, 70_000)],
  ['nothing left', (bytes) => bytes.subarray(0, 0)],
])('a file with %s is passed over, and replaced', (_, damage) => {
  const { folder, path } = filled();
  const damaged = damage(readFileSync(path));
  writeFileSync(path, damaged);
  dump(folder);
  expect(readFileSync(path).equals(damaged)).toBe(false);
});

test('a folder that cannot be made does no harm', () => dump(join(cli, 'cache')));

test('each build has its own, and the oldest go', () => {
  const { folder, path } = filled();
  const other = scratchFolder();
  for (const name of ['cli.cjs', 'fast-start.cjs', 'tables'])
    cpSync(join(root, 'dist', name), join(other, name), { recursive: true });
  const script = readFileSync(join(other, 'fast-start.cjs'), 'utf8');
  writeFileSync(join(other, 'fast-start.cjs'), script.replace(/[0-9a-f]{16}\n$/, `${'0'.repeat(16)}\n`));
  for (const name of [...new Array(40).keys()].map((index) => `${index}.bytecode`).concat('notes.txt')) {
    writeFileSync(join(folder, name), '');
    utimesSync(join(folder, name), 1, 1);
  }
  dump(folder, join(other, 'cli.cjs'));
  const names = readdirSync(folder);
  expect(names.filter((name) => name.startsWith('dump-')).map((name) => join(folder, name))).toEqual([
    expect.stringContaining('0'.repeat(16)),
    path,
  ]);
  expect([names.length, names.includes('notes.txt')]).toEqual([19, true]);
});
