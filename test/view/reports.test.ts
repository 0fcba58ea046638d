// `--interactive`: each cause of a report opens in the page, from the same file.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderOf, frames } from '../diff/baseline/harness.js';
import { closeBrowserAfterAll, openPage } from '../helpers/browser.js';
import { runCli } from '../helpers/cli.js';
import { BLUE, GREEN, RED } from '../replay/helpers.js';
import { digestAt, expectDigest, expectText } from './helpers.js';

closeBrowserAfterAll();

const squares = (left: string, right: string) =>
  frames([RED, GREEN, BLUE], {
    1: `glColor3f(${left}); glRectf(-1, -1, 0, 0); glColor3f(${right}); glRectf(0, 0, 1, 1)`,
  });
const [GOOD, BAD] = [squares('1, 1, 1', '0, 0, 0'), squares('1, 0, 1', '0, 0, 1')];
const [LEFT_DRAW, RIGHT_DRAW] = [7, 9];

function report(folder: string, args: string[]) {
  const { status, stderr } = runCli([...args, '--threads=1', '--html=report.html', '--interactive'], { cwd: folder });
  expect(status, stderr).toBe(1);
  const path = join(folder, 'report.html');
  const html = readFileSync(path, 'utf8');
  const starts = JSON.parse(/id="glrewind-starts">(.*?)<\/script>/.exec(html)?.[1] ?? '[]');
  return { path, html, starts, stderr };
}

test("diff's causes open at their draws in either trace, with one engine", async (context) => {
  const folder = folderOf({ 'a.txt': GOOD, 'b.txt': BAD });
  const { path, html, starts } = report(folder, ['diff', 'a.txt', 'b.txt']);
  expect(html.match(/id="glrewind-(worker|trace-\d)"/g)).toHaveLength(3);
  expect(starts.slice(0, 2)).toMatchObject([
    { call: LEFT_DRAW, pixel: { x: 10, y: 8 } },
    { call: RIGHT_DRAW, pixel: { x: 30, y: 24 } },
  ]);
  const page = await openPage(context, path);
  await page.getByRole('link', { name: 'Debug it in B' }).nth(1).click();
  await expectDigest(page, digestAt(join(folder, 'b.txt'), { call: RIGHT_DRAW }));
  await expectText(page, 'This is B.');
  await page.goto(page.url().replace(/\?.*/, ''));
  await page.getByRole('link', { name: 'Debug it in A' }).first().click();
  await expectDigest(page, digestAt(join(folder, 'a.txt'), { call: LEFT_DRAW }));
});

test('a diff of some calls still opens at the draw', () => {
  const { starts } = report(folderOf({ 'a.txt': GOOD, 'b.txt': BAD }), ['diff', 'a.txt', 'b.txt', '--calls=4-10']);
  expect(starts[0].call).toBe(LEFT_DRAW);
});

test.each([
  [[], 10],
  [['--keep-trace', '--pictures=all'], LEFT_DRAW],
])('verify opens a trace that was recorded with %j, at its size', (flags, call) => {
  const folder = folderOf({ 'a.txt': GOOD });
  expect(runCli(['baseline', 'record', '--size=48x40', ...flags, 'a.txt'], { cwd: folder }).status).toBe(0);
  writeFileSync(join(folder, 'a.txt'), BAD);
  const { starts, html } = report(folder, ['baseline', 'verify', 'a.txt']);
  expect(starts[0]).toMatchObject({ call, options: { size: { width: 48, height: 40 } } });
  expect(html).toContain('<a href="?view=0">');
});

test('it needs --html', () => {
  const { status, stderr } = runCli(['diff', 'a', 'b', '--interactive']);
  expect([status, stderr]).toEqual([2, expect.stringContaining('--interactive needs a page')]);
});
