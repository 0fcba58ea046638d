// OpenGL 2.0, section 4.1.5, with ATI_separate_stencil and EXT_stencil_two_side.
import { describe, expect, test } from 'vitest';
import { GL } from '../../src/gl/constants.js';
import { open } from '../state/harness.js';
import { drawInWindow, drawLargePoint, openWindow, RASTERIZERS } from './harness.js';

const corners = (x, clockwise) => {
  const points = [
    [x, 0],
    [x + 8, 0],
    [x + 8, 16],
    [x, 16],
  ];
  return clockwise ? points.reverse() : points;
};
/** One draw: counterclockwise on the left, and clockwise on the right. */
const drawHalves = (c) => drawInWindow(c, GL.QUADS, [...corners(0, false), ...corners(8, true)]);

/** Each makes the front replace with 5, and the back invert. */
const FORMS = {
  'OpenGL 2.0': (c) => {
    c.glStencilFuncSeparate(GL.FRONT, GL.ALWAYS, 5, 255);
    c.glStencilOpSeparate(GL.FRONT, GL.KEEP, GL.KEEP, GL.REPLACE);
    c.glStencilOpSeparate(GL.BACK, GL.KEEP, GL.KEEP, GL.INVERT);
  },
  ATI: (c) => {
    c.glStencilFuncSeparateATI(GL.ALWAYS, GL.NEVER, 5, 255);
    c.glStencilOpSeparateATI(GL.FRONT_AND_BACK, GL.INVERT, GL.KEEP, GL.REPLACE);
  },
  EXT: (c) => {
    c.glEnable(GL.STENCIL_TEST_TWO_SIDE);
    c.glActiveStencilFaceEXT(GL.BACK);
    c.glStencilOp(GL.KEEP, GL.KEEP, GL.INVERT);
    c.glActiveStencilFaceEXT(GL.FRONT);
    c.glStencilFunc(GL.ALWAYS, 5, 255);
    c.glStencilOp(GL.KEEP, GL.KEEP, GL.REPLACE);
  },
};

describe.each(RASTERIZERS)('%s', (rasterizer) => {
  function windowWith(form) {
    const { c, stencilAt } = openWindow(rasterizer);
    c.glEnable(GL.STENCIL_TEST);
    FORMS[form](c);
    const stencilAfter = (draw) => {
      c.glClear(GL.STENCIL_BUFFER_BIT);
      draw(c);
      return [stencilAt(4, 8), stencilAt(12, 8)];
    };
    return { c, stencilAfter };
  }

  test.each(Object.keys(FORMS))('%s tests each polygon by its facing, and a point as the front', (form) => {
    const { c, stencilAfter } = windowWith(form);
    expect(stencilAfter(drawHalves)).toEqual([5, 255]);
    c.glFrontFace(GL.CW);
    expect(stencilAfter(drawHalves)).toEqual([255, 5]);
    expect(stencilAfter(() => drawLargePoint(c, [0, 0, 0]))).toEqual([5, 5]);
  });

  test('a polygon keeps its facing when it is clipped, or drawn as points', () => {
    const { c, stencilAfter } = windowWith('OpenGL 2.0');
    const clockwise = [
      [-9000, 0],
      [8, 9000],
      [9000, 0],
    ];
    expect(stencilAfter(() => drawInWindow(c, GL.TRIANGLES, clockwise))).toEqual([255, 255]);
    c.glPolygonMode(GL.BACK, GL.POINT);
    expect(
      stencilAfter(() =>
        drawInWindow(c, GL.TRIANGLES, [
          [4.5, 8.5],
          [12.5, 8.5],
          [8, 1],
        ]),
      ),
    ).toEqual([255, 255]);
  });

  test('the plain calls set both sides, and each side has its own write mask', () => {
    const { c, stencilAfter } = windowWith('OpenGL 2.0');
    c.glStencilMaskSeparate(GL.BACK, 0x0f);
    expect(stencilAfter(drawHalves)).toEqual([5, 15]);
    c.glStencilOp(GL.KEEP, GL.KEEP, GL.DECR_WRAP);
    c.glStencilMask(255);
    expect(stencilAfter(drawHalves)).toEqual([255, 255]);
  });

  test("the extension's back counts only while it is enabled, and a clear takes the front's mask", () => {
    const { c, stencilAfter } = windowWith('EXT');
    expect(stencilAfter(drawHalves)).toEqual([5, 255]);
    c.glActiveStencilFaceEXT(GL.BACK);
    c.glStencilMask(0);
    expect(stencilAfter(() => {})).toEqual([0, 0]);
    c.glDisable(GL.STENCIL_TEST_TWO_SIDE);
    expect(stencilAfter(drawHalves)).toEqual([5, 5]);
  });
});

test('queries go by the active face, and lists and the attribute stack hold all three sets', () => {
  const { c, errors } = open();
  const answers = () =>
    [GL.ACTIVE_STENCIL_FACE, GL.STENCIL_REF, GL.STENCIL_BACK_REF].flatMap((p) => c.glGetIntegerv(p));
  c.glNewList(1, GL.COMPILE);
  c.glStencilFunc(GL.LESS, 1, 255);
  c.glStencilFuncSeparate(GL.BACK, GL.LESS, 2, 255);
  c.glActiveStencilFaceEXT(GL.BACK);
  c.glStencilFunc(GL.LESS, 3, 255);
  c.glEndList();
  c.glPushAttrib(GL.STENCIL_BUFFER_BIT);
  c.glCallList(1);
  expect(answers()).toEqual([GL.BACK, 3, 2]);
  c.glActiveStencilFaceEXT(GL.FRONT);
  expect(answers()).toEqual([GL.FRONT, 1, 2]);
  c.glPopAttrib();
  c.glActiveStencilFaceEXT(GL.BACK);
  expect([answers(), errors]).toEqual([[GL.BACK, 0, 0], []]);
});

test('a wrong face or function changes neither side', () => {
  const { c, errors } = open();
  c.glActiveStencilFaceEXT(GL.FRONT_AND_BACK);
  c.glStencilMaskSeparate(GL.LEFT, 0);
  c.glStencilOpSeparate(GL.FRONT, GL.INCR, GL.INCR, GL.LESS);
  c.glStencilFuncSeparateATI(GL.LESS, GL.KEEP, 1, 1);
  expect(errors).toEqual(Array(4).fill('GL_INVALID_ENUM'));
  expect([GL.STENCIL_FUNC, GL.STENCIL_FAIL].flatMap((pname) => c.glGetIntegerv(pname))).toEqual([GL.ALWAYS, GL.KEEP]);
});
