// Sections 3.8.7 and 3.8.8 of the specification: what a coordinate past a texture's edge samples.
import { describe, it } from 'vitest';
import { GL } from '../../src/gl/constants.js';
import { clamp, expectColor, fillWindow, mix, openWindow, RASTERIZERS } from './harness.js';

const GREYS = [20, 240, 90, 160];
const N = GREYS.length;
const HALF_TEXEL = 0.5 / N;
const fraction = (s) => s - Math.floor(s);

const WRAPS = {
  REPEAT: fraction,
  CLAMP: (s) => clamp(s),
  CLAMP_TO_EDGE: (s) => clamp(s, HALF_TEXEL, 1 - HALF_TEXEL),
  CLAMP_TO_BORDER: (s) => clamp(s, -HALF_TEXEL, 1 + HALF_TEXEL),
  MIRRORED_REPEAT: (s) => clamp(Math.floor(s) & 1 ? 1 - fraction(s) : fraction(s), HALF_TEXEL, 1 - HALF_TEXEL),
};

function sampled(wrap, filter, s, border) {
  const u = WRAPS[wrap](s) * N;
  const texel = (i) => {
    const grey = GREYS[wrap === 'REPEAT' ? i & (N - 1) : i];
    return grey === undefined ? border : [grey / 255, grey / 255, grey / 255, 1];
  };
  if (filter === 'NEAREST') return texel(wrap === 'CLAMP' ? Math.min(Math.floor(u), N - 1) : Math.floor(u));
  return mix(texel(Math.floor(u - 0.5)), texel(Math.floor(u - 0.5) + 1), fraction(u - 0.5));
}

describe.each(RASTERIZERS)('texture wrapping, %s', (rasterizer) => {
  it.each(['NEAREST', 'LINEAR'])('follows each mode and each border colour with GL_%s', (filter) => {
    const { c, colorAt } = openWindow(rasterizer);
    c.glTexImage2D(GL.TEXTURE_2D, 0, GL.RGB, N, 1, 0, GL.LUMINANCE, GL.UNSIGNED_BYTE, Uint8Array.from(GREYS));
    for (const pname of [GL.TEXTURE_MIN_FILTER, GL.TEXTURE_MAG_FILTER])
      c.glTexParameteri(GL.TEXTURE_2D, pname, GL[filter]);
    c.glEnable(GL.TEXTURE_2D);
    for (const wrap of Object.keys(WRAPS)) {
      c.glTexParameteri(GL.TEXTURE_2D, GL.TEXTURE_WRAP_S, GL[wrap]);
      for (const border of [
        [1, 0, 0.2, 1],
        [0, 0.6, 1, 1],
      ]) {
        c.glTexParameterfv(GL.TEXTURE_2D, GL.TEXTURE_BORDER_COLOR, border);
        for (const s of [-1.3, -0.05, 0.04, 0.55, 0.97, 1.06, 1.3, 2.2]) {
          c.glTexCoord2f(s, 0.5);
          fillWindow(c);
          expectColor(colorAt(), sampled(wrap, filter, s, border), 1.5, `${wrap} at ${s}`);
        }
      }
    }
  });
});
