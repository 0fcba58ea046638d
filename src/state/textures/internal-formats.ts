// The internal formats of textures, and how each is stored. Up to eight bits a channel, the storage is Mesa's.

import { GL } from '../../gl/constants.js';
import {
  type ColorEncoding,
  type ColorFormat,
  isFloat,
  isWide,
  keepBytes,
  keptBytesOf,
  maximaOf,
  planesOf,
} from '../../raster/color-format.js';
import type { BaseFormat } from '../../raster/render-state.js';
import type { S3tcFormat } from './s3tc-blocks.js';

export interface InternalFormat {
  /** A paletted texture takes its base format from its palette. */
  readonly base: BaseFormat | 'depth' | 'index';
  /** Kept of red to alpha. Luminance and intensity count as red, as do depth and an index. */
  readonly bits: readonly number[];
  readonly encoding: ColorEncoding;
  readonly compression: S3tcFormat | null;
  /** Of a depth format: eight bits of stencil lie above the depth. */
  readonly hasStencil: boolean;
}

function format(base: InternalFormat['base'], bits = [8, 8, 8, 8], compression?: S3tcFormat): InternalFormat {
  return { base, bits, encoding: 'unorm', compression: compression ?? null, hasStencil: false };
}

const srgb = (linear: InternalFormat): InternalFormat => ({ ...linear, encoding: 'srgb' });
const wide = (base: BaseFormat, encoding: ColorEncoding, bits: number, blue = bits): InternalFormat => ({
  ...format(base, [bits, bits, blue, bits]),
  encoding,
});

/** The names with 16 bits, and with 32. */
const FLOAT_FORMATS: readonly (readonly [BaseFormat, number, number])[] = [
  ['alpha', GL.ALPHA16F, GL.ALPHA32F],
  ['luminance', GL.LUMINANCE16F, GL.LUMINANCE32F],
  ['luminanceAlpha', GL.LUMINANCE_ALPHA16F, GL.LUMINANCE_ALPHA32F],
  ['intensity', GL.INTENSITY16F, GL.INTENSITY32F],
  ['red', GL.R16F, GL.R32F],
  ['rg', GL.RG16F, GL.RG32F],
  ['rgb', GL.RGB16F, GL.RGB32F],
  ['rgba', GL.RGBA16F, GL.RGBA32F],
];

/** With ten bits of mantissa each, the channels hold every colour of GL_RGB9_E5. */
const SHARED_EXPONENT = wide('rgb', 'unsignedFloat', 15);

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
  [{ ...format('depth', [24]), hasStencil: true }, GL.DEPTH_STENCIL, GL.DEPTH24_STENCIL8],
  [{ ...format('depth', [24]), encoding: 'float' }, GL.DEPTH_COMPONENT32F],
  [{ ...format('depth', [24]), encoding: 'float', hasStencil: true }, GL.DEPTH32F_STENCIL8],
  [format('red'), GL.RED, GL.R8],
  [format('rg'), GL.RG, GL.RG8],
  [wide('red', 'unorm', 16), GL.R16],
  [wide('rg', 'unorm', 16), GL.RG16],
  [srgb(format('luminance')), GL.SLUMINANCE, GL.SLUMINANCE8],
  [srgb(format('luminanceAlpha')), GL.SLUMINANCE_ALPHA, GL.SLUMINANCE8_ALPHA8],
  [srgb(format('rgb')), GL.SRGB, GL.SRGB8],
  [srgb(format('rgba')), GL.SRGB_ALPHA, GL.SRGB8_ALPHA8],
  [srgb(format('rgb', [...BLOCK_BITS, 8], 'dxt1')), GL.COMPRESSED_SRGB_S3TC_DXT1],
  [srgb(format('rgba', [...BLOCK_BITS, 1], 'dxt1a')), GL.COMPRESSED_SRGB_ALPHA_S3TC_DXT1],
  [srgb(format('rgba', [...BLOCK_BITS, 4], 'dxt3')), GL.COMPRESSED_SRGB_ALPHA_S3TC_DXT3],
  [srgb(format('rgba', [...BLOCK_BITS, 8], 'dxt5')), GL.COMPRESSED_SRGB_ALPHA_S3TC_DXT5],
  ...FLOAT_FORMATS.map(([base, half]) => [wide(base, 'float', 16), half] as const),
  ...FLOAT_FORMATS.map(([base, , full]) => [wide(base, 'float', 32), full] as const),
  [wide('rgb', 'unsignedFloat', 11, 10), GL.R11F_G11F_B10F],
  [SHARED_EXPONENT, GL.RGB9_E5],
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
  [GL.COMPRESSED_RED, [GL.RED, GL.RED]],
  [GL.COMPRESSED_RG, [GL.RG, GL.RG]],
  [GL.COMPRESSED_SLUMINANCE, [GL.SLUMINANCE, GL.SLUMINANCE]],
  [GL.COMPRESSED_SLUMINANCE_ALPHA, [GL.SLUMINANCE_ALPHA, GL.SLUMINANCE_ALPHA]],
  [GL.COMPRESSED_SRGB, [GL.COMPRESSED_SRGB_S3TC_DXT1, GL.SRGB]],
  [GL.COMPRESSED_SRGB_ALPHA, [GL.COMPRESSED_SRGB_ALPHA_S3TC_DXT3, GL.SRGB_ALPHA]],
  [GL.RGB_S3TC, [GL.COMPRESSED_RGB_S3TC_DXT1, GL.RGB]],
  [GL.RGB4_S3TC, [GL.COMPRESSED_RGB_S3TC_DXT1, GL.RGB]],
  [GL.RGBA_S3TC, [GL.COMPRESSED_RGBA_S3TC_DXT3, GL.RGBA]],
  [GL.RGBA4_S3TC, [GL.COMPRESSED_RGBA_S3TC_DXT3, GL.RGBA]],
]);

