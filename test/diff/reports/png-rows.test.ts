import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeImage } from '../../../src/image/image-files.js';
import { chunk, words } from '../../../src/image/png.js';

const header = (width, height, depth = 8, colorType = 2, interlaced = 0) =>
  chunk('IHDR', words(width, height), Uint8Array.of(depth, colorType, 0, 0, interlaced));
const data = (size) => chunk('IDAT', deflateSync(new Uint8Array(size)));
const decode = (...chunks) =>
  decodeImage(Buffer.concat([Buffer.from('89504e470d0a1a0a', 'hex'), ...chunks, chunk('IEND')]), 'a.png');

/** The pass of each pixel, as the PNG specification draws Adam7. */
const PASSES = ['16462646', '77777777', '56565656', '77777777', '36463646', '77777777', '56565656', '77777777'];

function dataBytes(width, height, bits, interlaced) {
  const pixelsInRows = new Map();
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) {
      const row = `${y} ${interlaced && PASSES[y % 8][x % 8]}`;
      pixelsInRows.set(row, (pixelsInRows.get(row) ?? 0) + 1);
    }
  return [...pixelsInRows.values()].reduce((sum, pixels) => sum + 1 + Math.ceil((pixels * bits) / 8), 0);
}

test('a PNG file is read when whole, and refused when a byte is missing', () => {
  const side = fc.integer({ min: 1, max: 19 });
  const format = fc.constantFrom([1, 0, 1], [4, 0, 4], [16, 0, 16], [8, 2, 24], [8, 4, 16], [16, 6, 64]);
  const holds = fc.property(side, side, format, fc.nat(1), (width, height, [depth, colorType, bits], interlaced) => {
    const [head, size] = [
      header(width, height, depth, colorType, interlaced),
      dataBytes(width, height, bits, interlaced),
    ];
    expect(decode(head, data(size))).toMatchObject({ width, height });
    expect(() => decode(head, data(size - 1))).toThrow(/^a.png: .*too few rows/);
  });
  fc.assert(holds, { seed: 1 });
});

test.each([
  ['no data', [header(8192, 8192)], /too few rows/],
  ['empty data', [header(8192, 8192), data(0)], /too few rows/],
  ['a second header', [header(1, 1), header(8192, 8192), data(4)], /header is damaged/],
  ['an unknown colour type', [header(1, 1, 8, 5), data(4)], /header is damaged/],
  ['interlaced data without end', [header(1, 1, 8, 2, 1), data(1 << 20)], /more rows/],
])('a PNG file with %s is refused', (_, chunks, message) => expect(() => decode(...chunks)).toThrow(message));
