// Section 3.5.5 of the specification: the offset is m · factor + r · units.
import { describe, expect, it } from 'vitest';
import { GL } from '../../src/gl/constants.js';
import { drawLargePoint, fillWindow, openWindow, RASTERIZERS, setEnabled } from './harness.js';

const STEPS = 0xffffff;
/** The specification leaves r to the implementation: see docs/conformance.md. */
const R = 2;
/** In steps, for depths that are interpolated in 32-bit floats. */
const TOLERANCE = 4;
const MODES = ['FILL', 'LINE', 'POINT'];
/** A pixel that each mode draws: within the triangle, on its bottom edge, and at its first corner. */
const PIXELS = { FILL: [4, 5], LINE: [6, 2], POINT: [2, 2] };

/** A plane in the window, with its depth's change for each pixel along x and along y. */
const planeOf = (perX, perY) => (x, y) => 0.5 + perX * (x - 8) + perY * (y - 8);

describe.each(RASTERIZERS)('polygon offset, %s', (rasterizer) => {
  function openDepth() {
    const window = openWindow(rasterizer);
    window.c.glEnable(GL.DEPTH_TEST);
    window.c.glDepthFunc(GL.ALWAYS);
    return window;
  }

  /** Draws a triangle in the plane, and holds the depth of the mode's pixel to the plane's, plus `offset` steps. */
  function expectOffset({ c, depthAt }, mode, plane, offset, { reach = 13.5, clockwise = false } = {}) {
    const corners = [
      [2.5, 2.5],
      [reach, 2.5],
      [2.5, 13.5],
    ];
    c.glClear(GL.DEPTH_BUFFER_BIT);
    c.glBegin(GL.TRIANGLES);
    for (const [x, y] of clockwise ? corners.reverse() : corners)
      c.glVertex3f(x / 8 - 1, y / 8 - 1, 2 * plane(x, y) - 1);
    c.glEnd();
    const [x, y] = PIXELS[mode];
    const drawn = depthAt(x, y) - STEPS * plane(x + 0.5, y + 0.5);
    expect(Math.abs(drawn - offset), `the offset is ${drawn}, and must be ${offset}`).toBeLessThanOrEqual(TOLERANCE);
  }

  describe.each(MODES)('in mode GL_%s', (mode) => {
    function openMode() {
      const window = openDepth();
      window.c.glPolygonMode(GL.FRONT_AND_BACK, GL[mode]);
      window.c.glEnable(GL[`POLYGON_OFFSET_${mode}`]);
      return window;
    }

    // The specification allows the steeper of the two slopes to stand for m.
    it.each([
      ['flat', 0, 0],
      ['rising along x', 1 / 128, 0],
      ['falling along y', 0, -1 / 64],
      ['steeper along x', -1 / 64, 1 / 256],
    ])('moves a polygon that is %s', (_, perX, perY) => {
      const window = openMode();
      const m = STEPS * Math.max(Math.abs(perX), Math.abs(perY));
      for (const [factor, units] of [
        [0, 0],
        [2, 0],
        [-0.5, 0],
        [0, 100],
        [0, -300],
        [1.5, -1000],
      ]) {
        window.c.glPolygonOffset(factor, units);
        for (const shape of [{}, { clockwise: true }]) {
          expectOffset(window, mode, planeOf(perX, perY), m * factor + R * units, shape);
        }
      }
    });

    it('obeys its own switch alone', () => {
      const window = openMode();
      window.c.glPolygonOffset(0, 500);
      for (const enabled of MODES) {
        for (const each of MODES) setEnabled(window.c, GL[`POLYGON_OFFSET_${each}`], each === enabled);
        expectOffset(window, mode, planeOf(0, 0), enabled === mode ? R * 500 : 0);
      }
    });
  });

  it('moves a polygon that is clipped', () => {
    const window = openDepth();
    window.c.glEnable(GL.POLYGON_OFFSET_FILL);
    window.c.glPolygonOffset(3, 200);
    window.c.glClipPlane(GL.CLIP_PLANE0, [-1, 0, 0, 0.5]);
    window.c.glEnable(GL.CLIP_PLANE0);
    expectOffset(window, 'FILL', planeOf(0, 1 / 64), (3 * STEPS) / 64 + R * 200, { reach: 40.5 });
  });

  it("takes each face's switch from that face's mode", () => {
    const window = openDepth();
    window.c.glPolygonMode(GL.BACK, GL.LINE);
    window.c.glEnable(GL.POLYGON_OFFSET_LINE);
    window.c.glPolygonOffset(0, 500);
    expectOffset(window, 'FILL', planeOf(0, 0), 0);
    expectOffset(window, 'LINE', planeOf(0, 0), R * 500, { clockwise: true });
  });

  it('measures the slope in the window, after the depth range', () => {
    const { c, depthAt } = openDepth();
    c.glEnable(GL.POLYGON_OFFSET_FILL);
    c.glPolygonOffset(2, 0);
    c.glDepthRange(0.25, 0.75);
    fillWindow(c, (x) => x - 0.5);
    // The depth runs from 0.375 to 0.625 over 16 pixels.
    expect(Math.abs(depthAt(4, 4) - STEPS * (0.375 + (4.5 + 2) / 64))).toBeLessThanOrEqual(TOLERANCE);
  });

  it('clamps the depth, and comes before the depth test', () => {
    const { c, depthAt, colorAt } = openDepth();
    c.glEnable(GL.POLYGON_OFFSET_FILL);
    for (const [units, depth] of [
      [STEPS, STEPS],
      [-STEPS, 0],
    ]) {
      c.glPolygonOffset(0, units);
      fillWindow(c);
      expect(depthAt()).toBe(depth);
    }
    c.glClearDepth(0.5);
    c.glClear(GL.DEPTH_BUFFER_BIT | GL.COLOR_BUFFER_BIT);
    c.glDepthFunc(GL.LESS);
    for (const [units, red] of [
      [1, 0],
      [-1, 1],
    ]) {
      c.glPolygonOffset(0, units);
      fillWindow(c);
      expect(colorAt()[0]).toBe(red);
    }
  });

  it('leaves points and lines alone', () => {
    const { c, depthAt } = openDepth();
    for (const mode of MODES) c.glEnable(GL[`POLYGON_OFFSET_${mode}`]);
    c.glPolygonOffset(1, 500);
    fillWindow(c);
    drawLargePoint(c, [0, 0, -0.5]);
    expect(Math.abs(depthAt() - STEPS * 0.25)).toBeLessThanOrEqual(TOLERANCE);
    c.glBegin(GL.LINES);
    for (const x of [-1, 1]) c.glVertex3f(x, 1 / 16, 0.5);
    c.glEnd();
    expect(Math.abs(depthAt() - STEPS * 0.75)).toBeLessThanOrEqual(TOLERANCE);
  });
});
