// Sections 3.8.8 and 3.8.9 of the specification: the level of detail, and the filter and mipmap levels that it picks.
import { describe, it } from 'vitest';
import { GL } from '../../src/gl/constants.js';
import { SIZE } from '../state/harness.js';
import { clamp, expectColor, fillWindow, mix, openWindow, RASTERIZERS } from './harness.js';

const WIDTH = 64;
const LAST = 6;
const REDS = [0, 200, 40, 250, 90, 160, 10];
/** Red and blue tell the level. Green alternates along s, so that it tells the filter within a level. */
const texelOf = (level, column) => [REDS[level], column & 1 ? 255 : 0, 40 * level, 255];
/** The pixel that is read, and its s. That is on no texel's centre or edge in any level. */
const [X, Y] = [6, 9];
const S = 19.75 / WIDTH;

const MIP_FILTERS = [
  'NEAREST_MIPMAP_NEAREST',
  'LINEAR_MIPMAP_NEAREST',
  'NEAREST_MIPMAP_LINEAR',
  'LINEAR_MIPMAP_LINEAR',
];
const DEFAULTS = {
  min: 'NEAREST_MIPMAP_LINEAR',
  mag: 'NEAREST',
  /** In texels of level 0 for each pixel: du/dx, dv/dx, du/dy and dv/dy. */
  steps: [4, 0, 0, 4],
  objectBias: 0,
  unitBias: 0,
  minLod: -1000,
  maxLod: 1000,
  baseLevel: 0,
  maxLevel: 1000,
};

function sampleLevel(level, filter) {
  const width = WIDTH >> level;
  const texel = (column) => texelOf(level, column & (width - 1)).map((value) => value / 255);
  if (filter === 'NEAREST') return texel(Math.floor(S * width));
  const below = Math.floor(S * width - 0.5);
  return mix(texel(below), texel(below + 1), S * width - 0.5 - below);
}

function sampled({ min, mag, steps, objectBias, unitBias, minLod, maxLod, baseLevel, maxLevel }) {
  const rho = Math.max(Math.hypot(steps[0], steps[1]), Math.hypot(steps[2], steps[3])) / 2 ** baseLevel;
  const lambda = clamp(Math.log2(rho) + clamp(objectBias + unitBias, -16, 16), minLod, maxLod);
  const [filter, , between] = min.split('_');
  if (lambda <= 0) return sampleLevel(baseLevel, mag);
  if (!between) return sampleLevel(baseLevel, filter);
  const level = (above) => sampleLevel(Math.min(baseLevel + above, maxLevel, LAST), filter);
  if (between === 'NEAREST') return level(Math.ceil(lambda + 0.5) - 1);
  return mix(level(Math.floor(lambda)), level(Math.floor(lambda) + 1), lambda % 1);
}

const scaled = (step) => ({ steps: [step, 0, 0, step] });
const each = (key, values, rest = {}) => values.map((value) => ({ ...rest, [key]: value }));

// The logarithm may be approximate, and ours is exact where ρ² is a power of two. Fractions come from the bias.
const SERIES = {
  'the scale': [0.25, 1, 2, 4, 16, 64, 256].map(scaled),
  'the longer of the steps along x and y': each('steps', [
    [8, 0, 0, 2],
    [2, 0, 0, 16],
    [0, -4, 1, 0],
    [0, 1, -8, 0],
  ]),
  'the length of a slanted step': each(
    'steps',
    [
      [4, 4, -1, 1],
      [1, 0, 2, -2],
    ],
    { objectBias: 0.25 },
  ),
  "the object's bias": each('objectBias', [1, -1, 0.25, 0.4375, 0.5625, -0.75, -3, 9]),
  "the unit's bias": each('unitBias', [1, -1, 0.25, -0.75, -3, 9]),
  'the sum of the biases': each('unitBias', [1, -2.25], { objectBias: 1.5625 }),
  'a sum of biases past the limit': [
    { ...scaled(2 ** -13), objectBias: 9, unitBias: 9 },
    { objectBias: 20, unitBias: -19 },
  ],
  GL_TEXTURE_MIN_LOD: [...each('minLod', [1, 3, 3.25]), { ...scaled(0.25), minLod: 1.75 }],
  GL_TEXTURE_MAX_LOD: each('maxLod', [3, 1, 0.75, 0, -1]),
  'the limits after the bias': each('unitBias', [3, -3], { minLod: 1.25, maxLod: 2.75 }),
  GL_TEXTURE_BASE_LEVEL: [...each('baseLevel', [1, 2, 3]), { baseLevel: 1, maxLod: 1.25, ...scaled(32) }],
  GL_TEXTURE_MAX_LEVEL: [
    ...each('maxLevel', [4, 3, 1, 0], { unitBias: 1.25 }),
    { baseLevel: 1, maxLevel: 2, unitBias: 2 },
  ],
};

