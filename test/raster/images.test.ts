// Images in the device. The peers are the state machine's general conversions, and the cached copies of plain images.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createDevice } from '../../src/raster/create-device.js';
import { AS_THEY_ARE, rowsOfTexels, wholeBox } from '../../src/raster/image.js';
import { formatsOfPacked, PIXEL_FORMATS, PIXEL_TYPES } from '../../src/state/pixels/formats.js';
import { layoutOf } from '../../src/state/pixels/layout.js';
import { NO_TRANSFER } from '../../src/state/pixels/transfer.js';
import { unpackColors } from '../../src/state/pixels/unpack.js';
import { uploadConversion } from '../../src/state/textures/conversion.js';
import { downsample } from '../../src/state/textures/downsample.js';
import { INTERNAL_FORMATS, reduceTexels } from '../../src/state/textures/internal-formats.js';
import { noise } from './arbitraries.js';
import { plainState, readAll, textureOf, verticesOf } from './scene.js';

const flat = (width, height) => ({ width, height, depth: 1, border: 0, axes: 2 });
const side = (max) => fc.integer({ min: 1, max });
const check = (numRuns, ...args) => fc.assert(fc.property(...args), { seed: 13, numRuns });

function stored({ images }, extent, texels) {
  const image = images.create(extent, 0);
  images.write(image, wholeBox(extent), rowsOfTexels(texels, wholeBox(extent)));
  return image;
}

/** Draws the texture, and a little of what lies around it, over the 8 × 8 pixels from `x`. */
function drawWith(device, surface, image, changes = {}, x = 0) {
  const texture = textureOf(1, 1, [], { levels: [[image]], magFilter: 'linear', minFilter: 'linear', ...changes });
  const units = [{ texture, environment: { mode: 'replace', color: [0, 0, 0, 0] }, lodBias: 0 }];
  const corners = [0, 1, 3, 2].map((i) => ({
    at: [x + 8 * (i & 1), 4 * (i & 2)],
    tex: [1.2 * (i & 1) - 0.1, 0.6 * (i & 2) - 0.1],
  }));
  device.draw(plainState(surface, { units }), verticesOf('quads', corners));
}

const ENCODINGS = [...PIXEL_FORMATS].flatMap(([name, format]) =>
  [...PIXEL_TYPES.values()]
    .filter(({ fields }) => !fields || formatsOfPacked(fields.length).includes(name))
    .map((type) => ({ format, type })),
);

describe.each(['simd', 'scalar'])('%s', (rasterizer) => {
  const device = createDevice({ rasterizer });

  test('converts uploads as the general way does', () => {
    const store = fc.record({
      swapBytes: fc.boolean(),
      rowLength: fc.constantFrom(0, 11, 90),
      skipPixels: fc.nat(2),
      alignment: fc.constantFrom(1, 4, 8),
    });
    const size = fc.record({ width: side(9), height: side(3), depth: side(2) });
    const [encodings, storages] = [ENCODINGS, [...new Set(INTERNAL_FORMATS.values())]].map((all) =>
      fc.constantFrom(...all),
    );
    check(400, encodings, storages, size, store, fc.nat(), (encoding, storage, size, store, seed) => {
      const layout = layoutOf(encoding, size, { imageHeight: 0, skipRows: 1, skipImages: 0, ...store });
      const conversion = uploadConversion(layout, storage);
      fc.pre(conversion !== null);
      const words = noise(seed, layout.byteLength);
      // Floats on and next to the borders between two bytes, and some of every other kind.
      const floats = Float32Array.from(words, (word) => ((word % 258) - 0.5) / 255);
      const bits = new Uint32Array(floats.buffer).map((each, i) =>
        words[i] % 7 ? each + ((words[i] >>> 20) % 3) - 1 : words[i],
      );
      const bytes = new Uint8Array((conversion.type === 'floats' ? bits : words).buffer);
      const image = device.images.create({ ...size, border: 0, axes: 3 }, 0);
      device.images.write(image, wholeBox(image), { ...layout, bytes, conversion });
      const expected = unpackColors({ layout, bytes }, NO_TRANSFER);
      reduceTexels(storage, expected);
      expect(image.texels).toEqual(expected);
    });
  });

  test('copies from a buffer to a part of an image, and leaves the rest', () => {
    const surface = device.createSurface(20, 9);
    device.write(surface, 'back', { x: 0, y: 0, width: 20, height: 9 }, noise(5, 180), -1);
    check(60, fc.record({ x: fc.nat(7), y: fc.nat(3), width: side(11), height: side(5) }), (rect) => {
      const image = device.images.create(flat(13, 7), 9);
      const box = { ...rect, x: 1, y: 2, z: 0, depth: 1 };
      device.copyToImage(surface, 'back', rect, { image, box, conversion: AS_THEY_ARE });
      const expected = new Uint32Array(13 * 7).fill(9);
      for (const [i, pixel] of device.read(surface, 'back', rect).entries())
        expected[(2 + Math.floor(i / rect.width)) * 13 + 1 + (i % rect.width)] = pixel;
      expect(image.texels).toEqual(expected);
    });
  });

  test('halves as the box filter does', () => {
    check(30, side(9), side(4), fc.nat(), (width, height, seed) => {
      const [extent, texels] = [flat(2 * width, 2 * height), noise(seed, 4 * width * height)];
      const half = device.images.create(flat(width, height), 0);
      device.images.halve(stored(device, extent, texels), half);
      expect(half.texels).toEqual(downsample({ ...extent, texels }, 2, 'color'));
    });
  });
});

