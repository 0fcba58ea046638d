// Makes docs/images/viewer.png: `view` writes a page of traces/bugs.trace, and Chromium shows it.
// Usage: node tools/picture-viewer.mjs
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launchChromium } from './chromium.mjs';
import { cli, root } from './set-up.mjs';

const NOTE = 'Why do the rings fall apart?';
const PLACE = '#call=1538&pixel=590,103&panel=pixel';
const QUIET_MS = 1500;

/** The panels and the thumbnails come one by one. */
async function stillPicture(page) {
  for (let last; ; await page.waitForTimeout(QUIET_MS)) {
    const picture = await page.screenshot();
    if (last?.equals(picture)) return picture;
    last = picture;
  }
}

const browser = await launchChromium();
const folder = mkdtempSync(join(tmpdir(), 'glrewind-picture-'));
try {
  const path = join(folder, 'bugs.html');
  execFileSync(process.execPath, [cli, 'view', join(root, 'traces', 'bugs.trace'), '--note', NOTE, '--html', path]);
  const page = await browser.newPage({ viewport: { width: 1280, height: 640 }, colorScheme: 'light' });
  await page.goto(pathToFileURL(path).href + PLACE);
  await page.getByText('stored by').waitFor();
  writeFileSync(join(root, 'docs', 'images', 'viewer.png'), await stillPicture(page));
} finally {
  await browser.close();
  rmSync(folder, { recursive: true, force: true });
}
