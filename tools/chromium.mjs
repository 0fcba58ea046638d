// Starts the Chromium that GLREWIND_CHROMIUM names, or else one on the PATH, with its own use of the network turned off.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const PROGRAMS = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe'];
const QUIET = ['gpu', 'quic', 'background-networking', 'component-update', 'sync'].map((name) => `--disable-${name}`);
export const executablePath =
  process.env.GLREWIND_CHROMIUM ??
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => PROGRAMS.map((name) => join(folder, name)))
    .find(existsSync);

export const NO_CHROMIUM = 'no Chromium is on the PATH, and GLREWIND_CHROMIUM is not set';

export const launchChromium = () => chromium.launch({ executablePath, args: [...QUIET, '--no-first-run'] });
