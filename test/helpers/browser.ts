// Pages in Chromium. A test that asks for one is skipped where there is none.
import { pathToFileURL } from 'node:url';
import type { Browser, BrowserContextOptions } from 'playwright-core';
import { afterAll, expect, onTestFinished, type TestContext } from 'vitest';
import { executablePath, launchChromium, NO_CHROMIUM } from '../../tools/chromium.mjs';

let browser: Browser | undefined;

/** Call it once in each test file that opens pages. */
export function closeBrowserAfterAll(): void {
  afterAll(async () => {
    await browser?.close();
    browser = undefined;
  });
}

export async function newPage({ skip }: TestContext, options: BrowserContextOptions = {}) {
  skip(!executablePath, NO_CHROMIUM);
  browser ??= await launchChromium();
  return (browser as Browser).newPage(options);
}

/** Opens a file or an address. The test fails if the page asks for anything outside it, opens a dialog or logs an error. */
export async function openPage(
  context: TestContext,
  place: string,
  options: BrowserContextOptions & { initScript?: string } = {},
) {
  const page = await newPage(context, options);
  const url = /^(http|file):/.test(place) ? place : pathToFileURL(place).href;
  const own = url.replace(/[?#].*/, '');
  const incidents: string[] = [];
  page.on('request', (request) => {
    if (![own, 'blob:', 'data:'].some((start) => request.url().startsWith(start))) incidents.push(request.url());
  });
  page.on('console', (message) => incidents.push(message.text()));
  page.on('pageerror', (error) => incidents.push(error.message));
  page.on('dialog', (dialog) => dialog.dismiss().then(() => incidents.push('dialog')));
  onTestFinished(async () => {
    await page.close();
    expect(incidents).toEqual([]);
  });
  if (options.initScript) await page.addInitScript(options.initScript);
  await page.goto(url);
  return page;
}
