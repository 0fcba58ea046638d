import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { expect } from 'vitest';
import { openTrace } from '../../src/index.js';
import { runCli, scratchFolder } from '../helpers/cli.js';

export const MARKUP = `</script><!--<img src=x onerror=alert(1)>"'&amp;`;

/** Runs `view --html`, and gives the page's path. */
export function writePage(...args: string[]) {
  const path = join(scratchFolder(), 'page.html');
  const { status, stderr } = runCli(['view', '--threads=1', '--html', path, ...args]);
  expect(status, stderr).toBe(0);
  return path;
}

/** The library's digest of the whole trace, after a call or at a frame's end. */
export function digestAt(path: string, place: { call: number } | { frame: number }, options = {}) {
  const trace = openTrace(path, { threads: 1, ...options });
  try {
    if ('call' in place) trace.seek(place.call);
    else trace.seekFrame(place.frame);
    return trace.pixels().digest;
  } finally {
    trace.close();
  }
}

const PATIENCE = { timeout: 30_000 };

export const expectDigest = (page: Page, digest: string) =>
  expect.poll(() => page.locator('[data-digest]').first().getAttribute('data-digest', PATIENCE), PATIENCE).toBe(digest);

export const expectText = (page: Page, text: string | RegExp) =>
  expect.poll(() => page.innerText('#glrewind'), PATIENCE).toMatch(text);
