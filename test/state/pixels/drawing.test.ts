import { describe, expect, it } from 'vitest';
import { GL } from '../../../src/gl/constants.js';
import { bytes, bytesOf, canvas, floatBytes } from './canvas.js';

describe('glDrawPixels', () => {
  it('zooms, and mirrors under a negative zoom', () => {
    const { gl, read } = canvas();
    gl.RasterPos2f(1, 2);
    gl.PixelZoom(2, -1);
    gl.DrawPixels(2, 2, GL.RED, GL.UNSIGNED_BYTE, bytes(1, 2, 3, 4));
    expect(read(0, 0, 6, 3, GL.RED)).toEqual([0, 3, 3, 4, 4, 0, 0, 1, 1, 2, 2, 0, 0, 0, 0, 0, 0, 0]);
  });

  it('scales, biases, clamps and then maps colours', () => {
    const { gl, read } = canvas();
    gl.PixelTransferf(GL.RED_SCALE, 0.5);
    gl.PixelTransferf(GL.GREEN_BIAS, 0.4);
    gl.PixelTransferf(GL.ALPHA_SCALE, 0.2);
    gl.DrawPixels(1, 1, GL.RGB, GL.FLOAT, floatBytes(1.6, 0.8, 0.2));
    gl.PixelTransferi(GL.MAP_COLOR, 1);
    gl.PixelMapfv(GL.PIXEL_MAP_R_TO_R, 3, [0, 0.2, 0.4]);
    gl.PixelMapusv(GL.PIXEL_MAP_G_TO_G, 2, [0, 0x9999]);
    gl.PushAttrib(GL.PIXEL_MODE_BIT);
    gl.RasterPos2f(1, 0);
    gl.DrawPixels(1, 1, GL.RGB, GL.UNSIGNED_BYTE, bytes(255, 51, 51));
    gl.PixelTransferi(GL.MAP_COLOR, 0);
    for (const scale of [GL.RED_SCALE, GL.ALPHA_SCALE]) gl.PixelTransferf(scale, 1);
    gl.PixelTransferf(GL.GREEN_BIAS, 0);
    expect(read(0, 0, 2, 1)).toEqual([204, 255, 51, 51, 51, 153, 0, 0]);
    gl.PopAttrib();
    expect(gl.GetFloatv(GL.RED_SCALE, null)?.values).toEqual([0.5]);
  });

  it('looks indexes up without their shift and offset, as Mesa does, and says so', () => {
    const { gl, read, warnings } = canvas();
    gl.PixelMapfv(GL.PIXEL_MAP_I_TO_R, 4, [0.2, 0.4, 0.6, 0.8]);
    gl.PixelTransferi(GL.INDEX_OFFSET, 1);
    gl.DrawPixels(2, 1, GL.COLOR_INDEX, GL.UNSIGNED_BYTE, bytes(0, 6));
    expect(read(0, 0, 2, 1, GL.RED)).toEqual([51, 153]);
    expect(warnings).toEqual([expect.stringContaining('index-shift-portability')]);
  });

  it('gives depths to fragments of the raster colour', () => {
    const { gl, read } = canvas();
    gl.Clear(GL.DEPTH_BUFFER_BIT);
    gl.Enable(GL.DEPTH_TEST);
    gl.Color3ub(7, 0, 0);
    gl.RasterPos2f(0, 0);
    gl.PixelTransferf(GL.DEPTH_SCALE, 2);
    gl.DrawPixels(2, 1, GL.DEPTH_COMPONENT, GL.FLOAT, floatBytes(0.1, 0.7));
    gl.PixelTransferf(GL.DEPTH_SCALE, 1);
    expect(read(0, 0, 2, 1, GL.DEPTH_COMPONENT)).toEqual([51, 255]);
    expect(read(0, 0, 2, 1, GL.RED)).toEqual([7, 0]);
  });

  it('writes stencil indexes past the tests, under the scissor box and write mask', () => {
    const { gl, read } = canvas();
    gl.Enable(GL.STENCIL_TEST);
    gl.StencilFunc(GL.NEVER, 0, 0xff);
    gl.StencilMask(0x0f);
    gl.Enable(GL.SCISSOR_TEST);
    gl.Scissor(1, 0, 8, 8);
    gl.PixelZoom(2, 1);
    gl.DrawPixels(2, 1, GL.STENCIL_INDEX, GL.UNSIGNED_SHORT, bytesOf(Uint16Array.of(0x131, 0x42)));
    expect(read(0, 0, 5, 1, GL.STENCIL_INDEX)).toEqual([0, 1, 2, 2, 0]);
  });

  it('keeps the store state of the time when its list was compiled, and the transfer of when it runs', () => {
    const { gl, read } = canvas();
    const pixels = bytes(10, 20);
    gl.PixelStorei(GL.UNPACK_SKIP_PIXELS, 1);
    gl.NewList(1, GL.COMPILE);
    gl.DrawPixels(1, 1, GL.RED, GL.UNSIGNED_BYTE, pixels);
    gl.EndList();
    pixels.fill(0);
    gl.PixelStorei(GL.UNPACK_SKIP_PIXELS, 0);
    gl.PixelTransferf(GL.RED_SCALE, 2);
    gl.CallList(1);
    gl.PixelTransferf(GL.RED_SCALE, 1);
    expect(read(0, 0, 1, 1, GL.RED)).toEqual([40]);
  });

  it('warns of a short blob, however large the size, and draws nothing', () => {
    const { gl, read, warnings } = canvas();
    gl.DrawPixels(0x7fffffff, 0x7fffffff, GL.RGBA, GL.FLOAT, floatBytes(1, 1, 1, 1));
    expect(warnings).toEqual([expect.stringContaining('short-data')]);
    expect(read(0, 0)).toEqual([0, 0, 0, 0]);
  });

  it('draws and reads indexes in colour-index mode, and refuses colours', () => {
    const { gl, read, errors } = canvas({ colorIndex: true });
    gl.PixelTransferi(GL.INDEX_OFFSET, 3);
    gl.DrawPixels(2, 1, GL.COLOR_INDEX, GL.UNSIGNED_BYTE, bytes(1, 254));
    gl.PixelTransferi(GL.INDEX_OFFSET, 0);
    expect(read(0, 0, 2, 1, GL.COLOR_INDEX)).toEqual([4, 1]);
    gl.PixelMapfv(GL.PIXEL_MAP_I_TO_G, 2, [0.2, 0.4]);
    expect(read(0, 0, 2, 1, GL.GREEN)).toEqual([51, 102]);
    gl.DrawPixels(1, 1, GL.RED, GL.UNSIGNED_BYTE, bytes(1));
    expect(errors).toEqual([expect.stringContaining('GL_INVALID_OPERATION')]);
  });
});

