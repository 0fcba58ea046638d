import { describe, expect, it } from 'vitest';
import { GL } from '../../../src/gl/constants.js';
import { LimitError } from '../../../src/support/limits.js';
import { bytes, canvas, floatBytes, largestDifference, repeated } from '../pixels/canvas.js';

const { TEXTURE_2D, UNSIGNED_BYTE, LUMINANCE } = GL;

function replacing(target = TEXTURE_2D, filter = GL.NEAREST) {
  const made = canvas();
  const { gl } = made;
  gl.Enable(target);
  gl.TexEnvi(GL.TEXTURE_ENV, GL.TEXTURE_ENV_MODE, GL.REPLACE);
  gl.TexParameteri(target, GL.TEXTURE_MIN_FILTER, filter);
  gl.TexParameteri(target, GL.TEXTURE_MAG_FILTER, filter);
  const grey = (width: number, height: number, texels: number[], { level = 0, border = 0, face = target } = {}) =>
    gl.TexImage2D(face, level, LUMINANCE, width, height, border, LUMINANCE, UNSIGNED_BYTE, bytes(...texels));
  const levelValue = (pname: number, level = 0, of = target) =>
    gl.GetTexLevelParameteriv(of, level, pname, null)?.values[0];
  return { ...made, grey, levelValue };
}

describe('borders', () => {
  it('are what GL_CLAMP blends with, in place of the border colour', () => {
    const { gl, grey, sample } = replacing(TEXTURE_2D, GL.LINEAR);
    grey(3, 3, [0, 0, 0, 20, 100, 240, 0, 0, 0], { border: 1 });
    gl.TexParameterfv(TEXTURE_2D, GL.TEXTURE_BORDER_COLOR, [1, 1, 1, 1]);
    for (const axis of [GL.TEXTURE_WRAP_S, GL.TEXTURE_WRAP_T]) gl.TexParameteri(TEXTURE_2D, axis, GL.CLAMP);
    const reds = () => [sample(-3, 0.5)[0], sample(0.5, 0.5)[0], sample(1, 0.5)[0]];
    expect(largestDifference(reds(), [60, 100, 170])).toBeLessThanOrEqual(1);
    gl.TexParameteri(TEXTURE_2D, GL.TEXTURE_WRAP_S, GL.CLAMP_TO_BORDER);
    expect(reds()[0]).toBe(20);
    gl.TexParameteri(TEXTURE_2D, GL.TEXTURE_WRAP_S, GL.REPEAT);
    expect(reds()).toEqual([100, 100, 100]);
  });

  it('count in sizes, lie at offset -1, and only along the axes of the target', () => {
    const { gl, levelValue, texImage } = replacing(GL.TEXTURE_1D);
    gl.TexImage1D(GL.TEXTURE_1D, 0, 1, 4, 1, LUMINANCE, UNSIGNED_BYTE, bytes(1, 2, 3, 4));
    gl.TexSubImage1D(GL.TEXTURE_1D, 0, -1, 2, LUMINANCE, UNSIGNED_BYTE, bytes(8, 9));
    expect(texImage(4, LUMINANCE, 0, GL.TEXTURE_1D)).toEqual([8, 9, 3, 4]);
    expect([GL.TEXTURE_WIDTH, GL.TEXTURE_HEIGHT, GL.TEXTURE_BORDER].map((pname) => levelValue(pname))).toEqual([
      4, 1, 1,
    ]);
  });
});

