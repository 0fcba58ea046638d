// Large lists, whose vertex calls are packed, and huge primitives.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { listHash } from '../../src/diff/scan/state-hash.js';
import { GL } from '../../src/gl/constants.js';
import { CURRENT_SLOTS } from '../../src/state/current.js';
import { dispatchVertex, findEntry } from '../../src/state/index.js';
import { LISTS } from '../../src/state/lists/list.js';
import { callsOf } from '../../src/state/lists/run.js';
import { open, SIZE } from './harness.js';

/** Enough calls for a list to be packed. */
const PADDING = 310_000;
const PADDING_NUMBERS = Float64Array.of(1, 2, 3, 4);

function pad(gl, count = PADDING) {
  const entry = findEntry('glTexCoord4f');
  gl.callNo += PADDING - count;
  for (let i = 0; i < count; i++) {
    gl.callNo++;
    dispatchVertex(gl, entry, PADDING_NUMBERS, PADDING_NUMBERS);
  }
}

function play(calls, { listed, watched }) {
  const { gl, c, call, device, errors, warnings } = open({ rasterizer: 'simd' });
  gl.observer.draw = watched ? () => {} : undefined;
  c.glEnable(GL.CULL_FACE);
  c.glEnable(GL.COLOR_LOGIC_OP);
  c.glLogicOp(GL.XOR);
  if (listed) c.glNewList(1, GL.COMPILE);
  else gl.callNo++;
  pad(gl, listed ? PADDING : 1);
  for (const each of calls) call(...each);
  if (listed) {
    c.glEndList();
    c.glCallList(1);
  }
  const pixels = device.read(gl.drawable.surface, 'back', { x: 0, y: 0, width: SIZE, height: SIZE });
  const state = [
    gl.current.subarray(4),
    gl.writers.subarray(0, CURRENT_SLOTS),
    gl.immediate.mode,
    gl.immediate.beginCall,
  ];
  return { list: gl.shared.objects(LISTS).get(1), result: [pixels, errors, warnings, state].join(' | ') };
}

const coordinate = (n) => ((Math.imul(n, 0x9e3779b1) >>> 20) - 2048) / 2000;

function vertices(seed, count, exact) {
  return Array.from({ length: count }, (_, i) => {
    const [x, y] = [coordinate(seed + i * i), coordinate(seed + 7 * i + 1)];
    const vertex = exact ? ['glVertex2f', Math.fround(x), Math.fround(y)] : ['glVertex2dv', [x, y]];
    return (seed + i) % 5 === 0 ? [['glColor3ub', i & 255, seed & 255, 77], vertex] : [vertex];
  }).flat();
}

const group = fc
  .tuple(fc.nat(9), fc.nat(1000), fc.constantFrom([1, 9000], [400, 3], [300, 4], [200, 7]), fc.boolean())
  .map(([mode, seed, [repeats, count], exact]) =>
    Array.from({ length: repeats }, (_, i) => [
      ['glBegin', mode],
      ...vertices(seed + i, count, exact),
      ['glEnd'],
    ]).flat(),
  );
const oddity = fc.constantFrom(
  [['glEnd']],
  [['glBegin', 99]],
  [['glBegin', GL.TRIANGLES]],
  [['glVertex2f', 0, 0]],
  [['glMultiTexCoord1f', GL.TEXTURE1, 0.5]],
  [['glVertexAttrib1f', 0, 0.5]],
  [['glVertexAttrib1f', 5, 0.25]],
  [['glVertexAttrib1f', 6, 0.75]],
  [['glMultiTexCoord1f', GL.TEXTURE0 + 31, 0.5]],
  [['glShadeModel', GL.FLAT]],
);

test('a packed list does what its calls do', () => {
  const program = fc.array(fc.tuple(group, oddity), { minLength: 2, maxLength: 3 }).map((parts) => parts.flat(2));
  const property = fc.property(program, fc.boolean(), (calls, watched) => {
    const listed = play(calls, { listed: true, watched });
    const direct = play(calls, { listed: false, watched });
    expect(listed.list.packed).toBeDefined();
    expect(listed.result).toBe(direct.result);
  });
  fc.assert(property, { seed: 13, numRuns: 12 });
}, 60_000);

test.each([GL.TRIANGLES, GL.TRIANGLE_STRIP, GL.QUAD_STRIP])(
  'a long primitive of mode %i draws only if it ends',
  (mode) => {
    for (const ending of [[], [['glEnd']]]) {
      const calls = [['glBegin', mode], ...vertices(1, 9001, true), ...ending];
      expect(play(calls, { listed: true }).result).toBe(play(calls, { listed: false }).result);
    }
  },
);

test('a packed list still gives its calls, in a fraction of the memory', () => {
  const calls = [['glBegin', GL.POINTS], ...vertices(3, 2000, false), ['glEnd'], ['glPointSize', 2]];
  const { list } = play(calls, { listed: true });
  const listed = [...callsOf(list)].slice(PADDING);
  expect(listed.map(({ name, args }) => [name, ...args])).toEqual(calls);
  expect(listed.map(({ callNo }) => callNo - listed[0].callNo)).toEqual(calls.map((_, i) => i));
  expect(list.bytes).toBeLessThan(20 * list.length);
  expect(listHash(list)).not.toBe(listHash(play(calls.with(1, ['glVertex2dv', [9, 9]]), { listed: true }).list));
});

test('a huge glBegin keeps its vertices as it grows in place', () => {
  const { gl, c } = open();
  const [entry, numbers] = [findEntry('glVertex2f'), new Float64Array(4)];
  c.glBegin(GL.POINTS);
  for (let i = 0; i < 1_200_000; i++) dispatchVertex(gl, entry, numbers.fill(i), numbers);
  c.glColor3f(0, 1, 0);
  const { data, count } = gl.immediate;
  expect(count).toBe(1_200_000);
  for (const i of [0, 600_000, count - 1])
    expect([...data.subarray(8 * i, 8 * i + 8)]).toEqual([i, i, 0, 1, 1, 1, 1, 1]);
  expect(data.length).toBeLessThan(1.3 * 8 * count);
});

test.each([false, true])('a spilled strip draws the vertices that it was given, watched: %s', (watched) => {
  const { gl, c, device } = open();
  const count = 2_600_001;
  const [entry, numbers] = [findEntry('glVertex2f'), new Float64Array(4)];
  let [next, draws, wrong] = [0, 0, 0];
  device.draw = (_, { data, count: drawn }) => {
    // A piece of a strip starts with the last two vertices of the one before, and at an even one.
    if (draws++ > 0) next -= 2;
    wrong += next & 1;
    for (let at = 0; at < 12 * drawn; at += 12, next++) {
      const isRight = data[at] === next && data[at + 3] === 1 && data[at + 4] === 1 && data[at + 8] === next >> 10;
      if (!isRight) wrong++;
    }
  };
  gl.observer.draw = undefined;
  c.glScalef(0, 0, 0);
  c.glBegin(GL.TRIANGLE_STRIP);
  for (let i = 0; i < count; i++) {
    if (i % 1024 === 0) c.glNormal3f(i >> 10, 0, 0);
    dispatchVertex(gl, entry, numbers.fill(i, 0, 1), numbers);
  }
  c.glColor3f(0, 1, 0);
  const { spilled } = gl.immediate;
  expect(spilled.bytes).toBeLessThan(5 * spilled.count);
  if (watched) gl.observer.draw = () => {};
  c.glEnd();
  expect([next, wrong, draws === 1]).toEqual([count, 0, watched]);
});
