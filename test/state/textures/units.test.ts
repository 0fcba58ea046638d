// There are 32 units to bind textures on, and the first eight draw.
import { expect, test } from 'vitest';
import { GL } from '../../../src/gl/constants.js';
import { stateItems } from '../../../src/state/index.js';
import { open } from '../harness.js';

const changed = (gl) => stateItems(gl, false).flatMap(({ name, isDefault }) => (isDefault ? [] : name));

test('each unit has its own bindings, which a deletion resets', () => {
  const { c, errors } = open();
  const onEach = (work) =>
    Array.from({ length: 32 }, (_, unit) => {
      c.glActiveTexture(GL.TEXTURE0 + unit);
      return work(unit);
    }).flat();
  onEach((unit) => c.glBindTexture(GL.TEXTURE_2D, unit + 1));
  c.glDeleteTextures(1, [21]);
  const expected = Array.from({ length: 32 }, (_, unit) => (unit === 20 ? 0 : unit + 1));
  expect(onEach(() => c.glGetIntegerv(GL.TEXTURE_BINDING_2D))).toEqual(expected);
  const limits = [GL.MAX_TEXTURE_UNITS, GL.MAX_TEXTURE_COORDS, GL.MAX_TEXTURE_IMAGE_UNITS];
  expect([limits.flatMap((pname) => c.glGetIntegerv(pname)), errors]).toEqual([[8, 8, 32], []]);
});

test('a pop restores a late unit, also one that was first used after the push', () => {
  const { c, gl } = open();
  c.glActiveTexture(GL.TEXTURE9);
  c.glBindTexture(GL.TEXTURE_2D, 1);
  c.glPushAttrib(GL.TEXTURE_BIT);
  c.glTexParameteri(GL.TEXTURE_2D, GL.TEXTURE_MIN_FILTER, GL.NEAREST);
  c.glBindTexture(GL.TEXTURE_2D, 2);
  c.glActiveTexture(GL.TEXTURE31);
  c.glBindTexture(GL.TEXTURE_2D, 3);
  c.glTexEnvf(GL.TEXTURE_FILTER_CONTROL, GL.TEXTURE_LOD_BIAS, 2);
  c.glPopAttrib();
  expect(changed(gl)).toEqual(['GL_ACTIVE_TEXTURE', 'GL_TEXTURE_BINDING_2D[GL_TEXTURE9]']);
  expect(c.glGetTexParameteriv(GL.TEXTURE_2D, GL.TEXTURE_MIN_FILTER)).toEqual([GL.NEAREST_MIPMAP_LINEAR]);
});

// The errors are those that Mesa 22.3 raises.
test.each([GL.TEXTURE8, GL.TEXTURE31])('fixed-function calls on unit %d change no state', (unit) => {
  const { c, gl, errors, warnings } = open();
  c.glActiveTexture(unit);
  c.glEnable(GL.TEXTURE_2D);
  c.glDisable(GL.TEXTURE_1D);
  c.glTexEnvi(GL.TEXTURE_ENV, GL.TEXTURE_ENV_MODE, GL.ADD);
  c.glTexEnvfv(GL.TEXTURE_ENV, GL.TEXTURE_ENV_COLOR, [1, 1, 1, 1]);
  c.glMatrixMode(GL.TEXTURE);
  c.glPopMatrix();
  c.glPushMatrix();
  c.glScalef(2, 2, 2);
  expect([c.glIsEnabled(GL.TEXTURE_2D), errors, warnings]).toEqual([[0], [], ['unused-texture-unit']]);
  c.glEnable(GL.TEXTURE_GEN_S);
  c.glTexGeni(GL.S, GL.TEXTURE_GEN_MODE, GL.SPHERE_MAP);
  c.glGetTexGeniv(GL.S, GL.TEXTURE_GEN_MODE);
  c.glTexEnvi(GL.POINT_SPRITE, GL.COORD_REPLACE, 1);
  for (const pname of [GL.TEXTURE_MATRIX, GL.TEXTURE_STACK_DEPTH, GL.CURRENT_TEXTURE_COORDS]) c.glGetFloatv(pname);
  c.glClientActiveTexture(unit);
  expect(errors).toEqual([...Array(7).fill('GL_INVALID_OPERATION'), 'GL_INVALID_ENUM']);
  expect(changed(gl)).toEqual(['GL_MATRIX_MODE', 'GL_ACTIVE_TEXTURE', 'GL_ERROR']);
});