const device = createDevice();

test.each([4, 300])('each queued draw sees the texels and the wrap mode of its time, in an image of %i', (size) => {
  const corner = fc.constantFrom(0, size / 2, size - 2);
  const wrap = fc.constantFrom('repeat', 'clamp', 'clampToEdge', 'clampToBorder');
  const step = fc.record({
    change: fc.constantFrom('none', 'part', 'whole'),
    x: corner,
    y: corner,
    wrap,
    seed: fc.nat(),
  });
  check(12, fc.array(step, { minLength: 6, maxLength: 6 }), (steps) => {
    const extent = flat(size, size);
    const [actual, expected] = [device.createSurface(48, 8), device.createSurface(48, 8)];
    const texels = noise(1, size * size);
    const image = stored(device, extent, texels);
    const versions = steps.map(({ change, x, y, wrap, seed }, i) => {
      const box =
        change === 'whole' ? wholeBox(extent) : { x, y, z: 0, width: 2, height: change === 'part' ? 2 : 0, depth: 1 };
      const fresh = noise(seed, box.width * box.height);
      device.images.write(image, box, rowsOfTexels(fresh, box));
      for (let row = 0; row < box.height; row++)
        texels.set(fresh.subarray(row * box.width, (row + 1) * box.width), (box.y + row) * size + box.x);
      drawWith(device, actual, image, { wrap: [wrap, wrap, wrap] }, 8 * i);
      return { ...extent, texels: texels.slice(), revision: 0 };
    });
    for (const [i, { wrap }] of steps.entries())
      drawWith(device, expected, versions[i], { wrap: [wrap, wrap, wrap] }, 8 * i);
    expect(readAll(device, actual)).toEqual(readAll(device, expected));
  });
});

test("another device draws with an image, and a copy leaves the image's texels alone", () => {
  const other = createDevice();
  const [image, surface] = [device.images.create(flat(2, 2), 7), other.createSurface(8, 8)];
  drawWith(other, surface, image);
  expect(new Set(readAll(other, surface))).toEqual(new Set([7]));
  const dot = { x: 1, y: 0, z: 0, width: 1, height: 1, depth: 1 };
  device.images.write(image, dot, rowsOfTexels(Uint32Array.of(8), dot));
  for (const { images } of [device, other]) {
    const copy = images.copy(image);
    images.write(copy, { ...dot, x: 0 }, rowsOfTexels(Uint32Array.of(9), dot));
    expect([[...copy.texels], [...image.texels]]).toEqual([
      [9, 8, 7, 7],
      [7, 8, 7, 7],
    ]);
  }
});

test.each([false, true])(
  'images that are not in use leave the heap, and are kept if asked: %s',
  (keepsUnusedImages) => {
    const own = createDevice({ keepsUnusedImages });
    const surface = own.createSurface(8, 8);
    const make = (texel) => stored(own, flat(2048, 2048), new Uint32Array(2048 * 2048).fill(texel));
    const [unused, live] = [make(1), make(2)];
    drawWith(own, surface, unused);
    own.images.findLiveWith(() => [live]);
    own.images.collect();
    make(3);
    expect([readAll(own, surface)[0], live.texels[0]]).toEqual([1, 2]);
    expect(make(4).address).toBeLessThan(live.address);
    if (keepsUnusedImages) expect(unused.texels[5]).toBe(1);
    else expect(() => unused.texels).toThrow('freed');
  },
);

test.each(['simd', 'scalar'])('%s samples an image past 2 GiB of addresses', (rasterizer) => {
  const own = createDevice({ rasterizer });
  const surface = own.createSurface(8, 8);
  const dot = { x: 0, y: 0, z: 0, width: 1, height: 1, depth: 1 };
  // Untouched pages cost nothing.
  const images = Array.from({ length: 6 }, () => own.images.create(flat(16384, 4096), 0));
  for (const image of images) own.images.write(image, dot, rowsOfTexels(Uint32Array.of(77), dot));
  expect(images[5].address).toBeGreaterThan(2 ** 31);
  drawWith(own, surface, images[5], { wrap: Array(3).fill('clampToEdge') });
  expect([readAll(own, surface)[0], readAll(own, surface)[63]]).toEqual([77, 0]);
});

test('a surface that grows keeps its pixels, and the new ones are zero', () => {
  check(40, side(20), side(9), fc.array(fc.tuple(fc.nat(9), fc.nat(2)), { maxLength: 5 }), (width, height, steps) => {
    const surface = device.createSurface(width, height);
    for (const [wider, taller] of steps) {
      // A whole clear also fills the room past the edges.
      device.clear(plainState(surface).target, { color: 5, depthStencilMask: 0 });
      device.write(surface, 'back', { x: 0, y: 0, width, height }, noise(wider, width * height), -1);
      const rect = { x: 0, y: 0, width: surface.width + wider, height: surface.height + taller };
      const before = device.read(surface, 'back', rect);
      device.resizeSurface(surface, rect.width, rect.height);
      expect(readAll(device, surface)).toEqual(before);
    }
  });
});
