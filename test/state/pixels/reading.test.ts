import { describe, expect, it, vi } from 'vitest';
import { GL } from '../../../src/gl/constants.js';
import { enumValue } from '../../../src/gl/enums.js';
import { bytes, bytesOf, canvas } from './canvas.js';

const named = (name: string) => enumValue(`GL_${name}`) as number;
/** 1, 0.2, 0.4 and 0.8. */
const COLOR = [255, 51, 102, 204];

const FORMATS = [
  ['RED', [255]],
  ['GREEN', [51]],
  ['BLUE', [102]],
  ['ALPHA', [204]],
  ['RGB', [255, 51, 102]],
  ['BGR', [102, 51, 255]],
  ['RGBA', COLOR],
  ['BGRA', [102, 51, 255, 204]],
  ['ABGR_EXT', [204, 102, 51, 255]],
  ['LUMINANCE', [255]],
  ['LUMINANCE_ALPHA', [255, 204]],
] as const;

// Table 4.7 of OpenGL 1.5, and the bit layouts of tables 3.9 to 3.11.
const TYPES = [
  ['UNSIGNED_BYTE', 'RGBA', Uint8Array.from(COLOR)],
  ['BYTE', 'RGB', Int8Array.of(127, 25, 51)],
  ['UNSIGNED_SHORT', 'RGBA', Uint16Array.of(65535, 13107, 26214, 52428)],
  ['SHORT', 'RGB', Int16Array.of(32767, 6553, 13107)],
  ['UNSIGNED_INT', 'RGBA', Uint32Array.of(0xffffffff, 0x33333333, 0x66666666, 0xcccccccc)],
  ['INT', 'RGB', Int32Array.of(0x7fffffff, 0x19999999, 0x33333333)],
  ['FLOAT', 'RGBA', Float32Array.of(1, 0.2, 0.4, 0.8)],
  ['UNSIGNED_BYTE_3_3_2', 'RGB', Uint8Array.of(0b111_001_01)],
  ['UNSIGNED_BYTE_2_3_3_REV', 'RGB', Uint8Array.of(0b01_001_111)],
  ['UNSIGNED_SHORT_5_6_5', 'RGB', Uint16Array.of(0b11111_001101_01100)],
  ['UNSIGNED_SHORT_5_6_5_REV', 'RGB', Uint16Array.of(0b01100_001101_11111)],
  ['UNSIGNED_SHORT_4_4_4_4', 'RGBA', Uint16Array.of(0xf36c)],
  ['UNSIGNED_SHORT_4_4_4_4_REV', 'BGRA', Uint16Array.of(0xcf36)],
  ['UNSIGNED_SHORT_5_5_5_1', 'RGBA', Uint16Array.of(0b11111_00110_01100_1)],
  ['UNSIGNED_SHORT_1_5_5_5_REV', 'BGRA', Uint16Array.of(0b1_11111_00110_01100)],
  ['UNSIGNED_INT_8_8_8_8', 'RGBA', Uint32Array.of(0xff3366cc)],
  ['UNSIGNED_INT_8_8_8_8_REV', 'BGRA', Uint32Array.of(0xccff3366)],
  ['UNSIGNED_INT_10_10_10_2', 'RGBA', Uint32Array.of((1023 << 22) | (205 << 12) | (409 << 2) | 2)],
  ['UNSIGNED_INT_2_10_10_10_REV', 'RGBA', Uint32Array.of((2 << 30) | (409 << 20) | (205 << 10) | 1023)],
] as const;

function painted(color = COLOR) {
  const made = canvas();
  made.gl.ClearColor(...color.map((channel) => channel / 255));
  made.gl.Clear(GL.COLOR_BUFFER_BIT);
  made.solidTexture(GL.RGBA, color);
  return made;
}

describe.each(['glReadPixels', 'glGetTexImage'])('%s', (name) => {
  function fetch(format: string, type: string, length: number) {
    const { gl } = painted();
    const out = new Uint8Array(length);
    if (name === 'glReadPixels') gl.ReadPixels(0, 0, 1, 1, named(format), named(type), out);
    else gl.GetTexImage(GL.TEXTURE_2D, 0, named(format), named(type), out);
    return out;
  }

  it.each(FORMATS)('gives GL_%s', (format, expected) => {
    expect([...fetch(format, 'UNSIGNED_BYTE', expected.length)]).toEqual(expected);
  });

  it.each(TYPES)('gives GL_%s', (type, format, expected) => {
    expect(fetch(format, type, expected.byteLength)).toEqual(bytesOf(expected));
  });
});

describe('luminance', () => {
  it('is the sum of the colours in glReadPixels, and red in glGetTexImage', () => {
    const { read, texImage } = painted([10, 20, 30, 40]);
    expect(read(0, 0, 1, 1, GL.LUMINANCE)).toEqual([60]);
    expect(texImage(1, GL.LUMINANCE)).toEqual([10]);
  });

  it.each([
    ['ALPHA', [0, 0, 0, 40]],
    ['LUMINANCE', [10, 0, 0, 255]],
    ['LUMINANCE_ALPHA', [10, 0, 0, 40]],
    ['INTENSITY', [10, 0, 0, 255]],
    ['RGB', [10, 20, 30, 255]],
  ])('a GL_%s texture reads as table 6.1 says', (format, expected) => {
    const { solidTexture, texImage } = canvas();
    solidTexture(named(format), [10, 20, 30, 40]);
    expect(texImage(4)).toEqual(expected);
  });
});

