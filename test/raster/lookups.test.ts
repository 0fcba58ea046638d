// Shaders' texture look-ups and float colour writes: the emitters against their twins, and both against the specification.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { KEPT_CHANNELS, planesOf } from '../../src/raster/color-format.js';
import { Allocator } from '../../src/raster/memory/allocator.js';
import { CacheSpace } from '../../src/raster/memory/cache-space.js';
import { Heap } from '../../src/raster/memory/heap.js';
import { FragmentBlock, UnitBlock } from '../../src/raster/memory/layout.js';
import { TextureCache } from '../../src/raster/memory/texture-cache.js';
import { FloatColorWriter } from '../../src/raster/programmable/scalar-color-write.js';
import { lookUp, textureSize } from '../../src/raster/programmable/scalar-lookup.js';
import { writeFloatColor } from '../../src/raster/programmable/simd-color-write.js';
import { emitLookup, emitTextureSize } from '../../src/raster/programmable/simd-lookup.js';
import { decodeByte, encodeColor, encodeSrgb } from '../../src/raster/scalar/color-encoding.js';
import { mapLookup } from '../../src/shader/statements.js';
import { int, ints, v128 } from '../../src/wasm/instructions.js';
import { defineFunction, instantiate } from '../../src/wasm/module.js';
import { compileModule } from '../helpers/wasm.js';
import { anyTexture, between, blendFunction, listOf, noise, oneOf, record } from './arbitraries.js';
import { textureOf } from './scene.js';

const heap = new Heap();
const allocator = new Allocator(heap);
const textures = new TextureCache(heap, new CacheSpace(allocator, (action) => action()), null);
const [block, inputs, outputs] = [1, 2, 3].map(() => allocator.allocate(1024, true));
const FOUR = [0, 1, 2, 3];

function runKernel(body) {
  const main = defineFunction('test', [], 'i32', (f) => body(f) ?? 0);
  instantiate(compileModule(main, heap.memory), heap.memory)();
}

/** A value of a shader, which carries its four lanes. */
const floats = (...lanes) => ({ type: 'float', lanes: Float32Array.from(FOUR, (i) => lanes[i] ?? lanes[0]) });
const integers = (...lanes) => ({ type: 'int', lanes: Int32Array.from(FOUR, (i) => lanes[i] ?? lanes[0]) });

function loader() {
  let at = inputs;
  return ({ lanes }) => {
    heap.u8.set(new Uint8Array(lanes.buffer), at);
    at += 16;
    return v128.load(at - 16);
  };
}

function emitted(view, emit) {
  let count = 0;
  runKernel((f) => {
    const results = emit(f, loader());
    count = results.length;
    for (const [i, vector] of results.entries()) f.store(outputs, 16 * i, vector);
  });
  return FOUR.slice(0, count).map((i) => [...view.subarray((outputs >> 2) + 4 * i, (outputs >> 2) + 4 * i + 4)]);
}

function bind(texture, { stage = 'fragment', lodBias = 0 } = {}) {
  const resident = texture && textures.texture(texture);
  heap.setInt(block + UnitBlock.texture, resident?.table ?? 0);
  heap.setInt(block + UnitBlock.lodBias, 256 * lodBias);
  return { stage, declared: { result: 'float' }, key: resident?.sampler ?? null, unit: block };
}

/** By lane, red to alpha, once the twins have agreed. */
function sample(texture, given, options = {}) {
  const lookup = { reference: null, offset: null, level: { kind: 'implicit', bias: null }, ...given };
  const bound = bind(texture, options);
  const plain = lookUp(
    heap,
    bound,
    mapLookup(lookup, ({ lanes }) => lanes),
  );
  expect(
    emitted(heap.f32, (f, load) => emitLookup(f, { ...bound, unit: int(block) }, mapLookup(lookup, load))),
  ).toEqual(plain);
  return FOUR.map((lane) => plain.map((channel) => channel[lane]));
}

const reds = (...args) => sample(...args).map(([red]) => Math.round(255 * red));

function expectNear(actual, expected, tolerance = 1e-6) {
  for (const [i, value] of expected.entries())
    expect(Math.abs(actual[i] - value), `${actual}`).toBeLessThanOrEqual(tolerance);
}