describe.each(RASTERIZERS)('level of detail, %s', (rasterizer) => {
  function openMipmap(textureUnit = 0) {
    const { c, colorAt } = openWindow(rasterizer);
    c.glActiveTexture(GL.TEXTURE0 + textureUnit);
    c.glEnable(GL.TEXTURE_2D);
    for (let level = 0; level <= LAST; level++) {
      const width = WIDTH >> level;
      const texels = Uint8Array.from({ length: 4 * width * width }, (_, i) => texelOf(level, (i >> 2) % width)[i & 3]);
      c.glTexImage2D(GL.TEXTURE_2D, level, GL.RGBA, width, width, 0, GL.RGBA, GL.UNSIGNED_BYTE, texels);
    }
    return (changes) => {
      const settings = { ...DEFAULTS, ...changes };
      c.glTexParameteri(GL.TEXTURE_2D, GL.TEXTURE_MIN_FILTER, GL[settings.min]);
      c.glTexParameteri(GL.TEXTURE_2D, GL.TEXTURE_MAG_FILTER, GL[settings.mag]);
      c.glTexParameterf(GL.TEXTURE_2D, GL.TEXTURE_LOD_BIAS, settings.objectBias);
      c.glTexEnvf(GL.TEXTURE_FILTER_CONTROL, GL.TEXTURE_LOD_BIAS, settings.unitBias);
      c.glTexParameterf(GL.TEXTURE_2D, GL.TEXTURE_MIN_LOD, settings.minLod);
      c.glTexParameterf(GL.TEXTURE_2D, GL.TEXTURE_MAX_LOD, settings.maxLod);
      c.glTexParameteri(GL.TEXTURE_2D, GL.TEXTURE_BASE_LEVEL, settings.baseLevel);
      c.glTexParameteri(GL.TEXTURE_2D, GL.TEXTURE_MAX_LEVEL, settings.maxLevel);
      const [sx, tx, sy, ty] = settings.steps.map((step) => step / WIDTH);
      fillWindow(c, (right, top) => {
        const [x, y] = [right * SIZE - X - 0.5, top * SIZE - Y - 0.5];
        c.glMultiTexCoord2f(GL.TEXTURE0 + textureUnit, S + x * sx + y * sy, x * tx + y * ty);
      });
      expectColor(colorAt(X, Y), sampled(settings), 2, JSON.stringify(changes));
    };
  }

  describe.each(['NEAREST', 'LINEAR', ...MIP_FILTERS])('with GL_%s', (min) => {
    // The magnification filter is the other one, so that the switch between the two shows.
    const mag = min.startsWith('LINEAR') ? 'NEAREST' : 'LINEAR';
    it.each(Object.entries(SERIES))('follows %s', (_, series) => {
      const expectSample = openMipmap();
      for (const changes of series) expectSample({ min, mag, ...changes });
    });
  });

  it("takes the bias of the texture's own unit", () => {
    const expectSample = openMipmap(2);
    for (const unitBias of [1.25, -1]) expectSample({ unitBias });
  });

  it("measures each axis in that axis's texels", () => {
    const { c, colorAt } = openWindow(rasterizer);
    c.glEnable(GL.TEXTURE_2D);
    for (let level = 0; level <= LAST; level++) {
      const [width, height] = [WIDTH >> level, Math.max(1, 16 >> level)];
      const texels = new Uint8Array(4 * width * height).fill(REDS[level]);
      c.glTexImage2D(GL.TEXTURE_2D, level, GL.RGBA, width, height, 0, GL.RGBA, GL.UNSIGNED_BYTE, texels);
    }
    // Twice over 16 pixels, a texture of 64 by 16 takes 8 texels a pixel along s, and 2 along t.
    for (const [s, t, level] of [
      [2, 0, 3],
      [0, 2, 1],
    ]) {
      fillWindow(c, (x) => c.glTexCoord2f(s * x, t * x));
      expectColor(colorAt(), new Array(4).fill(REDS[level] / 255));
    }
  });
});
