import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { GL } from '../../../src/gl/constants.js';
import { decodeS3tc } from '../../../src/state/textures/s3tc-decode.js';
import { encodeS3tc } from '../../../src/state/textures/s3tc-encode.js';
import { bytes, bytesOf, canvas, largestDifference, repeated } from '../pixels/canvas.js';

const { TEXTURE_2D, COMPRESSED_RGB_S3TC_DXT1: DXT1 } = GL;
const RED = [0x00, 0xf8];
const BLUE = [0x1f, 0x00];
/** Every row picks the four colours in order. */
const CODES = [0xe4, 0xe4, 0xe4, 0xe4];

const decoded = (format, block: number[], width = 4, height = 1) => [
  ...bytesOf(decodeS3tc(format, bytes(...block), width, height)),
];
const alphasOf = (texels: number[]) => texels.filter((_, i) => i % 4 === 3);

describe('decoding', () => {
  it('puts two colours between falling endpoints', () => {
    const expected = [255, 0, 0, 255, 0, 0, 255, 255, 170, 0, 85, 255, 85, 0, 170, 255];
    expect(decoded('dxt1', [...RED, ...BLUE, ...CODES])).toEqual(expected);
  });

  it('puts one between rising endpoints, and black, which only RGBA DXT1 makes transparent', () => {
    const block = [...BLUE, ...RED, ...CODES];
    expect(decoded('dxt1', block).slice(8)).toEqual([127, 0, 127, 255, 0, 0, 0, 255]);
    expect(decoded('dxt1a', block).slice(12)).toEqual([0, 0, 0, 0]);
  });

  it('gives DXT3 four colours in either order, and four bits of alpha', () => {
    const texels = decoded('dxt3', [0x10, 0xf8, 0, 0, 0, 0, 0, 0, ...BLUE, ...RED, ...CODES]);
    expect(alphasOf(texels)).toEqual([0, 0x11, 0x88, 0xff]);
    expect(texels.slice(12, 15)).toEqual([170, 0, 85]);
  });

  it('gives DXT5 eight alphas, or six with 0 and 255', () => {
    const rest = [0x88, 0xc6, 0xfa, 0, 0, 0, ...RED, ...BLUE, ...CODES];
    expect(alphasOf(decoded('dxt5', [70, 0, ...rest], 4, 2))).toEqual([70, 0, 60, 50, 40, 30, 20, 10]);
    expect(alphasOf(decoded('dxt5', [10, 60, ...rest], 4, 2))).toEqual([10, 60, 20, 30, 40, 50, 0, 255]);
  });
});

describe('encoding', () => {
  it('keeps a block of two colours to within its bits', () => {
    const anyFormat = fc.constantFrom('dxt1', 'dxt1a', 'dxt3', 'dxt5');
    const side = fc.integer({ min: 1, max: 9 });
    const property = fc.property(anyFormat, side, side, fc.integer(), fc.integer(), (format, width, height, a, b) => {
      const opaque = format.startsWith('dxt1') ? 0xff000000 : 0;
      const texels = new Uint32Array(width * height).map((_, i) => (i % 3 ? a : b) | opaque);
      const back = decodeS3tc(format, encodeS3tc(format, texels, width, height), width, height);
      expect(largestDifference([...bytesOf(back)], [...bytesOf(texels)])).toBeLessThanOrEqual(8);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it('drops the low bits of a flat colour, as Mesa does', () => {
    const back = decodeS3tc('dxt1', encodeS3tc('dxt1', Uint32Array.of(0xff731c47), 1, 1), 1, 1);
    expect([...bytesOf(back)]).toEqual([66, 28, 115, 255]);
  });

  it('makes texels under half alpha transparent in RGBA DXT1', () => {
    const texels = Uint32Array.of(0x7f0000ff, 0x8000ff00);
    expect([...decodeS3tc('dxt1a', encodeS3tc('dxt1a', texels, 2, 1), 2, 1)]).toEqual([0, 0xff00ff00]);
  });
});

describe('the calls', () => {
  const solid = (color: number[]) => [...color, ...color, 0, 0, 0, 0];

  it('return the blocks that they were given, after a sub-image too', () => {
    const { gl, texImage } = canvas();
    gl.CompressedTexImage2DARB(TEXTURE_2D, 0, DXT1, 6, 1, 0, 16, bytes(...solid(RED), ...solid(RED)));
    gl.CompressedTexSubImage2D(TEXTURE_2D, 0, 4, 0, 2, 1, DXT1, 8, bytes(...solid(BLUE)));
    const out = new Uint8Array(16);
    gl.GetCompressedTexImage(TEXTURE_2D, 0, out);
    expect([...out]).toEqual([...solid(RED), ...solid(BLUE)]);
    expect(texImage(6, GL.BLUE)).toEqual([0, 0, 0, 0, 255, 255]);
  });

  it('compress plain pixels for a generic format', () => {
    const { gl, texImage } = canvas();
    gl.TexImage2D(TEXTURE_2D, 0, GL.COMPRESSED_RGB, 4, 4, 0, GL.RGB, GL.UNSIGNED_BYTE, repeated(16, [0, 255, 0]));
    const value = (pname: number) => gl.GetTexLevelParameteriv(TEXTURE_2D, 0, pname, null)?.values[0];
    expect([value(GL.TEXTURE_INTERNAL_FORMAT), value(GL.TEXTURE_COMPRESSED_IMAGE_SIZE)]).toEqual([DXT1, 8]);
    expect(texImage(16, GL.GREEN)).toEqual(Array(16).fill(255));
  });

  it('refuse a wrong size, a generic format, split blocks and another format', () => {
    const { gl, errors } = canvas();
    gl.CompressedTexImage2D(TEXTURE_2D, 0, DXT1, 8, 8, 0, 8, null);
    gl.CompressedTexImage2D(TEXTURE_2D, 0, GL.COMPRESSED_RGB, 8, 8, 0, 32, null);
    gl.CompressedTexImage2D(TEXTURE_2D, 0, DXT1, 8, 8, 0, 32, null);
    gl.TexSubImage2D(TEXTURE_2D, 0, 2, 0, 4, 4, GL.RGB, GL.UNSIGNED_BYTE, null);
    gl.CompressedTexSubImage2D(TEXTURE_2D, 0, 0, 0, 4, 4, GL.COMPRESSED_RGBA_S3TC_DXT1, 8, null);
    const codes = ['VALUE', 'ENUM', 'OPERATION', 'OPERATION'].map((code) => `GL_INVALID_${code}`);
    expect(errors.map((error) => error.split(' ')[0])).toEqual(codes);
  });
});
