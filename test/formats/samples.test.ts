import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { fixturePath, runCli, samplePath, scratchFolder } from '../helpers/cli.js';

const LEAST_PSNR = 40;

function psnr(a: PNG, b: PNG) {
  const squares = a.data.reduce((sum, level, at) => sum + (level - b.data[at]) ** 2, 0);
  return 10 * Math.log10((255 ** 2 * a.width * a.height * 3) / squares);
}

test.each(readdirSync(fixturePath('mesa')))("our picture is like Mesa's %s", (file) => {
  const [name, call] = file.split('.');
  const cwd = scratchFolder();
  expect(runCli(['dump-images', `--calls=${Number(call)}`, samplePath(name)], { cwd }).status).toBe(0);
  const [ours, theirs] = [join(cwd, file), fixturePath(`mesa/${file}`)].map((path) =>
    PNG.sync.read(readFileSync(path)),
  );
  expect([ours.width, ours.height]).toEqual([theirs.width, theirs.height]);
  expect(psnr(ours, theirs)).toBeGreaterThan(LEAST_PSNR);
});

test('a sample keeps its digest through text and through protobuf', () => {
  const cwd = scratchFolder();
  const digestOf = (path: string) => /digest (\w+)/.exec(runCli(['replay', path], { cwd }).stdout)?.[1];
  runCli(['convert', samplePath('bugs'), 'a.txt'], { cwd });
  runCli(['convert', 'a.txt', 'a.pb'], { cwd });
  const digest = digestOf(samplePath('bugs'));
  expect(digest).toMatch(/^[\da-f]{16,}$/);
  expect([digestOf('a.txt'), digestOf('a.pb')]).toEqual([digest, digest]);
});
