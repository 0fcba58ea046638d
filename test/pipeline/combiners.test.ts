// ATI_texture_env_combine3 and NV_texture_env_combine4, against their formulas in doubles.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { GL } from '../../src/gl/constants.js';
import { open } from '../state/harness.js';
import { clamp, expectColor, fillWindow, openWindow, RASTERIZERS } from './harness.js';

const FORMULAS = [
  [GL.COMBINE, GL.MODULATE_ADD_ATI, ([a, b, c]) => a * c + b],
  [GL.COMBINE, GL.MODULATE_SIGNED_ADD_ATI, ([a, b, c]) => a * c + b - 0.5],
  [GL.COMBINE, GL.MODULATE_SUBTRACT_ATI, ([a, b, c]) => a * c - b],
  [GL.COMBINE, GL.ADD, ([a, b]) => a + b],
  [GL.COMBINE4_NV, GL.ADD, ([a, b, c, d]) => a * b + c * d],
  [GL.COMBINE4_NV, GL.ADD_SIGNED, ([a, b, c, d]) => a * b + c * d - 0.5],
  [GL.COMBINE4_NV, GL.MODULATE, ([a, b]) => a * b],
];
const SOURCES = [GL.TEXTURE, GL.CONSTANT, GL.PRIMARY_COLOR, GL.ZERO, GL.ONE];
const OPERANDS = [GL.SRC_COLOR, GL.ONE_MINUS_SRC_COLOR, GL.SRC_ALPHA, GL.ONE_MINUS_SRC_ALPHA];

const four = (item) => fc.array(item, { minLength: 4, maxLength: 4 });
const color = four(fc.noBias(fc.nat(255)));
const argumentsOf = (operands) => four(fc.noBias(fc.tuple(fc.constantFrom(...SOURCES), fc.constantFrom(...operands))));

function texture(c, texel) {
  c.glTexParameteri(GL.TEXTURE_2D, GL.TEXTURE_MIN_FILTER, GL.NEAREST);
  c.glTexImage2D(GL.TEXTURE_2D, 0, GL.RGBA, 1, 1, 0, GL.RGBA, GL.UNSIGNED_BYTE, Uint8Array.from(texel));
  c.glEnable(GL.TEXTURE_2D);
}

describe.each(RASTERIZERS)('%s', (rasterizer) => {
  test.each(FORMULAS)('mode %d with function %d gives its formula', (mode, func, formula) => {
    const { c, colorAt } = openWindow(rasterizer);
    const env = (pname, value) => c.glTexEnvi(GL.TEXTURE_ENV, pname, value);
    const inputs = [color, color, color, argumentsOf(OPERANDS), argumentsOf(OPERANDS.slice(2)), fc.constantFrom(1, 2)];
    const property = fc.property(...inputs, (texel, constant, primary, rgb, alpha, scale) => {
      const colors = [texel, constant, primary, [0, 0, 0, 0], [255, 255, 255, 255]].map((each) =>
        each.map((v) => v / 255),
      );
      texture(c, texel);
      c.glTexEnvfv(GL.TEXTURE_ENV, GL.TEXTURE_ENV_COLOR, colors[1]);
      c.glColor4ub(...primary);
      env(GL.TEXTURE_ENV_MODE, mode);
      for (const pname of [GL.COMBINE_RGB, GL.COMBINE_ALPHA]) env(pname, func);
      for (const pname of [GL.RGB_SCALE, GL.ALPHA_SCALE]) env(pname, scale);
      for (let i = 0; i < 4; i++) {
        env(GL.SOURCE0_RGB + i, rgb[i][0]);
        env(GL.OPERAND0_RGB + i, rgb[i][1]);
        env(GL.SOURCE0_ALPHA + i, alpha[i][0]);
        env(GL.OPERAND0_ALPHA + i, alpha[i][1]);
      }
      fillWindow(c);
      const value = ([source, operand], channel) => {
        const taken = colors[SOURCES.indexOf(source)][OPERANDS.indexOf(operand) < 2 ? channel : 3];
        return OPERANDS.indexOf(operand) & 1 ? 1 - taken : taken;
      };
      const expected = [rgb, rgb, rgb, alpha].map((args, k) =>
        clamp(scale * formula(args.map((arg) => value(arg, k)))),
      );
      expectColor(colorAt(), expected, 0.51 * scale);
    });
    fc.assert(property, { seed: 1, numRuns: 25, endOnFailure: true });
  });

  test('the fourth argument starts as one, and the mode alone changes what GL_ADD means', () => {
    const { c, colorAt } = openWindow(rasterizer);
    texture(c, [102, 102, 102, 255]);
    c.glColor3f(0, 0.5, 1);
    c.glTexEnvfv(GL.TEXTURE_ENV, GL.TEXTURE_ENV_COLOR, [0, 0, 0, 0.2]);
    c.glTexEnvi(GL.TEXTURE_ENV, GL.COMBINE_RGB, GL.ADD);
    for (const [mode, expected] of [
      [GL.COMBINE, [0.4, 0.9, 1, 1]],
      [GL.COMBINE4_NV, [0.2, 0.4, 0.6, 1]],
    ]) {
      c.glTexEnvi(GL.TEXTURE_ENV, GL.TEXTURE_ENV_MODE, mode);
      fillWindow(c);
      expectColor(colorAt(), expected);
    }
  });
});

test('the fourth arguments have their initial values, their errors and their place on the stack', () => {
  const { c, errors } = open();
  const pnames = [GL.SOURCE3_RGB_NV, GL.SOURCE3_ALPHA_NV, GL.OPERAND3_RGB_NV, GL.OPERAND3_ALPHA_NV];
  const values = () => pnames.flatMap((pname) => c.glGetTexEnviv(GL.TEXTURE_ENV, pname));
  c.glPushAttrib(GL.TEXTURE_BIT);
  c.glTexEnvi(GL.TEXTURE_ENV, GL.SOURCE3_ALPHA_NV, GL.ONE);
  c.glTexEnvi(GL.TEXTURE_ENV, GL.OPERAND3_ALPHA_NV, GL.SRC_COLOR);
  c.glTexEnvi(GL.TEXTURE_ENV, GL.TEXTURE_ENV_MODE, GL.MODULATE_ADD_ATI);
  expect(values()[1]).toBe(GL.ONE);
  c.glPopAttrib();
  expect(values()).toEqual([GL.ZERO, GL.ZERO, GL.ONE_MINUS_SRC_COLOR, GL.ONE_MINUS_SRC_ALPHA]);
  expect(errors).toEqual(['GL_INVALID_ENUM', 'GL_INVALID_ENUM']);
});
