// Machines with little address space, without SIMD, or with Windows.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { expandWildcards } from '../../src/cli/wildcards.js';
import { folderOf, frames } from '../diff/baseline/harness.js';
import { cli, root, runCli, samplePath } from '../helpers/cli.js';
import { BLUE, RED } from '../replay/helpers.js';

const BUGS = samplePath('bugs');
const node = (words, options = {}) =>
  spawnSync(process.execPath, words, { encoding: 'utf8', maxBuffer: 1 << 26, ...options });

describe.runIf(process.platform === 'linux')('under ulimit -v', () => {
  const limited = (kib, words, cwd = undefined) =>
    spawnSync('sh', ['-c', `ulimit -v ${kib}; exec "$@"`, 'sh', process.execPath, ...words], { encoding: 'utf8', cwd });

  test.each([2_000_000, 9_000_000])('%i, commands give their usual results', (kib) => {
    const cwd = folderOf({});
    const verify = ['baseline', 'verify', '--threads=8', '--dir', join(root, 'test/baselines'), BUGS];
    expect(limited(kib, [cli, ...verify]).stdout).toContain('1 unchanged');
    expect(limited(kib, [cli, 'trim', '--threads=8', '--frames=0', '-o', 'a.trace', BUGS], cwd).status).toBe(0);
    expect(limited(kib, [cli, 'check', BUGS]).status).toBe(1);
  });

  test('a trace that needs too much is told so', () => {
    const cwd = folderOf({
      'a.txt':
        'glViewport(0, 0, 4096, 4096); glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT); glXSwapBuffers(1, 2);',
    });
    const stderr = expect.stringMatching(/error: out of memory.*raise "ulimit -v"\n/);
    expect(limited(1_600_000, [cli, 'replay', 'a.txt'], cwd)).toMatchObject({ status: 2, stderr });
  });

  test('the library names the flag that it needs', () => {
    const library = JSON.stringify(pathToFileURL(join(root, 'dist/index.js')));
    const script = `import(${library}).then((it) => it.checkTrace(process.argv[1])).catch((e) => console.log(e.code, e.message))`;
    expect(limited(4_000_000, ['-e', script, BUGS]).stdout).toMatch(/^limit .*ulimit -v.*--disable-wasm-trap-handler/);
  });
});

describe.runIf(process.arch === 'x64')('without SSE4.1', () => {
  const plain = (words, cwd = undefined) => node(['--no-enable-sse4-1', cli, ...words], { cwd });

  test('a dump is the same', () => {
    expect(plain(['dump', samplePath('scene')]).stdout === runCli(['dump', samplePath('scene')]).stdout).toBe(true);
  });

  test('a picture has the same bytes, and a note says why it is slow', () => {
    const cwd = folderOf({});
    const words = ['dump-images', '--size=90x70', '--call-nos=no', BUGS, '-o'];
    expect(plain([...words, 'a'], cwd).stderr).toMatch(/note: .*SSE4.1/);
    runCli([...words, 'b'], { cwd });
    expect(readFileSync(join(cwd, 'a0000000000.png'))).toEqual(readFileSync(join(cwd, 'b0000000000.png')));
  });
});

test('a Node without WebAssembly is named as the cause', () => {
  const preload = join(folderOf({ 'a.cjs': 'delete globalThis.WebAssembly' }), 'a.cjs');
  expect(node(['-r', preload, cli, 'replay', BUGS])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--jitless'),
  });
});

describe('for Windows,', () => {
  const FILES = Object.fromEntries(
    ['a.txt', 'B.TXT', '[a].txt', '.a.txt', 'one/ab.txt', 'two/ab.txt', 'two/abab.pb'].map((name) => [
      name,
      frames([RED, BLUE]),
    ]),
  );

  test.each([
    ['*.txt', ['B.TXT', '[a].txt', 'a.txt']],
    ['?.t*', ['B.TXT', 'a.txt']],
    ['[a]*', ['[a].txt']],
    ['.*', ['.a.txt']],
    ['*/ab.txt', ['one/ab.txt', 'two/ab.txt']],
    ['t*/*ab.*b', ['two/abab.pb']],
    ['*.trace', ['*.trace']],
    ['none/*', ['none/*']],
  ])('%s stands for %j', (pattern, names) => {
    const folder = folderOf(FILES);
    expect(expandWildcards(`${folder}/${pattern}`)).toEqual(names.map((name) => `${folder}/${name}`));
  });

  const asWindows = (words, script = '') => {
    const preload = `Object.defineProperty(process, 'platform', { value: 'win32' }); ${script}`;
    const cwd = folderOf({ ...FILES, 'preload.cjs': preload });
    return { ...node(['-r', './preload.cjs', cli, ...words], { cwd, env: { ...process.env, PAGER: '' } }), cwd };
  };

  test("arguments are expanded, and options' values are not", () => {
    expect(asWindows(['dump', '--calls', '*', '--grep', 'S.*', '*/ab.txt']).stdout.match(/Swap/g)).toHaveLength(4);
    expect(asWindows(['diff', '*/ab.txt']).status).toBe(0);
    expect(asWindows(['baseline', 'record', '-j1', '?.txt']).stdout).toContain('2 recorded');
  });

  test('a rename that is blocked for a moment is tried again', () => {
    const blocks = `const fs = require('node:fs'), { renameSync } = fs; let tries = 0;
      fs.renameSync = (...names) => { if (++tries <= 3) throw Object.assign(new Error(), { code: 'EBUSY' }); renameSync(...names); };`;
    const { status, cwd } = asWindows(['convert', 'a.txt', 'out.txt'], blocks);
    expect([status, readFileSync(join(cwd, 'out.txt'), 'utf8')]).toEqual([0, expect.stringContaining('glViewport')]);
  });

  test("a console gets its text from Node's streams", () => {
    const console = `require('node:tty').isatty = () => true;
      for (const name of ['stdout', 'stderr']) process[name].write = (bytes) => require('node:fs').writeSync(1, name + ': ' + bytes);`;
    expect(asWindows(['info', 'a.txt', 'é.txt'], console).stdout).toMatch(/^stdout: \{.*stderr: error: é.txt/s);
  });
});
