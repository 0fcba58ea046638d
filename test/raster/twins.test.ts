import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createDevice } from '../../src/raster/create-device.js';
import { digestPixels } from '../../src/raster/digest.js';
import { anyPixels, anyState, anyTarget, anyVertices, noise } from './arbitraries.js';
import { plainState, readAll } from './scene.js';

const ATTACHMENTS = ['front', 'back', 'depthStencil'];
const [simd, scalar] = ['simd', 'scalar'].map((rasterizer) => createDevice({ rasterizer }));
const runs = (count) => ({ seed: Number(process.env.SEED ?? 1), numRuns: count, endOnFailure: true });

/** Everything that `work` leaves behind on a surface of noise. */
function outcome(device, work, width = 37, height = 35) {
  const surface = device.createSurface(width, height);
  const attachments = Object.fromEntries(ATTACHMENTS.map((name, i) => [name, noise(77 + 2 * i, width * height)]));
  device.restoreSurface(surface, { width, height, attachments });
  const before = device.samplesPassed();
  const said = work(device, surface);
  const result = { said, samples: device.samplesPassed() - before };
  for (const name of ATTACHMENTS) result[name] = readAll(device, surface, name).join();
  device.destroySurface(surface);
  return result;
}

const stateOn = (surface, state, target) => plainState(surface, { ...state, target: { surface, ...target } });

function expectTwins(work, ...size) {
  const [fast, plain] = [outcome(simd, work, ...size), outcome(scalar, work, ...size)];
  for (const name of Object.keys(plain)) expect(fast[name], name).toEqual(plain[name]);
  return plain;
}

test('a draw gives the same bytes on both rasterizers', () => {
  const untouched = outcome(scalar, () => {}).back;
  let visible = 0;
  const property = fc.property(anyState, anyTarget, anyVertices, (state, target, vertices) => {
    const { back } = expectTwins((device, surface) => device.draw(stateOn(surface, state, target), vertices));
    if (back !== untouched) visible++;
  });
  fc.assert(property, runs(Number(process.env.RUNS ?? 600)));
  expect(visible).toBeGreaterThan(200);
});

test('a pixel rectangle gives the same bytes on both rasterizers', () => {
  const property = fc.property(anyState, anyTarget, anyPixels, (state, target, pixels) => {
    expectTwins((device, surface) => device.drawPixels(stateOn(surface, state, target), pixels));
  });
  fc.assert(property, runs(100));
});

test('clears, swaps, digests and scanlines are the same on both rasterizers', () => {
  const size = fc.integer({ min: 1, max: 70 });
  const property = fc.property(anyTarget, fc.integer(), size, size, (target, bits, width, height) => {
    const work = (device, surface) => {
      const said = [];
      device.swap(surface);
      device.clear(
        { surface, ...target },
        { color: bits, depthStencil: ~bits, depthStencilMask: bits & 1 ? -1 : bits },
      );
      device.digest(surface, 'front', (digest) => said.push(digest));
      device.scanlines(surface, 'front', (bits & 2) !== 0, (bytes) => said.push(bytes.join()));
      return said;
    };
    const { said, front } = expectTwins(work, width, height);
    expect(said[0]).toBe(digestPixels(width, height, front.split(',').map(Number)));
  });
  fc.assert(property, runs(100));
});

test('retaining vertices or watching a draw changes no byte', () => {
  const property = fc.property(anyState, anyTarget, anyVertices, fc.boolean(), (state, target, vertices, onePixel) => {
    const thrice = (method, observer) => (device, surface) => {
      device.observe(observer);
      for (let i = 0; i < 3; i++) device[method](stateOn(surface, state, target), vertices);
      device.observe(null);
    };
    const plain = outcome(simd, thrice('draw', null));
    expect(outcome(simd, thrice('drawRetained', null))).toEqual(plain);
    expect(outcome(simd, thrice('draw', { pixel: onePixel ? { x: 18, y: 17 } : null, fragment() {} }))).toEqual(plain);
  });
  fc.assert(property, runs(60));
});
