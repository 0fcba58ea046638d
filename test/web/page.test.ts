// The page, opened from disk and used as the tutorial uses the debugger.
import { readFileSync } from 'node:fs';
import { expect, type TestContext, test } from 'vitest';
import { encodePng, openTrace } from '../../src/index.js';
import { frames } from '../diff/baseline/harness.js';
import { closeBrowserAfterAll, openPage } from '../helpers/browser.js';
import { samplePath } from '../helpers/cli.js';
import { RED, traceFile } from '../replay/helpers.js';
import { digestAt, expectDigest, expectText, writePage } from '../view/helpers.js';
import {
  button,
  canvasColors,
  chooseDraw,
  clickPixel,
  expectAddress,
  expectCall,
  expectPanel,
  openTab,
  PATIENCE,
  panel,
  settled,
} from './helpers.js';

closeBrowserAfterAll();

const BUGS = samplePath('bugs');
const SLOW = { timeout: 120_000 };
const WIDE = { viewport: { width: 1440, height: 900 } };

const openSample = (context: TestContext, name: string, ...flags: string[]) =>
  openPage(context, writePage(samplePath(name), ...flags), WIDE);

function askLibrary(path, call, ask, options = {}) {
  const trace = openTrace(path, { threads: 1, ...options });
  try {
    trace.seek(call);
    return ask(trace);
  } finally {
    trace.close();
  }
}