export function resolveGenericFormat(internalFormat: number, canCompress: boolean): number {
  return GENERIC_FORMATS.get(internalFormat)?.[canCompress ? 0 : 1] ?? internalFormat;
}

const UNSIZED_FORMATS: readonly number[] = [
  ...[1, 2, 3, 4, GL.ALPHA, GL.LUMINANCE, GL.LUMINANCE_ALPHA, GL.INTENSITY, GL.RED, GL.RG, GL.RGB, GL.RGBA, GL.BGRA],
  ...[GL.DEPTH_COMPONENT, GL.DEPTH_STENCIL, GL.SRGB, GL.SRGB_ALPHA, GL.SLUMINANCE, GL.SLUMINANCE_ALPHA],
];

/** Whether it leaves the bits, or the kind of compression, to the driver. */
export const isUnsized = (internalFormat: number): boolean =>
  UNSIZED_FORMATS.includes(internalFormat) || GENERIC_FORMATS.has(internalFormat);

export function storageOf(internalFormat: number): InternalFormat {
  const storage = INTERNAL_FORMATS.get(internalFormat);
  if (!storage) throw new RangeError(`no internal format ${internalFormat}`);
  return storage;
}

/** Null for depths and indexes. */
export function colorFormatOf({ base, encoding, bits }: InternalFormat): ColorFormat | null {
  return base === 'depth' || base === 'index' ? null : { base, encoding, bits };
}

/** Null unless the texels are planes of floats. */
export function wideFormatOf(internalFormat: number): ColorFormat | null {
  const color = colorFormatOf(storageOf(internalFormat));
  return color && isWide(color) ? color : null;
}

/** The words that a texel takes. */
export function planeCountOf(internalFormat: number): number {
  const color = wideFormatOf(internalFormat);
  return color ? planesOf(color) : 1;
}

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

/** Drops, in place, what a format of bytes cannot hold. Compression is a later step. */
export function reduceTexels({ base, bits, compression }: InternalFormat, texels: Uint32Array): void {
  if (base === 'depth' || base === 'index') return;
  const kept = keptBytesOf(base);
  const words = new Int32Array(texels.buffer, texels.byteOffset, base === 'rgba' ? 0 : texels.length);
  for (let i = 0; i < words.length; i++) words[i] = keepBytes(kept, words[i]);
  if (compression || !maximaOf({ bits })) return;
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
  const storage = storageOf(internalFormat);
  if (pname === GL.TEXTURE_STENCIL_SIZE) return storage.hasStencil ? 8 : 0;
  if (pname === GL.TEXTURE_SHARED_SIZE) return storage === SHARED_EXPONENT ? 5 : 0;
  const bits = storage.bits[SIZE_CHANNELS[storage.base][pname]] ?? 0;
  return storage === SHARED_EXPONENT && bits > 0 ? 9 : bits;
}

/** By the query for a component's type, the one for its size. */
export const COMPONENT_TYPES: ReadonlyMap<number, number> = new Map([
  [GL.TEXTURE_RED_TYPE, GL.TEXTURE_RED_SIZE],
  [GL.TEXTURE_GREEN_TYPE, GL.TEXTURE_GREEN_SIZE],
  [GL.TEXTURE_BLUE_TYPE, GL.TEXTURE_BLUE_SIZE],
  [GL.TEXTURE_ALPHA_TYPE, GL.TEXTURE_ALPHA_SIZE],
  [GL.TEXTURE_LUMINANCE_TYPE, GL.TEXTURE_LUMINANCE_SIZE],
  [GL.TEXTURE_INTENSITY_TYPE, GL.TEXTURE_INTENSITY_SIZE],
  [GL.TEXTURE_DEPTH_TYPE, GL.TEXTURE_DEPTH_SIZE],
]);

/** What a query such as GL_TEXTURE_RED_TYPE answers. */
export function componentType(internalFormat: number, pname: number): number {
  if (componentBits(internalFormat, COMPONENT_TYPES.get(pname) as number) === 0) return GL.NONE;
  return isFloat(storageOf(internalFormat)) ? GL.FLOAT : GL.UNSIGNED_NORMALIZED;
}
