// The queue, the caches and the threads: none of them may change a pixel.
import { expect, test } from 'vitest';
import { createDevice } from '../../src/raster/create-device.js';
import { combineDigests, digestPixels } from '../../src/raster/digest.js';
import { runCli, samplePath } from '../helpers/cli.js';
import { at, plainState, readAll, textureOf, verticesOf } from './scene.js';

const device = createDevice();
const ALL = at([0, 0], [8, 0], [8, 8], [0, 8]);

test('a draw with more primitives than a scene has room for loses none', () => {
  const surface = device.createSurface(8, 8);
  const stencil = { func: 'always', reference: 0, valueMask: 0, writeMask: 255, pass: 'incrWrap' };
  const state = plainState(surface, { stencil: { ...stencil, fail: 'keep', depthFail: 'keep' } });
  const quads = 40_001;
  const indices = Uint32Array.from({ length: 4 * quads }, (_, i) => i % 4);
  device.draw(state, { ...verticesOf('quads', ALL), indices, indexCount: indices.length });
  expect(new Set(readAll(device, surface, 'depthStencil'))).toEqual(new Set([(quads % 256) << 24]));
});

test('textures that outgrow the cache are copied again', () => {
  const surface = device.createSurface(8, 8);
  const textures = Array.from({ length: 7 }, () => textureOf(2048, 2048, []));
  for (const [i, { levels }] of textures.entries()) levels[0][0].texels = new Uint32Array(2048 * 2048).fill(i + 1);
  for (const i of [0, 1, 2, 3, 4, 5, 6, 0, 1]) {
    const units = [{ texture: textures[i], environment: { mode: 'replace', color: [0, 0, 0, 0] }, lodBias: 0 }];
    device.draw(plainState(surface, { units }), verticesOf('quads', ALL));
    expect(readAll(device, surface)[0]).toBe(i + 1);
  }
});

test('a texture that changes between queued draws gives each its own texels', () => {
  const surface = device.createSurface(8, 8);
  const { levels } = textureOf(1, 1, [0]);
  const [[image]] = levels;
  for (let x = 0; x < 8; x++) {
    image.texels[0] = x + 1;
    image.revision++;
    const units = [{ texture: textureOf(1, 1, [], { levels }), environment: { mode: 'replace' }, lodBias: 0 }];
    device.draw(plainState(surface, { units }), verticesOf('points', at([x + 0.5, 0.5])));
    if (x % 3 === 2) device.finish();
  }
  expect([...readAll(device, surface).subarray(0, 8)]).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
});

test('a swap copies the back to the front, and either can then change alone', () => {
  const surface = device.createSurface(8, 8);
  const { target } = plainState(surface);
  const fill = (buffer, color) => device.clear({ ...target, buffers: [buffer] }, { color, depthStencilMask: 0 });
  const corners = () => ['front', 'back'].map((attachment) => readAll(device, surface, attachment)[0]);
  fill('back', 1);
  device.swap(surface);
  expect(corners()).toEqual([1, 1]);
  fill('back', 2);
  expect(corners()).toEqual([1, 2]);
  device.swap(surface);
  fill('front', 3);
  expect(corners()).toEqual([3, 2]);
  device.swap(surface);
  device.draw(plainState(surface), verticesOf('quads', ALL));
  expect(corners()).toEqual([2, 0xffffffff]);
});

test('a second clear of depth to the same value undoes whatever was written in between', () => {
  const device = createDevice();
  const owner = device.createSurface(4, 4);
  const target = (surface, scissor = null) => ({ surface, buffers: ['back'], colorMask: -1, scissor });
  const clear = (where, depthStencil) => device.clear(where, { color: null, depthStencil, depthStencilMask: -1 });
  const draw = (surface, state) => device.draw(plainState(surface, state), verticesOf('points', at([1.5, 1.5])));
  const depth = { func: 'always', write: true };
  const stencil = { func: 'always', reference: 0, valueMask: 255, writeMask: 255, fail: 'keep', depthFail: 'keep' };
  const corner = { x: 0, y: 0, width: 1, height: 1 };
  const writes = [
    () => draw(owner, { depth }),
    () => draw(owner, { stencil: { ...stencil, pass: 'incr' } }),
    () => draw(device.createSurface(4, 4, owner), { depth }),
    () => clear(target(owner, corner), 5),
    () => device.write(owner, 'depthStencil', corner, Uint32Array.of(5), -1),
    () => device.resizeSurface(owner, 6, 6),
    () => device.restoreSurface(owner, { width: 4, height: 4, attachments: {} }),
  ];
  clear(target(owner), 77);
  for (const write of writes) {
    write();
    expect(new Set(readAll(device, owner, 'depthStencil'))).not.toEqual(new Set([77]));
    clear(target(owner), 77);
    expect(new Set(readAll(device, owner, 'depthStencil'))).toEqual(new Set([77]));
  }
});

test('a digest follows the size, every colour bit and the order of frames, but not alpha', () => {
  const black = new Uint32Array(12);
  const digests = [digestPixels(6, 2, black), digestPixels(4, 3, black), digestPixels(2, 6, black)];
  for (let i = 0; i < 12 * 24; i++) digests.push(digestPixels(6, 2, black.with(Math.floor(i / 24), 1 << (i % 24))));
  digests.push(combineDigests(digests[0], digests[1]), combineDigests(digests[1], digests[0]));
  expect(new Set(digests.map((digest) => digest.slice(0, 8))).size).toBe(digests.length);
  expect(digestPixels(6, 2, black.with(3, 0xff000000))).toBe(digests[0]);
});

test('the digest is the same with any number of threads', () => {
  const digestWith = (threads) =>
    runCli(['replay', '--loop=60', '--threads', threads, samplePath('scene')]).stdout.match(/digest (\w+)/)[1];
  const alone = digestWith('1');
  expect([digestWith('2'), digestWith('5')]).toEqual([alone, alone]);
});