test('any look-up gives the same floats from the emitter and its twin', () => {
  const hostile = oneOf(Number.NaN, Number.POSITIVE_INFINITY, -1e30, 0);
  const near = fc.tuple(between(-2, 3), oneOf(0.01, 0.2, 1), listOf(between(-1, 1), 4));
  const lanes = fc.oneof(
    {
      weight: 9,
      arbitrary: near.map(([middle, reach, steps]) => floats(...steps.map((step) => middle + reach * step))),
    },
    listOf(fc.oneof(between(-9, 9), hostile), 4).map((values) => floats(...values)),
  );
  const whole = (most) => listOf(fc.integer({ min: -1, max: most }), 4).map((values) => integers(...values));
  const level = fc.oneof(
    record({ kind: oneOf('implicit'), bias: fc.option(lanes, { freq: 2 }) }),
    record({ kind: oneOf('explicit'), lod: lanes }),
    record({ kind: oneOf('gradients'), dx: listOf(lanes, 3), dy: listOf(lanes, 3) }),
    record({ kind: oneOf('fetch'), level: whole(2) }),
  );
  const offset = fc.option(listOf(fc.integer({ min: -8, max: 7 }), 3), { freq: 2 });
  const lookup = record({
    coordinates: listOf(lanes, 3),
    texel: listOf(whole(4), 3),
    reference: fc.option(lanes),
    level,
    offset,
  });
  const options = record({ stage: oneOf('fragment', 'fragment', 'vertex'), lodBias: oneOf(0, 1.5, -1) });
  const property = fc.property(anyTexture, lookup, options, (texture, { texel, ...given }, options) => {
    const isFetch = given.level.kind === 'fetch';
    fc.pre(!isFetch || texture.kind !== 'cube');
    const offset = texture.kind === 'cube' ? null : given.offset;
    sample(texture, { ...given, offset, ...(isFetch && { coordinates: texel, reference: null }) }, options);
  });
  fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 400),
    endOnFailure: true,
  });
});

describe('a look-up', () => {
  const square = (size, texel) => ({
    width: size,
    height: size,
    depth: 1,
    border: 0,
    revision: 0,
    texels: new Uint32Array(size * size).fill(texel),
  });
  /** Level n has 10 n in red. */
  const mipmapped = (mipFilter) =>
    textureOf(1, 1, [], { mipFilter, levels: [16, 8, 4, 2, 1].map((size, n) => [square(size, 10 * n)]) });
  const middle = [floats(0.5), floats(0.5)];
  const fourTexelsAcross = [floats(0, 0.25, 0, 0.25), floats(0)];

  test('takes its level from the quad, with the biases of the shader and the unit', () => {
    expect(reds(mipmapped('nearest'), { coordinates: fourTexelsAcross })).toEqual([20, 20, 20, 20]);
    const level = { kind: 'implicit', bias: floats(0, 1, -1, -9) };
    expect(reds(mipmapped('linear'), { coordinates: fourTexelsAcross, level }, { lodBias: 0.5 })).toEqual([
      25, 35, 15, 0,
    ]);
  });

  test('in a vertex shader has the base level, or a level for each vertex', () => {
    const stage = { stage: 'vertex' };
    expect(reds(mipmapped('linear'), { coordinates: fourTexelsAcross }, stage)).toEqual([0, 0, 0, 0]);
    const level = { kind: 'explicit', lod: floats(3, 0.5, 9, 1) };
    expect(reds(mipmapped('linear'), { coordinates: middle, level }, stage)).toEqual([30, 5, 40, 10]);
  });

  test('takes the longer of two gradients', () => {
    const level = {
      kind: 'gradients',
      dx: [floats(1 / 8, 0, 1 / 2, 0), floats(0)],
      dy: [floats(0), floats(0, 1 / 4, 1 / 4, 0)],
    };
    expect(reds(mipmapped('nearest'), { coordinates: middle, level })).toEqual([10, 20, 30, 0]);
  });

  const row = textureOf(4, 1, [1, 2, 3, 4]);

  test('adds its offset before it wraps', () => {
    expect(reds(row, { coordinates: [floats(0.1, 0.3, 0.6, 0.9), floats(0)], offset: [-2, 0] })).toEqual([3, 4, 1, 2]);
  });

  test('fetches one texel, and 0 outside the image', () => {
    const level = { kind: 'fetch', level: integers(0) };
    expect(reds(row, { coordinates: [integers(-2, 0, 2, 3), integers(0)], level, offset: [1, 0] })).toEqual([
      0, 2, 4, 0,
    ]);
  });

  test('sees every bit of a depth, and none of the stencil', () => {
    const texture = textureOf(1, 1, [0xab123457], { format: 'intensity', depth: { compare: null } });
    expectNear(sample(texture, { coordinates: middle })[0], new Array(4).fill(0x123457 / 0xffffff), 1e-8);
  });

  test('filters the results of comparisons, and shows them as the depth mode says', () => {
    const texture = textureOf(2, 1, [0x400000, 0xc00000], {
      format: 'alpha',
      magFilter: 'linear',
      minFilter: 'linear',
      depth: { compare: 'lequal' },
    });
    const colors = sample(texture, { coordinates: middle, reference: floats(0.1, 0.5, 0.9, 0.5) });
    expectNear(
      colors.flat(),
      [1, 0.5, 0, 0.5].flatMap((alpha) => [0, 0, 0, alpha]),
      1 / 255,
    );
  });

  test('decodes sRGB before it filters', () => {
    const texture = textureOf(2, 1, [0, -1], {
      magFilter: 'linear',
      minFilter: 'linear',
      stored: { encoding: 'srgb', bits: [8] },
    });
    expectNear(sample(texture, { coordinates: middle })[0], [0.5, 0.5, 0.5, 0.5]);
  });

  test('of an incomplete texture is opaque black', () => {
    expect(sample(null, { coordinates: middle })[0]).toEqual([0, 0, 0, 1]);
  });

  test('of the size halves it for each level', () => {
    const [bound, level] = [bind(textureOf(10, 3, new Array(30))), integers(0, 1, 2, 40)];
    const sizes = [
      [10, 5, 2, 1],
      [3, 1, 1, 1],
      [1, 1, 1, 1],
    ];
    expect(textureSize(heap, bound, level.lanes)).toEqual(sizes);
    expect(
      emitted(heap.i32, (f, load) => emitTextureSize(f, { ...bound, unit: int(block) }, f.let(load(level)))),
    ).toEqual(sizes);
  });
});

