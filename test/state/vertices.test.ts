import { describe, expect, it } from 'vitest';
import { GL } from '../../src/gl/constants.js';
import { Attribute } from '../../src/raster/vertices.js';
import { writeMapped } from '../../src/state/buffer-mapping.js';
import { bytes, open, rounded } from './harness.js';

const xs = (draw) => draw.read(Attribute.position).map(([x]) => x);

function withPositions(...values) {
  const context = open();
  context.c.glEnableClientState(GL.VERTEX_ARRAY);
  context.c.glVertexPointer(2, GL.SHORT, 0, bytes(Int16Array, ...values.flatMap((x) => [x, 0])));
  return context;
}

describe('immediate mode', () => {
  it('maps integers as table 2.6 says', () => {
    const { c } = open();
    c.glColor4b(127, -128, 0, 127);
    expect(rounded(c.glGetFloatv(GL.CURRENT_COLOR))).toEqual([1, -1, 0.0039, 1]);
    c.glColor3uiv([0xffffffff, 0, 0x80000000]);
    expect(c.glGetFloatv(GL.CURRENT_COLOR)).toEqual([1, 0, 0.5, 1]);
    c.glMultiTexCoord2sARB(GL.TEXTURE0, 3, 4);
    expect(c.glGetFloatv(GL.CURRENT_TEXTURE_COORDS)).toEqual([3, 4, 0, 1]);
  });

  it('gives earlier vertices the value that an attribute had', () => {
    const { c, draws } = open();
    c.glBegin(GL.POINTS);
    c.glNormal3f(1, 0, 0);
    c.glVertex2f(1, 0);
    c.glMaterialf(GL.BACK, GL.SHININESS, 9);
    c.glVertex2f(2, 0);
    c.glColor3f(0, 0, 1);
    c.glVertex2f(3, 0);
    c.glEnd();
    const shininess = Attribute.backMaterial + 4;
    expect(draws[0].varying).toBe(1 | (1 << Attribute.color) | (1 << shininess));
    expect(xs(draws[0])).toEqual([1, 2, 3]);
    expect(draws[0].read(Attribute.color).map(([red]) => red)).toEqual([1, 1, 0]);
    expect(draws[0].read(shininess).map(([exponent]) => exponent)).toEqual([0, 9, 9]);
  });
});

describe('vertex arrays', () => {
  it('draw ranges, and dense and sparse indices', () => {
    const { c, draws } = withPositions(0, 10, 20, 30, 40, 50, 60, 70);
    c.glDrawArrays(GL.POINTS, 2, 2);
    c.glDrawElements(GL.POINTS, 3, GL.UNSIGNED_SHORT, bytes(Uint16Array, 5, 4, 5));
    c.glDrawElements(GL.POINTS, 2, GL.UNSIGNED_BYTE, bytes(Uint8Array, 7, 0));
    c.glMultiDrawArrays(GL.POINTS, [1, 0, 6], [1, 0, 2], 3);
    expect(draws.map(xs)).toEqual([[20, 30], [50, 40, 50], [70, 0], [10], [60, 70]]);
  });

  it('warn, and draw nothing, past their end', () => {
    const { c, draws, warnings, errors } = withPositions(0, 1);
    c.glDrawArrays(GL.POINTS, 1, 0x7fffffff);
    c.glDrawElements(GL.POINTS, 1, GL.UNSIGNED_INT, bytes(Uint32Array, 0xffffffff));
    c.glDrawElements(GL.POINTS, 2, GL.UNSIGNED_INT, bytes(Uint32Array, 0));
    expect([draws, errors, warnings]).toEqual([[], [], ['array-out-of-range', 'array-out-of-range', 'short-data']]);
  });

  it('lay out an interleaved format as table 2.5 says', () => {
    const { c, draws } = open();
    const vertex = (s, red, x) => [...bytes(Float32Array, s, 0), red, 0, 0, 255, ...bytes(Float32Array, x, 0, 0)];
    c.glInterleavedArrays(GL.T2F_C4UB_V3F, 0, Uint8Array.from([...vertex(1, 0, 2), ...vertex(3, 255, 4)]));
    c.glBegin(GL.POINTS);
    c.glArrayElement(1);
    c.glEnd();
    const attributes = [Attribute.texCoord, Attribute.color, Attribute.position];
    expect(attributes.map((each) => draws[0].read(each)[0])).toEqual([
      [3, 0, 0, 1],
      [1, 0, 0, 1],
      [4, 0, 0, 1],
    ]);
    expect([c.glGetIntegerv(GL.COLOR_ARRAY_STRIDE), c.glIsEnabled(GL.NORMAL_ARRAY)]).toEqual([[24], [0]]);
  });

  it('come back with the client attribute stack', () => {
    const { c, draws } = withPositions(7);
    c.glPushClientAttrib(GL.CLIENT_VERTEX_ARRAY_BIT);
    c.glVertexPointer(2, GL.FLOAT, 0, bytes(Float32Array, 1, 1));
    c.glPopClientAttrib();
    c.glDrawArrays(GL.POINTS, 0, 1);
    expect(draws.map(xs)).toEqual([[7]]);
  });
});

describe('buffer objects', () => {
  function withBuffer() {
    const context = withPositions();
    context.c.glBindBuffer(GL.ARRAY_BUFFER, 3);
    context.c.glBufferData(GL.ARRAY_BUFFER, 16, bytes(Float32Array, 1, 0, 2, 0), GL.STATIC_DRAW);
    context.c.glVertexPointer(2, GL.FLOAT, 0, 8);
    return context;
  }

  it('take writes to a mapping, and refuse to draw until it ends', () => {
    const { c, gl, draws, errors } = withBuffer();
    c.glMapBuffer(GL.ARRAY_BUFFER, GL.WRITE_ONLY, 0x1000);
    expect(writeMapped(gl, 0x1008, bytes(Float32Array, 9))).toBe(true);
    c.glDrawArrays(GL.POINTS, 0, 1);
    expect(c.glUnmapBuffer(GL.ARRAY_BUFFER)).toEqual([1]);
    c.glDrawArrays(GL.POINTS, 0, 1);
    expect([draws.map(xs), errors]).toEqual([[[9]], ['GL_INVALID_OPERATION']]);
  });

  it('leave a checkpoint as it was', () => {
    const { c, gl, draws } = withBuffer();
    const saved = gl.shared.save();
    c.glBufferSubData(GL.ARRAY_BUFFER, 8, 4, bytes(Float32Array, 5));
    c.glDrawArrays(GL.POINTS, 0, 1);
    gl.shared.restore(saved);
    c.glDrawArrays(GL.POINTS, 0, 1);
    expect(draws.map(xs)).toEqual([[5], [2]]);
  });

  it('lose their bindings when deleted', () => {
    const { c } = withBuffer();
    c.glDeleteBuffers(1, [3]);
    const bindings = [GL.ARRAY_BUFFER_BINDING, GL.VERTEX_ARRAY_BUFFER_BINDING].map((pname) => c.glGetIntegerv(pname));
    expect([...bindings, c.glIsBuffer(3)]).toEqual([[0], [0], [0]]);
  });
});
