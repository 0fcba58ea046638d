// EXT_texture_filter_anisotropic: N = min(⌈Pmax/Pmin⌉, limit) samples at level log2(Pmax/N), i/(N + 1) - ½ pixels apart.
import { describe, test } from 'vitest';
import { GL } from '../../src/gl/constants.js';
import { SIZE } from '../state/harness.js';
import { expectColor, fillWindow, openWindow, RASTERIZERS } from './harness.js';

const SIDE = 64;
const grey = (level) => [level / 255, level / 255, level / 255, 1];

/** `texelAt` takes a level, a column and a row. A pixel spans `across` texels in x, and `up` in y. */
function draw(rasterizer, { filter, limit, across, up, texelAt }) {
  const window = openWindow(rasterizer);
  const { c } = window;
  c.glPixelStorei(GL.UNPACK_ALIGNMENT, 1);
  for (let level = 0, side = SIDE; side >= 1; level++, side /= 2) {
    const texels = Uint8Array.from({ length: side * side }, (_, i) => texelAt(level, i % side, Math.floor(i / side)));
    c.glTexImage2D(GL.TEXTURE_2D, level, GL.LUMINANCE, side, side, 0, GL.LUMINANCE, GL.UNSIGNED_BYTE, texels);
  }
  c.glTexParameteri(GL.TEXTURE_2D, GL.TEXTURE_MIN_FILTER, filter);
  c.glTexParameteri(GL.TEXTURE_2D, GL.TEXTURE_MAG_FILTER, GL.NEAREST);
  c.glTexParameterf(GL.TEXTURE_2D, GL.TEXTURE_MAX_ANISOTROPY, limit);
  c.glEnable(GL.TEXTURE_2D);
  fillWindow(c, (x, y) => void c.glTexCoord2f((x * across * SIZE) / SIDE, (y * up * SIZE) / SIDE));
  return window;
}

describe.each(RASTERIZERS)('%s', (rasterizer) => {
  test.each([
    [16, 2, 1, 4],
    [16, 2, 2, 3],
    [16, 2, 4, 2],
    [2, 16, 16, 1],
    [16, 0.25, 16, 0],
    [8, 8, 16, 3],
  ])('a footprint of %d by %d under a limit of %d takes level %d', (across, up, limit, level) => {
    const texelAt = (each) => 40 * each;
    const { colorAt } = draw(rasterizer, { filter: GL.LINEAR_MIPMAP_LINEAR, limit, across, up, texelAt });
    expectColor(colorAt(), grey(40 * level));
  });

  const noise = (_, column, row) => (column * column * 37 + row * 101) % 256;

  test.each([
    [6.1, 1, 16, 7],
    [1, 6.1, 16, 7],
    [6.1, 1, 2.5, 3],
    [3.1, 2.1, 16, 2],
    [3.1, 3.1, 16, 1],
    [0.9, 0.1, 16, 1],
  ])('a footprint of %d by %d under a limit of %d is the mean of %d samples', (across, up, limit, count) => {
    const { colorAt } = draw(rasterizer, { filter: GL.NEAREST, limit, across, up, texelAt: noise });
    for (const [x, y] of [
      [1, 2],
      [3, 3],
      [6, 7],
      [8, 1],
    ]) {
      let sum = 0;
      for (let i = 1; i <= count; i++) {
        const offset = i / (count + 1) - 0.5;
        const [dx, dy] = across > up ? [offset, 0] : [0, offset];
        sum += noise(0, Math.floor((x + 0.5 + dx) * across), Math.floor((y + 0.5 + dy) * up));
      }
      expectColor(colorAt(x, y), grey(sum / count), 0.6, `(${x}, ${y})`);
    }
  });
});