test("the sRGB curve is the extension's, and every byte survives it", () => {
  for (let byte = 0; byte < 256; byte++) {
    const x = byte / 255;
    const linear = decodeByte(true, byte, 0);
    expect(Math.abs(linear - (x <= 0.04045 ? x / 12.92 : ((x + 0.055) / 1.055) ** 2.4))).toBeLessThan(1.2e-5);
    expect(Math.round(255 * encodeSrgb(linear))).toBe(byte);
  }
  expect(decodeByte(true, 255, 0)).toBe(1);
});

test('any colour write leaves the same words from the emitter and its twin', () => {
  const storage = oneOf(
    ...[
      [8, 8, 8, 8],
      [5, 5, 5, 1],
      [16, 16, 16, 16],
    ].map((bits) => ({ encoding: 'unorm', bits })),
    ...[16, 32].map((bits) => ({ encoding: 'float', bits: [bits, bits, bits, bits] })),
    { encoding: 'unsignedFloat', bits: [11, 11, 10, 11] },
    { encoding: 'srgb', bits: [8, 8, 8, 8] },
  );
  const format = fc
    .tuple(oneOf('rgba', ...Object.keys(KEPT_CHANNELS)), storage)
    .map(([base, rest]) => ({ base, ...rest }));
  const value = fc.oneof(
    { weight: 6, arbitrary: between(-1, 2) },
    oneOf(Number.NaN, Number.NEGATIVE_INFINITY, 70000, 3e-6, -0),
  );
  const colors = listOf(listOf(value, 4), 4);
  const blend = fc.option(record({ rgb: blendFunction, alpha: blendFunction }));
  const key = record({
    format,
    blend,
    logicOp: oneOf(null, null, null, 6),
    masked: fc.boolean(),
    clamps: fc.boolean(),
  });
  const property = fc.property(
    key,
    colors,
    colors,
    fc.nat(15),
    fc.nat(15),
    (given, sources, stored, covered, channels) => {
      const key = { ...given, blend: given.logicOp === null ? given.blend : null };
      const colorMask = FOUR.reduce(
        (mask, i) => (!key.masked || channels & (1 << i) ? mask | (255 << (8 * i)) : mask),
        0,
      );
      heap.i32.set(
        noise(covered, 2).map((word) => word & 0xff00ff),
        (block + FragmentBlock.blendColor) >> 2,
      );
      heap.setFloats(block + FragmentBlock.floatBlendColor, [0.25, -0.5, 1.5, 0.75], 4);
      const outcome = (write) => {
        for (const lane of FOUR)
          for (const [plane, word] of encodeColor(key.format, stored[lane]).entries())
            heap.setInt(outputs + 16 * plane + 4 * lane, word);
        write();
        return [...heap.i32.subarray(outputs >> 2, (outputs >> 2) + 4 * planesOf(key.format))];
      };
      const plain = outcome(() => {
        for (const lane of FOUR.filter((i) => covered & (1 << i)))
          new FloatColorWriter(heap, key).write(
            block,
            outputs + 4 * lane,
            16,
            colorMask,
            sources[lane].map(Math.fround),
          );
      });
      const emit = (f) => {
        const load = loader();
        const words = {
          load: (plane) => v128.load(outputs, 16 * plane),
          store: (plane, value) => f.store(outputs, 16 * plane, value),
        };
        const mask = load(integers(...FOUR.map((i) => -((covered >> i) & 1))));
        const color = FOUR.map((i) => load(floats(...sources.map((source) => source[i]))));
        writeFloatColor(f, key, { block: int(block), words, mask, colorMask: ints(colorMask) }, color);
      };
      expect(outcome(() => runKernel(emit))).toEqual(plain);
    },
  );
  fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 400),
    endOnFailure: true,
  });
});
