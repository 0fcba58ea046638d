import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { GL } from '../../src/gl/constants.js';
import { Attribute } from '../../src/raster/vertices.js';
import { stateItems } from '../../src/state/index.js';
import { LimitError } from '../../src/support/limits.js';
import { bytes, open } from './harness.js';

function compile(c, name, calls, mode = GL.COMPILE) {
  c.glNewList(name, mode);
  for (const [call, ...args] of calls) c[call](...args);
  c.glEndList();
}

describe('display lists', () => {
  it('raise their errors when they run', () => {
    const { c, errors } = open();
    compile(c, 1, [
      ['glLineWidth', -1],
      ['glDrawArrays', GL.POINTS, 0, -1],
      ['glPointSize', 2],
    ]);
    expect([errors, c.glGetFloatv(GL.POINT_SIZE)]).toEqual([[], [1]]);
    c.glCallList(1);
    expect([errors, c.glGetFloatv(GL.POINT_SIZE)]).toEqual([['GL_INVALID_VALUE', 'GL_INVALID_VALUE'], [2]]);
  });

  it('run at once with GL_COMPILE_AND_EXECUTE, and exist from glEndList', () => {
    const { c } = open();
    c.glNewList(4, GL.COMPILE_AND_EXECUTE);
    c.glPointSize(3);
    expect([c.glGetFloatv(GL.POINT_SIZE), c.glGetIntegerv(GL.LIST_INDEX), c.glIsList(4)]).toEqual([[3], [4], [0]]);
    c.glEndList();
    expect(c.glIsList(4)).toEqual([1]);
  });

  it.each([2, 1000])('are deleted in a range of %i, and no further', (range) => {
    const { c } = open();
    const names = [9, 10, 9 + range, 10 + range];
    for (const name of names) compile(c, name, []);
    c.glDeleteLists(10, range);
    expect(names.flatMap((name) => c.glIsList(name))).toEqual([1, 0, 0, 1]);
  });

  it('keep arrays as they were when compiled', () => {
    const { c, draws } = open();
    c.glEnableClientState(GL.VERTEX_ARRAY);
    const point = (x) => ['glVertexPointer', 2, GL.FLOAT, 0, bytes(Float32Array, x, 0)];
    compile(c, 1, [point(1), ['glDrawArrays', GL.POINTS, 0, 1], point(2)]);
    c.glCallList(1);
    expect(draws[0].read(Attribute.position)).toEqual([[1, 0, 0, 1]]);
  });

  it('are called by base and offset, in each type', () => {
    const { c } = open();
    compile(c, 0x105, [['glTranslatef', 1, 0, 0]]);
    c.glListBase(3);
    c.glCallLists(2, GL['2_BYTES'], Uint8Array.of(1, 2, 1, 2));
    c.glCallLists(1, GL.FLOAT, bytes(Float32Array, 0x102));
    c.glListBase(0x106);
    c.glCallLists(1, GL.BYTE, bytes(Int8Array, -1));
    expect(c.glGetFloatv(GL.MODELVIEW_MATRIX)[12]).toBe(4);
  });

  it('take the recorded names from glGenLists', () => {
    const { c } = open();
    c.glGenLists(3, 7);
    c.glDeleteLists(9, 0x7fffffff);
    expect([6, 7, 8, 9].flatMap((name) => c.glIsList(name))).toEqual([0, 1, 1, 0]);
  });

  it('stop nesting at GL_MAX_LIST_NESTING, and stop at the limit of work', () => {
    const { c, warnings } = open({ limits: { workPerCall: 10_000 } });
    compile(c, 1, [
      ['glTranslatef', 1, 0, 0],
      ['glCallList', 1],
    ]);
    c.glCallList(1);
    expect([c.glGetFloatv(GL.MODELVIEW_MATRIX)[12], warnings]).toEqual([64, ['list-nesting']]);
    compile(c, 2, [
      ['glCallList', 2],
      ['glCallList', 2],
    ]);
    expect(() => c.glCallList(2)).toThrow(LimitError);
  });

  it('let an observer step in and stop', () => {
    const { c, gl } = open();
    compile(c, 1, [
      ['glColor3fv', [0, 1, 0]],
      ['glPointSize', 2],
    ]);
    compile(c, 2, [
      ['glCallList', 1],
      ['glLineWidth', 2],
    ]);
    const heard = [];
    gl.observer.listCall = (_, { name, args, callNo }, list, depth) =>
      heard.push([name, args, callNo, list, depth]) === 3;
    c.glCallList(2);
    expect(heard).toEqual([
      ['glCallList', [1], 5, 2, 1],
      ['glColor3fv', [[0, 1, 0]], 1, 1, 2],
      ['glPointSize', [2], 2, 1, 2],
    ]);
    expect([c.glGetFloatv(GL.POINT_SIZE), c.glGetFloatv(GL.LINE_WIDTH)]).toEqual([[1], [1]]);
  });
});

describe('batches', () => {
  const small = fc.integer({ min: 0, max: 3 });
  const vertex = fc.tuple(fc.constant('glVertex2f'), small, small);
  const attribute = fc.oneof(
    fc.tuple(fc.constantFrom('glColor3f', 'glNormal3f'), small, small, small),
    fc.tuple(
      fc.constant('glMaterialf'),
      fc.constantFrom(GL.FRONT, GL.FRONT_AND_BACK),
      fc.constant(GL.SHININESS),
      small,
    ),
  );
  const primitive = fc
    .tuple(
      fc.constantFrom(GL.POINTS, GL.LINES, GL.LINE_STRIP),
      fc.array(fc.oneof(vertex, vertex, attribute), { maxLength: 5 }),
    )
    .map(([mode, calls]) => [['glBegin', mode], ...calls, ['glEnd']]);
  const stray = fc.constantFrom(['glBegin', GL.POINTS], ['glEnd'], ['glCallList', 9], ['glEnable', GL.COLOR_MATERIAL]);
  const piece = fc.oneof(
    { arbitrary: primitive, weight: 5 },
    { arbitrary: fc.tuple(attribute), weight: 3 },
    fc.tuple(stray),
  );
  const READ = [Attribute.position, Attribute.color, Attribute.normal, Attribute.frontMaterial + 4];

  function outcome(calls, stepping) {
    const { c, gl, draws, errors } = open();
    if (stepping) gl.observer.listCall = () => false;
    compile(c, 9, [['glColor3f', 9, 9, 9]]);
    compile(c, 1, calls);
    c.glColor3f(7, 7, 7);
    c.glCallList(1);
    c.glCallList(1);
    const vertices = READ.map((each) => draws.flatMap((draw) => draw.read(each)));
    return { vertices, errors, state: stateItems(gl).filter((item) => item.setBy >= 0) };
  }

  it('do what their calls do', () => {
    const property = fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => {
      expect(outcome(pieces.flat(), false)).toEqual(outcome(pieces.flat(), true));
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it('join whole independent primitives only', () => {
    const { c, draws } = open();
    const run = (mode, count) => [
      ['glColor3f', count, 0, 0],
      ['glBegin', mode],
      ...Array(count).fill(['glVertex2f', 0, 0]),
      ['glEnd'],
    ];
    compile(
      c,
      1,
      [run(GL.LINES, 2), run(GL.LINES, 3), run(GL.LINES, 2), run(GL.LINE_STRIP, 2), run(GL.LINE_STRIP, 2)].flat(),
    );
    c.glCallList(1);
    expect(draws.map((draw) => draw.read(Attribute.position).length)).toEqual([5, 2, 2, 2]);
  });
});