describe('glCopyPixels', () => {
  it('reads all of an overlapping source first, and skips what lies outside the window', () => {
    const { gl, read } = canvas();
    gl.DrawPixels(4, 1, GL.RED, GL.UNSIGNED_BYTE, bytes(1, 2, 3, 4));
    gl.RasterPos2f(1, 0);
    gl.CopyPixels(-1, 0, 4, 1, GL.COLOR);
    expect(read(0, 0, 6, 1, GL.RED)).toEqual([1, 2, 1, 2, 3, 0]);
  });

  it('copies stencil indexes through their map', () => {
    const { gl, read } = canvas();
    gl.DrawPixels(2, 1, GL.STENCIL_INDEX, GL.UNSIGNED_BYTE, bytes(1, 2));
    gl.PixelMapuiv(GL.PIXEL_MAP_S_TO_S, 2, [7, 9]);
    gl.PixelTransferi(GL.MAP_STENCIL, 1);
    gl.RasterPos2f(2, 0);
    gl.CopyPixels(0, 0, 2, 1, GL.STENCIL);
    gl.PixelTransferi(GL.MAP_STENCIL, 0);
    expect(read(0, 0, 4, 1, GL.STENCIL_INDEX)).toEqual([1, 2, 9, 7]);
  });
});

describe('glBitmap', () => {
  it('draws set bits from its origin, unzoomed, and moves the raster position', () => {
    const { gl, read } = canvas();
    gl.Color3ub(9, 0, 0);
    gl.RasterPos2f(2.5, 1);
    gl.PixelZoom(3, 3);
    gl.Bitmap(3, 2, 1, 1, 4, 0.5, bytes(0b10100000, 0b01000000));
    expect(read(0, 0, 5, 2, GL.RED)).toEqual([0, 9, 0, 9, 0, 0, 0, 9, 0, 0]);
    expect(gl.GetFloatv(GL.CURRENT_RASTER_POSITION, null)?.values.slice(0, 2)).toEqual([6.5, 1.5]);
  });

  it('tells equal bytes under another store state apart', () => {
    const { gl, read } = canvas();
    gl.Bitmap(8, 1, 0, 0, 0, 1, bytes(1));
    gl.PixelStorei(GL.UNPACK_LSB_FIRST, 1);
    gl.Bitmap(8, 1, 0, 0, 0, 1, bytes(1));
    expect(read(0, 0, 8, 2, GL.RED).flatMap((red, i) => (red ? i : []))).toEqual([7, 8]);
  });

  it('gives feedback a token, and still moves', () => {
    const { gl, read } = canvas();
    gl.FeedbackBuffer(16, GL['2D'], null);
    gl.RenderMode(GL.FEEDBACK);
    gl.Bitmap(1, 1, 0, 0, 2, 0, bytes(0xff));
    expect(gl.RenderMode(GL.RENDER)?.values[0]).toBe(3);
    expect(read(0, 0)).toEqual([0, 0, 0, 0]);
    expect(gl.GetFloatv(GL.CURRENT_RASTER_POSITION, null)?.values[0]).toBe(2);
  });
});

