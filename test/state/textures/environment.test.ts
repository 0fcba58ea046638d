import { describe, expect, it } from 'vitest';
import { GL } from '../../../src/gl/constants.js';
import { enumValue } from '../../../src/gl/enums.js';
import { canvas, largestDifference } from '../pixels/canvas.js';

const named = (name: string) => enumValue(`GL_${name}`) as number;
const unit = (color: number[]) => color.map((channel) => channel / 255);
const levels = (color: number[]) => color.map((channel) => 255 * Math.max(0, Math.min(1, channel)));
const mix = (a: number, b: number, share: number) => (1 - share) * a + share * b;

/** Fragment, texel and environment colour. */
const INPUTS = [
  [
    [200, 90, 30, 160],
    [60, 140, 250, 100],
    [20, 230, 120, 210],
  ],
  [
    [255, 0, 255, 255],
    [255, 255, 0, 0],
    [0, 255, 255, 255],
  ],
  [
    [1, 254, 128, 127],
    [254, 1, 127, 255],
    [129, 3, 77, 0],
  ],
];

/** Tables 3.22 and 3.23 of OpenGL 1.5. `t` is the RGBA texel that was uploaded. */
function formula(format: string, mode: string, f: number[], t: number[], c: number[]) {
  const hasRgb = format.startsWith('RGB');
  if (mode === 'DECAL' && !hasRgb) return f;
  const at = format === 'INTENSITY' ? t[0] : t[3];
  const color = [0, 1, 2].map((i) => {
    const ct = hasRgb ? t[i] : t[0];
    const decal = format === 'RGB' ? ct : mix(f[i], ct, at);
    const cell = { MODULATE: f[i] * ct, REPLACE: ct, BLEND: mix(f[i], c[i], ct), DECAL: decal, ADD: f[i] + ct };
    return format === 'ALPHA' ? f[i] : cell[mode];
  });
  if (format === 'LUMINANCE' || format === 'RGB') return [...color, f[3]];
  const own = format === 'INTENSITY' ? { BLEND: mix(f[3], c[3], at), ADD: f[3] + at } : {};
  return [...color, { REPLACE: at, DECAL: f[3], ...own }[mode] ?? f[3] * at];
}

describe.each(['simd', 'scalar'] as const)('the function on the %s rasterizer', (rasterizer) => {
  it.each(['ALPHA', 'LUMINANCE', 'LUMINANCE_ALPHA', 'INTENSITY', 'RGB', 'RGBA'])(
    'follows the row of GL_%s',
    (format) => {
      const { gl, sample, solidTexture } = canvas({ rasterizer });
      for (const mode of ['MODULATE', 'DECAL', 'BLEND', 'REPLACE', 'ADD']) {
        for (const [f, t, c] of INPUTS) {
          solidTexture(named(format), t);
          gl.Color4ubv(f);
          gl.TexEnvfv(GL.TEXTURE_ENV, GL.TEXTURE_ENV_COLOR, unit(c));
          gl.TexEnvi(GL.TEXTURE_ENV, GL.TEXTURE_ENV_MODE, named(mode));
          const expected = levels(formula(format, mode, unit(f), unit(t), unit(c)));
          expect(largestDifference(sample(), expected), mode).toBeLessThanOrEqual(1);
        }
      }
    },
  );
});

describe('combiners', () => {
  const [f, t, c] = INPUTS[0].map(unit);

  function combining(settings: Record<string, string | number>) {
    const made = canvas();
    const set = (values: typeof settings) => {
      for (const [pname, value] of Object.entries({ TEXTURE_ENV_MODE: 'COMBINE', ...values })) {
        made.gl.TexEnvi(GL.TEXTURE_ENV, named(pname), typeof value === 'string' ? named(value) : value);
      }
    };
    made.solidTexture(GL.RGBA, INPUTS[0][1]);
    made.gl.Color4fv(f);
    made.gl.TexEnvfv(GL.TEXTURE_ENV, GL.TEXTURE_ENV_COLOR, c);
    set(settings);
    return { ...made, set };
  }

  it.each<[string, (i: number) => number]>([
    ['REPLACE', (i) => t[i]],
    ['MODULATE', (i) => t[i] * f[i]],
    ['ADD', (i) => t[i] + f[i]],
    ['ADD_SIGNED', (i) => t[i] + f[i] - 0.5],
    ['INTERPOLATE', (i) => mix(f[i], t[i], c[3])],
    ['SUBTRACT', (i) => t[i] - f[i]],
  ])('GL_%s takes the texel, the previous colour and the constant alpha at first', (name, channel) => {
    const { sample } = combining({ COMBINE_RGB: name, COMBINE_ALPHA: name });
    expect(largestDifference(sample(), levels([0, 1, 2, 3].map(channel)))).toBeLessThanOrEqual(1);
  });

  it('applies operands and scales', () => {
    const rgb = { SOURCE0_RGB: 'CONSTANT', OPERAND0_RGB: 'ONE_MINUS_SRC_ALPHA', OPERAND1_RGB: 'ONE_MINUS_SRC_COLOR' };
    const alpha = { COMBINE_ALPHA: 'REPLACE', SOURCE0_ALPHA: 'PRIMARY_COLOR', OPERAND0_ALPHA: 'ONE_MINUS_SRC_ALPHA' };
    const { sample } = combining({ ...rgb, ...alpha, RGB_SCALE: 4, ALPHA_SCALE: 2 });
    const expected = [...[0, 1, 2].map((i) => 4 * (1 - c[3]) * (1 - f[i])), 2 * (1 - f[3])];
    expect(largestDifference(sample(), levels(expected))).toBeLessThanOrEqual(2);
  });

  it('scales a dot product, except under its EXT name', () => {
    const dot = 4 * [0, 1, 2].reduce((sum, i) => sum + (t[i] - 0.5) * (c[i] - 0.5), 0);
    const { sample, set } = combining({ COMBINE_RGB: 'DOT3_RGBA', SOURCE1_RGB: 'CONSTANT', RGB_SCALE: 2 });
    expect(largestDifference(sample(), levels(Array(4).fill(2 * dot)))).toBeLessThanOrEqual(2);
    set({ COMBINE_RGB: 'DOT3_RGB_EXT' });
    expect(largestDifference(sample(), levels([dot, dot, dot, t[3] * f[3]]))).toBeLessThanOrEqual(1);
  });

  it('reads a later unit, and passes the fragment on while that unit is off', () => {
    const { gl, sample, set, solidTexture } = combining({ COMBINE_RGB: 'REPLACE', SOURCE0_RGB: 'TEXTURE7' });
    expect(sample()).toEqual(INPUTS[0][0]);
    gl.ActiveTexture(GL.TEXTURE7);
    gl.BindTexture(GL.TEXTURE_2D, 1);
    solidTexture(GL.RGB, [1, 2, 3, 4]);
    set({ COMBINE_RGB: 'REPLACE', SOURCE0_RGB: 'PREVIOUS' });
    expect(sample().slice(0, 3)).toEqual([1, 2, 3]);
  });
});

