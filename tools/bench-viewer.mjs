// Times one frame's page in Chromium: node tools/bench-viewer.mjs [--frame N] [--runs N] TRACE
// It needs a build. Exits with 1 if the size or a median is over its limit.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Command } from 'commander';
import { launchChromium } from './chromium.mjs';
import { cli } from './set-up.mjs';

const LIMITS = { megabytes: 6, picture: 2000, step: 100 };
/** At each of these shares of the frame's draws, the scrubber takes some steps each way. */
const PLACES = [0.9, 0.5, 0.1];
const STEPS = 5;
/** As quickly as a held key repeats. */
const PAUSE = 30;

const glrewind = (...words) =>
  execFileSync(process.execPath, [cli, ...words], { stdio: ['ignore', 'pipe', 'inherit'] });

/** In the page: notes when the first picture has been painted, counted from the start of the navigation. */
function watchForPicture() {
  window.pictureTime = new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (!document.querySelector('canvas[data-digest]')) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
    });
    observer.observe(document, { subtree: true, childList: true, attributeFilter: ['data-digest'] });
  });
}

/** In the page: from the scrubber's next input until the worker's answer, with its picture, has been painted. */
function watchForStep(scrubber) {
  window.stepTime = new Promise((resolve) => {
    let start = 0;
    scrubber.addEventListener('input', ({ timeStamp }) => (start = timeStamp), { once: true });
    const observer = new MutationObserver(() => {
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
    });
    observer.observe(scrubber, { attributeFilter: ['aria-valuetext'] });
  });
}

async function measure(browser, url) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.addInitScript(watchForPicture);
  await page.goto(url);
  const times = { picture: [await page.evaluate('pictureTime')], jump: [], back: [], forward: [] };
  const scrubber = page.getByRole('slider', { name: 'Draw' });
  const move = async (list, action) => {
    await scrubber.evaluate(watchForStep);
    await action();
    list.push(await page.evaluate('stepTime'));
    await page.waitForTimeout(PAUSE);
  };
  const last = Number(await scrubber.getAttribute('max'));
  if (last < 4 * STEPS) throw new Error(`the frame has only ${last} draws; choose another with --frame`);
  for (const share of PLACES) {
    await move(times.jump, () => scrubber.fill(String(STEPS + Math.floor(share * (last - STEPS)))));
    for (let step = 0; step < STEPS; step++) await move(times.back, () => page.keyboard.press('ArrowLeft'));
    for (let step = 0; step < STEPS; step++) await move(times.forward, () => page.keyboard.press('ArrowRight'));
  }
  await page.close();
  return times;
}

function report(name, times, limit = Infinity) {
  const sorted = times.map(Math.round).sort((a, b) => a - b);
  const median = sorted[sorted.length >> 1];
  console.log(`${name}: median ${median} ms, from ${sorted[0]} to ${sorted.at(-1)} in ${sorted.length}`);
  if (median > limit) process.exitCode = 1;
}

async function bench(trace, { frame, runs }) {
  const folder = mkdtempSync(join(tmpdir(), 'glrewind-bench-'));
  const browser = await launchChromium();
  try {
    const path = join(folder, 'page.html');
    const chosen = frame ?? String(JSON.parse(glrewind('info', trace)).FramesCount - 1);
    glrewind('view', trace, '--frames', chosen, '--html', path);
    const megabytes = statSync(path).size / 1e6;
    console.log(`frame ${chosen}: ${megabytes.toFixed(2)} MB`);
    if (megabytes > LIMITS.megabytes) process.exitCode = 1;
    const results = [];
    for (let run = 0; run < Number(runs); run++) results.push(await measure(browser, pathToFileURL(path).href));
    const all = (kind) => results.flatMap((times) => times[kind]);
    report('from opening to the picture', all('picture'), LIMITS.picture);
    report('a step forward', all('forward'), LIMITS.step);
    report('a step back', all('back'), LIMITS.step);
    report('a jump', all('jump'));
  } finally {
    await browser.close();
    rmSync(folder, { recursive: true, force: true });
  }
}

await new Command()
  .argument('<trace>')
  .option('--frame <n>', 'the frame (default: the last)')
  .option('--runs <n>', 'how often the page is opened, each time with an empty cache', '5')
  .action(bench)
  .parseAsync();
