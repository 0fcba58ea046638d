import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { compactPng } from '../../../src/image/compact-png.js';
import { comparePictures, type Tolerance } from '../../../src/image/compare.js';
import { decodeImage, readImage } from '../../../src/image/image-files.js';
import { encodePng } from '../../../src/image/png.js';
import { fixturePath, runCli, samplePath } from '../../helpers/cli.js';
import { BLUE, GREEN, RED, WHITE } from '../../replay/helpers.js';
import { folderOf } from '../baseline/harness.js';

const picture = (colorAt: (x: number, y: number) => number, width = 10, height = 10) => ({
  width,
  height,
  pixels: Uint32Array.from({ length: width * height }, (_, at) => colorAt(at % width, Math.floor(at / width))),
});
const flat = (color: number) => picture(() => color);
const matches = (a: ReturnType<typeof flat>, b: typeof a, tolerance: Tolerance) =>
  comparePictures(a, b, tolerance)?.difference.match;

describe('tolerances', () => {
  test("fuzz weighs the channels as apitrace's grey does", () => {
    // floor(255 * 0.05) is 12; 0.114 * 109 rounds to 12, and 0.587 * 22 to 13.
    const colors = [109 << 16, 110 << 16, 21 << 8, 22 << 8];
    expect(colors.map((color) => matches(flat(0), flat(color), { fuzz: 0.05 }))).toEqual([true, false, true, false]);
  });

  test('levels hold for each channel, and for alpha on request', () => {
    expect([3, 4].map((level) => matches(flat(0), flat(level << 16), { levels: 3, fuzz: 1 }))).toEqual([true, false]);
    expect([false, true].map((alpha) => matches(flat(0), flat(200 << 24), { fuzz: 0.05, alpha }))).toEqual([
      true,
      false,
    ]);
  });

  test('the share is of all pixels', () => {
    const two = picture((x, y) => (x < 2 && y === 0 ? WHITE : 0));
    expect([1.9, 2].map((share) => matches(flat(0), two, { share }))).toEqual([false, true]);
  });

  test('a shift explains an edge that moves by one pixel, but not by two, nor a missing line', () => {
    const edge = (at: number) => picture((x) => (x < at ? RED : BLUE));
    const line = picture((x) => (x === 4 ? WHITE : 0));
    const pairs = [
      [edge(4), edge(5)],
      [edge(4), edge(6)],
      [line, flat(0)],
      [flat(0), line],
    ];
    expect(pairs.map(([a, b]) => matches(a, b, { shift: true }))).toEqual([true, false, false, false]);
  });

  test('PSNR is 10 log10(255² / MSE)', () => {
    expect(comparePictures(flat(0), flat(0x010101))?.difference.psnr).toBeCloseTo(48.1308, 4);
    expect(comparePictures(flat(7), flat(7))?.difference.psnr).toBeNull();
    expect([48, 49].map((minPsnr) => matches(flat(0), flat(0x010101), { levels: 1, minPsnr }))).toEqual([true, false]);
  });
});

describe('files', () => {
  // ImageMagick wrote these from one 3x2 picture: red, green and blue above white, black and red.
  test.each(['core', '4-bit', '16-bit', '24-bit', '32-bit'])('%s.bmp', (name) => {
    const { width, pixels } = readImage(fixturePath(`bmp/${name}.bmp`));
    expect([width, ...pixels.map((pixel) => pixel & 0xffffff)]).toEqual([3, WHITE, 0, RED, RED, GREEN, BLUE]);
  });

  test('a BMP of negative height has its top row first', () => {
    const file = readFileSync(fixturePath('bmp/24-bit.bmp'));
    file.writeInt32LE(-2, 22);
    expect(decodeImage(file, '').pixels[1] & 0xffffff).toBe(GREEN);
  });

  test('a compact PNG has the same pixels', () => {
    const original = readImage(fixturePath('mesa/bugs.0000001959.png'));
    expect(comparePictures(decodeImage(compactPng(original), ''), original)?.difference.differing).toBe(0);
  });

  test('a cut or huge file gets a clear error', () => {
    for (const file of [readFileSync(fixturePath('bmp/4-bit.bmp')), encodePng(flat(RED))]) {
      for (let length = 0; length < file.length - 12; length++)
        expect(() => decodeImage(file.subarray(0, length), 'x')).toThrow(/^x: cannot read the picture/);
      expect(() => decodeImage(Buffer.from(file).fill(0x7f, 16, 26), 'x')).toThrow('its size is');
    }
  });
});

describe('diff-images', () => {
  const [red, blue] = [encodePng(flat(RED)), encodePng(flat(BLUE))];
  const files = {
    'ref/1.png': red,
    'ref/sub/2.png': red,
    'src/x-1.png': red,
    'src/x-sub/2.png': blue,
    'src/other.png': red,
  };

  test("pairs by prefix, prints apitrace's lines and writes its files", () => {
    const cwd = folderOf(files);
    for (let round = 0; round < 2; round++) {
      const { status, stdout } = runCli(['diff-images', '-v', '--overwrite', 'ref/', 'src/x-'], { cwd });
      expect(stdout.split('\n').filter((line) => line.startsWith('Comparing'))).toEqual([
        'Comparing ref/1.png and src/x-1.png ... MATCH',
        'Comparing ref/sub/2.png and src/x-sub/2.png ... MISMATCH',
      ]);
      expect([status, /1 of 2 images match; PSNR 1.8 dB/.test(stdout)]).toEqual([1, true]);
    }
    expect(
      ['index.html', 'src/x-sub/2.diff.png', 'src/x-1.diff.png'].map((name) => existsSync(join(cwd, name))),
    ).toEqual([true, true, false]);
  });

  test('fails on a missing partner, another size or a damaged file, each alone', () => {
    const small = encodePng(picture(() => RED, 2, 2));
    const cwd = folderOf({
      'a/1.png': red,
      'a/2.png': red,
      'a/3.png': red,
      'b/2.png': small,
      'b/3.png': 'junk',
      'b/4.png': 'junk',
    });
    const { status, stdout } = runCli(['diff-images', '--json', '--junit', 'r.xml', 'a', 'b'], { cwd });
    expect([status, ...JSON.parse(stdout).images.map((each: { status: string }) => each.status)]).toEqual([
      2,
      'missing',
      'mismatch',
      'unreadable',
      'missing',
    ]);
    expect(readFileSync(join(cwd, 'r.xml'), 'utf8')).toContain('tests="4" failures="3" errors="1"');
  });

  test('does not pass with no pictures, nor write over one', () => {
    const cwd = folderOf(files);
    expect(runCli(['diff-images', 'none/', 'nothing/'], { cwd }).status).toBe(2);
    expect(runCli(['diff-images', '-o', 'ref/1.png', 'ref/', 'src/x-'], { cwd }).stderr).toContain('it is an input');
  });

  test("holds our picture against llvmpipe's", () => {
    const cwd = folderOf({});
    runCli(['dump-images', '--calls=733', '-o', 'ours.', samplePath('scene')], { cwd });
    const status = (...flags: string[]) =>
      runCli(['diff-images', ...flags, fixturePath('mesa/scene.0000000733.png'), 'ours.0000000733.png'], { cwd })
        .status;
    expect([
      status('--levels', '8', '--shift', '--share', '0.1%', '--min-psnr', '45'),
      status('--levels', '0'),
    ]).toEqual([0, 1]);
  });
});
