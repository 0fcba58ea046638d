// The internal formats of textures, and how each is stored. Up to eight bits a channel, the storage is Mesa's.

import { GL } from '../../gl/constants.js';
import type { BaseFormat } from '../../raster/render-state.js';
import { GREY, OPAQUE } from '../pixels/packed-color.js';
import type { S3tcFormat } from './s3tc-blocks.js';

export interface InternalFormat {
  /** A paletted texture takes its base format from its palette. */
  readonly base: BaseFormat | 'depth' | 'index';
  /** Kept of red to alpha. Luminance and intensity count as red, as do depth and an index. */
  readonly bits: readonly number[];
  readonly compression: S3tcFormat | null;
}

function format(base: InternalFormat['base'], bits = [8, 8, 8, 8], compression?: S3tcFormat): InternalFormat {
  return { base, bits, compression: compression ?? null };
}

const BLOCK_BITS = [5, 6, 5];

const STORAGE: readonly (readonly [InternalFormat, ...number[]])[] = [
  [format('alpha'), GL.ALPHA, GL.ALPHA4, GL.ALPHA8, GL.ALPHA12, GL.ALPHA16],
  [format('luminance'), 1, GL.LUMINANCE, GL.LUMINANCE4, GL.LUMINANCE8, GL.LUMINANCE12, GL.LUMINANCE16],
  [format('luminanceAlpha'), 2, GL.LUMINANCE_ALPHA, GL.LUMINANCE6_ALPHA2, GL.LUMINANCE8_ALPHA8],
  [format('luminanceAlpha'), GL.LUMINANCE12_ALPHA4, GL.LUMINANCE12_ALPHA12, GL.LUMINANCE16_ALPHA16],
  [format('luminanceAlpha', [4, 4, 4, 4]), GL.LUMINANCE4_ALPHA4],
  [format('intensity'), GL.INTENSITY, GL.INTENSITY4, GL.INTENSITY8, GL.INTENSITY12, GL.INTENSITY16],
  [format('rgb'), 3, GL.RGB, GL.RGB8, GL.RGB10, GL.RGB12, GL.RGB16],
  [format('rgb', [3, 3, 2, 8]), GL.R3_G3_B2],
  [format('rgb', [4, 4, 4, 8]), GL.RGB4],
  [format('rgb', [5, 5, 5, 8]), GL.RGB5],
  [format('rgba'), 4, GL.RGBA, GL.RGBA8, GL.RGBA12, GL.RGBA16],
  [format('rgba', [4, 4, 4, 4]), GL.RGBA2, GL.RGBA4],
  [format('rgba', [5, 5, 5, 1]), GL.RGB5_A1],
  [format('rgba', [8, 8, 8, 2]), GL.RGB10_A2],
  [format('rgb', [...BLOCK_BITS, 8], 'dxt1'), GL.COMPRESSED_RGB_S3TC_DXT1],
  [format('rgba', [...BLOCK_BITS, 1], 'dxt1a'), GL.COMPRESSED_RGBA_S3TC_DXT1],
  [format('rgba', [...BLOCK_BITS, 4], 'dxt3'), GL.COMPRESSED_RGBA_S3TC_DXT3],
  [format('rgba', [...BLOCK_BITS, 8], 'dxt5'), GL.COMPRESSED_RGBA_S3TC_DXT5],
  [format('depth', [24]), GL.DEPTH_COMPONENT, GL.DEPTH_COMPONENT16, GL.DEPTH_COMPONENT24, GL.DEPTH_COMPONENT32],
  [format('depth', [24]), GL.DEPTH_STENCIL, GL.DEPTH24_STENCIL8],
  [format('index', [1]), GL.COLOR_INDEX1],
  [format('index', [2]), GL.COLOR_INDEX2],
  [format('index', [4]), GL.COLOR_INDEX4],
  [format('index', [8]), GL.COLOR_INDEX8],
  [format('index', [12]), GL.COLOR_INDEX12],
  [format('index', [16]), GL.COLOR_INDEX16],
];

export const INTERNAL_FORMATS: ReadonlyMap<number, InternalFormat> = new Map(
  STORAGE.flatMap(([storage, ...names]) => names.map((name) => [name, storage] as const)),
);

export const COMPRESSED_FORMATS: readonly number[] = STORAGE.filter(([{ compression }]) => compression).map(
  ([, name]) => name,
);