describe('glPolygonStipple', () => {
  it('masks polygons, and reads back under the pack state', () => {
    const { gl, read } = canvas();
    gl.PolygonStipple(Array(128).fill(0b11000000));
    gl.Enable(GL.POLYGON_STIPPLE);
    gl.Rectf(0, 0, 8, 8);
    expect(read(0, 0, 4, 1, GL.RED)).toEqual([255, 255, 0, 0]);
    const out = new Uint8Array(128);
    gl.PixelStorei(GL.PACK_LSB_FIRST, 1);
    gl.GetPolygonStipple(out);
    expect(new Set(out)).toEqual(new Set([0b00000011]));
  });
});

describe('store and map state', () => {
  it('rounds a float, and refuses what the specification does', () => {
    const { gl, errors } = canvas();
    gl.PixelStoref(GL.UNPACK_ROW_LENGTH, 2.8);
    gl.PixelStoref(GL.UNPACK_ROW_LENGTH, Number.NaN);
    gl.PixelStorei(GL.PACK_ALIGNMENT, 3);
    gl.PixelMapfv(GL.PIXEL_MAP_I_TO_R, 3, [0, 0, 0]);
    gl.PixelTransferf(GL.ZOOM_X, 1);
    expect(gl.GetIntegerv(GL.UNPACK_ROW_LENGTH, null)?.values).toEqual([3]);
    expect(errors.map((error) => error.split(' ')[0])).toEqual([
      ...Array(3).fill('GL_INVALID_VALUE'),
      'GL_INVALID_ENUM',
    ]);
  });

  it('answers a map in each type', () => {
    const { gl } = canvas();
    gl.PixelMapfv(GL.PIXEL_MAP_A_TO_A, 3, [0.2, 2, -1]);
    expect(gl.GetPixelMapusv(GL.PIXEL_MAP_A_TO_A, null)?.values).toEqual([13107, 65535, 0]);
    expect(gl.GetIntegerv(GL.PIXEL_MAP_A_TO_A_SIZE, null)?.values).toEqual([3]);
  });
});

describe('glAccum', () => {
  it('loads, accumulates, multiplies, adds and returns', () => {
    const { gl, read } = canvas();
    gl.ClearColor(0.8, 0.4, 0.2, 1);
    gl.Clear(GL.COLOR_BUFFER_BIT);
    gl.Accum(GL.LOAD, 0.75);
    gl.Accum(GL.ACCUM, -0.25);
    gl.Accum(GL.MULT, -1);
    gl.Accum(GL.ADD, 0.5);
    gl.Accum(GL.RETURN, 2);
    expect(read(3, 3)).toEqual([51, 153, 204, 0]);
  });

  it('keeps more than eight bits', () => {
    const { gl, read } = canvas();
    gl.ClearColor(3 / 255, 0, 0, 0);
    gl.Clear(GL.COLOR_BUFFER_BIT);
    for (let pass = 0; pass < 16; pass++) gl.Accum(GL.ACCUM, 1 / 16);
    gl.Accum(GL.RETURN, 10);
    expect(read(0, 0, 1, 1, GL.RED)).toEqual([30]);
  });

  it('clears within the scissor box, returns under the colour mask, and leaves older buffers as they were', () => {
    const { gl, context, read } = canvas();
    gl.ClearAccum(0.2, 0.2, 0.2, 0.2);
    gl.Clear(GL.ACCUM_BUFFER_BIT);
    const before = context.drawable.accumulation;
    gl.Enable(GL.SCISSOR_TEST);
    gl.Scissor(1, 0, 1, 1);
    gl.ClearAccum(5, 5, 5, 5);
    gl.Clear(GL.ACCUM_BUFFER_BIT);
    gl.Disable(GL.SCISSOR_TEST);
    gl.ColorMask(1, 0, 1, 0);
    gl.Accum(GL.RETURN, 1);
    expect(read(0, 0, 2, 1)).toEqual([51, 0, 51, 0, 255, 0, 255, 0]);
    expect(new Set(before?.values).size).toBe(1);
  });

  it('is an error in colour-index mode', () => {
    const { gl, errors } = canvas({ colorIndex: true });
    gl.Accum(GL.LOAD, 1);
    expect(errors).toEqual([expect.stringContaining('GL_INVALID_OPERATION')]);
  });
});
