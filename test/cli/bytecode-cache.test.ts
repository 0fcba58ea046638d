import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { cacheFolder } from '../../src/cli/bytecode-cache.js';
import { KeptModules } from '../../src/cli/kept-modules.js';
import { cli, root, scratchFolder } from '../helpers/cli.js';

const trace = join(root, 'traces/bugs.trace');

function dump(folder, executable = cli) {
  const env = { ...process.env, GLREWIND_CACHE_DIR: folder };
  const { status, stdout } = spawnSync(process.execPath, [executable, 'dump', trace], { env });
  expect([status, String(stdout)]).toEqual([0, expect.stringContaining('glXSwapBuffers')]);
}

/** A cache whose run took so long that no later one adds to it. */
function filled(words = ['dump', trace]) {
  const folder = scratchFolder();
  const env = { ...process.env, GLREWIND_CACHE_DIR: folder };
  const preload = join(scratchFolder(), 'slow.cjs');
  writeFileSync(preload, 'process.uptime = () => 1000');
  spawnSync(process.execPath, ['-r', preload, cli, ...words], { env });
  return {
    folder,
    path: join(
      folder,
      readdirSync(folder).find((name) => name.startsWith(words[0])),
    ),
  };
}

test("lies in the user's cache folder, but not in tests", () => {
  const home = { HOME: 'home', USERPROFILE: 'user' };
  expect(cacheFolder(home, 'linux')).toBe(join('home', '.cache', 'glrewind'));
  expect(cacheFolder({ ...home, XDG_CACHE_HOME: resolve('x') }, 'linux')).toBe(resolve('x', 'glrewind'));
  expect(cacheFolder(home, 'darwin')).toBe(join('home', 'Library', 'Caches', 'glrewind'));
  expect(cacheFolder({ LOCALAPPDATA: 'local' }, 'win32')).toBe(join('local', 'glrewind', 'cache'));
  expect(cacheFolder()).toContain('glrewind-test-cache');
});

const run = (folder, words, more = {}) =>
  spawnSync(process.execPath, [cli, ...words], { env: { ...process.env, GLREWIND_CACHE_DIR: folder, ...more } });

// A file is written anew where V8 refuses its bytecode, as it does under other flags, or where it lacks a kernel.
test.each([
  ['dump', () => [trace]],
  ['replay', () => [trace]],
  ['dump-images', () => ['-o', `${scratchFolder()}/`, trace]],
  ['check', () => [trace]],
  ['state', () => [trace]],
  ['outline', () => [trace]],
  ['diff', () => [trace, join(root, 'traces/scene.trace')]],
  ['baseline', () => ['record', '--dir', scratchFolder(), trace]],
])('the file of %s is used, and stays', (command, rest) => {
  const { folder, path } = filled([command, ...rest()]);
  const { ino } = statSync(path);
  expect(run(folder, [command, ...rest()]).status).toBeLessThan(2);
  expect(statSync(path).ino).toBe(ino);
});

test("baseline's threads share a file", () => {
  const folder = scratchFolder();
  const words = ['baseline', 'record', '-j', '2', '--dir', scratchFolder(), trace, join(root, 'traces/scene.trace')];
  expect(run(folder, words).status).toBe(0);
  expect(readdirSync(folder).filter((name) => name.startsWith('baseline-thread-'))).toHaveLength(1);
  expect(run(folder, words.with(1, 'verify')).status).toBe(0);
});

test('new kernels join the file, and kept ones draw what fresh ones do', () => {
  const { folder, path } = filled(['replay', trace]);
  // No sample has a logic operation, so the build's seed lacks this kernel.
  const words = ['replay', join(scratchFolder(), 'xor.txt')];
  writeFileSync(words[1], 'glEnable(GL_COLOR_LOGIC_OP); glLogicOp(GL_XOR); glRectf(0, 0, 1, 1)');
  const digest = (more) => /digest (\w+)/.exec(run(folder, words, more).stdout)[1];
  const before = statSync(path).ino;
  const fresh = digest({ GLREWIND_DEBUG: '1' });
  expect(digest()).toBe(fresh);
  const after = statSync(path).ino;
  expect(after).not.toBe(before);
  expect(digest()).toBe(fresh);
  expect(run(folder, ['replay', trace]).status).toBe(0);
  expect(statSync(path).ino).toBe(after);
});

test('the emitters load only for a new kernel, and from bytecode', () => {
  const { folder } = filled(['replay', trace]);
  const preload = join(scratchFolder(), 'spy.cjs');
  const spy = `const vm = require('node:vm');
    vm.Script = class extends vm.Script { constructor(...args) { super(...args); if (!this.cachedDataRejected) console.log(args[1].filename); } };`;
  writeFileSync(preload, spy);
  const scripts = (path) => {
    const env = { ...process.env, GLREWIND_CACHE_DIR: folder };
    return String(spawnSync(process.execPath, ['-r', preload, cli, 'replay', path], { env }).stdout).match(
      /[\w-]+\.cjs/g,
    );
  };
  const fresh = join(scratchFolder(), 'nand.txt');
  writeFileSync(fresh, 'glEnable(GL_COLOR_LOGIC_OP); glLogicOp(GL_NAND); glRectf(0, 0, 1, 1)');
  expect(scripts(trace)).toEqual(['fast-start.cjs']);
  expect(scripts(fresh)).toEqual(['fast-start.cjs', 'formats.cjs', 'emitters.cjs']);
  expect(scripts(fresh)).toEqual(['fast-start.cjs', 'formats.cjs']);
});

test('where the kernels outgrow their room, those of the latest runs stay', () => {
  const module = (fill) => new Uint8Array(400_000).fill(fill);
  let kept = new KeptModules();
  for (const names of [
    [1, 2],
    [1, 3],
  ]) {
    for (const name of names) kept.bytesOf(`k${name}`, () => module(name));
    kept = new KeptModules(kept.pack());
  }
  const found = [1, 3, 2].map((name) => kept.bytesOf(`k${name}`, () => module(0)));
  expect(found.map((bytes) => [bytes.length, bytes[0], bytes.at(-1)])).toEqual([1, 3, 0].map((n) => [400_000, n, n]));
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

test("a first run starts from the build's seed", () => {
  const preload = join(scratchFolder(), 'spy.cjs');
  const spy = `const vm = require('node:vm');
    vm.Script = class extends vm.Script { constructor(...args) { super(...args); console.error('rejected:', this.cachedDataRejected); } };`;
  writeFileSync(preload, spy);
  const env = { ...process.env, GLREWIND_CACHE_DIR: scratchFolder() };
  const { stderr } = spawnSync(process.execPath, ['-r', preload, cli, 'state', trace], { env });
  expect(String(stderr)).toContain('rejected: false');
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
  expect([names.length, names.includes('notes.txt')]).toEqual([25, true]);
});
