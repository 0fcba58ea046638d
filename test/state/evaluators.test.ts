import { describe, expect, it } from 'vitest';
import { GL } from '../../src/gl/constants.js';
import { Attribute } from '../../src/raster/vertices.js';
import { open, rounded } from './harness.js';

describe('evaluators', () => {
  it('give the Bernstein polynomials over the domain, and keep the current values', () => {
    const { c, draws } = open();
    c.glMap1f(GL.MAP1_VERTEX_3, 2, 6, 4, 3, [0, 0, 0, 99, 4, 8, 0, 99, 8, 0, 0]);
    c.glMap1d(GL.MAP1_COLOR_4, 2, 6, 4, 2, [0, 0, 0, 1, 1, 0, 0, 1]);
    c.glEnable(GL.MAP1_VERTEX_3);
    c.glEnable(GL.MAP1_COLOR_4);
    c.glBegin(GL.POINTS);
    c.glEvalCoord1f(3);
    c.glVertex2f(0, 0);
    c.glEnd();
    expect(draws[0].read(Attribute.position)[0]).toEqual([2, 3, 0, 1]);
    expect(draws[0].read(Attribute.color)).toEqual([
      [0.25, 0, 0, 1],
      [1, 1, 1, 1],
    ]);
    expect(c.glGetMapfv(GL.MAP1_VERTEX_3, GL.COEFF)).toEqual([0, 0, 0, 4, 8, 0, 8, 0, 0]);
    expect(c.glGetMapiv(GL.MAP1_VERTEX_3, GL.DOMAIN)).toEqual([2, 6]);
  });

  function withSlope() {
    const context = open();
    // x = u, y = v and z = u, in homogeneous coordinates.
    context.c.glMap2f(GL.MAP2_VERTEX_4, 0, 1, 4, 2, 0, 1, 8, 2, [0, 0, 0, 2, 2, 0, 2, 2, 0, 2, 0, 2, 2, 2, 2, 2]);
    context.c.glEnable(GL.MAP2_VERTEX_4);
    context.c.glMapGrid2f(2, 0, 1, 1, 0, 1);
    return context;
  }

  it('fill a mesh with strips, and make its normals', () => {
    const { c, draws } = withSlope();
    c.glEnable(GL.AUTO_NORMAL);
    c.glEvalMesh2(GL.FILL, 0, 2, 0, 1);
    expect(draws[0].read(Attribute.position).map(([x, y, , w]) => [x / w, y / w])).toEqual([
      [0, 0],
      [0, 1],
      [0.5, 0],
      [0.5, 1],
      [1, 0],
      [1, 1],
    ]);
    expect(rounded(draws[0].read(Attribute.normal)[3])).toEqual(rounded([-Math.SQRT1_2, 0, Math.SQRT1_2, 1]));
  });

  it('refuse a mesh past the limit on work before they draw any of it', () => {
    const { c, draws } = withSlope();
    expect(() => c.glEvalMesh2(GL.FILL, 0, 2, 0, 0x7fffffff)).toThrow('--max-work-per-call');
    expect(draws).toEqual([]);
  });

  it('draw a mesh of lines in both directions', () => {
    const { c, draws } = withSlope();
    c.glEvalMesh2(GL.LINE, 0, 2, 0, 1);
    expect(draws.map((draw) => draw.read(Attribute.position).length)).toEqual([3, 3, 2, 2, 2]);
  });
});
