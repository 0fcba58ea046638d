// Decodes OpenGL ES's compressed formats: OES_compressed_paletted_texture and OES_compressed_ETC1_RGB8_texture.
import { GL } from '../../gl/constants.js';
import { viewOf } from '../../support/bytes.js';
import type { Size } from '../../support/geometry.js';
import { clamp } from '../arguments.js';

export interface EsCompression {
  /** What the decoded image is stored as. */
  readonly internalFormat: number;
  /** The bytes of the palette, which comes before all levels. A format without one has one level a call. */
  readonly paletteBytes: number;
  levelBytes(size: Size): number;
  /** `start` is where the level's bytes begin. */
  decode(bytes: Uint8Array, start: number, size: Size): Uint32Array;
}

const OPAQUE = 0xff000000;

/** `fields` are the widths of a palette entry's components. Those of 16 bits have red at the top. */
function paletted(indexBits: number, fields: readonly number[]): EsCompression {
  const entryBytes = fields.reduce((sum, bits) => sum + bits) / 8;
  const colorAt = (bytes: Uint8Array, at: number): number => {
    let color = fields.length === 3 ? OPAQUE : 0;
    let shift = 16;
    for (const [i, bits] of fields.entries()) {
      const most = (1 << bits) - 1;
      shift -= bits;
      const value = bits === 8 ? bytes[at + i] : ((bytes[at] | (bytes[at + 1] << 8)) >> shift) & most;
      color |= Math.round((value * 255) / most) << (8 * i);
    }
    return color;
  };
  return {
    internalFormat: fields.length === 3 ? GL.RGB : GL.RGBA,
    paletteBytes: entryBytes << indexBits,
    levelBytes: ({ width, height }) => Math.ceil((width * height * indexBits) / 8),
    decode(bytes, start, { width, height }) {
      const palette = Uint32Array.from({ length: 1 << indexBits }, (_, i) => colorAt(bytes, i * entryBytes));
      // Rows have no padding, and a byte's high half comes first.
      const indexOf = (i: number): number =>
        indexBits === 8 ? bytes[start + i] : (bytes[start + (i >> 1)] >> (i & 1 ? 0 : 4)) & 15;
      return new Uint32Array(width * height).map((_, i) => palette[indexOf(i)]);
    },
  };
}

/** By codeword: the small and the large step from a half-block's colour. */
const ETC1_STEPS = [
  [2, 8],
  [5, 17],
  [9, 29],
  [13, 42],
  [18, 60],
  [24, 80],
  [33, 106],
  [47, 183],
];

/** One channel of a half-block's colour, from that channel's byte. */
function etc1Base(byte: number, half: number, differential: boolean): number {
  if (!differential) return (half === 0 ? byte >> 4 : byte & 15) * 17;
  const five = ((byte >> 3) + (half === 0 ? 0 : (byte << 29) >> 29)) & 31;
  return (five << 3) | (five >> 2);
}

function etc1Texel(colors: number, indexes: number, x: number, y: number): number {
  const half = (colors & 1 ? y : x) >> 1;
  const bits = indexes >>> (4 * x + y);
  const step = ETC1_STEPS[(colors >> (half === 0 ? 5 : 2)) & 7][bits & 1] * (bits & 0x10000 ? -1 : 1);
  let texel = OPAQUE;
  for (let channel = 0; channel < 3; channel++) {
    const base = etc1Base((colors >> (24 - 8 * channel)) & 255, half, (colors & 2) !== 0);
    texel |= clamp(base + step, 0, 255) << (8 * channel);
  }
  return texel;
}

const ETC1: EsCompression = {
  internalFormat: GL.RGB,
  paletteBytes: 0,
  levelBytes: ({ width, height }) => 8 * Math.ceil(width / 4) * Math.ceil(height / 4),
  decode(bytes, start, { width, height }) {
    const view = viewOf(bytes);
    return new Uint32Array(width * height).map((_, i) => {
      const [x, y] = [i % width, Math.floor(i / width)];
      const block = start + 8 * ((y >> 2) * Math.ceil(width / 4) + (x >> 2));
      return etc1Texel(view.getUint32(block), view.getUint32(block + 4), x & 3, y & 3);
    });
  },
};

/** In the order of the formats' values. */
const ENTRY_FIELDS = [
  [8, 8, 8],
  [8, 8, 8, 8],
  [5, 6, 5],
  [4, 4, 4, 4],
  [5, 5, 5, 1],
];

export const ES_COMPRESSIONS: ReadonlyMap<number, EsCompression> = new Map([
  ...ENTRY_FIELDS.map((fields, i) => [GL.PALETTE4_RGB8_OES + i, paletted(4, fields)] as const),
  ...ENTRY_FIELDS.map((fields, i) => [GL.PALETTE8_RGB8_OES + i, paletted(8, fields)] as const),
  [GL.ETC1_RGB8_OES, ETC1],
]);
