// sRGB, float and RG images: uploads, sampling, drawing and reading, against their extensions' formulas.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { GL } from '../../src/gl/constants.js';
import { readPicture } from '../../src/replay/picture.js';
import { bytes, open, SIZE } from '../state/harness.js';
import { expectColor, fillWindow, openWindow, RASTERIZERS } from './harness.js';

const linearOf = (x) => (x <= 0.04045 ? x / 12.92 : ((x + 0.055) / 1.055) ** 2.4);
const srgbOf = (x) => (x < 0.0031308 ? 12.92 * x : 1.055 * x ** (1 / 2.4) - 0.055);
const floatsOf = (...values) => bytes(Float32Array, ...values);

function define(c, name, internalFormat, width, height, data = null, format = GL.RGBA, type = GL.FLOAT) {
  c.glBindTexture(GL.TEXTURE_2D, name);
  c.glTexParameteri(GL.TEXTURE_2D, GL.TEXTURE_MIN_FILTER, GL.LINEAR);
  c.glTexImage2D(GL.TEXTURE_2D, 0, internalFormat, width, height, 0, format, type, data);
}

function imageOf(c, Type, length, format = GL.RGBA, type = GL.FLOAT, level = 0) {
  const values = new Type(length);
  c.glGetTexImage(GL.TEXTURE_2D, level, format, type, new Uint8Array(values.buffer));
  return [...values];
}

