// ARB_depth_clamp: nothing is clipped to the near and far planes, and depths are clamped to the depth range.
import { describe, expect, test } from 'vitest';
import { GL } from '../../src/gl/constants.js';
import { open, SIZE } from '../state/harness.js';
import { clamp, drawLargePoint, fillWindow, openWindow, RASTERIZERS } from './harness.js';

const STEPS = 0xffffff;

describe.each(RASTERIZERS)('%s', (rasterizer) => {
  function clamping() {
    const window = openWindow(rasterizer);
    window.c.glEnable(GL.DEPTH_CLAMP);
    window.c.glEnable(GL.DEPTH_TEST);
    window.c.glDepthFunc(GL.ALWAYS);
    return window;
  }

  test('each fragment of a slope is clamped by itself, to the range in force', () => {
    const { c, depthAt } = clamping();
    for (const [near, far] of [
      [0, 1],
      [0.25, 0.5],
      [0.9, 0.3],
    ]) {
      c.glDepthRange(near, far);
      fillWindow(c, (x) => 8 * x - 4);
      for (let x = 0; x < SIZE; x++) {
        const z = clamp((8 * (x + 0.5)) / SIZE - 4, -1, 1);
        expect(depthAt(x) / STEPS).toBeCloseTo(near + ((far - near) * (z + 1)) / 2, 5);
      }
    }
  });

  test('a floor that passes under the eye is drawn from the bottom of the view to the horizon', () => {
    const { c, colorAt } = clamping();
    c.glMatrixMode(GL.PROJECTION);
    c.glFrustum(-4, 4, -4, 4, 4, 5);
    const floor = () => {
      c.glBegin(GL.TRIANGLES);
      for (const [x, z] of [
        [-900, 50],
        [900, 50],
        [0, -900],
      ])
        c.glVertex3f(x, -1, z);
      c.glEnd();
      return Array.from({ length: SIZE }, (_, y) => colorAt(8, y)[0]).join('');
    };
    expect(floor()).toBe('1111111100000000');
    c.glClear(GL.COLOR_BUFFER_BIT);
    c.glDisable(GL.DEPTH_CLAMP);
    // Between the planes it spans -1/4 to -1/5 of the half height, where there is no pixel's centre.
    expect(floor()).toBe('0000000000000000');
  });

  test('points and lines beyond the far plane are drawn, and NaN is not', () => {
    const { c, colorAt, depthAt } = clamping();
    c.glDepthRange(0, 0.5);
    drawLargePoint(c, [0, 0, Number.NaN]);
    expect(colorAt()[0]).toBe(0);
    c.glBegin(GL.LINES);
    for (const x of [-1, 1]) c.glVertex3f(x, 1 / SIZE, 9);
    c.glEnd();
    expect([colorAt()[0], depthAt() / STEPS]).toEqual([1, expect.closeTo(0.5, 6)]);
    drawLargePoint(c, [0, 0, -9]);
    expect(depthAt()).toBe(0);
  });
});

test('the raster position stays valid with its depth clamped, and GL_TRANSFORM_BIT holds the switch', () => {
  const { c } = open();
  c.glDepthRange(0.25, 0.75);
  c.glPushAttrib(GL.TRANSFORM_BIT);
  c.glEnable(GL.DEPTH_CLAMP);
  c.glRasterPos3f(0, 0, 3);
  expect(c.glGetFloatv(GL.CURRENT_RASTER_POSITION)).toEqual([8, 8, 0.75, 1]);
  c.glPopAttrib();
  c.glRasterPos3f(0, 0, 3);
  expect(c.glGetBooleanv(GL.CURRENT_RASTER_POSITION_VALID)).toEqual([0]);
});
