import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { GL } from '../../../src/gl/constants.js';
import { encodingOf, formatsOfPacked, PIXEL_FORMATS, PIXEL_TYPES } from '../../../src/state/pixels/formats.js';
import { layoutOf, tightCopy } from '../../../src/state/pixels/layout.js';
import { packColors, packIndexes } from '../../../src/state/pixels/pack.js';
import { NO_TRANSFER } from '../../../src/state/pixels/transfer.js';
import { unpackBits, unpackColors, unpackIndexes } from '../../../src/state/pixels/unpack.js';

const RUNS = { seed: 1, numRuns: 300 };
const TIGHT = {
  swapBytes: false,
  lsbFirst: false,
  rowLength: 0,
  imageHeight: 0,
  skipPixels: 0,
  skipRows: 0,
  skipImages: 0,
  alignment: 1,
};

const COLOR_ENCODINGS = [...PIXEL_FORMATS].flatMap(([format, { kind }]) =>
  [...PIXEL_TYPES]
    .filter(([type, { fields }]) => type !== GL.BITMAP && (!fields || formatsOfPacked(fields.length).includes(format)))
    .filter(() => kind === 'color')
    .map(([type]) => [format, type]),
);

const upTo = (max: number, min = 0) => fc.integer({ min, max });
const anySize = fc.record({ width: upTo(9, 1), height: upTo(3, 1), depth: upTo(2, 1) });
const anyStore = fc.record({
  swapBytes: fc.boolean(),
  lsbFirst: fc.boolean(),
  rowLength: fc.constantFrom(0, 20, 23),
  imageHeight: fc.constantFrom(0, 6),
  skipPixels: upTo(11),
  skipRows: upTo(2),
  skipImages: upTo(1),
  alignment: fc.constantFrom(1, 2, 4, 8),
});
const anyWords = fc.uint32Array({ minLength: 54, maxLength: 54 });

function image(format: number, type: number, size = { width: 1, height: 1, depth: 1 }, store = TIGHT) {
  const layout = layoutOf(encodingOf(format, type), size, store);
  return { layout, bytes: new Uint8Array(layout.byteLength) };
}

function unpacked(format: number, type: number, data: ArrayBufferView, store = TIGHT) {
  const source = { ...image(format, type, undefined, store), bytes: new Uint8Array(data.buffer) };
  return [...new Uint8Array(unpackColors(source, NO_TRANSFER).buffer)];
}

describe('layout', () => {
  it('pads every row but the last', () => {
    const size = { width: 2, height: 2, depth: 1 };
    expect(image(GL.RGB, GL.UNSIGNED_BYTE, size, { ...TIGHT, alignment: 4 }).layout.byteLength).toBe(14);
  });

  it('counts skipped pixels, rows and images', () => {
    const store = { ...TIGHT, rowLength: 10, imageHeight: 5, skipPixels: 3, skipRows: 2, skipImages: 1 };
    expect(image(GL.RGBA, GL.FLOAT, undefined, store).layout.offset).toBe(16 * (50 + 20 + 3));
  });

  it('skips single bits in a bitmap, from either end of a byte', () => {
    const bits = (lsbFirst: boolean) => {
      const store = { ...TIGHT, skipPixels: 6, lsbFirst };
      const { layout } = image(GL.COLOR_INDEX, GL.BITMAP, { width: 4, height: 1, depth: 1 }, store);
      return [...unpackBits({ layout, bytes: Uint8Array.of(0b00000010, 0b01000001) })];
    };
    expect(bits(false)).toEqual([1, 0, 0, 1]);
    expect(bits(true)).toEqual([0, 0, 1, 0]);
  });
});

