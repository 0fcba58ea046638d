// What becomes of outputs when a pipe closes, the user interrupts, or two names mean one file.
import { existsSync, openSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { encodePng } from '../../src/image/png.js';
import { folderOf, frames } from '../diff/baseline/harness.js';
import { runCli, samplePath, scratchFolder, startCli } from '../helpers/cli.js';
import { BLUE, RED } from '../replay/helpers.js';

const isWindows = process.platform === 'win32';
const dot = (color) => encodePng({ width: 1, height: 1, pixels: Uint32Array.of(color) });
const FILES = {
  'a.txt': frames([RED, RED, RED]),
  'b.txt': frames([BLUE]),
  'errors.txt': 'glEnable(0);'.repeat(5000),
  'x/0.png': dot(RED),
  'y/0.png': dot(BLUE),
};

describe('with nobody reading,', () => {
  const runUnread = (line, cwd) => {
    const { child, ended } = startCli(line.split(' '), { cwd });
    child.stdout.destroy();
    return ended;
  };

  test.each([
    ['baseline verify --junit r.xml --html r.html a.txt b.txt', 1, ['r.xml', 'r.html']],
    ['baseline record -j 1 a.txt b.txt', 0, ['a.baseline', 'b.baseline']],
    ['check --json errors.txt', 1, []],
    ['diff-images --junit r.xml x y', 1, ['r.xml', 'index.html', 'y/0.diff.png']],
    ['dump-images --call-nos=no -o p a.txt', 0, ['p0000000002.png']],
    ['replay a.txt absent.txt', 2, []],
  ])('%s exits %i and writes %j', async (line, status, files) => {
    const cwd = folderOf(FILES);
    expect(await runUnread(line, cwd)).toBe(status);
    expect(files.filter((name) => !existsSync(join(cwd, name)))).toEqual([]);
  });

  test.each(['dump bad.txt', 'convert --to jsonl bad.txt -', 'replay -v bad.txt', 'dump-images -o - bad.txt'])(
    '%s stops before it meets the damage at the end',
    async (line) => {
      expect(await runUnread(line, folderOf({ 'bad.txt': `${frames(new Array(9000).fill(RED))} glEnable(}` }))).toBe(0);
    },
  );

  test.runIf(existsSync('/dev/full'))('a full disk is an error, and the report is still written', async () => {
    const cwd = folderOf(FILES);
    const stdio = ['ignore', openSync('/dev/full', 'w'), 'ignore'];
    expect(await startCli(['baseline', 'verify', '--junit', 'r.xml', 'a.txt'], { cwd, stdio }).ended).toBe(2);
    expect(readFileSync(join(cwd, 'r.xml'), 'utf8')).toContain('<failure');
  });
});

describe.skipIf(isWindows)('nothing is left', () => {
  test.each([
    ['convert - out.pb', 'SIGINT'],
    ['convert - out.trace', 'SIGTERM'],
    ['trim -o out.trace -', 'SIGINT'],
    ['dump-images -o out.gif -', 'SIGINT'],
  ])('of %s after %s', async (line, signal) => {
    const cwd = scratchFolder();
    const { child, ended } = startCli(line.split(' '), { cwd, env: { ...process.env, TMPDIR: cwd } });
    // The pipe cannot hold this much, so the command is at work by the time that it is written.
    await new Promise((resolve) => child.stdin.write('glColor3f(1, 0, 0)\n'.repeat(150_000), resolve));
    child.kill(signal);
    expect([await ended, readdirSync(cwd)]).toEqual([signal, []]);
  });

  const INTERRUPT_RENAMING = `require('node:fs').renameSync = () => {
    process.kill(process.pid, 'SIGINT');
    for (;;);
  };`;

  test.each([
    'dump-images a.txt',
    'repack -z SCENE out.trace',
    'baseline record -j 2 a.txt',
    'diff --html r.html a.txt b.txt',
  ])('of %s when Ctrl-C comes just before a file is renamed', async (line) => {
    const cwd = folderOf({ ...FILES, 'preload.cjs': INTERRUPT_RENAMING });
    const before = readdirSync(cwd);
    const words = line.split(' ').map((word) => (word === 'SCENE' ? samplePath('scene') : word));
    expect([await startCli(words, { cwd }, ['-r', './preload.cjs']).ended, readdirSync(cwd)]).toEqual([
      'SIGINT',
      before,
    ]);
  });
});

test.skipIf(isWindows)('Ctrl-C lets the thread that writes pictures finish its file', async () => {
  const preload = `const fs = require('node:fs'), { renameSync } = fs;
    const pause = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
    fs.renameSync = (...names) => {
      const { isMainThread } = require('node:worker_threads');
      if (!isMainThread) process.kill(process.pid, 'SIGINT');
      pause(isMainThread ? 10 : 200);
      renameSync(...names);
    };`;
  const cwd = folderOf({
    'a.txt': `glViewport(0, 0, 1500, 1500); ${frames(new Array(2000).fill(RED))}`,
    'preload.cjs': preload,
  });
  const env = { ...process.env, NODE_OPTIONS: '-r ./preload.cjs' };
  expect(await startCli(['dump-images', '--threads=2', 'a.txt'], { cwd, env, stdio: 'ignore' }).ended).toBe('SIGINT');
  expect(readdirSync(cwd).filter((name) => name.endsWith('.tmp'))).toEqual([]);
});

describe('an output does not replace', () => {
  test.each([
    ['set.txt', 'trim --calls=@set.txt -o set.txt a.txt'],
    ['set.txt', 'trim --exact --frames=@set.txt -o ./set.txt a.txt'],
    ['set.txt', 'diff --calls=@set.txt --junit set.txt a.txt b.txt'],
    ['set.gif', 'dump-images --calls=@set.gif -o set.gif a.txt'],
    ['0000000003.png', 'replay -S @0000000003.png -s ./ a.txt'],
    ['data.pb', 'convert blob.txt data.pb'],
  ])('the input %s of %s', (name, line) => {
    const cwd = folderOf({ ...FILES, [name]: '0-3', 'blob.txt': 'glCallLists(3, GL_BYTE, blob("data.pb"))' });
    expect(runCli(line.split(' '), { cwd })).toMatchObject({ status: 2, stderr: expect.stringContaining('an input') });
    expect(readFileSync(join(cwd, name), 'utf8')).toBe('0-3');
  });

  test.each([
    'diff --html r --junit ./r a.txt b.txt',
    'baseline verify --html x/r --junit link/r a.txt',
    'baseline verify --update --html a.baseline a.txt',
    'diff-images --junit index.html x y',
    'diff-images --html y/0.diff.png x y',
  ])('another output of %s, which is known before any work', (line) => {
    const cwd = folderOf(FILES);
    symlinkSync(join(cwd, 'x'), join(cwd, 'link'), 'junction');
    const before = readdirSync(cwd, { recursive: true });
    const stderr = expect.stringContaining('choose another name');
    expect(runCli(line.split(' '), { cwd })).toMatchObject({ status: 2, stdout: '', stderr });
    expect(readdirSync(cwd, { recursive: true })).toEqual(before);
  });

  test('a blob file, though a dump may name it again', () => {
    const cwd = folderOf({ 'blob_call0.bin': 'abc', 'a.txt': 'glCallLists(3, GL_BYTE, blob("blob_call0.bin"))' });
    expect(runCli(['dump', '--blobs', 'a.txt'], { cwd }).status).toBe(0);
  });
});

test('no JSON holds a control character, and each keeps its text', async () => {
  const { ApitraceWriter } = await import('../../src/trace/apitrace/writer.js');
  const cwd = scratchFolder();
  const name = 'gl\x9b2J\x7f';
  const writer = new ApitraceWriter(join(cwd, 'a.trace'));
  const call = { no: 0, thread: 0, signature: { name, argumentNames: [], index: 0 }, args: [] };
  writer.write(call);
  writer.close();
  writeFileSync(join(cwd, 'b.txt'), FILES['b.txt']);
  for (const line of ['check --json a.trace', 'diff --json a.trace b.txt', 'convert --to jsonl a.trace -']) {
    const { stdout } = runCli(line.split(' '), { cwd });
    expect(stdout, line).not.toMatch(/[\x7f-\x9f]/);
    expect(JSON.stringify(JSON.parse(stdout)), line).toMatch(/gl(\x9b|\\\\x9b)2J/);
  }
});

test.each([7, 30, 60])("a GIF's frames start on time at %i a second", (fps) => {
  const cwd = folderOf({ 'a.txt': frames(new Array(fps).fill(RED)) });
  const { stderr } = runCli(['dump-images', `--fps=${fps}`, '-o', 'a.gif', 'a.txt'], { cwd });
  const controls = readFileSync(join(cwd, 'a.gif'), 'latin1').split('\x21\xf9\x04').slice(1);
  let hundredths = 0;
  for (const [frame, control] of controls.entries()) {
    hundredths += Buffer.from(control, 'latin1').readUInt16LE(1);
    expect(Math.abs(hundredths - (100 * (frame + 1)) / fps)).toBeLessThanOrEqual(0.5);
  }
  expect([hundredths, stderr.includes('browsers slow')]).toEqual([100, fps > 50]);
});

test('repack -g writes gzip', () => {
  const path = join(scratchFolder(), 'a.trace');
  expect(runCli(['repack', '-g', samplePath('bugs'), path]).status).toBe(0);
  expect(readFileSync(path).toString('hex', 0, 2)).toBe('1f8b');
});
