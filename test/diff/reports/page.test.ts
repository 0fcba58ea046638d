// Opens the reports in Chromium: the one that GLREWIND_CHROMIUM names, or else one on the PATH.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { htmlPage } from '../../../src/diff/report/html.js';
import { junitXml } from '../../../src/diff/report/junit.js';
import type { Section } from '../../../src/diff/report/model.js';
import { sampleEvenly, slidesWithin } from '../../../src/diff/report/slides.js';
import { encodePng } from '../../../src/image/png.js';
import { closeBrowserAfterAll, newPage, openPage } from '../../helpers/browser.js';
import { runCli } from '../../helpers/cli.js';
import { BLUE, GREEN, RED } from '../../replay/helpers.js';
import { folderOf, frames } from '../baseline/harness.js';

const MARKUP = `<img src=x onerror=alert(1)>"'&amp;`;
/** Windows has no such characters in file names. */
const NAME = process.platform === 'win32' ? "'&amp;" : MARKUP;

closeBrowserAfterAll();

function diffReport() {
  const marker = (text: string) => ({
    0: `glStringMarkerGREMEDY(0, ${JSON.stringify(text)}); "glShaderThing"(${JSON.stringify(text)})`,
  });
  const cwd = folderOf({
    [`${NAME}.txt`]: frames([RED, GREEN, GREEN], marker('plain')),
    'b.txt': frames([RED, BLUE, RED], marker(`</td></script><script>alert(2)</script>${MARKUP}`)),
  });
  expect(runCli(['diff', '--html', 'r.html', `${NAME}.txt`, 'b.txt'], { cwd }).status).toBe(1);
  return join(cwd, 'r.html');
}

describe("diff's page", () => {
  test('shows the cause and the differences, with markup as text', async (context) => {
    const page = await openPage(context, diffReport());
    expect(await page.innerText('.cause')).toContain('GL_COLOR_CLEAR_VALUE');
    expect(await page.innerText('dl')).toContain(`${NAME}.txt`);
    expect(await page.innerText('main')).toContain('</td></script><script>alert(2)</script><img');
    expect([await page.locator('script').count(), await page.locator('img:not([src^="data:"])').count()]).toEqual([
      1, 0,
    ]);
    expect(await page.$$eval('.strip i', (bars) => bars.map((bar) => bar.className.split(' ')[0]))).toEqual([
      'same-picture',
      'changed',
      'changed',
    ]);
  });

  test('has a slider, a magnifier and a choice of frames', async (context) => {
    const page = await openPage(context, diffReport());
    const slide = page.locator('.slide:visible');
    const clip = () => slide.locator('.b img').evaluate((image) => getComputedStyle(image).clipPath);
    expect(await slide.locator('output').allInnerTexts()).toEqual(['RGB 0, 255, 0', 'RGB 0, 0, 255']);
    await slide.locator('input').fill('20');
    expect(await clip()).toBe('inset(0px 0px 0px 20%)');
    const width = await slide.locator('.wipe').evaluate((wipe) => wipe.clientWidth);
    await slide.locator('.wipe').click({ position: { x: 0.81 * width, y: 30 } });
    expect(await clip()).toBe('inset(0px 0px 0px 81%)');
    expect(await slide.locator('.place').innerText()).toContain('x 32, y 31');
    await page.click('.thumbnails [title="Frame 2"]');
    expect(await slide.locator('output').allInnerTexts()).toEqual(['RGB 0, 255, 0', 'RGB 255, 0, 0']);
    await slide.getByText('Side by side').click();
    expect(await clip()).toBe('none');
  });

  test('shows every picture without scripts', async (context) => {
    const page = await openPage(context, diffReport(), { javaScriptEnabled: false });
    expect(await page.locator('.stage img:visible').count()).toBe(6);
  });
});