describe('targets', () => {
  it('samples the slices of a 3D texture, unpacked with an image height', () => {
    const { gl, sample } = replacing(GL.TEXTURE_3D);
    gl.PixelStorei(GL.UNPACK_IMAGE_HEIGHT, 2);
    gl.PixelStorei(GL.UNPACK_SKIP_IMAGES, 1);
    gl.TexImage3D(GL.TEXTURE_3D, 0, LUMINANCE, 1, 1, 2, 0, LUMINANCE, UNSIGNED_BYTE, bytes(0, 0, 10, 0, 20));
    expect([sample(0, 0, 0.25)[0], sample(0, 0, 0.75)[0]]).toEqual([10, 20]);
  });

  it('picks the face of a cube map, which outranks a 2D texture', () => {
    const { grey, sample, solidTexture } = replacing(GL.TEXTURE_CUBE_MAP);
    solidTexture(GL.RGB, [99, 99, 99, 99]);
    for (let i = 0; i < 6; i++) grey(1, 1, [i + 1], { face: GL.TEXTURE_CUBE_MAP_POSITIVE_X + i });
    expect([sample(1, 0, 0)[0], sample(0, -1, 0)[0], sample(0, 0, -1)[0]]).toEqual([1, 4, 6]);
  });

  it('addresses a rectangle in texels', () => {
    const { grey, sample } = replacing(GL.TEXTURE_RECTANGLE);
    grey(3, 1, [10, 20, 30]);
    expect(sample(2.5, 0.5)[0]).toBe(30);
  });

  it('lets a proxy say what fits, without an error, also while a list is open', () => {
    const { gl, errors, levelValue } = replacing();
    const widthOfProxy = (width: number, height: number) => {
      gl.TexImage2D(GL.PROXY_TEXTURE_2D, 0, GL.RGBA, width, height, 0, GL.RGBA, GL.FLOAT, null);
      return levelValue(GL.TEXTURE_WIDTH, 0, GL.PROXY_TEXTURE_2D);
    };
    gl.NewList(1, GL.COMPILE);
    expect([widthOfProxy(16384, 1), widthOfProxy(32768, 1), widthOfProxy(16384, 16384)]).toEqual([16384, 0, 0]);
    expect(errors).toEqual([]);
  });
});

describe('internal formats', () => {
  // What Mesa 22.3's llvmpipe returns for GL_RGBA4; the others follow from their bit counts.
  it.each([
    [GL.RGBA4, [0x11, 0x22, 0x88, 0xff], [4, 4]],
    [GL.RGB5_A1, [16, 41, 140, 255], [5, 1]],
    [GL.R3_G3_B2, [0, 36, 170, 255], [3, 0]],
    [GL.RGBA16, [0x10, 0x27, 0x89, 0xf7], [8, 8]],
  ])('%i keeps the bits that it reports', (format, texel, bits) => {
    const { solidTexture, texImage, levelValue } = replacing();
    solidTexture(format, [0x10, 0x27, 0x89, 0xf7]);
    expect(texImage(4)).toEqual(texel);
    expect([levelValue(GL.TEXTURE_RED_SIZE), levelValue(GL.TEXTURE_ALPHA_SIZE)]).toEqual(bits);
  });

  it('shifts an index before it loses its fraction, offsets it, and maps it to a colour', () => {
    const { gl, texImage } = canvas();
    gl.PixelMapfv(GL.PIXEL_MAP_I_TO_R, 4, [0.2, 0.4, 0.6, 0.8]);
    gl.PixelTransferi(GL.INDEX_SHIFT, 1);
    gl.PixelTransferi(GL.INDEX_OFFSET, 1);
    gl.TexImage2D(TEXTURE_2D, 0, GL.RGB, 3, 1, 0, GL.COLOR_INDEX, GL.FLOAT, floatBytes(0, 0.5, 1.5));
    expect(texImage(3, GL.RED)).toEqual([102, 153, 51]);
  });

  it('shows a depth texture as its mode says, or compares it with r', () => {
    const { gl, sample } = replacing();
    gl.TexImage2D(TEXTURE_2D, 0, GL.DEPTH_COMPONENT, 1, 1, 0, GL.DEPTH_COMPONENT, GL.FLOAT, floatBytes(0.4));
    expect(sample()).toEqual([102, 102, 102, 255]);
    gl.TexParameteri(TEXTURE_2D, GL.DEPTH_TEXTURE_MODE, GL.INTENSITY);
    gl.TexParameteri(TEXTURE_2D, GL.TEXTURE_COMPARE_MODE, GL.COMPARE_R_TO_TEXTURE);
    expect([sample(0, 0, 0.3)[3], sample(0, 0, 0.5)[3]]).toEqual([255, 0]);
  });

  it('looks indexes up in the palette of the moment, its own or the shared one', () => {
    const { gl, sample, texImage } = replacing();
    gl.TexImage2D(TEXTURE_2D, 0, GL.COLOR_INDEX8, 1, 1, 0, GL.COLOR_INDEX, UNSIGNED_BYTE, bytes(3));
    gl.ColorTableEXT(TEXTURE_2D, GL.RGB8, 2, GL.RGB, UNSIGNED_BYTE, bytes(1, 2, 3, 4, 5, 6));
    expect(sample()).toEqual([4, 5, 6, 255]);
    gl.ColorSubTableEXT(TEXTURE_2D, 1, 1, GL.RGB, UNSIGNED_BYTE, bytes(7, 8, 9));
    expect(sample()).toEqual([7, 8, 9, 255]);
    gl.ColorTableEXT(GL.SHARED_TEXTURE_PALETTE, GL.INTENSITY, 1, LUMINANCE, UNSIGNED_BYTE, bytes(50));
    gl.Enable(GL.SHARED_TEXTURE_PALETTE);
    expect(sample()).toEqual([50, 50, 50, 50]);
    expect(texImage(1, GL.COLOR_INDEX)).toEqual([3]);
    expect(gl.GetColorTableParameterivEXT(TEXTURE_2D, GL.COLOR_TABLE_WIDTH, null)?.values).toEqual([2]);
  });
});