describe('an image', () => {
  const { c, errors } = open();
  const keeps = (internalFormat, color) => {
    define(c, 1, internalFormat, 1, 1, floatsOf(...color));
    expect(errors).toEqual([]);
    return imageOf(c, Float32Array, 4);
  };
  const color = [-2.5, 1000.3, 0.1, 7];

  test.each([
    ['RGBA32F', color.map(Math.fround)],
    ['RGBA16F', [-2.5, 1000.5, 1638 / 16384, 7]],
    ['RGB16F', [-2.5, 1000.5, 1638 / 16384, 1]],
    ['RG32F', [-2.5, Math.fround(1000.3), 0, 1]],
    ['R16F', [-2.5, 0, 0, 1]],
    ['ALPHA32F', [0, 0, 0, 7]],
    ['LUMINANCE_ALPHA16F', [-2.5, 0, 0, 7]],
    ['INTENSITY32F', [-2.5, 0, 0, 1]],
    ['R11F_G11F_B10F', [0, 1000, 51 / 512, 1]],
    ['RG8', [0, 1, 0, 1]],
    ['RG16', [0, 1, 0, 1]],
  ])('in GL_%s keeps what that holds', (name, expected) => {
    expect(keeps(GL[name], color)).toEqual(expected);
  });

  test('takes and gives every finite half', () => {
    const halves = Uint16Array.from({ length: 0x7c00 }, (_, i) => (i % 3 === 1 ? i | 0x8000 : i));
    define(c, 1, GL.R16F, 0x7c, 0x100, new Uint8Array(halves.buffer), GL.RED, GL.HALF_FLOAT);
    expect(imageOf(c, Uint16Array, halves.length, GL.RED, GL.HALF_FLOAT).join()).toBe(halves.join());
    const floats = imageOf(c, Float32Array, halves.length, GL.RED);
    expect([2, 0x3c00, 0x4201, 0x7bff].map((i) => floats[i])).toEqual([2 ** -23, 1, -(3 + 2 ** -9), 65504]);
  });

  test.each([
    [
      'R11F_G11F_B10F',
      'UNSIGNED_INT_10F_11F_11F_REV',
      (15 << 6) | (((16 << 6) | 32) << 11) | ((14 << 5) << 22),
      [1, 3, 0.5],
    ],
    ['RGB9_E5', 'UNSIGNED_INT_5_9_9_9_REV', 384 | (128 << 9) | (1 << 18) | (17 << 27), [3, 1, 1 / 128]],
  ])('in GL_%s takes and gives its packed type', (format, type, word, expected) => {
    define(c, 1, GL[format], 1, 1, bytes(Int32Array, word), GL.RGB, GL[type]);
    expect(imageOf(c, Float32Array, 3, GL.RGB)).toEqual(expected);
    expect(imageOf(c, Int32Array, 1, GL.RGB, GL[type])).toEqual([word]);
  });

  test('of depth and stencil keeps both', () => {
    define(c, 1, GL.DEPTH32F_STENCIL8, 1, 1, bytes(Uint32Array, 0x123456ab), GL.DEPTH_STENCIL, GL.UNSIGNED_INT_24_8);
    expect(imageOf(c, Uint32Array, 1, GL.DEPTH_STENCIL, GL.UNSIGNED_INT_24_8)).toEqual([0x123456ab]);
    expect(imageOf(c, Uint32Array, 2, GL.DEPTH_STENCIL, GL.FLOAT_32_UNSIGNED_INT_24_8_REV)[1]).toBe(0xab);
    expect(c.glGetTexLevelParameteriv(GL.TEXTURE_2D, 0, GL.TEXTURE_STENCIL_SIZE)).toEqual([8]);
    expect(c.glGetTexLevelParameteriv(GL.TEXTURE_2D, 0, GL.TEXTURE_DEPTH_TYPE)).toEqual([GL.FLOAT]);
  });

  test('of floats changes only in the box of a sub-image, in every channel', () => {
    const side = fc.integer({ min: 1, max: 40 });
    const property = fc.property(fc.nat(40), fc.nat(40), side, side, (x, y, width, height) => {
      define(c, 1, GL.RGB32F, 80, 80);
      const given = Float32Array.from({ length: 3 * width * height }, (_, i) => i - 9);
      c.glTexSubImage2D(GL.TEXTURE_2D, 0, x, y, width, height, GL.RGB, GL.FLOAT, new Uint8Array(given.buffer));
      const expected = Array.from({ length: 4 * 80 * 80 }, (_, at) => {
        const [channel, column, row] = [at & 3, ((at >> 2) % 80) - x, Math.floor(at / 320) - y];
        const inside = column >= 0 && column < width && row >= 0 && row < height;
        return channel === 3 ? 1 : inside ? given[3 * (row * width + column) + channel] : 0;
      });
      expect(imageOf(c, Float32Array, expected.length).join()).toBe(expected.join());
    });
    fc.assert(property, { seed: 3, numRuns: 6 });
  });

  test('has mipmaps that average floats, and linear light in sRGB', () => {
    const halved = (internalFormat, red) => {
      define(c, 2, internalFormat, 2, 1, floatsOf(0, 0, 0, 0, red, 1, 1, 1));
      c.glGenerateMipmap(GL.TEXTURE_2D);
      return imageOf(c, Float32Array, 4, GL.RGBA, GL.FLOAT, 1);
    };
    expect(halved(GL.RGBA32F, -9)).toEqual([-4.5, 0.5, 0.5, 0.5]);
    expectColor(halved(GL.SRGB8_ALPHA8, 1), [srgbOf(0.5), srgbOf(0.5), srgbOf(0.5), 0.5], 0.6);
  });
});

test('a float image counts all its planes towards the memory limit', () => {
  const { c } = open({ limits: { glMemory: 3 << 20 } });
  define(c, 1, GL.RGBA8, 512, 512);
  expect(() => define(c, 1, GL.RGBA32F, 512, 512)).toThrow(/memory/);
});

