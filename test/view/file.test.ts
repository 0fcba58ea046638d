// The file that `view --html` writes, opened from disk. Every page fails its test if it makes a request.
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { viewTrace } from '../../src/index.js';
import { folderOf, frames } from '../diff/baseline/harness.js';
import { closeBrowserAfterAll, newPage, openPage } from '../helpers/browser.js';
import { runCli, samplePath, scratchFolder } from '../helpers/cli.js';
import { BLUE, GREEN, RED, traceFile } from '../replay/helpers.js';
import { digestAt, expectDigest, expectText, MARKUP, writePage } from './helpers.js';

closeBrowserAfterAll();

const colors = () => traceFile(frames([RED, GREEN, BLUE]));

describe('a page shows the picture of the whole trace', () => {
  test.for([
    ['bugs', '5-6', 5],
    ['shaders', '2', 2],
  ] as const)('for %s, at the end of the first of the frames %s', async ([name, set, frame], context) => {
    const page = await openPage(context, writePage(samplePath(name), '--frames', set));
    await expectDigest(page, digestAt(samplePath(name), { frame }));
  });

  test('at a chosen call, whose frame it finds', async (context) => {
    const trace = colors();
    await expectDigest(await openPage(context, writePage(trace, '--call=5')), digestAt(trace, { call: 5 }));
  });

  test("under the command's edits and size", async (context) => {
    const trace = colors();
    const path = writePage(trace, '--frames=2', '--size=20x10', '--skip=7');
    const digest = digestAt(trace, { frame: 1 }, { size: { width: 20, height: 10 } });
    await expectDigest(await openPage(context, path), digest);
  });

  test('without SIMD, which it says', async (context) => {
    const trace = colors();
    const initScript = 'WebAssembly.validate = () => false';
    const page = await openPage(context, writePage(trace, '--frames=1'), { initScript });
    await expectText(page, 'This browser has no WebAssembly SIMD');
    await expectDigest(page, digestAt(trace, { frame: 1 }));
  });
});

test('the library and --json say what they wrote', () => {
  const [trace, output] = [colors(), join(scratchFolder(), 'new', 'page.html')];
  const written = viewTrace(trace, output, { frames: '1-', threads: 1 });
  expect(written).toEqual({ version: 1, output, bytes: statSync(output).size, frames: [1, 2], call: 6, warnings: [] });
  const printed = JSON.parse(runCli(['view', trace, '--frames=1-', '--html', output, '--json']).stdout);
  expect(printed).toEqual({ ...written, bytes: statSync(output).size });
});

test('the engine and the page come to under 1.5 MB', () => {
  expect(statSync(writePage()).size).toBeLessThan(1_500_000);
});

test("a trimmed page has the whole trace's numbers", async (context) => {
  const page = await openPage(context, writePage(colors(), '--frames=2'));
  await expectText(page, 'This page holds frame 2');
  await expect.poll(() => page.innerText('header')).toMatch(/frame\s+2\b.*call\s+9\b/is);
});

test("the note and the trace's name and strings stay text", async (context) => {
  const name = process.platform === 'win32' ? "'&amp;.txt" : '<img src=x onerror=alert(1)>.txt';
  const trace = join(
    folderOf({ [name]: frames([RED], { 0: `glStringMarkerGREMEDY(0, "<img src=x onerror=alert(2)>")` }) }),
    name,
  );
  const page = await openPage(context, writePage(trace, '--call=3', '--note', MARKUP));
  await expectText(page, MARKUP);
  await expectText(page, '<img src=x onerror=alert(2)>');
  expect(await page.title()).toContain(name);
  expect(await page.locator('img[src=x]').count()).toBe(0);
});

test('the policy allows no connection and no other script', async (context) => {
  const page = await newPage(context);
  await page.goto(`file://${writePage()}`);
  const refused = await page.evaluate(async () => {
    const violation = () =>
      new Promise((resolve) =>
        addEventListener('securitypolicyviolation', (event) => resolve(event.effectiveDirective), { once: true }),
      );
    fetch('data:,').catch(() => {});
    const first = await violation();
    document.body.append(Object.assign(document.createElement('script'), { textContent: '1' }));
    return [first, await violation()];
  });
  expect(refused).toEqual(['connect-src', 'script-src-elem']);
  await page.close();
});

describe('a page says what is wrong', () => {
  const middleOf = (text: string, id: string) => text.indexOf(`id="glrewind-${id}">`) + 100;
  const flipped = (id: string) => (text: string) => {
    const at = middleOf(text, id);
    return text.slice(0, at) + (text[at] === 'A' ? 'B' : 'A') + text.slice(at + 1);
  };

  test('with itself', async (context) => {
    const path = writePage(colors(), '--frames=1');
    const text = readFileSync(path, 'utf8');
    const damages = [
      flipped('page'),
      flipped('worker'),
      flipped('trace-0'),
      (whole: string) => whole.slice(0, middleOf(whole, 'worker')),
    ];
    for (const damage of damages) {
      writeFileSync(path, damage(text));
      await expectText(await openPage(context, path), /damaged, or was cut short/);
    }
  });

  test('with a limit', async (context) => {
    const page = await openPage(context, writePage(colors(), '--max-window-size=8'));
    await expectText(page, /past the limit of 8 for a window's side;.*--max-window-size raises it/);
  });

  test('with a browser that has no WebAssembly', async (context) => {
    await expectText(
      await openPage(context, writePage(), { initScript: 'delete window.WebAssembly' }),
      'has no WebAssembly',
    );
  });
});

describe('a page without a trace', () => {
  test('takes one of any format', async (context) => {
    const [path, folder] = [writePage(), scratchFolder()];
    const text = traceFile(frames([GREEN], { 0: 'glRectf(0, 0, 1, 1)' }));
    const made = (name: string, ...command: string[]) => {
      expect(runCli([...command, name], { cwd: folder }).status).toBe(0);
      return join(folder, name);
    };
    const snappy = made('a.trace', 'convert', text);
    const packed = ['zlib', 'brotli', 'zstd'].map((kind) => made(`${kind}.trace`, 'repack', `--${kind}`, snappy));
    for (const trace of [text, snappy, made('a.pb', 'convert', text), ...packed]) {
      const page = await openPage(context, path);
      await page.setInputFiles('input[type=file]', trace);
      await expectDigest(page, digestAt(text, { frame: 0 }));
    }
  });

  test('names a file that is no trace', async (context) => {
    const page = await openPage(context, writePage());
    await page.setInputFiles('input[type=file]', {
      name: 'photo.png',
      mimeType: 'image/png',
      buffer: Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 1, 2]),
    });
    await expectText(page, /photo\.png: .*not a trace/);
  });
});

test.each([
  [['TRACE', '--html=a.html', '--frames=9'], /nothing to keep.*3 frames/],
  [
    ['TRACE', '--html=a.html', '--frames=0', '--call=8'],
    /call 8 is not in the chosen frames: frame 0 has calls 0 to 3/,
  ],
  [['TRACE', '--html=a.html', '--call=80'], /it has no call 80/],
  [['TRACE', '--html', 'TRACE'], /cannot write/],
  [['--html=a.html', '--call=1'], /--call needs a trace/],
  [['missing.trace'], /missing.trace: cannot read/],
  [[], /name a trace to serve/],
])('view %j is refused', (args, message) => {
  const trace = colors();
  const { status, stderr } = runCli(['view', ...args.map((word) => word.replace('TRACE', trace))], {
    cwd: scratchFolder(),
  });
  expect(stderr).toMatch(message);
  expect(status).toBe(2);
});