describe('mipmaps', () => {
  it('are generated as averages, and again after a sub-image', () => {
    const { gl, grey, texImage } = replacing();
    gl.TexParameteri(TEXTURE_2D, GL.GENERATE_MIPMAP, 1);
    grey(4, 2, [0, 20, 100, 100, 40, 60, 200, 200]);
    expect([texImage(2, LUMINANCE, 1), texImage(1, LUMINANCE, 2)]).toEqual([[30, 150], [90]]);
    gl.TexSubImage2D(TEXTURE_2D, 0, 0, 0, 1, 1, LUMINANCE, UNSIGNED_BYTE, bytes(80));
    expect(texImage(1, LUMINANCE, 2)).toEqual([100]);
  });

  it('are limited by the base level and the least level of detail', () => {
    const { gl, grey, sample } = replacing();
    gl.TexParameteri(TEXTURE_2D, GL.TEXTURE_MIN_FILTER, GL.NEAREST_MIPMAP_NEAREST);
    for (const level of [1, 2]) grey(4 >> level, 1, [10 * level, 10 * level], { level });
    gl.TexParameteri(TEXTURE_2D, GL.TEXTURE_BASE_LEVEL, 1);
    expect(sample()[0]).toBe(10);
    gl.TexParameterf(TEXTURE_2D, GL.TEXTURE_MIN_LOD, 1);
    expect(sample()[0]).toBe(20);
  });
});

describe('copies', () => {
  it('go through the transfer, and leave texels alone whose source is outside the window', () => {
    const { gl, texImage } = canvas();
    gl.DrawPixels(3, 1, GL.RED, UNSIGNED_BYTE, bytes(10, 20, 30));
    gl.PixelTransferf(GL.RED_SCALE, 2);
    gl.CopyTexImage2D(TEXTURE_2D, 0, LUMINANCE, 0, 0, 3, 1, 0);
    gl.CopyTexSubImage2D(TEXTURE_2D, 0, 1, 0, -1, 0, 2, 1);
    expect(texImage(3, LUMINANCE)).toEqual([20, 40, 20]);
  });
});

