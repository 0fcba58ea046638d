import { describe, expect, it } from 'vitest';
import { GL } from '../../src/gl/constants.js';
import { open } from './harness.js';

function primitive(c, mode, ...vertices) {
  c.glBegin(mode);
  for (const [x, y, z = 0] of vertices) c.glVertex3f(x, y, z);
  c.glEnd();
}

function finish({ call }, Type) {
  const { values, bytes } = call('glRenderMode', GL.RENDER);
  return [values[0], [...new Type(bytes.buffer)]];
}

describe('selection', () => {
  function select(size) {
    const context = open();
    const { c } = context;
    c.glSelectBuffer(size);
    c.glRenderMode(GL.SELECT);
    c.glPushName(5);
    primitive(c, GL.LINES, [0, 0, -1], [0, 0.5, 3]);
    c.glLoadName(6);
    primitive(c, GL.POINTS, [2, 0]);
    c.glPushName(7);
    c.glRasterPos3f(0, 0, 1);
    return context;
  }

  it('records the names and clipped depths of each hit', () => {
    const far = 0xffffffff;
    expect(finish(select(20), Uint32Array)).toEqual([2, [1, 0, far, 5, 2, far, far, 6, 7]]);
  });

  it('fills what fits, and returns -1', () => {
    expect(finish(select(5), Uint32Array)).toEqual([-1, [1, 0, 0xffffffff, 5, 2]]);
  });

  it('misses culled polygons, and draws nothing', () => {
    const context = open();
    const { c, pixel } = context;
    c.glSelectBuffer(8);
    c.glRenderMode(GL.SELECT);
    c.glClearColor(1, 1, 1, 1);
    c.glClear(GL.COLOR_BUFFER_BIT);
    c.glEnable(GL.CULL_FACE);
    c.glRectf(1, -1, -1, 1);
    expect([finish(context, Uint32Array), pixel(8, 8)]).toEqual([[0, []], 0]);
  });
});

describe('feedback', () => {
  function feedBack(type, draw, options) {
    const context = open(options);
    context.c.glFeedbackBuffer(100, type);
    context.c.glRenderMode(GL.FEEDBACK);
    draw(context.c);
    const [count, values] = finish(context, Float32Array);
    expect(count).toBe(values.length);
    return values;
  }

  it('has a token and window coordinates for each primitive', () => {
    const values = feedBack(GL['2D'], (c) => {
      c.glPassThrough(7);
      primitive(c, GL.LINE_STRIP, [0, 0], [0.5, 0], [0.5, 3]);
      primitive(c, GL.TRIANGLES, [0, 0], [1, 0], [0, 1]);
    });
    expect(values).toEqual(
      [
        [GL.PASS_THROUGH_TOKEN, 7],
        [GL.LINE_RESET_TOKEN, 8, 8, 12, 8],
        [GL.LINE_TOKEN, 12, 8, 12, 16],
        [GL.POLYGON_TOKEN, 3, 8, 8, 16, 8, 8, 16],
      ].flat(),
    );
  });

  const point = (c) => {
    c.glColor4f(1, 0.5, 0, 0.25);
    c.glIndexi(9);
    c.glTexCoord2f(3, 4);
    c.glBegin(GL.POINTS);
    c.glVertex4f(1, 0, 0, 2);
    c.glEnd();
  };

  it.each([
    ['3D', [12, 8, 0.5]],
    ['3D_COLOR', [12, 8, 0.5, 1, 0.5, 0, 0.25]],
    ['3D_COLOR_TEXTURE', [12, 8, 0.5, 1, 0.5, 0, 0.25, 3, 4, 0, 1]],
    ['4D_COLOR_TEXTURE', [12, 8, 0.5, 2, 1, 0.5, 0, 0.25, 3, 4, 0, 1]],
  ])('gives a vertex of type GL_%s', (type, values) => {
    expect(feedBack(GL[type], point)).toEqual([GL.POINT_TOKEN, ...values]);
  });

  it('gives one value for a colour index', () => {
    expect(feedBack(GL['3D_COLOR'], point, { format: { colorIndex: true } })).toEqual([GL.POINT_TOKEN, 12, 8, 0.5, 9]);
  });
});
