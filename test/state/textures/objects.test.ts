import { describe, expect, it } from 'vitest';
import { GL } from '../../../src/gl/constants.js';
import { Context, stateItems } from '../../../src/state/index.js';
import { listTextures } from '../../../src/state/textures/index.js';
import { bytes, canvas } from '../pixels/canvas.js';

const { TEXTURE_2D, UNSIGNED_BYTE, LUMINANCE } = GL;

function withTexture() {
  const made = canvas();
  const { gl, context } = made;
  gl.BindTexture(TEXTURE_2D, 5);
  gl.Enable(TEXTURE_2D);
  const define = (level: number, width: number, format = GL.RGB, target = TEXTURE_2D) =>
    gl.TexImage2D(target, level, format, width, width, 0, GL.RGB, UNSIGNED_BYTE, null);
  const update = (x: number, width: number) =>
    gl.TexSubImage2D(TEXTURE_2D, 0, x, 0, width, 1, LUMINANCE, UNSIGNED_BYTE, bytes(7, 7));
  const info = () => listTextures(context).at(-1);
  return { ...made, define, update, info };
}

describe('names', () => {
  it('are textures from their first binding until they are deleted', () => {
    const { gl } = canvas();
    const isTexture = () => gl.IsTextureEXT(9)?.values[0];
    gl.GenTextures(1, [9]);
    const reserved = isTexture();
    gl.BindTexture(TEXTURE_2D, 9);
    const bound = isTexture();
    gl.DeleteTextures(2, [0, 9]);
    expect([reserved, bound, isTexture()]).toEqual([0, 1, 0]);
    expect(gl.GetIntegerv(GL.TEXTURE_BINDING_2D, null)?.values).toEqual([0]);
  });

  it('leave every unit that they are bound to when they are deleted', () => {
    const { gl } = canvas();
    const onUnits = (act) =>
      [GL.TEXTURE0, GL.TEXTURE1, GL.TEXTURE3].map((unit) => {
        gl.ActiveTexture(unit);
        return act();
      });
    onUnits(() => gl.BindTexture(TEXTURE_2D, 9));
    gl.DeleteTextures(1, [9]);
    expect(onUnits(() => gl.GetIntegerv(GL.TEXTURE_BINDING_2D, null)?.values[0])).toEqual([0, 0, 0]);
  });

  it('are made up where the trace recorded none', () => {
    const { gl } = withTexture();
    expect(gl.GenTextures(2, null)?.values).toEqual([6, 7]);
  });

  it('keep their first target', () => {
    const { gl, errors } = withTexture();
    gl.BindTexture(GL.TEXTURE_1D, 5);
    expect(errors).toEqual([expect.stringMatching(/GL_INVALID_OPERATION .* call \d+ first bound it to GL_TEXTURE_2D/)]);
  });

  it('are shared between contexts, apart from the default textures', () => {
    const { gl, context, device, define } = withTexture();
    gl.BindTexture(TEXTURE_2D, 0);
    define(0, 1);
    const labels = (of: Context) => listTextures(of).map(({ label }) => label);
    expect(labels(context)).toEqual(['default 2d texture (GL_TEXTURE_2D)', 'texture 5 (GL_TEXTURE_2D)']);
    expect(labels(new Context(device, context.shared))).toEqual(['texture 5 (GL_TEXTURE_2D)']);
  });
});

describe('parameters', () => {
  it('come back from the attribute stack, unless their texture is gone', () => {
    const { gl } = withTexture();
    gl.PushAttrib(GL.TEXTURE_BIT);
    gl.PushAttrib(GL.TEXTURE_BIT);
    gl.TexParameteri(TEXTURE_2D, GL.TEXTURE_WRAP_S, GL.CLAMP);
    gl.BindTexture(TEXTURE_2D, 6);
    gl.PopAttrib();
    expect(gl.GetTexParameteriv(TEXTURE_2D, GL.TEXTURE_WRAP_S, null)?.values).toEqual([GL.REPEAT]);
    gl.DeleteTextures(1, [5]);
    gl.PopAttrib();
    expect(gl.GetIntegerv(GL.TEXTURE_BINDING_2D, null)?.values).toEqual([0]);
  });

  it('of a later version are no error, since the recording driver may have had them', () => {
    const { gl, errors, warnings } = withTexture();
    const depthStencilTextureMode = 0x90ea;
    gl.TexParameteri(TEXTURE_2D, depthStencilTextureMode, GL.STENCIL_INDEX);
    expect(errors).toEqual([]);
    expect(warnings).toEqual([
      expect.stringMatching(/^unsupported-enum .* GL_DEPTH_STENCIL_TEXTURE_MODE needs OpenGL 4.3/),
    ]);
  });

  it('clamp priorities', () => {
    const { gl } = withTexture();
    gl.PrioritizeTextures(2, [5, 99], [-3, 0.5]);
    expect(gl.GetTexParameterfv(TEXTURE_2D, GL.TEXTURE_PRIORITY, null)?.values).toEqual([0]);
  });

  it.each([
    [TEXTURE_2D, GL.TEXTURE_MAG_FILTER, GL.LINEAR_MIPMAP_LINEAR, 'GL_INVALID_ENUM'],
    [TEXTURE_2D, GL.TEXTURE_BORDER_COLOR, 0, 'GL_INVALID_ENUM'],
    [TEXTURE_2D, GL.TEXTURE_BASE_LEVEL, -1, 'GL_INVALID_VALUE'],
    [TEXTURE_2D, GL.TEXTURE_MAX_ANISOTROPY, 0.5, 'GL_INVALID_VALUE'],
    [GL.PROXY_TEXTURE_2D, GL.TEXTURE_WRAP_S, GL.CLAMP, 'GL_INVALID_ENUM'],
    [GL.TEXTURE_RECTANGLE, GL.TEXTURE_WRAP_S, GL.REPEAT, 'GL_INVALID_ENUM'],
    [GL.TEXTURE_RECTANGLE, GL.TEXTURE_WRAP_S, GL.MIRRORED_REPEAT, 'GL_INVALID_ENUM'],
    [GL.TEXTURE_RECTANGLE, GL.TEXTURE_BASE_LEVEL, 1, 'GL_INVALID_OPERATION'],
  ])('refuse target %i, pname %i, param %f', (target, pname, param, error) => {
    const { gl, errors } = canvas();
    gl.TexParameterf(target, pname, param);
    expect(errors).toEqual([expect.stringContaining(error)]);
  });
});

