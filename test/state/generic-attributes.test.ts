import { describe, expect, test } from 'vitest';
import { GL } from '../../src/gl/constants.js';
import { attributeOfBit, genericAttribute } from '../../src/raster/generic-attributes.js';
import { floatsPerVertex } from '../../src/raster/vertices.js';
import { stateItems } from '../../src/state/index.js';
import { openWithPrograms, VP } from './assembly-harness.js';
import { bytes, open, rounded } from './harness.js';

/** Gives, for each vertex drawn, the four words that a program would read as an attribute. */
function reading(...indexes) {
  const opened = openWithPrograms();
  const { gl, load } = opened;
  load(VP, indexes.map((index) => `MOV result.color, vertex.attrib[${index}];`).join(''));
  const seen = [];
  gl.observer.draw = (_, { current }, { attributes, data, count }) => {
    const held = Array.from({ length: 31 }, (_, bit) => bit).filter((bit) => attributes & (1 << bit));
    for (let vertex = 0; vertex < count; vertex++) {
      const wordsOf = (attribute) => {
        const part = held.findIndex((bit) => attributeOfBit(bit, true) === attribute);
        const at = part < 0 ? 4 * attribute : vertex * floatsPerVertex(attributes) + 4 * part;
        return (part < 0 ? current : data).slice(at, at + 4);
      };
      seen.push(indexes.map((index) => wordsOf(genericAttribute(index))));
    }
  };
  const floats = () => seen.splice(0).map((vertex) => vertex.map((words) => rounded([...words])));
  const firsts = () => floats().map((vertex) => vertex.map(([x]) => x));
  return { ...opened, seen, floats, firsts };
}

describe('current values', () => {
  test.each([
    ['glVertexAttrib2s', [3, -4], [3, -4, 0, 1]],
    ['glVertexAttrib3dv', [[1, 2, 3]], [1, 2, 3, 1]],
    ['glVertexAttrib4ubvARB', [[255, 0, 1, 2]], [255, 0, 1, 2]],
    ['glVertexAttrib4Nub', [255, 0, 51, 255], [1, 0, 0.2, 1]],
    ['glVertexAttrib4Nsv', [[32767, -32768, 0, 0]], [1, -1, 0, 0]],
  ])('%s', (name, args, expected) => {
    const { c } = open();
    c[name](9, ...args);
    expect(rounded(c.glGetVertexAttribfv(9, GL.CURRENT_VERTEX_ATTRIB))).toEqual(expected);
  });

  test('integers keep every bit, also over the attribute stack', () => {
    const { c } = open();
    c.glVertexAttribI3i(7, -1, -5000000, 0x7fffffff);
    c.glPushAttrib(GL.CURRENT_BIT);
    c.glVertexAttrib1f(7, 2);
    c.glPopAttrib();
    expect(c.glGetVertexAttribIiv(7, GL.CURRENT_VERTEX_ATTRIB)).toEqual([-1, -5000000, 0x7fffffff, 1]);
  });

  test('alias no conventional one, and attribute 0 has none', () => {
    const { c, errors } = open();
    c.glVertexAttrib4f(3, 0, 0, 0, 0);
    c.glVertexAttrib4f(6, 0, 0, 0, 0);
    expect([c.glGetFloatv(GL.CURRENT_COLOR)[0], c.glGetMaterialfv(GL.FRONT, GL.AMBIENT)[3]]).toEqual([1, 1]);
    c.glGetVertexAttribfv(0, GL.CURRENT_VERTEX_ATTRIB);
    c.glVertexAttrib1f(16, 0);
    expect(errors).toEqual(['GL_INVALID_OPERATION', 'GL_INVALID_VALUE']);
  });
});

describe('between glBegin and glEnd', () => {
  test.each([
    [2, 5],
    [1, 6],
    [7, 15],
  ])('attributes %i and %i vary beside materials, also in a list', (first, second) => {
    const { c, firsts } = reading(0, first, second);
    c.glNewList(1, GL.COMPILE_AND_EXECUTE);
    c.glVertexAttrib1f(first, 10);
    c.glVertexAttrib1f(second, 20);
    c.glMaterialfv(GL.FRONT_AND_BACK, GL.AMBIENT_AND_DIFFUSE, [8, 8, 8, 8]);
    c.glBegin(GL.POINTS);
    c.glVertexAttrib1f(0, 1);
    c.glMaterialfv(GL.FRONT_AND_BACK, GL.AMBIENT_AND_DIFFUSE, [9, 9, 9, 9]);
    c.glVertex2f(2, 0);
    c.glVertexAttrib1f(second, 21);
    c.glVertexAttrib1f(0, 3);
    c.glVertexAttrib1f(first, 11);
    c.glVertexAttrib1f(0, 4);
    c.glEnd();
    c.glEndList();
    for (let run = 0; run < 3; run++) {
      expect(firsts()).toEqual([
        [1, 10, 20],
        [2, 10, 20],
        [3, 10, 21],
        [4, 11, 21],
      ]);
      c.glCallList(1);
    }
  });

  test('a material that varies is not taken for the attribute that shares its bit', () => {
    const { c, firsts } = reading(6);
    c.glVertexAttrib1f(6, 5);
    c.glBegin(GL.POINTS);
    c.glVertex2f(0, 0);
    c.glMaterialfv(GL.FRONT, GL.AMBIENT, [9, 9, 9, 9]);
    c.glVertex2f(0, 0);
    c.glEnd();
    expect(firsts()).toEqual([[5], [5]]);
  });
});

