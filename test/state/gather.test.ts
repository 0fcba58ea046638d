// The kernels that read arrays and indices, against their twins and against plain reading.
import { expect, test } from 'vitest';
import { GL } from '../../src/gl/constants.js';
import { ARRAYS, COLOR_ARRAY, VERTEX_ARRAY } from '../../src/state/arrays/arrays.js';
import { elementFormat } from '../../src/state/arrays/element-format.js';
import { gatherIndexed } from '../../src/state/arrays/gather.js';
import { GatherMemory } from '../../src/state/arrays/gather-memory.js';
import { noise } from '../raster/arbitraries.js';
import { open } from './harness.js';

const kernels = new GatherMemory(0);
const twins = new GatherMemory(Infinity);
const bytesOf = (seed, words) => new Uint8Array(noise(seed, words).buffer);

const FORMATS = ARRAYS.flatMap((array) =>
  [...new Set([...array.types, ...(array.es?.types ?? [])])].flatMap((type) =>
    array.sizes.map((size) => elementFormat(array, type, size)),
  ),
).concat(elementFormat(COLOR_ARRAY, GL.UNSIGNED_BYTE, GL.BGRA));

test('every format reads the same in its kernel and in the twin', () => {
  for (const [seed, format] of [...new Set(FORMATS)].entries()) {
    const [a, b, c] = noise(seed + 1, 3);
    const bytes = bytesOf(seed + 1, 4000).subarray(a % 7);
    const step = format.bytes + (b % 9);
    const sources = [5, 0, 3 * step].map((offset) => ({ bytes, offset, step, format }));
    const indices = Uint8Array.from(noise(seed + 2, 50), (n) => 100 + (n % 100));
    const [fast, plain] = [kernels, twins].map((memory) => {
      memory.readIndices(indices, 0, 1, 50);
      return [null, memory.indices].map((order) => {
        memory.floats.fill(7);
        memory.readVertices(sources, { first: order ? 0 : c % 50, count: 50, order });
        return [...memory.floats.subarray(0, 50 * 12 + 4)];
      });
    });
    expect(fast, JSON.stringify(format)).toEqual(plain);
  }
});

test.each([Uint8Array, Uint16Array, Uint32Array])('indices of each size are widened, with their range', (Indices) => {
  const given = Indices.from(noise(5, 101));
  const wanted = [...given.subarray(1)];
  const [least, greatest] = [Math.min(...wanted), Math.max(...wanted)];
  for (const memory of [kernels, twins]) {
    memory.readIndices(new Uint8Array(given.buffer), given.BYTES_PER_ELEMENT, given.BYTES_PER_ELEMENT, 100);
    expect([...memory.range]).toEqual([least, greatest]);
    memory.rebase(100, least);
    expect([...memory.indices.subarray(0, 100)]).toEqual(wanted.map((index) => index - least));
  }
});

test.each([
  [150_000, 1],
  [150_000, 3],
  [60_000, 3],
])('%i indices, %i apart, name their elements', (count, spacing) => {
  const gl = { colorIndex: false, shared: { memory: { fill() {} } } };
  const numbers = Float32Array.from({ length: 2 * (9 + count * spacing) }, (_, i) => i >> 1);
  const source = { bytes: new Uint8Array(numbers.buffer), offset: 0, step: 8, length: numbers.length / 2 };
  const format = elementFormat(VERTEX_ARRAY, GL.FLOAT, 2);
  const sources = [0, 1].map((attribute) => ({ ...source, format, slot: { attribute } }));
  const given = Uint32Array.from({ length: count }, (_, i) => 9 + (count - 1 - i) * spacing);
  const { data, indices } = gatherIndexed(gl, GL.POINTS, sources, new Uint8Array(given.buffer), 4, count);
  expect(given.findIndex((index, i) => data[8 * (indices?.[i] ?? i) + 5] !== index)).toBe(-1);
});

test.each(['glDrawArrays', 'glDrawElements', 'list'])('a huge draw by %s loses and repeats no triangle', (how) => {
  const { c, gl, pixel, warnings } = open({ rasterizer: 'simd', size: 2 });
  gl.observer.draw = undefined;
  // Every triangle of this strip is the same one, which covers the window.
  const count = 600_001;
  const corners = [-1, -1, 4, -1, -1, 4];
  const positions = Int16Array.from({ length: 2 * count }, (_, i) => corners[i % 6]);
  c.glEnableClientState(GL.VERTEX_ARRAY);
  c.glVertexPointer(2, GL.SHORT, 0, new Uint8Array(positions.buffer));
  c.glEnable(GL.STENCIL_TEST);
  c.glStencilOp(GL.KEEP, GL.KEEP, GL.INCR_WRAP);
  if (how === 'list') c.glNewList(1, GL.COMPILE);
  if (how === 'glDrawElements') {
    const indices = Uint32Array.from({ length: count }, (_, i) => count - 1 - i);
    c.glDrawElements(GL.TRIANGLE_STRIP, count, GL.UNSIGNED_INT, new Uint8Array(indices.buffer));
  } else c.glDrawArrays(GL.TRIANGLE_STRIP, 0, count);
  if (how === 'list') {
    c.glEndList();
    // The list must not see what a later draw gathers.
    c.glNewList(2, GL.COMPILE);
    c.glVertexPointer(2, GL.SHORT, 0, new Uint8Array(4 * count));
    c.glDrawArrays(GL.TRIANGLE_STRIP, 0, count);
    c.glEndList();
    c.glCallList(1);
  }
  expect([pixel(0, 0, 'depthStencil') >>> 24, warnings]).toEqual([(count - 2) % 256, []]);
});

test('new data of the same size leaves nothing of the old, and a checkpoint keeps its own', () => {
  const { gl, c, call } = open();
  const contents = () => [...call('glGetBufferSubData', GL.ARRAY_BUFFER, 0, 3, 0).bytes];
  c.glBindBuffer(GL.ARRAY_BUFFER, 1);
  c.glBufferData(GL.ARRAY_BUFFER, 3, Uint8Array.of(1, 2, 3), GL.STREAM_DRAW);
  const saved = gl.shared.save();
  c.glBufferData(GL.ARRAY_BUFFER, 3, Uint8Array.of(4, 5, 6), GL.STREAM_DRAW);
  c.glBufferData(GL.ARRAY_BUFFER, 3, null, GL.STREAM_DRAW);
  expect(contents()).toEqual([0, 0, 0]);
  gl.shared.restore(saved);
  expect(contents()).toEqual([1, 2, 3]);
});