describe('completeness', () => {
  it('names the level and the filter at fault, and turns the unit off', () => {
    const { gl, define, info, sample } = withTexture();
    expect(info()?.incomplete).toBe('level 0 has no image');
    define(0, 4);
    expect(info()?.incomplete).toContain(
      'GL_TEXTURE_MIN_FILTER is GL_NEAREST_MIPMAP_LINEAR (the default), which needs mipmaps, but level 1 (2x2) has no image',
    );
    expect(sample()).toEqual([255, 255, 255, 255]);
    define(1, 4);
    expect(info()?.incomplete).toMatch(/level 1 \(call \d+\) is 4x4, and must be 2x2/);
    define(1, 2, GL.RGBA);
    expect(info()?.incomplete).toContain('has internal format GL_RGBA, and must have GL_RGB');
    define(1, 2);
    expect(info()?.incomplete).toContain('level 2 (1x1) has no image');
    gl.TexParameteri(TEXTURE_2D, GL.TEXTURE_MAX_LEVEL, 1);
    expect(info()?.incomplete).toBeNull();
    expect(sample()).toEqual([0, 0, 0, 255]);
  });

  it('names the missing face of a cube map', () => {
    const { gl, define, info } = withTexture();
    gl.BindTexture(GL.TEXTURE_CUBE_MAP, 6);
    define(0, 1, GL.RGB, GL.TEXTURE_CUBE_MAP_POSITIVE_X);
    expect(info()?.incomplete).toBe('level 0 of GL_TEXTURE_CUBE_MAP_NEGATIVE_X (1x1) has no image');
  });
});

describe('for the rasterizer', () => {
  it('calls that change nothing keep the units, and binding again keeps the texture', () => {
    const { gl, context, define } = withTexture();
    define(0, 1);
    const { units } = context.renderState();
    gl.BindTexture(TEXTURE_2D, 5);
    gl.TexParameteri(TEXTURE_2D, GL.TEXTURE_WRAP_S, GL.REPEAT);
    gl.TexEnvi(GL.TEXTURE_ENV, GL.TEXTURE_ENV_MODE, GL.MODULATE);
    expect(context.renderState().units).toBe(units);
    gl.BindTexture(TEXTURE_2D, 6);
    expect(context.renderState().units).toEqual([]);
    gl.BindTexture(TEXTURE_2D, 5);
    expect(context.renderState().units[0]).toBe(units[0]);
  });
});

describe('for checkpoints and diffs', () => {
  it('an image changes in place until it is saved, and in a copy after that', () => {
    const { context, define, update, info, texImage } = withTexture();
    define(0, 2);
    const image = info()?.levels[0].image;
    update(0, 1);
    expect(info()?.levels[0].image).toBe(image);
    const saved = context.shared.save();
    update(1, 1);
    expect(texImage(4, LUMINANCE)).toEqual([7, 7, 0, 0]);
    context.shared.restore(saved);
    expect(info()?.levels[0].image).toBe(image);
    define(0, 2);
    context.shared.restore(saved);
    expect(texImage(4, LUMINANCE)).toEqual([7, 0, 0, 0]);
  });

  it('an image lists the sub-image calls that still show', () => {
    const { context, define, update, info } = withTexture();
    define(0, 4);
    const defined = context.callNo;
    update(0, 1);
    update(3, 1);
    update(0, 2);
    expect(info()?.levels[0].image.setBy).toBe(defined);
    expect(info()?.levels[0].image.updates.map(({ call }) => call - defined)).toEqual([2, 3]);
  });

  it('a dump tells images by their contents, and names the last call that wrote each', () => {
    const { context, define, update } = withTexture();
    const item = () => stateItems(context).find(({ name }) => name === 'GL_TEXTURE_IMAGE[texture 5, level 0]');
    define(0, 2);
    const blank = item()?.value;
    expect(blank).toMatch(/^2x2 GL_RGB [0-9a-f]{16}$/);
    update(0, 1);
    expect(item()?.value).not.toBe(blank);
    expect(item()?.setBy).toBe(context.callNo);
    define(0, 2);
    expect(item()?.value).toBe(blank);
  });
});