describe('arrays', () => {
  test.each([
    [2, GL.BYTE, 1, bytes(Int8Array, -128, 0), [-1, 0, 0, 1]],
    [1, GL.UNSIGNED_SHORT, 0, bytes(Uint16Array, 60000), [60000, 0, 0, 1]],
    [3, GL.UNSIGNED_INT, 1, bytes(Uint32Array, 0xffffffff, 0, 0x80000000), [1, 0, 0.5, 1]],
    [GL.BGRA, GL.UNSIGNED_BYTE, 1, bytes(Uint8Array, 255, 0, 51, 0), [0.2, 0, 1, 0]],
    [1, GL.HALF_FLOAT, 1, bytes(Uint16Array, 0xc000), [-2, 0, 0, 1]],
    [2, GL.DOUBLE, 0, bytes(Float64Array, 1.5, 2.5), [1.5, 2.5, 0, 1]],
  ])('of size %i and type %i, which need no position under a program', (size, type, normalized, data, expected) => {
    const { c, floats } = reading(12);
    c.glVertexAttribPointer(12, size, type, normalized, 0, data);
    c.glEnableVertexAttribArray(12);
    c.glDrawArrays(GL.POINTS, 0, 1);
    expect(floats()).toEqual([[expected]]);
  });

  test('of integers keep their bits', () => {
    const { c, seen } = reading(1);
    c.glVertexAttribIPointer(1, 2, GL.SHORT, 0, bytes(Int16Array, -2, 7));
    c.glEnableVertexAttribArray(1);
    c.glDrawArrays(GL.POINTS, 0, 1);
    expect([...new Int32Array(seen[0][0].buffer)]).toEqual([-2, 7, 0, 1]);
  });

  test('reach a program alike from a draw, from elements and from a list, and array 0 overrides the vertex array', () => {
    const { c, firsts } = reading(0, 4, 8);
    c.glVertexPointer(2, GL.FLOAT, 0, bytes(Float32Array, 9, 9, 9, 9));
    c.glEnableClientState(GL.VERTEX_ARRAY);
    for (const index of [0, 4, 8]) {
      c.glVertexAttribPointer(index, 1, GL.FLOAT, 0, 0, bytes(Float32Array, index, index + 1));
      c.glEnableVertexAttribArray(index);
    }
    const expected = [
      [0, 4, 8],
      [1, 5, 9],
    ];
    c.glDrawArrays(GL.POINTS, 0, 2);
    c.glBegin(GL.POINTS);
    for (const element of [0, 1]) c.glArrayElement(element);
    c.glEnd();
    c.glNewList(1, GL.COMPILE);
    c.glDrawArrays(GL.POINTS, 0, 2);
    c.glEndList();
    c.glCallList(1);
    expect(firsts()).toEqual([...expected, ...expected, ...expected]);
  });

  test('that a list holds are no materials to the fixed stage', () => {
    const { c, draws } = open();
    for (const index of [0, 6]) {
      c.glVertexAttribPointer(index, 1, GL.FLOAT, 0, 0, bytes(Float32Array, 7));
      c.glEnableVertexAttribArray(index);
    }
    c.glNewList(1, GL.COMPILE_AND_EXECUTE);
    c.glDrawArrays(GL.POINTS, 0, 1);
    expect([draws[0].varying, draws[0].read(0)]).toEqual([1, [[7, 0, 0, 1]]]);
  });
});

