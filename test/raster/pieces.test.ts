// Splitting a large draw, joining small ones and finding a mesh's repeats: none of them may change a pixel.
import { describe, expect, test } from 'vitest';
import { createDevice } from '../../src/raster/create-device.js';
import { Heap } from '../../src/raster/memory/heap.js';
import { indexKernel } from '../../src/raster/memory/index-kernel.js';
import { PIECE_VERTICES, pieceCount } from '../../src/raster/pieces.js';
import { Attribute, Mode } from '../../src/raster/vertices.js';
import { instantiate } from '../../src/wasm/module.js';
import { compileModule } from '../helpers/wasm.js';
import { noise } from './arbitraries.js';
import { plainState, readAll } from './scene.js';

const device = createDevice();
const SIZE = 48;
const XOR = 6;
const WITH_COLOR = (1 << Attribute.position) | (1 << Attribute.color);

/** Coloured vertices from a small pool, so that many are equal. */
function randomVertices(mode, count, seed) {
  const pool = noise(seed, 8 * 200);
  const picks = noise(seed + 1, count);
  const data = new Float32Array(8 * count);
  for (let i = 0; i < count; i++) {
    const [x, y, ...color] = pool.subarray(8 * (picks[i] % 200)).slice(0, 6);
    data.set([(x % 768) / 16, (y % 768) / 16, 0, 1, ...color.map((c) => (c % 256) / 255)], 8 * i);
  }
  return { mode, attributes: WITH_COLOR, data, count, indices: null, indexCount: 0 };
}

/** With XOR, a primitive that is lost or drawn twice shows. With culling, so does one that is turned over. */
function picture(changes, draw) {
  const surface = device.createSurface(SIZE, SIZE);
  const state = plainState(surface, { logicOp: XOR, flatShading: true, ...changes });
  state.polygon.cullBack = true;
  draw(state);
  const pixels = Buffer.from(readAll(device, surface).buffer);
  device.destroySurface(surface);
  expect(pixels.some((byte) => byte !== 0)).toBe(true);
  return pixels.toString('base64');
}

const identity = (count) => ({ indices: Uint32Array.from({ length: count }, (_, i) => i), indexCount: count });

describe.each(Object.entries(Mode).filter(([, mode]) => typeof mode === 'number'))('%s', (_, mode) => {
  test.each([null, { factor: 3, pattern: 0x0f35 }])(
    'pieces and meshes draw what the whole does, stipple %j',
    (stipple) => {
      const changes = { line: { width: 1, smooth: false, stipple } };
      const vertices = randomVertices(mode, 2 * PIECE_VERTICES + 5, mode + 1);
      const whole = { ...vertices, ...identity(vertices.count) };
      expect(pieceCount(whole, false)).toBe(1);
      const wanted = picture(changes, (state) => device.draw(state, whole));
      expect(picture(changes, (state) => device.draw(state, vertices))).toBe(wanted);
      for (let use = 0; use < 3; use++)
        expect(picture(changes, (state) => device.drawRetained(state, vertices))).toBe(wanted);
    },
  );

  test.each(['fill', 'line'])('small draws in a row draw what they do one at a time, in %s mode', (frontMode) => {
    const draws = Array.from(noise(mode + 7, 200), (n, i) => {
      const vertices = randomVertices(n % 16 === 0 ? Mode.lines : mode, [12, 12, 12, 7][(n >>> 4) % 4], i + 1);
      return { vertices: { ...vertices, attributes: n & 0x700 ? 1 : WITH_COLOR }, change: (n >>> 12) % 12 };
    });
    const drawAll = (between) => (state) => {
      state.polygon.frontMode = frontMode;
      if (frontMode === 'line') state.line.stipple = { factor: 2, pattern: 0x0f35 };
      for (const { vertices, change } of draws) {
        if (change === 0) state.current[4 * Attribute.color] = (state.current[4 * Attribute.color] + 0.3) % 1;
        if (change === 1) state.modelview = state.modelview.with(12, 1 - state.modelview[12]);
        if (change === 2) state.logicOp = state.logicOp === XOR ? 9 : XOR;
        if (change === 3) state.flatShading = !state.flatShading;
        device.draw(state, vertices);
        between();
      }
    };
    expect(
      picture(
        {},
        drawAll(() => {}),
      ),
    ).toBe(
      picture(
        {},
        drawAll(() => device.finish()),
      ),
    );
  });
});

test.each([1, 40_000])(
  'a huge indexed draw, with indices up to %i apart, draws what its vertices in order do',
  (spread) => {
    const few = randomVertices(Mode.triangleStrip, 60_000, 3);
    const count = 300_000;
    const data = new Float32Array(8 * count);
    const indices = Uint32Array.from({ length: few.count }, (_, i) => 1000 + i + (spread > 1 ? (i % 4) * 60_000 : 0));
    for (const [i, index] of indices.entries()) data.set(few.data.subarray(8 * i, 8 * i + 8), 8 * index);
    const huge = { ...few, data, count, indices, indexCount: indices.length };
    expect(pieceCount(huge, false)).toBe(3);
    expect(picture({}, (state) => device.draw(state, huge))).toBe(picture({}, (state) => device.draw(state, few)));
  },
);

test('the index kernel numbers vertices by their first appearance', () => {
  const heap = new Heap(new WebAssembly.Memory({ initial: 4, maximum: 4 }));
  const kernel = instantiate(compileModule(indexKernel, heap.memory), heap.memory);
  const [TABLE, INDICES, VERTICES] = [0, 0x1000, 0x2000];
  for (let seed = 1; seed <= 40; seed++) {
    const words = 4 * (1 + (seed % 3));
    const count = 3 * seed;
    // Vertices that differ in a single word, in a table that is nearly full.
    const input = Int32Array.from(noise(seed, count * words), (n) => (n % 7 === 0 ? 1 : 0));
    const keys = Array.from({ length: count }, (_, i) => input.subarray(i * words, (i + 1) * words).join());
    const distinct = [...new Set(keys)];
    heap.u8.fill(0);
    heap.i32.set(input, VERTICES / 4);
    expect(kernel(VERTICES, count, 4 * words, INDICES, TABLE, 32 - Math.clz32(count))).toBe(distinct.length);
    expect([...heap.i32.slice(INDICES / 4, INDICES / 4 + count)]).toEqual(keys.map((key) => distinct.indexOf(key)));
    expect(heap.i32.slice(VERTICES / 4, VERTICES / 4 + distinct.length * words).join()).toBe(distinct.join());
  }
});