describe.each(RASTERIZERS)('with the %s rasterizer', (rasterizer) => {
  describe('a texture', () => {
    const shown = (setUp, s = 0.5) => {
      const { c, colorAt } = openWindow(rasterizer);
      setUp(c);
      c.glEnable(GL.TEXTURE_2D);
      c.glTexCoord2f(s, 0.5);
      fillWindow(c);
      return colorAt();
    };
    const darkAndLight = bytes(Uint8Array, 51, 0, 255, 0, 204, 255, 255, 255);
    const inSrgb = (c) => define(c, 1, GL.SRGB8_ALPHA8, 2, 1, darkAndLight, GL.RGBA, GL.UNSIGNED_BYTE);

    test('in sRGB is decoded before it is filtered, unless that is skipped', () => {
      expectColor(shown(inSrgb), [(linearOf(0.2) + linearOf(0.8)) / 2, 0.5, 1, 0.5]);
      const skipping = (c) => {
        inSrgb(c);
        c.glTexParameteri(GL.TEXTURE_2D, GL.TEXTURE_SRGB_DECODE, GL.SKIP_DECODE);
      };
      expectColor(shown(skipping), [0.5, 0.5, 1, 0.5]);
    });

    test('of floats is clamped after it is filtered, and before it is applied', () => {
      const color = shown((c) => {
        define(c, 1, GL.RGBA16F, 2, 1, floatsOf(-1, 4, 0, 1, 2, 4, 0, 1));
        c.glColor3f(1, 0.5, 1);
      });
      expectColor(color, [0.5, 0.5, 0, 1]);
    });

    test.each(['RG8', 'RG16F'])('in GL_%s has a border colour without blue or alpha, and is swizzled', (name) => {
      const bordered = (c) => {
        define(c, 1, GL[name], 1, 1, floatsOf(0, 0, 0, 0));
        c.glTexParameteri(GL.TEXTURE_2D, GL.TEXTURE_WRAP_S, GL.CLAMP_TO_BORDER);
        c.glTexParameterfv(GL.TEXTURE_2D, GL.TEXTURE_BORDER_COLOR, [0.2, 0.4, 0.6, 0.8]);
      };
      expectColor(shown(bordered, 9), [0.2, 0.4, 0, 1]);
      const swizzled = (c) => {
        bordered(c);
        c.glTexParameteriv(GL.TEXTURE_2D, GL.TEXTURE_SWIZZLE_RGBA, [GL.GREEN, GL.ALPHA, GL.RED, GL.ONE]);
      };
      expectColor(shown(swizzled, 9), [0.4, 1, 0.2, 1]);
    });
  });

  function drawingInto(internalFormat) {
    const { c, gl, errors } = open({ rasterizer });
    define(c, 9, internalFormat, SIZE, SIZE);
    c.glBindTexture(GL.TEXTURE_2D, 0);
    c.glBindFramebufferEXT(GL.FRAMEBUFFER, 1);
    c.glFramebufferTexture2D(GL.FRAMEBUFFER, GL.COLOR_ATTACHMENT0, GL.TEXTURE_2D, 9, 0);
    const read = () => {
      const color = new Float32Array(4);
      c.glReadPixels(5, 6, 1, 1, GL.RGBA, GL.FLOAT, new Uint8Array(color.buffer));
      expect(errors).toEqual([]);
      return [...color];
    };
    return { c, gl, read };
  }

  describe('a float target', () => {
    test('is cleared, masked and blended without clamping', () => {
      const { c, read } = drawingInto(GL.RGBA16F);
      c.glClearColor(-3, 5, 8, 2);
      c.glClear(GL.COLOR_BUFFER_BIT);
      expect(c.glGetFloatv(GL.COLOR_CLEAR_VALUE)).toEqual([-3, 5, 8, 2]);
      c.glEnable(GL.BLEND);
      c.glBlendFunc(GL.DST_ALPHA, GL.CONSTANT_COLOR);
      c.glBlendColor(2, -1, 0, 4);
      c.glColorMask(1, 1, 0, 1);
      c.glColor4f(0.25, 0.5, 1, 9);
      fillWindow(c);
      expect(read()).toEqual([-5.5, -4, 8, 10]);
      c.glClampColor(GL.CLAMP_READ_COLOR, GL.TRUE);
      expect(read()).toEqual([0, 0, 1, 1]);
      c.glBindFramebuffer(GL.FRAMEBUFFER, 0);
      expect(c.glGetFloatv(GL.COLOR_CLEAR_VALUE)).toEqual([0, 1, 1, 1]);
    });

    test('takes textures, the environment and fog unclamped, unless fragments are clamped', () => {
      const { c, read } = drawingInto(GL.RGBA32F);
      define(c, 1, GL.RGBA32F, 1, 1, floatsOf(8, -2, 0.5, 3));
      c.glEnable(GL.TEXTURE_2D);
      c.glTexEnvi(GL.TEXTURE_ENV, GL.TEXTURE_ENV_MODE, GL.ADD);
      c.glEnable(GL.FOG);
      c.glFogi(GL.FOG_MODE, GL.LINEAR);
      c.glFogfv(GL.FOG_COLOR, [3, 0, 0, 0]);
      fillWindow(c, () => -0.5);
      expectColor(read(), [6, -0.5, 0.75, 3], 0.01);
      c.glClampColor(GL.CLAMP_FRAGMENT_COLOR, GL.TRUE);
      fillWindow(c, () => -0.5);
      expectColor(read(), [1, 0.5, 0.5, 1], 0.01);
    });

    test('takes unclamped vertex colours, lit or not', () => {
      const { c, read } = drawingInto(GL.RGBA32F);
      c.glClampColor(GL.CLAMP_VERTEX_COLOR, GL.FALSE);
      c.glColor4f(4, -1, 0.5, 2);
      fillWindow(c);
      expectColor(read(), [4, -1, 0.5, 2], 0.01);
      c.glEnable(GL.LIGHTING);
      c.glMaterialfv(GL.FRONT, GL.EMISSION, [5, 0, -2, 1]);
      fillWindow(c);
      expectColor(read(), [5.04, 0.04, -1.96, 1], 0.01);
    });

    test('takes floats from glDrawPixels, and gives them to copies', () => {
      const { c, read } = drawingInto(GL.RGBA32F);
      c.glWindowPos2i(1, 1);
      c.glDrawPixels(1, 1, GL.RGBA, GL.FLOAT, floatsOf(4, -1, 0.125, 2));
      c.glWindowPos2i(5, 6);
      c.glCopyPixels(1, 1, 1, 1, GL.COLOR);
      expect(read()).toEqual([4, -1, 0.125, 2]);
      c.glCopyTexImage2D(GL.TEXTURE_2D, 0, GL.RG16F, 5, 6, 1, 1, 0);
      expect(imageOf(c, Float32Array, 4)).toEqual([4, -1, 0, 1]);
    });
  });

  test.each([
    ['RGBA32F', [4, -1, 0.125, 2]],
    ['RG16F', [4, -1, 0, 1]],
    ['RGBA8', [1, 0, 32 / 255, 1]],
  ])('a blit takes floats into GL_%s', (name, expected) => {
    const { c, read } = drawingInto(GL[name]);
    define(c, 3, GL.RGBA32F, 2, 1, floatsOf(9, 9, 9, 9, 4, -1, 0.125, 2));
    c.glBindFramebufferEXT(GL.READ_FRAMEBUFFER, 2);
    c.glFramebufferTexture2D(GL.READ_FRAMEBUFFER, GL.COLOR_ATTACHMENT0, GL.TEXTURE_2D, 3, 0);
    c.glBlitFramebuffer(0, 0, 2, 1, 4, 6, 6, 7, GL.COLOR_BUFFER_BIT, GL.NEAREST);
    c.glBindFramebufferEXT(GL.READ_FRAMEBUFFER, 1);
    expectColor(read(), expected, 0.01);
  });

  test('a luminance target is pictured in red', () => {
    const { c, gl } = drawingInto(GL.LUMINANCE16F);
    c.glColor3f(1, 0, 0.5);
    fillWindow(c);
    const view = { surface: gl.renderState().target.surface, buffer: 'color0' };
    expect(readPicture(gl.device, view).pixels[0]).toBe(0xff0000ff);
  });

  test.each(['a texture', 'the window'])('sRGB blending into %s is linear only while that is enabled', (target) => {
    const { c, read } = drawingInto(GL.SRGB8_ALPHA8);
    if (target === 'the window') c.glBindFramebuffer(GL.FRAMEBUFFER, 0);
    c.glEnable(GL.BLEND);
    c.glBlendFunc(GL.ONE, GL.ONE);
    c.glClearColor(0.1, 0.2, 0, 0.25);
    c.glColor4f(0.3, 0, 0.002, 0.25);
    const drawn = () => {
      c.glClear(GL.COLOR_BUFFER_BIT);
      fillWindow(c);
      return read();
    };
    expectColor(drawn(), [0.4, 0.2, 0.002, 0.5], 1.1);
    c.glEnable(GL.FRAMEBUFFER_SRGB);
    expectColor(drawn(), [srgbOf(0.4), srgbOf(0.2), srgbOf(0.002), 0.5], 1.1);
  });
});