describe('bad arguments', () => {
  const image = { target: TEXTURE_2D, level: 0, internal: GL.RGB, width: 4, height: 4, border: 0, format: GL.RGB };

  it.each([
    [{ target: GL.TEXTURE_1D }, 'GL_INVALID_ENUM'],
    [{ target: GL.TEXTURE_CUBE_MAP }, 'GL_INVALID_ENUM'],
    [{ level: -1 }, 'GL_INVALID_VALUE'],
    [{ level: 15 }, 'GL_INVALID_VALUE'],
    [{ level: 14 }, 'GL_INVALID_VALUE'],
    [{ internal: 5 }, 'GL_INVALID_VALUE'],
    [{ width: -1 }, 'GL_INVALID_VALUE'],
    [{ width: 0x7fffffff }, 'GL_INVALID_VALUE'],
    [{ width: 1, border: 1 }, 'GL_INVALID_VALUE'],
    [{ border: 2 }, 'GL_INVALID_VALUE'],
    [{ target: GL.TEXTURE_RECTANGLE, level: 1 }, 'GL_INVALID_VALUE'],
    [{ target: GL.TEXTURE_CUBE_MAP_POSITIVE_X, height: 2 }, 'GL_INVALID_VALUE'],
    [{ format: GL.DEPTH_COMPONENT }, 'GL_INVALID_OPERATION'],
    [{ internal: GL.COLOR_INDEX8 }, 'GL_INVALID_OPERATION'],
    [{ internal: GL.COMPRESSED_RGB_S3TC_DXT1, border: 1 }, 'GL_INVALID_OPERATION'],
  ])('glTexImage2D refuses %o, and changes nothing', (change, error) => {
    const { gl, errors, levelValue } = replacing();
    gl.TexImage2D(...Object.values({ ...image, ...change }), UNSIGNED_BYTE, null);
    expect(errors).toEqual([expect.stringContaining(error)]);
    expect(levelValue(GL.TEXTURE_WIDTH)).toBe(0);
  });

  it('a sub-image names the call that defined the image', () => {
    const { gl, context, grey, errors } = replacing();
    const update = () => gl.TexSubImage2D(TEXTURE_2D, 0, 1, 0, 2, 1, LUMINANCE, UNSIGNED_BYTE, bytes(1, 2));
    update();
    grey(2, 1, [0, 0]);
    const defined = context.callNo;
    update();
    expect(errors).toEqual([
      expect.stringMatching(/^GL_INVALID_OPERATION .* level 0 of default 2d texture has no image/),
      expect.stringMatching(`^GL_INVALID_VALUE .* xoffset is 1 and width is 2; .*call ${defined}. reaches from 0 to 2`),
    ]);
  });

  it('a short blob is filled up with zeros, with a warning', () => {
    const { gl, grey, texImage, warnings } = replacing();
    grey(2, 2, [1, 2, 3]);
    expect(texImage(4, LUMINANCE)).toEqual([1, 2, 3, 0]);
    gl.PixelStorei(GL.UNPACK_SKIP_ROWS, 0x7fffffff);
    grey(2, 2, [1, 2, 3, 4]);
    expect(texImage(4, LUMINANCE)).toEqual([0, 0, 0, 0]);
    expect(warnings).toEqual(Array(2).fill(expect.stringContaining('short-data')));
  });

  it('the limits on size and memory stop the replay', () => {
    const { gl } = canvas({ limits: { textureSize: 64, glMemory: 30_000 } });
    const define = (name: number, side: number) => () => {
      gl.BindTexture(TEXTURE_2D, name);
      gl.TexImage2D(TEXTURE_2D, 0, GL.RGBA, side, 64, 0, GL.RGBA, UNSIGNED_BYTE, repeated(1, [0]));
    };
    expect(define(1, 65)).toThrow(LimitError);
    expect(define(2, 64)).not.toThrow();
    expect(define(1, 64)).toThrow('--max-gl-memory');
  });
});