describe('vertex array objects', () => {
  const sizes = (c) => [
    c.glGetIntegerv(GL.VERTEX_ARRAY_SIZE)[0],
    c.glGetVertexAttribiv(3, GL.VERTEX_ATTRIB_ARRAY_SIZE)[0],
  ];

  function withObject(options = {}) {
    const opened = open(options);
    const { c } = opened;
    c.glGenVertexArrays(1, [1]);
    c.glBindVertexArray(1);
    c.glBindBuffer(GL.ARRAY_BUFFER, 5);
    c.glBufferData(GL.ARRAY_BUFFER, 16, bytes(Float32Array, 1, 2, 3, 4), GL.STATIC_DRAW);
    c.glBindBuffer(GL.ELEMENT_ARRAY_BUFFER, 6);
    c.glBufferData(GL.ELEMENT_ARRAY_BUFFER, 1, bytes(Uint8Array, 1), GL.STATIC_DRAW);
    c.glVertexPointer(2, GL.FLOAT, 0, null);
    c.glEnableClientState(GL.VERTEX_ARRAY);
    c.glVertexAttribPointer(3, 1, GL.FLOAT, 0, 0, null);
    return opened;
  }

  test('hold the arrays and the element buffer, but not the array buffer', () => {
    const { gl, c } = withObject();
    const bindings = () =>
      [GL.ARRAY_BUFFER_BINDING, GL.ELEMENT_ARRAY_BUFFER_BINDING].flatMap((pname) => c.glGetIntegerv(pname));
    c.glBindVertexArray(0);
    expect([sizes(c), bindings()]).toEqual([
      [4, 4],
      [5, 0],
    ]);
    const item = stateItems(gl).find(({ name }) => name === 'GL_VERTEX_ARRAY_OBJECT[vertex array 1,GL_VERTEX_ARRAY]');
    expect(item.value).toBe('2 of GL_FLOAT, stride 0, buffer 5 at 0');
    const saved = gl.save();
    c.glDeleteVertexArrays(1, [1]);
    gl.restore(saved);
    c.glBindVertexArray(1);
    expect([sizes(c), bindings()]).toEqual([
      [2, 1],
      [5, 6],
    ]);
  });

  test("are made by their first bind, which needs a generated name unless it is APPLE's", () => {
    const { c, errors } = open();
    c.glGenVertexArraysOES(1, [1]);
    c.glBindVertexArray(2);
    c.glBindVertexArrayAPPLE(3);
    c.glVertexPointer(2, GL.FLOAT, 0, 0x1000);
    expect([1, 2, 3].flatMap((name) => c.glIsVertexArray(name))).toEqual([0, 0, 1]);
    c.glBindVertexArray(1);
    c.glVertexPointer(2, GL.FLOAT, 0, 0x1000);
    c.glDeleteVertexArrays(1, [1]);
    expect([c.glGetIntegerv(GL.VERTEX_ARRAY_BINDING), errors]).toEqual([
      [0],
      ['GL_INVALID_OPERATION', 'GL_INVALID_OPERATION'],
    ]);
  });

  test('keep a buffer that is deleted while they are not bound', () => {
    const { c, draws } = withObject();
    c.glBindVertexArray(0);
    c.glDeleteBuffers(2, [5, 6]);
    c.glBindBuffer(GL.ARRAY_BUFFER, 5);
    c.glBufferData(GL.ARRAY_BUFFER, 16, null, GL.STATIC_DRAW);
    c.glBindVertexArray(1);
    c.glDrawElements(GL.POINTS, 1, GL.UNSIGNED_BYTE, null);
    expect(draws[0].read(0)).toEqual([[3, 4, 0, 1]]);
  });

  test('come back at glPopClientAttrib, unless they are deleted', () => {
    const { c } = withObject();
    c.glPushClientAttrib(GL.CLIENT_VERTEX_ARRAY_BIT);
    c.glVertexAttribPointer(3, 2, GL.FLOAT, 0, 0, null);
    c.glBindVertexArray(0);
    c.glVertexPointer(3, GL.FLOAT, 0, null);
    c.glPopClientAttrib();
    expect([c.glGetIntegerv(GL.VERTEX_ARRAY_BINDING), sizes(c)]).toEqual([[1], [2, 1]]);
    c.glPushClientAttrib(GL.CLIENT_VERTEX_ARRAY_BIT);
    c.glDeleteVertexArrays(1, [1]);
    c.glPopClientAttrib();
    expect([c.glGetIntegerv(GL.VERTEX_ARRAY_BINDING), sizes(c)]).toEqual([[0], [3, 4]]);
  });

  test.each([
    ['core', 2],
    ['es2', 0],
  ])('a context of profile %s without one gets %i errors', (profile, count) => {
    const { c, errors } = open({ profile });
    c.glVertexAttribPointer(0, 2, GL.FLOAT, 0, 0, null);
    c.glDrawArrays(GL.POINTS, 0, 1);
    c.glGenVertexArrays(1, [1]);
    c.glBindVertexArray(1);
    c.glDrawArrays(GL.POINTS, 0, 1);
    expect(errors).toEqual(new Array(count).fill('GL_INVALID_OPERATION'));
  });
});