/** What a generic compressed format becomes: where S3TC can hold the image, and where it cannot. */
const GENERIC_FORMATS: ReadonlyMap<number, readonly [number, number]> = new Map([
  [GL.COMPRESSED_ALPHA, [GL.ALPHA, GL.ALPHA]],
  [GL.COMPRESSED_LUMINANCE, [GL.LUMINANCE, GL.LUMINANCE]],
  [GL.COMPRESSED_LUMINANCE_ALPHA, [GL.LUMINANCE_ALPHA, GL.LUMINANCE_ALPHA]],
  [GL.COMPRESSED_INTENSITY, [GL.INTENSITY, GL.INTENSITY]],
  [GL.COMPRESSED_RGB, [GL.COMPRESSED_RGB_S3TC_DXT1, GL.RGB]],
  [GL.COMPRESSED_RGBA, [GL.COMPRESSED_RGBA_S3TC_DXT5, GL.RGBA]],
  [GL.RGB_S3TC, [GL.COMPRESSED_RGB_S3TC_DXT1, GL.RGB]],
  [GL.RGB4_S3TC, [GL.COMPRESSED_RGB_S3TC_DXT1, GL.RGB]],
  [GL.RGBA_S3TC, [GL.COMPRESSED_RGBA_S3TC_DXT3, GL.RGBA]],
  [GL.RGBA4_S3TC, [GL.COMPRESSED_RGBA_S3TC_DXT3, GL.RGBA]],
]);

export function resolveGenericFormat(internalFormat: number, canCompress: boolean): number {
  return GENERIC_FORMATS.get(internalFormat)?.[canCompress ? 0 : 1] ?? internalFormat;
}

export function storageOf(internalFormat: number): InternalFormat {
  const storage = INTERNAL_FORMATS.get(internalFormat);
  if (!storage) throw new RangeError(`no internal format ${internalFormat}`);
  return storage;
}

type Reducer = (texels: Int32Array) => void;

/** Each keeps the channels of packed colours that its base format has, spread as the rasterizer takes them. */
const REDUCERS: Partial<Record<InternalFormat['base'], Reducer>> = {
  rgb(texels): void {
    for (let i = 0; i < texels.length; i++) texels[i] |= OPAQUE;
  },
  alpha(texels): void {
    for (let i = 0; i < texels.length; i++) texels[i] &= OPAQUE;
  },
  intensity(texels): void {
    for (let i = 0; i < texels.length; i++) texels[i] = Math.imul(texels[i] & 0xff, 0x01010101);
  },
  luminance(texels): void {
    for (let i = 0; i < texels.length; i++) texels[i] = ((texels[i] & 0xff) * GREY) | OPAQUE;
  },
  luminanceAlpha(texels): void {
    for (let i = 0; i < texels.length; i++) texels[i] = ((texels[i] & 0xff) * GREY) | (texels[i] & OPAQUE);
  },
};

const quantizers = new Map<readonly number[], Uint8Array>();

/** For each channel and byte, the nearest byte that the channel's bits can hold. */
function quantizerOf(bits: readonly number[]): Uint8Array {
  let table = quantizers.get(bits);
  if (!table) {
    table = new Uint8Array(1024).map((_, i) => {
      const max = (1 << bits[i >> 8]) - 1;
      return Math.round((Math.round(((i & 0xff) * max) / 255) * 255) / max);
    });
    quantizers.set(bits, table);
  }
  return table;
}

/** Drops, in place, what the format cannot hold. Compression is a later step. */
export function reduceTexels({ base, bits, compression }: InternalFormat, texels: Uint32Array): void {
  if (base === 'depth' || base === 'index') return;
  REDUCERS[base]?.(new Int32Array(texels.buffer, texels.byteOffset, texels.length));
  if (compression || (bits[0] === 8 && bits[3] === 8)) return;
  const table = quantizerOf(bits);
  const bytes = new Uint8Array(texels.buffer, texels.byteOffset, texels.byteLength);
  for (let i = 0; i < bytes.length; i++) bytes[i] = table[((i & 3) << 8) | bytes[i]];
}

/** The channel whose bits each size query reports, by base format. */
const SIZE_CHANNELS: Readonly<Record<InternalFormat['base'], Readonly<Record<number, number>>>> = {
  alpha: { [GL.TEXTURE_ALPHA_SIZE]: 3 },
  luminance: { [GL.TEXTURE_LUMINANCE_SIZE]: 0 },
  luminanceAlpha: { [GL.TEXTURE_LUMINANCE_SIZE]: 0, [GL.TEXTURE_ALPHA_SIZE]: 3 },
  intensity: { [GL.TEXTURE_INTENSITY_SIZE]: 0 },
  red: { [GL.TEXTURE_RED_SIZE]: 0 },
  rg: { [GL.TEXTURE_RED_SIZE]: 0, [GL.TEXTURE_GREEN_SIZE]: 1 },
  rgb: { [GL.TEXTURE_RED_SIZE]: 0, [GL.TEXTURE_GREEN_SIZE]: 1, [GL.TEXTURE_BLUE_SIZE]: 2 },
  rgba: { [GL.TEXTURE_RED_SIZE]: 0, [GL.TEXTURE_GREEN_SIZE]: 1, [GL.TEXTURE_BLUE_SIZE]: 2, [GL.TEXTURE_ALPHA_SIZE]: 3 },
  depth: { [GL.TEXTURE_DEPTH_SIZE]: 0 },
  index: { [GL.TEXTURE_INDEX_SIZE]: 0 },
};

/** What a query such as GL_TEXTURE_RED_SIZE answers. */
export function componentBits(internalFormat: number, pname: number): number {
  const { base, bits } = storageOf(internalFormat);
  return bits[SIZE_CHANNELS[base][pname]] ?? 0;
}