describe('the calls', () => {
  it('clamps the colour, and maps integers linearly', () => {
    const { gl } = canvas();
    gl.TexEnviv(GL.TEXTURE_ENV, GL.TEXTURE_ENV_COLOR, [0x7fffffff, -0x80000000, 0x40000000, 0x20000000]);
    expect(gl.GetTexEnvfv(GL.TEXTURE_ENV, GL.TEXTURE_ENV_COLOR, null)?.values).toEqual([1, 0, 0.5, 0.25]);
  });

  it('says what a wrong mode should have been, and changes nothing', () => {
    const { gl, errors } = canvas();
    gl.TexEnvi(GL.TEXTURE_ENV, GL.TEXTURE_ENV_MODE, GL.LINEAR);
    expect(errors).toEqual([
      'GL_INVALID_ENUM glTexEnvi: param is GL_LINEAR; GL_TEXTURE_ENV_MODE takes GL_MODULATE, GL_DECAL, GL_BLEND, GL_REPLACE, GL_ADD, GL_COMBINE or GL_COMBINE4_NV',
    ]);
    expect(gl.GetTexEnviv(GL.TEXTURE_ENV, GL.TEXTURE_ENV_MODE, null)?.values).toEqual([GL.MODULATE]);
  });

  it.each([
    [GL.TEXTURE_2D, GL.TEXTURE_ENV_MODE, GL.DECAL, 'GL_INVALID_ENUM'],
    [GL.TEXTURE_ENV, GL.FOG_MODE, GL.DECAL, 'GL_INVALID_ENUM'],
    [GL.TEXTURE_ENV, GL.TEXTURE_ENV_COLOR, 0, 'GL_INVALID_ENUM'],
    [GL.TEXTURE_ENV, GL.TEXTURE_ENV_MODE, Number.NaN, 'GL_INVALID_ENUM'],
    [GL.TEXTURE_ENV, GL.COMBINE_ALPHA, GL.DOT3_RGB, 'GL_INVALID_ENUM'],
    [GL.TEXTURE_ENV, GL.OPERAND0_ALPHA, GL.SRC_COLOR, 'GL_INVALID_ENUM'],
    [GL.TEXTURE_ENV, GL.RGB_SCALE, 3, 'GL_INVALID_VALUE'],
    [GL.POINT_SPRITE, GL.COORD_REPLACE, 2, 'GL_INVALID_VALUE'],
  ])('refuses target %i, pname %i, param %f', (target, pname, param, error) => {
    const { gl, errors } = canvas();
    gl.TexEnvf(target, pname, param);
    expect(errors).toEqual([expect.stringContaining(error)]);
  });

  it('refuses all six between glBegin and glEnd', () => {
    const { gl, errors } = canvas();
    gl.Begin(GL.POINTS);
    for (const name of ['TexEnvf', 'TexEnvi']) gl[name](GL.TEXTURE_ENV, GL.TEXTURE_ENV_MODE, GL.DECAL);
    for (const name of ['TexEnvfv', 'TexEnviv', 'GetTexEnvfv', 'GetTexEnviv']) {
      gl[name](GL.TEXTURE_ENV, GL.TEXTURE_ENV_MODE, [GL.DECAL]);
    }
    expect(errors).toEqual(Array(6).fill(expect.stringContaining('GL_INVALID_OPERATION')));
  });
});
