// How arrays' numbers convert, and what an array draw leaves current.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { GL } from '../../src/gl/constants.js';
import { Attribute } from '../../src/raster/vertices.js';
import { fromHalf, toHalf } from '../../src/support/half-float.js';
import { bytes, open } from './harness.js';

function withPositions(options) {
  const context = open(options);
  context.c.glVertexPointer(2, GL.FLOAT, 0, new Uint8Array(256));
  context.c.glEnableClientState(GL.VERTEX_ARRAY);
  return context;
}

describe('half floats', () => {
  // From ARB_half_float_vertex's formula.
  const HALVES = [
    [0x3c00, 1],
    [0xc100, -2.5],
    [0x0001, 2 ** -24],
    [0x0400, 2 ** -14],
    [0x7bff, 65504],
    [0x8000, -0],
    [0xfc00, -Infinity],
    [0x7e00, Number.NaN],
  ];

  test.each(HALVES)('%d is %d', (bits, value) => expect([fromHalf(bits), toHalf(value)]).toEqual([value, bits]));

  test('a number becomes the nearest half, and a tie the even one', () => {
    const property = fc.property(fc.noBias(fc.nat(0x7bfe)), (bits) => {
      const between = (share) => toHalf(fromHalf(bits) * (1 - share) + fromHalf(bits + 1) * share);
      expect([0, 0.49, 0.5, 0.51].map(between)).toEqual([bits, bits, bits + (bits & 1), bits + 1]);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
    expect([65520, 1e300].map(toHalf)).toEqual([0x7c00, 0x7c00]);
  });

  test('every array but those of indexes takes them, unscaled', () => {
    const { c, draws, errors } = open();
    const data = bytes(Uint16Array, 0x3800, 0xc100, 0x3c00);
    for (const name of ['Vertex', 'Color', 'SecondaryColor', 'TexCoord'])
      c[`gl${name}Pointer`](3, GL.HALF_FLOAT, 0, data);
    for (const name of ['Normal', 'FogCoord', 'Index']) c[`gl${name}Pointer`](GL.HALF_FLOAT, 0, data);
    for (const name of ['VERTEX', 'COLOR', 'SECONDARY_COLOR', 'TEXTURE_COORD', 'NORMAL', 'FOG_COORD'])
      c.glEnableClientState(GL[`${name}_ARRAY`]);
    c.glNewList(1, GL.COMPILE_AND_EXECUTE);
    c.glDrawArrays(GL.POINTS, 0, 1);
    for (const name of ['position', 'color', 'secondaryColor', 'texCoord', 'normal'])
      expect(draws[0].read(Attribute[name]), name).toEqual([[0.5, -2.5, 1, 1]]);
    expect([draws[0].read(Attribute.fogCoord)[0][0], errors]).toEqual([0.5, ['GL_INVALID_ENUM']]);
  });
});

test.each([
  [GL.BYTE, Int8Array, 127],
  [GL.SHORT, Int16Array, 32767],
  [GL.INT, Int32Array, 2147483647],
])('a normal array of type %d is divided by its largest value, and ends at -1', (type, Type, largest) => {
  const { c, draws } = withPositions();
  c.glEnable(GL.LIGHTING);
  c.glNormalPointer(type, 0, bytes(Type, 0, 63, largest, -largest, -largest - 1, -1));
  c.glEnableClientState(GL.NORMAL_ARRAY);
  c.glDrawArrays(GL.POINTS, 0, 2);
  const expected = [
    [0, 63 / largest, 1, 1],
    [-1, -1, -1 / largest, 1],
  ];
  expect(draws[0].read(Attribute.normal)).toEqual(expected.map((normal) => normal.map(Math.fround)));
});

describe('an array draw', () => {
  function withColors() {
    const context = withPositions();
    const { c } = context;
    c.glColorPointer(
      3,
      GL.FLOAT,
      0,
      bytes(Float32Array, ...Array.from({ length: 16 }, (_, i) => [i / 16, 0, 0]).flat()),
    );
    c.glEnableClientState(GL.COLOR_ARRAY);
    return { ...context, element: () => 16 * c.glGetFloatv(GL.CURRENT_COLOR)[0] };
  }

  test.each([
    [4, (c) => c.glDrawArrays(GL.TRIANGLES, 2, 3)],
    [2, (c) => c.glDrawElements(GL.TRIANGLES, 3, GL.UNSIGNED_BYTE, Uint8Array.of(3, 1, 2))],
    [7, (c) => c.glDrawElements(GL.TRIANGLES, 3, GL.UNSIGNED_BYTE, Uint8Array.of(15, 0, 7))],
    [1, (c) => c.glMultiDrawArrays(GL.LINES, [6, 0, 9], [2, 2, 0], 3)],
    [16, (c) => c.glDrawArrays(GL.TRIANGLES, 2, 0)],
  ])('leaves element %d current when a list runs it, and not otherwise', (last, draw) => {
    const { c, element } = withColors();
    draw(c);
    c.glNewList(1, GL.COMPILE);
    draw(c);
    c.glEndList();
    expect(element()).toBe(16);
    c.glCallList(1);
    expect(element()).toBe(last);
    c.glColor3f(1, 1, 1);
    c.glNewList(2, GL.COMPILE_AND_EXECUTE);
    draw(c);
    expect(element()).toBe(last);
  });

  test('leaves a value that no recorded answer is held to', () => {
    const { c, call } = withColors();
    const comparable = () =>
      [GL.CURRENT_COLOR, GL.CURRENT_NORMAL].map((pname) => call('glGetFloatv', pname).comparable);
    c.glNewList(1, GL.COMPILE_AND_EXECUTE);
    c.glDrawArrays(GL.POINTS, 0, 1);
    expect(comparable()).toEqual([false, true]);
    c.glColor3f(1, 1, 1);
    expect(comparable()).toEqual([true, true]);
  });

  test('leaves its index in colour-index mode', () => {
    const { c } = withPositions({ format: { colorIndex: true } });
    c.glIndexPointer(GL.UNSIGNED_BYTE, 0, Uint8Array.of(3, 9));
    c.glEnableClientState(GL.INDEX_ARRAY);
    c.glNewList(1, GL.COMPILE_AND_EXECUTE);
    c.glDrawArrays(GL.POINTS, 0, 2);
    expect([c.glGetFloatv(GL.CURRENT_INDEX), c.glGetFloatv(GL.CURRENT_COLOR)]).toEqual([[9], [1, 1, 1, 1]]);
  });
});