describe('unpacking', () => {
  it.each([
    ['GL_RED', GL.RED, [1, 0, 0, 255]],
    ['GL_GREEN', GL.GREEN, [0, 1, 0, 255]],
    ['GL_BLUE', GL.BLUE, [0, 0, 1, 255]],
    ['GL_ALPHA', GL.ALPHA, [0, 0, 0, 1]],
    ['GL_RGB', GL.RGB, [1, 2, 3, 255]],
    ['GL_BGR', GL.BGR, [3, 2, 1, 255]],
    ['GL_RGBA', GL.RGBA, [1, 2, 3, 4]],
    ['GL_BGRA', GL.BGRA, [3, 2, 1, 4]],
    ['GL_ABGR_EXT', GL.ABGR, [4, 3, 2, 1]],
    ['GL_LUMINANCE', GL.LUMINANCE, [1, 1, 1, 255]],
    ['GL_LUMINANCE_ALPHA', GL.LUMINANCE_ALPHA, [1, 1, 1, 2]],
  ])('places the components of %s', (_, format, expected) => {
    expect(unpacked(format, GL.UNSIGNED_BYTE, Uint8Array.of(1, 2, 3, 4))).toEqual(expected);
    expect(unpacked(format, GL.UNSIGNED_SHORT, Uint16Array.of(257, 514, 771, 1028))).toEqual(expected);
  });

  it('swaps the bytes of each element', () => {
    const swapped = { ...TIGHT, swapBytes: true };
    expect(unpacked(GL.RGBA, GL.UNSIGNED_INT_8_8_8_8, Uint32Array.of(0x01020304), swapped)).toEqual([4, 3, 2, 1]);
    expect(unpacked(GL.RGB, GL.UNSIGNED_SHORT_5_6_5, Uint16Array.of(0x00f8), swapped)).toEqual([255, 0, 0, 255]);
  });

  it('clamps negative numbers, large floats and NaN', () => {
    expect(unpacked(GL.RGBA, GL.BYTE, Int8Array.of(-128, 127, 0, 63))).toEqual([0, 255, 1, 127]);
    expect(unpacked(GL.RGBA, GL.FLOAT, Float32Array.of(-1, 7, Number.NaN, 0.2))).toEqual([0, 255, 0, 51]);
  });
});

describe('properties', () => {
  it('packing what was unpacked changes nothing more, in every encoding and store state', () => {
    const property = fc.property(
      fc.constantFrom(...COLOR_ENCODINGS),
      anySize,
      anyStore,
      anyWords,
      (e, size, store, words) => {
        const [format, type] = e;
        fc.pre(store.rowLength > 0 || store.skipPixels === 0);
        const pixels = words.slice(0, size.width * size.height * size.depth);
        const [loose, tight] = [image(format, type, size, store), image(format, type, size)];
        packColors(loose, pixels, NO_TRANSFER);
        packColors(tight, pixels, NO_TRANSFER);
        const once = unpackColors(loose, NO_TRANSFER);
        expect(once).toEqual(unpackColors(tight, NO_TRANSFER));
        expect(unpackColors(tightCopy(loose), NO_TRANSFER)).toEqual(once);
        if (format === GL.LUMINANCE || format === GL.LUMINANCE_ALPHA) return;
        packColors(tight, once, NO_TRANSFER);
        expect(unpackColors(tight, NO_TRANSFER)).toEqual(once);
      },
    );
    fc.assert(property, RUNS);
  });

  it('types with eight bits or more keep every colour', () => {
    const types = [GL.UNSIGNED_BYTE, GL.UNSIGNED_SHORT, GL.SHORT, GL.UNSIGNED_INT, GL.INT, GL.FLOAT];
    const anyType = fc.constantFrom(...types, GL.UNSIGNED_INT_8_8_8_8, GL.UNSIGNED_INT_8_8_8_8_REV);
    const anyFormat = fc.constantFrom(GL.RGBA, GL.BGRA, GL.ABGR);
    const property = fc.property(
      anyFormat,
      anyType,
      anySize,
      anyStore,
      anyWords,
      (format, type, size, store, words) => {
        const pixels = words.slice(0, size.width * size.height * size.depth);
        const memory = image(format, type, size, store);
        packColors(memory, pixels, NO_TRANSFER);
        expect(unpackColors(memory, NO_TRANSFER)).toEqual(pixels);
      },
    );
    fc.assert(property, RUNS);
  });

  it('a bitmap keeps its bits, and touches no others', () => {
    const property = fc.property(anySize, anyStore, anyWords, (size, store, words) => {
      fc.pre(store.rowLength > 0);
      const bits = words.slice(0, size.width * size.height * size.depth).map((word) => word & 1);
      const memory = image(GL.COLOR_INDEX, GL.BITMAP, size, store);
      memory.bytes.fill(0xff);
      packIndexes(memory, bits, NO_TRANSFER);
      expect(unpackIndexes(memory, NO_TRANSFER, null, 1)).toEqual(bits);
      const cleared = [...memory.bytes].map((byte) => (byte ^ 0xff).toString(2).replaceAll('0', '')).join('');
      expect(cleared.length).toBe(bits.filter((bit) => bit === 0).length);
    });
    fc.assert(property, RUNS);
  });
});
