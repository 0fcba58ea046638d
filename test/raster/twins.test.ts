import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createDevice } from '../../src/raster/create-device.js';
import { digestPixels } from '../../src/raster/digest.js';
import { Attribute, floatsPerVertex } from '../../src/raster/vertices.js';
import { anyPixels, anyState, anyTarget, anyVertices, noise } from './arbitraries.js';
import { at, plainState, readAll, textureOf, verticesOf } from './scene.js';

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

/** Those of the attributes that the vertices have, so that few kernels are needed. Half of the edges are hidden. */
function onlyAttributes({ attributes, data, count }, names) {
  const kept = names.map((name) => Attribute[name]).filter((attribute) => attributes & (1 << attribute));
  const values = Array.from({ length: count }, (_, vertex) =>
    kept.map((attribute) => {
      const start = vertex * floatsPerVertex(attributes) + floatsPerVertex(attributes & ((1 << attribute) - 1));
      const vector = [...data.subarray(start, start + 4)];
      if (attribute === Attribute.pointSize) return vector.map((size) => 6 * size);
      return attribute === Attribute.edgeFlag ? vector.map((flag) => Number(flag > 0.5)) : vector;
    }),
  );
  return { attributes: kept.reduce((mask, bit) => mask | (1 << bit), 0), data: Float32Array.from(values.flat(2)) };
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

const ADDED = { equation: 'add', source: 'srcAlpha', destination: 'one' };
const WHOLE_BACK = { buffers: ['back'], colorMask: -1, scissor: null };

test('points, lines, outlines and smooth polygons are clipped and set up alike on both rasterizers', () => {
  const mode = fc.constantFrom('point', 'line', 'fill');
  const property = fc.property(anyState, anyVertices, mode, mode, fc.boolean(), (state, vertices, ...faces) => {
    const { modelview, projection, clipPlanes, flatShading, line, point } = state;
    const polygon = { ...state.polygon, frontMode: faces[0], backMode: faces[1], smooth: faces[2], stipple: null };
    const shown = { depth: { func: 'always', write: true }, blend: { rgb: ADDED, alpha: ADDED, color: [0, 0, 0, 0] } };
    const geometry = { modelview, projection, clipPlanes, flatShading, line, point, polygon, ...shown };
    const colored = { ...vertices, ...onlyAttributes(vertices, ['position', 'color', 'edgeFlag', 'pointSize']) };
    expectTwins((device, surface) => device.draw(stateOn(surface, geometry, WHOLE_BACK), colored));
  });
  fc.assert(property, runs(Number(process.env.RUNS ?? 600)));
});

test('a stipple runs on through a strip with more segments than a scene has room for', () => {
  const zigzag = Array.from({ length: 30001 }, (_, i) => [1 + ((7 * i) % 35), 1 + ((i / 900) | 0) + (i % 3) / 4]);
  const line = { width: 1, smooth: false, stipple: { factor: 3, pattern: 0x1e6b } };
  const state = { line, logicOp: 6, countSamples: true };
  const { samples } = expectTwins((device, surface) =>
    device.draw(stateOn(surface, state, WHOLE_BACK), verticesOf('lineStrip', at(...zigzag))),
  );
  expect(samples).toBeGreaterThan(100000);
});

test('hidden surfaces leave the same bytes on both rasterizers, in any order', () => {
  const depth = fc.record({ func: fc.constantFrom('less', 'lequal'), write: fc.constantFrom(true, true, false) });
  const alphaTest = fc.constantFrom(null, { func: 'greater', reference: 0.2 });
  const steepness = fc.constantFrom(0, 0.01, 0.3, 2);
  const property = fc.property(fc.integer(), depth, alphaTest, steepness, (seed, depth, alphaTest, slope) => {
    const random = Array.from(noise(seed, 1000), (bits) => bits / 2 ** 32);
    const corners = Array.from({ length: 40 }, () => Math.round(12 * random.pop()) / 8 - 0.9).flatMap((z) =>
      [0, 1, 2].map(() => ({
        at: [300 * random.pop() - 100, 60 * random.pop() - 20, z + slope * (random.pop() - 0.5)],
        color: random.splice(-4),
      })),
    );
    const units = seed & 1 ? [] : [{ texture: textureOf(1, 1, [-1]), environment: { mode: 'modulate' }, lodBias: 0 }];
    const state = { depth, alphaTest, units, depthClamp: (seed & 2) !== 0, countSamples: true };
    const work = (device, surface) => {
      device.clear({ surface, ...WHOLE_BACK }, { color: 0, depthStencil: 0xa00000, depthStencilMask: -1 });
      device.draw(stateOn(surface, state, WHOLE_BACK), verticesOf('triangles', corners));
    };
    expectTwins(work, 101, 19);
  });
  fc.assert(property, runs(25));
});

test('a picture at its own size, or just off it, is the same on both rasterizers under any tint', () => {
  const picture = textureOf(200, 4, noise(5, 800), { magFilter: 'linear', minFilter: 'linear' });
  const unit = { texture: picture, environment: { mode: 'modulate' }, lodBias: 0 };
  const tint = fc.array(fc.constantFrom(1, 1, 1, 254 / 255, 0.5), { minLength: 4, maxLength: 4 });
  const shift = fc.constantFrom(0, 0, 1 / 128);
  const property = fc.property(tint, tint, shift, shift, fc.constantFrom(1, 1, 8), (first, second, dx, dy, units) => {
    const quad = (color, bottom) =>
      [0, 1, 3, 2]
        .map((corner) => [corner & 1, corner >> 1])
        .map(([s, t]) => ({ at: [200 * s + dx, bottom + 4 * t + dy], color, tex: [s, t] }));
    const vertices = verticesOf('quads', [...quad(first, 0), ...quad(second, 3)]);
    const state = { units: new Array(units).fill(unit) };
    expectTwins((device, surface) => device.draw(stateOn(surface, state, WHOLE_BACK), vertices), 200, 7);
  });
  fc.assert(property, runs(40));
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
