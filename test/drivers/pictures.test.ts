import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { disagreementOf } from '../../src/drivers/disagreement.js';
import { readSnapshots } from '../../src/drivers/snapshot-stream.js';

function snapshotsOf(bytes: Buffer, pieceSize = bytes.length) {
  let at = 0;
  const read = () => {
    at += pieceSize;
    return at - pieceSize < bytes.length ? bytes.subarray(at - pieceSize, at) : null;
  };
  return [...readSnapshots(read)].map(({ call, color, depth, stencil }) => ({
    call,
    color: color && [...color.pixels],
    depth: depth && [...depth.pixels],
    stencil: stencil && [...stencil.pixels],
  }));
}

describe("glretrace's stream", () => {
  const floats = (...values: number[]) => Buffer.from(Float32Array.from(values).buffer);
  const STREAM = Buffer.concat(
    [
      ['Pardon: a wrapper speaks\nP5\n#7\n1 2\n255\n', [1, 2], 'Pf\n#7\n1 2\n1\n', floats(1, 0)],
      ['P6\n#7\n1 2\n255\n', [1, 2, 3, 4, 5, 6], 'P6\n#7\n1 1\n255\n', [9, 9, 9]],
      ['Pf\n#8\n1 1\n1\n', floats(2), 'PX\n#9\n1 1\n1\n', floats(1, 0, 0.2, 1), 'Rendered 1 frames\n'],
    ].flatMap((parts) => parts.map((part) => Buffer.from(part))),
  );
  const EXPECTED = [
    { call: 7, color: [0xff060504, 0xff030201], depth: [0, 0xffffff], stencil: [2, 1] },
    { call: 8, depth: [0xffffff] },
    { call: 9, color: [0xff3300ff] },
  ];

  test('gives the same buffers in pieces of any size', () => {
    for (let size = 1; size <= STREAM.length; size++) expect(snapshotsOf(STREAM, size)).toEqual(EXPECTED);
  });

  test('gives only whole pictures when it is cut short', () => {
    const property = fc.property(fc.nat(STREAM.length), (length) => {
      const found = snapshotsOf(STREAM.subarray(0, length));
      expect(EXPECTED.slice(0, found.length)).toMatchObject(JSON.parse(JSON.stringify(found)));
    });
    fc.assert(property, { seed: 16 });
  });
});

describe('two pictures', () => {
  const picture = (greyAt: (x: number, y: number) => number, size = 64) => ({
    width: size,
    height: size,
    pixels: Uint32Array.from({ length: size * size }, (_, at) => 0x010101 * greyAt(at % size, Math.floor(at / size))),
  });
  const black = picture(() => 0);

  test.each([
    ['an edge that lies a pixel apart', picture((x) => (x < 20 ? 255 : 0)), picture((x) => (x < 21 ? 255 : 0)), 0],
    ['16 levels', black, picture(() => 16), 0],
    ['17 levels', black, picture(() => 17), 64 * 64],
    ['a few stray pixels', black, picture((x, y) => (x % 16 === 0 && y % 16 === 0 ? 255 : 0)), 0],
    ['many stray pixels', black, picture((x, y) => (x % 4 === 0 && y % 4 === 0 ? 255 : 0)), 256],
    ['many faint stray pixels', black, picture((x, y) => (x % 4 === 0 && y % 4 === 0 ? 40 : 0)), 0],
    ['a thin slanted line', black, picture((x, y) => (x === y && x < 30 ? 255 : 0)), 30],
    ['a faint one', black, picture((x, y) => (x === y ? 40 : 0)), 0],
    ['two short lines at the two ends of the rows', black, picture((x, y) => (x % 63 === 0 && y < 15 ? 255 : 0)), 0],
    ['a larger size', black, picture((x, y) => (x > 63 || y > 63 ? 255 : 0), 80), 0],
  ])('that differ by %s', (_, a, b, wrong) => {
    expect(disagreementOf(a, b).count).toBe(wrong);
  });
});
