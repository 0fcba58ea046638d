import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { cli, fixturePath, root, runCli, samplePath, scratchFolder } from '../helpers/cli.js';
import { blob, callsWith, DUMP_VARIANTS, int, snappy } from '../trace/apitrace/stream.js';

const trace = fixturePath('apitrace/snappy.trace');
const peer = (name: string) => readFileSync(fixturePath(`apitrace/${name}`), 'utf8');

test.each(Object.entries(DUMP_VARIANTS))("dump prints apitrace's bytes: %s", (name, options) => {
  const cwd = scratchFolder();
  expect(runCli(['dump', ...options, trace], { cwd })).toMatchObject({
    status: 0,
    stdout: peer(`${name}.dump`),
    stderr: '',
  });
  const blobs = readdirSync(cwd).map((file) => readFileSync(join(cwd, file), 'utf8'));
  expect(blobs).toEqual(name === 'blobs' ? ['abc', 'de'] : []);
});

test('- is standard input', () => {
  expect(runCli(['dump', '-'], { input: readFileSync(fixturePath('apitrace/brotli.trace')) }).stdout).toBe(
    peer('plain.dump'),
  );
});

test('a cut file is a warning, and damage is exit 2 after the calls before it', () => {
  const cut = runCli(['dump', '-'], { input: snappy(callsWith([int(1), int(2)])).subarray(0, -6) });
  expect(cut).toMatchObject({
    status: 0,
    stdout: '0 f(x = 1)\n',
    stderr: expect.stringMatching(/^warning: .* cut short.*\n$/),
  });
  const damaged = runCli(['dump', '-'], { input: snappy(callsWith([int(1), 0x42])) });
  expect(damaged).toMatchObject({
    status: 2,
    stdout: '0 f(x = 1)\n',
    stderr: 'error: standard input: at offset 24: unknown value type 0x42\n',
  });
});

test('a flag sets a limit', () => {
  const input = snappy(callsWith([int(1), int(1), blob(Buffer.alloc(1025)), int(1)]));
  expect(runCli(['dump', '--max-blob-size=1K', '-'], { input })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('limit of 1024'),
  });
});

test('a closed pipe ends it quietly', async () => {
  const child = spawn(process.execPath, [cli, 'dump', ...new Array(50).fill(samplePath('scene'))]);
  child.stdout.once('data', () => child.stdout.destroy());
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
  expect([status, stderr]).toEqual([0, '']);
});

test("info has apitrace's members, in its layout", () => {
  const { stdout } = runCli(['info', '--dump-frames', 'snappy.trace'], { cwd: fixturePath('apitrace') });
  expect(JSON.parse(stdout)).toMatchObject(JSON.parse(peer('snappy.info')));
  expect(stdout.split('\n')).toEqual(expect.arrayContaining(peer('snappy.info').split('\n')));
});

test.each([
  ['-z', 'ZLib'],
  ['-b', 'Brotli'],
  ['--zstd', 'Zstandard (seekable)'],
])('repack %s', (flag, type) => {
  const out = join(scratchFolder(), 'out.trace');
  expect(runCli(['repack', flag, trace, out])).toMatchObject({ status: 0, stdout: '', stderr: '' });
  expect(JSON.parse(runCli(['info', out]).stdout).ContainerType).toBe(type);
});

test('a pipe can be sought in', () => {
  const script = `
    import './src/platform/node.ts';
    import { openTrace } from './src/trace/open.ts';
    const reader = openTrace('-', { seekable: true });
    const start = reader.bookmark();
    const count = () => { let calls = 0; while (reader.next()) calls++; return calls; };
    const first = count();
    reader.seek(start);
    console.log(first, count());`;
  const input = snappy(callsWith(new Array(30).fill(blob(Buffer.alloc(9000)))), 20_000);
  const words = ['--import', 'tsx', '--input-type=module', '--eval', script];
  expect(execFileSync(process.execPath, words, { cwd: root, input }).toString()).toBe('30 30\n');
});
