// ARB_texture_storage.
import { expect, test } from 'vitest';
import { GL } from '../../../src/gl/constants.js';
import { bytes, open } from '../harness.js';

const { TEXTURE_2D, RGBA8, RGBA, UNSIGNED_BYTE } = GL;

function bound(target = TEXTURE_2D) {
  const opened = open();
  const { c } = opened;
  c.glBindTexture(target, 1);
  const widths = (of = target) =>
    [0, 1, 2, 3].map((level) => c.glGetTexLevelParameteriv(of, level, GL.TEXTURE_WIDTH)[0]);
  const isImmutable = () => c.glGetTexParameteriv(target, GL.TEXTURE_IMMUTABLE_FORMAT)[0];
  return { ...opened, widths, isImmutable };
}

test('replaces every level, and then no call gives the texture another image', () => {
  const { c, errors, widths, isImmutable } = bound();
  c.glTexImage2D(TEXTURE_2D, 3, RGBA, 5, 5, 0, RGBA, UNSIGNED_BYTE, null);
  expect(isImmutable()).toBe(0);
  c.glTexStorage2D(TEXTURE_2D, 2, RGBA8, 9, 2);
  c.glGenerateMipmap(TEXTURE_2D);
  expect([errors, widths(), isImmutable()]).toEqual([[], [9, 4, 0, 0], 1]);
  c.glTexImage2D(TEXTURE_2D, 0, RGBA, 1, 1, 0, RGBA, UNSIGNED_BYTE, null);
  c.glCopyTexImage2D(TEXTURE_2D, 0, RGBA, 0, 0, 1, 1, 0);
  c.glTexStorage2D(TEXTURE_2D, 1, RGBA8, 1, 1);
  expect([errors, widths()]).toEqual([Array(3).fill('GL_INVALID_OPERATION'), [9, 4, 0, 0]]);
});

test('makes all faces of a cube map, and a proxy has all levels or none', () => {
  const { c, errors, widths } = bound(GL.TEXTURE_CUBE_MAP);
  c.glTexStorage2D(GL.TEXTURE_CUBE_MAP, 3, GL.COMPRESSED_RGB_S3TC_DXT1, 4, 4);
  expect(widths(GL.TEXTURE_CUBE_MAP_NEGATIVE_Z)).toEqual([4, 2, 1, 0]);
  c.glTexStorage3D(GL.PROXY_TEXTURE_3D, 3, RGBA8, 4, 1, 8);
  expect(widths(GL.PROXY_TEXTURE_3D)).toEqual([4, 2, 1, 0]);
  c.glTexStorage3D(GL.PROXY_TEXTURE_3D, 3, RGBA8, 1 << 20, 1, 1);
  expect([errors, widths(GL.PROXY_TEXTURE_3D)]).toEqual([[], [0, 0, 0, 0]]);
});

test.each([
  [0, 0x0000ff],
  [7, 0x00ff00],
])('is complete without the smaller levels, and keeps a base level of %i within its own', (baseLevel, color) => {
  const { c, pixel } = bound();
  c.glTexStorage2D(TEXTURE_2D, 2, RGBA8, 8, 8);
  for (const [level, texel] of [0xff0000ff, 0xff00ff00].entries()) {
    const texels = bytes(Uint32Array, ...Array(64).fill(texel));
    c.glTexSubImage2D(TEXTURE_2D, level, 0, 0, 8 >> level, 8 >> level, RGBA, UNSIGNED_BYTE, texels);
  }
  c.glTexParameteri(TEXTURE_2D, GL.TEXTURE_BASE_LEVEL, baseLevel);
  c.glEnable(TEXTURE_2D);
  c.glRectf(-1, -1, 1, 1);
  expect(pixel(8, 8) & 0xffffff).toBe(color);
});

test.each([
  ['GL_INVALID_ENUM', [TEXTURE_2D, 1, RGBA, 4, 4]],
  ['GL_INVALID_ENUM', [TEXTURE_2D, 1, GL.COMPRESSED_RGB, 4, 4]],
  ['GL_INVALID_ENUM', [GL.TEXTURE_CUBE_MAP_POSITIVE_X, 1, RGBA8, 4, 4]],
  ['GL_INVALID_VALUE', [TEXTURE_2D, 0, RGBA8, 4, 4]],
  ['GL_INVALID_VALUE', [TEXTURE_2D, 1, RGBA8, 4, 0]],
  ['GL_INVALID_VALUE', [TEXTURE_2D, 1, RGBA8, 1 << 20, 4]],
  ['GL_INVALID_OPERATION', [TEXTURE_2D, 4, RGBA8, 7, 4]],
  // The default texture.
  ['GL_INVALID_OPERATION', [GL.TEXTURE_RECTANGLE, 1, RGBA8, 4, 4]],
])('raises %s for %j', (error, args) => {
  const { c, errors, isImmutable } = bound();
  c.glTexStorage2D(...args);
  expect([errors, isImmutable()]).toEqual([[error], 0]);
});
