import { describe, expect, it } from 'vitest';
import { GL } from '../../src/gl/constants.js';
import { open, rounded } from './harness.js';

describe('matrices', () => {
  const matrixAfter = (name, ...args) => {
    const { c } = open();
    c[name](...args);
    return rounded(c.glGetFloatv(GL.MODELVIEW_MATRIX));
  };

  it.each([
    ['glRotatef', [90, 0, 0, 2], [0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]],
    ['glRotatef', [90, 1, 0, 0], [1, 0, 0, 0, 0, 0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 1]],
    ['glRotatef', [90, 0, -1, 0], [0, 0, 1, 0, 0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 0, 1]],
    ['glRotated', [120, 1, 1, 1], [0, 1, 0, 0, 0, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0, 1]],
    ['glFrustum', [0, 2, -1, 1, 1, 3], [1, 0, 0, 0, 0, 1, 0, 0, 1, 0, -2, -1, 0, 0, -3, 0]],
    ['glOrtho', [0, 4, 0, 2, 1, 3], [0.5, 0, 0, 0, 0, 1, 0, 0, 0, 0, -1, 0, -1, -1, -2, 1]],
    [
      'glMultTransposeMatrixf',
      [[1, 0, 0, 5, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]],
      [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 5, 0, 0, 1],
    ],
  ])('%s %j', (name, args, expected) => expect(matrixAfter(name, ...args)).toEqual(expected));

  it('has a texture stack for each unit', () => {
    const { c } = open();
    c.glMatrixMode(GL.TEXTURE);
    c.glActiveTexture(GL.TEXTURE1);
    c.glPushMatrix();
    c.glScalef(2, 2, 2);
    c.glActiveTexture(GL.TEXTURE0);
    expect([c.glGetFloatv(GL.TEXTURE_MATRIX)[0], c.glGetIntegerv(GL.TEXTURE_STACK_DEPTH)]).toEqual([1, [1]]);
  });

  it('takes lights and planes to eye coordinates when they are set', () => {
    const { c } = open();
    c.glTranslatef(3, 0, 0);
    c.glScalef(2, 1, 1);
    c.glLightfv(GL.LIGHT1, GL.POSITION, [1, 2, 3, 1]);
    c.glLightfv(GL.LIGHT1, GL.SPOT_DIRECTION, [1, 0, 0]);
    c.glClipPlane(GL.CLIP_PLANE2, [1, 0, 0, 0]);
    c.glTexGendv(GL.T, GL.EYE_PLANE, [1, 1, 0, 0]);
    c.glLoadIdentity();
    expect(c.glGetLightfv(GL.LIGHT1, GL.POSITION)).toEqual([5, 2, 3, 1]);
    expect(c.glGetLightfv(GL.LIGHT1, GL.SPOT_DIRECTION)).toEqual([2, 0, 0]);
    expect(c.glGetClipPlane(GL.CLIP_PLANE2)).toEqual([0.5, 0, 0, -1.5]);
    expect(c.glGetTexGenfv(GL.T, GL.EYE_PLANE)).toEqual([0.5, 1, 0, -1.5]);
  });
});

describe('colour material', () => {
  it('follows the current colour, and keeps the last one', () => {
    const { c } = open();
    c.glColorMaterial(GL.BACK, GL.EMISSION);
    c.glEnable(GL.COLOR_MATERIAL);
    c.glColor4f(1, 0, 0.5, 1);
    expect(c.glGetMaterialfv(GL.BACK, GL.EMISSION)).toEqual([1, 0, 0.5, 1]);
    c.glColorMaterial(GL.FRONT, GL.SPECULAR);
    c.glColor3f(0, 1, 0);
    c.glDisable(GL.COLOR_MATERIAL);
    c.glColor3f(0, 0, 1);
    expect(c.glGetMaterialfv(GL.BACK, GL.EMISSION)).toEqual([1, 0, 0.5, 1]);
    expect(c.glGetMaterialfv(GL.FRONT, GL.SPECULAR)).toEqual([0, 1, 0, 1]);
    expect(c.glGetMaterialfv(GL.FRONT, GL.EMISSION)).toEqual([0, 0, 0, 1]);
  });
});

describe('the raster position', () => {
  it('is transformed like a vertex, and invalid outside the view', () => {
    const { c } = open();
    c.glColor3f(2, 0.5, 0);
    c.glRasterPos3f(0.5, -0.5, 0);
    expect(c.glGetFloatv(GL.CURRENT_RASTER_POSITION)).toEqual([12, 4, 0.5, 1]);
    expect(c.glGetFloatv(GL.CURRENT_RASTER_COLOR)).toEqual([1, 0.5, 0, 1]);
    c.glRasterPos2i(2, 0);
    expect(c.glGetBooleanv(GL.CURRENT_RASTER_POSITION_VALID)).toEqual([0]);
  });

  it('takes window coordinates as they are', () => {
    const { c } = open();
    c.glDepthRange(0.5, 1);
    c.glWindowPos3f(-4, 100, 0.5);
    expect(c.glGetFloatv(GL.CURRENT_RASTER_POSITION)).toEqual([-4, 100, 0.75, 1]);
    expect(c.glGetBooleanv(GL.CURRENT_RASTER_POSITION_VALID)).toEqual([1]);
  });
});