test("the tutorial's five bugs are found by mouse", SLOW, async (context) => {
  const page = await openSample(context, 'bugs');
  const link = (name: string | RegExp) => panel(page).getByRole('link', { name }).first().click();
  const picture = askLibrary(BUGS, 503, (trace) => trace.pixels());
  await expectDigest(page, picture.digest);
  expect(await canvasColors(page)).toBe(Buffer.from(picture.data.filter((_, at) => at % 4 < 3)).toString('base64'));

  // The crate has no texture.
  await button(page, /warnings?$/).click();
  await panel(page).getByText('incomplete-texture').first().click();
  await expectCall(page, 362);
  await openTab(page, 'Details');
  await expectPanel(page, /texture 1 is incomplete.*GL_NEAREST_MIPMAP_LINEAR/);
  await openTab(page, 'Textures');
  await panel(page)
    .getByRole('option', { name: /texture 1 .*incomplete/ })
    .click();
  await expectPanel(page, /level 0 64×64.*GL_TEXTURE_MIN_FILTER GL_NEAREST_MIPMAP_LINEAR default/);

  // The star is missing, and is there without culling.
  await chooseDraw(page, 386);
  await openTab(page, 'Details');
  await expectPanel(page, /10 primitives.*culled/);
  await openTab(page, 'State');
  await panel(page)
    .getByRole('option', { name: /^GL_CULL_FACE GL_TRUE call 293/ })
    .getByRole('button')
    .click();
  const edits = [{ kind: 'with', calls: '386', text: 'glDisable(GL_CULL_FACE)' }];
  const unculled = digestAt(BUGS, { frame: 0 }, { edits });
  expect(unculled).not.toBe(picture.digest);
  await expectDigest(page, unculled);
  await button(page, 'Before').click();
  await expectDigest(page, picture.digest);
  await openTab(page, 'Edits');
  await button(page, 'Remove').click();

  // The globe looks flat.
  await chooseDraw(page, 399);
  await expectDigest(page, digestAt(BUGS, { call: 399 }));
  await clickPixel(page, 320, 104);
  await expectPanel(page, /320,104.*GL_DECAL/);
  await openTab(page, 'Texenv');
  await expectPanel(page, /GL_TEXTURE_ENV_MODE GL_DECAL call \d+/);
  await link(/^call/);
  await expectText(page, /glTexEnvi\(.*GL_DECAL/);

  // Every face of the die shows one pip.
  await openTab(page, 'Problems');
  await panel(page).getByText('GL_INVALID_OPERATION').first().click();
  await expectCall(page, 412);
  await openTab(page, 'Details');
  await expectPanel(page, /glBindTexture.*between glBegin and glEnd/);

  // The rings fall apart.
  await button(page, 'Frame 5').click();
  await expectDigest(page, digestAt(BUGS, { frame: 5 }));
  await button(page, 'Previous draw').click();
  await expectCall(page, 1538);
  await clickPixel(page, 590, 103);
  await expectPanel(page, /590,103.*rejected by the depth test.*stored by call 706/);
  await link('call 706');
  await expectText(page, 'Frame 1 · Call 706');
});

test("the tutorial's bug in a shader is found by mouse, in a trimmed page", SLOW, async (context) => {
  const page = await openSample(context, 'shaders', '--frames=3', '--note=The night side is black');
  await expectDigest(page, digestAt(samplePath('shaders'), { frame: 3 }));
  await expectText(page, /Frame 3 · Call 202.*The night side is black/s);
  // The trim keeps draws of earlier frames, which are no part of this one.
  await expect
    .poll(() => page.getByRole('treeitem', { level: 2 }).locator('.number').allInnerTexts(), PATIENCE)
    .toEqual(['173', '182', '200']);
  expect(await page.getByRole('slider').getAttribute('max')).toBe('3');
  await clickPixel(page, 170, 70);
  await openTab(page, 'Shader');
  await panel(page)
    .getByRole('option', { name: /texture2D\(scene/ })
    .click();
  await button(page, 'Follow the texel').click();
  await expectCall(page, 182);
  await button(page, 'Go to the NaN').click();
  await expectPanel(page, /day = NaN.*sqrt\(-0\.30274\)/);
  expect(await panel(page).getByRole('option', { selected: true }).innerText()).toContain('sqrt(facing)');

  await expectAddress(page, /call=182\.0&pixel=170,70&panel=shader.*&step=\d/);
  await page.reload();
  await expectPanel(page, /day = NaN.*sqrt\(-0\.30274\)/);
  await page.getByLabel('Attachment').selectOption('window');
  await expectText(page, /\d+ × \d+, back/);
});

test('keys, links, the scrubber, play and the mesh', SLOW, async (context) => {
  const page = await openSample(context, 'bugs');
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await settled(page);
  await press('1', 'g', 'w');
  await expectCall(page, 362);
  await press('d', '3');
  await expect
    .poll(() => page.evaluate(() => document.activeElement.closest('[data-pane]')?.dataset.pane), PATIENCE)
    .toBe('state');
  await press('/');
  await page.getByRole('dialog').waitFor();
  await page.keyboard.type('GL_CULL_FACE\n');
  await expectPanel(page, /^Not default This call All \w+ GL_CULL_FACE GL_TRUE call 293/);
  await press('Enter');
  await expectCall(page, 293);
  await press('u', 'O', 'ArrowDown');
  await expectCall(page, 399);
  await press('i', 'p', 'p', '2', 'ArrowRight');
  await expectAddress(page, /call=399&pixel=321,90&panel=pixel&overlay=overdraw&skip=399&whole=1$/);

  const edits = [{ kind: 'skip', calls: '399' }];
  const overlay = askLibrary(BUGS, 503, (trace) => trace.overlay('overdraw'), { edits });
  await page.reload();
  await expectDigest(page, overlay.digest);
  expect(await page.getByRole('region', { name: 'Legend' }).getByRole('listitem').count()).toBe(
    overlay.legend.entries.filter(({ pixels }) => pixels > 0).length,
  );

  await page.goto(`${page.url().replace(/#.*/, '')}#call=1538&panel=mesh`);
  const mesh = panel(page).getByRole('img');
  const still = await mesh.evaluate((canvas) => canvas.toDataURL());
  await mesh.dragTo(mesh, { sourcePosition: { x: 100, y: 100 }, targetPosition: { x: 200, y: 120 } });
  await expect.poll(() => mesh.evaluate((canvas) => canvas.toDataURL()), PATIENCE).not.toBe(still);

  const scrubber = page.getByRole('slider', { name: 'Draw' });
  for (const stop of ['9', '1', '7', '2']) await scrubber.fill(stop);
  await expectCall(page, 1402);
  await expectDigest(page, digestAt(BUGS, { call: 1402 }));
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Save the picture').click()]);
  expect(download.suggestedFilename()).toBe('bugs-1402.png');
  expect(readFileSync(await download.path()).subarray(0, 24)).toEqual(
    Buffer.from(encodePng(askLibrary(BUGS, 1402, (trace) => trace.pixels())).subarray(0, 24)),
  );

  await button(page, 'Play').click();
  await expectDigest(page, digestAt(BUGS, { frame: 7 }));
  await button(page, 'Play').waitFor();

  await openTab(page, 'Edits');
  await page.getByLabel('Calls to run').fill('glNonsense(');
  await button(page, 'Add').click();
  await expect.poll(() => page.locator('.status .error').innerText(), PATIENCE).toContain('glNonsense');
  await expectDigest(page, digestAt(BUGS, { frame: 7 }));
});

test("on a phone, a trace's strings stay text and long lists are windowed", SLOW, async (context) => {
  const marker = '<img src=x onerror=alert(1)>';
  const draws = Array(600).fill('glRectf(0, 0, 1, 1)').join('\n');
  const trace = traceFile(frames([RED], { 0: `glPushGroupMarkerEXT(0, "${marker}")\n${draws}` }));
  const page = await openPage(context, writePage(trace), {
    viewport: { width: 390, height: 844 },
    colorScheme: 'dark',
  });
  await page.getByRole('treeitem', { name: marker }).getByRole('button', { name: 'Open the pass' }).click();
  await page.getByRole('treeitem', { level: 2 }).first().waitFor();
  expect(await page.getByRole('treeitem').count()).toBeLessThan(80);
  expect(await page.locator('img').count()).toBe(0);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  expect(await page.evaluate(() => getComputedStyle(document.body).backgroundColor)).toMatch(/^rgb\(\d\d?, /);

  await openTab(page, 'State');
  await button(page, 'All').click();
  await expectPanel(page, 'GL_CURRENT_COLOR');
  const rows = panel(page).getByRole('option');
  expect(await rows.count()).toBeLessThan(300);
  await panel(page)
    .getByRole('listbox')
    .evaluate((list) => list.scrollTo(0, list.scrollHeight));
  await expect.poll(() => rows.first().getAttribute('id'), PATIENCE).not.toBe('row-0');
});