describe('glReadPixels', () => {
  it('reads depth and stencil, apart and together', () => {
    const { gl, read } = canvas();
    gl.ClearDepth(0.2);
    gl.ClearStencil(0x85);
    gl.Clear(GL.DEPTH_BUFFER_BIT | GL.STENCIL_BUFFER_BIT);
    expect(read(0, 0, 1, 1, GL.DEPTH_COMPONENT)).toEqual([51]);
    expect(read(0, 0, 1, 1, GL.STENCIL_INDEX)).toEqual([0x85]);
    const both = new Uint32Array(1);
    gl.ReadPixels(0, 0, 1, 1, GL.DEPTH_STENCIL, GL.UNSIGNED_INT_24_8, bytesOf(both));
    expect(both[0]).toBe(0x33333385);
    const out = bytes(0, 0);
    gl.ReadPixels(0, 0, 1, 1, GL.STENCIL_INDEX, GL.BYTE, out);
    gl.ReadPixels(0, 0, 3, 1, GL.STENCIL_INDEX, GL.BITMAP, out.subarray(1));
    expect([...out]).toEqual([0x05, 0b11100000]);
  });

  it('applies the transfer and the pack state, and leaves skipped bytes alone', () => {
    const { gl } = painted();
    gl.PixelTransferf(GL.RED_SCALE, 0.2);
    gl.PixelStorei(GL.PACK_ALIGNMENT, 4);
    gl.PixelStorei(GL.PACK_SKIP_PIXELS, 1);
    const out = new Uint8Array(8).fill(9);
    gl.ReadPixels(0, 0, 2, 2, GL.RED, GL.UNSIGNED_BYTE, out);
    expect([...out]).toEqual([9, 51, 51, 9, 9, 51, 51, 9]);
  });

  it('leaves the device alone where a trace holds only an address', () => {
    const { gl, device, errors } = painted();
    const read = vi.spyOn(device, 'read');
    gl.ReadPixels(0, 0, 0x7fffffff, 0x7fffffff, GL.RGBA, GL.FLOAT, 0x5000);
    expect(read).not.toHaveBeenCalled();
    expect(errors).toEqual([]);
  });

  it('warns of a destination that is too short', () => {
    const { gl, warnings } = painted();
    const out = new Uint8Array(3);
    gl.ReadPixels(0, 0, 1, 1, GL.RGBA, GL.UNSIGNED_BYTE, out);
    expect([...out]).toEqual([0, 0, 0]);
    expect(warnings).toEqual(['short-data glReadPixels: the pixels take 4 bytes, and there is room for 3']);
  });

  it('goes through pixel buffers by offset', () => {
    const { gl, errors, texImage } = painted([1, 2, 3, 4]);
    gl.BindBuffer(GL.PIXEL_PACK_BUFFER, 1);
    gl.BufferData(GL.PIXEL_PACK_BUFFER, 8, null, GL.STREAM_READ);
    gl.ReadPixels(0, 0, 1, 1, GL.BGRA, GL.UNSIGNED_BYTE, 4);
    gl.BindBuffer(GL.PIXEL_UNPACK_BUFFER, 1);
    gl.TexImage2D(GL.TEXTURE_2D, 0, GL.RGBA, 1, 1, 0, GL.RGBA, GL.UNSIGNED_BYTE, 4);
    gl.TexImage2D(GL.TEXTURE_2D, 0, GL.RGBA, 1, 1, 0, GL.RGBA, GL.UNSIGNED_BYTE, 5);
    expect(texImage(4)).toEqual([3, 2, 1, 4]);
    expect(errors).toEqual([expect.stringMatching(/^GL_INVALID_OPERATION .* has 3 bytes from the offset/)]);
  });

  it.each([
    [-1, GL.RGBA, GL.FLOAT, 'GL_INVALID_VALUE'],
    [1, GL.INTENSITY, GL.FLOAT, 'GL_INVALID_ENUM'],
    [1, GL.RGBA, GL.DOUBLE, 'GL_INVALID_ENUM'],
    [1, GL.RGBA, GL.BITMAP, 'GL_INVALID_ENUM'],
    [1, GL.RGBA, GL.UNSIGNED_SHORT_5_6_5, 'GL_INVALID_OPERATION'],
    [1, GL.COLOR_INDEX, GL.UNSIGNED_BYTE, 'GL_INVALID_OPERATION'],
  ])('refuses width %i with format %i and type %i', (width, format, type, error) => {
    const { gl, errors } = canvas();
    gl.ReadPixels(0, 0, width, 1, format, type, null);
    expect(errors).toEqual([expect.stringContaining(error)]);
  });
});