test("verify's page lists the failures first", async (context) => {
  const cwd = folderOf({ 's/!.txt': frames([RED]), [`s/${NAME}.txt`]: frames([RED, RED]) });
  runCli(['baseline', 'record', 's'], { cwd });
  writeFileSync(join(cwd, 's', `${NAME}.txt`), frames([RED, BLUE]));
  runCli(['baseline', 'verify', '--html', 'r.html', 's'], { cwd });
  const page = await openPage(context, join(cwd, 'r.html'));
  expect(await page.innerText('h1')).toContain('1 of 2 baselines match');
  expect(await page.locator('.suite a').allInnerTexts()).toEqual([join('s', `${NAME}.txt`), join('s', '!.txt')]);
  expect(await page.locator('#case-0 output').allInnerTexts()).toEqual(['RGB 255, 0, 0', 'RGB 0, 0, 255']);
  expect(await page.locator('#case-0 tbody td').allInnerTexts()).toEqual([
    'GL_COLOR_CLEAR_VALUE',
    '(1, 0, 0, 1)',
    '(0, 0, 1, 1)',
    '4',
  ]);
});

test("diff-images' page points at the pixel that differs", async (context) => {
  const png = (pixels: number[]) => encodePng({ width: 2, height: 2, pixels: Uint32Array.from(pixels) });
  const cwd = folderOf({
    [`a/${NAME}.png`]: png([0, 0, 0, 0]),
    [`b/${NAME}.png`]: png([0, GREEN, 0, 0]),
    'a/z.png': png([0, 0, 0, 0]),
  });
  runCli(['diff-images', '--html', 'r.html', 'a', 'b'], { cwd });
  const page = await openPage(context, join(cwd, 'r.html'));
  expect(await page.locator('.slide:visible').innerText()).toMatch(/1 pixel differs.*RGB 0, 255, 0.*x 1, y 0/s);
  expect(await page.getAttribute('.thumbnails button', 'title')).toBe(`${NAME}.png`);
  expect(await page.$$eval('img', (images) => images.every((image) => image.naturalWidth === 2))).toBe(true);
  expect(readFileSync(join(cwd, 'r.html'), 'utf8')).not.toContain('<img src=x');
});

test('JUnit XML is well formed with any text', async (context) => {
  const name = `${MARKUP}]]>\x00\x1b\ud800\uffff`;
  const xml = junitXml('suite', [
    { name, verdict: 'failed', type: 'different', message: MARKUP, details: ['more'] },
    { name: 'fine', verdict: 'passed', type: 'match', message: 'ok', details: [], seconds: 1.5 },
  ]);
  const page = await newPage(context);
  const read = await page.evaluate((text) => {
    const document = new DOMParser().parseFromString(text, 'text/xml');
    const find = (selector: string) => document.querySelector(selector);
    return [
      find('parsererror'),
      find('testcase')?.getAttribute('name'),
      find('failure')?.textContent,
      find('testsuite')?.getAttribute('time'),
    ];
  }, xml);
  expect(read).toEqual([null, `${MARKUP}]]>\\x00\\x1b\ufffd\ufffd`, `${MARKUP}\nmore\n`, '1.500']);
});

describe("a page's size", () => {
  test('does not grow with frames and differences', () => {
    const many = Array.from({ length: 100_000 }, (_, i) => `row ${i}`);
    const section: Section = {
      name: 'long',
      verdict: 'failed',
      summary: '',
      sides: { a: 'A', b: 'B' },
      facts: [],
      strip: {
        title: 'Frames',
        cells: many.map((label, i) => ({ label, status: i === 777 ? 'changed' : 'equal' })),
        legend: { equal: '', 'same-picture': '', changed: '', 'only-a': '', 'only-b': '' },
      },
      slides: [],
      tables: [{ title: 'Calls', columns: [''], rows: [['x'.repeat(1e6)], ...many.map((text) => [text])] }],
      warnings: many,
    };
    const html = htmlPage({ command: '', headline: '', sections: [section] });
    expect(html.length).toBeLessThan(60_000);
    expect(html).toContain('class="changed" title="row 668 to row 1001');
  });

  test('keeps its pictures within a budget', () => {
    const thumbnail = { png: new Uint8Array(40), width: 1, height: 1 };
    const slide = {
      cell: 0,
      caption: '',
      thumbnail,
      images: { a: null, b: null },
      heat: null,
      worst: null,
      hasTolerated: false,
    };
    expect([10, 100].map((budget) => slidesWithin(budget, [1, 2, 3], () => slide).length)).toEqual([1, 2]);
    expect(sampleEvenly([0, 1, 2, 3, 4], 3)).toEqual([0, 2, 4]);
  });
});
