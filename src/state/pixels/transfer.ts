// The arithmetic of glPixelTransfer and glPixelMap (OpenGL 1.5, section 3.6.5).
import { clamp } from '../arguments.js';

export type PixelMap = readonly number[];

export interface Transfer {
  /** For red to alpha. */
  readonly scale: readonly number[];
  readonly bias: readonly number[];
  readonly depthScale: number;
  readonly depthBias: number;
  readonly indexShift: number;
  readonly indexOffset: number;
  /** Null while GL_MAP_COLOR is off. */
  readonly colorMaps: readonly PixelMap[] | null;
  readonly indexMap: PixelMap | null;
  /** Null while GL_MAP_STENCIL is off. */
  readonly stencilMap: PixelMap | null;
  readonly indexToColor: readonly PixelMap[];
}

export const NO_TRANSFER: Transfer = {
  scale: [1, 1, 1, 1],
  bias: [0, 0, 0, 0],
  depthScale: 1,
  depthBias: 0,
  indexShift: 0,
  indexOffset: 0,
  colorMaps: null,
  indexMap: null,
  stencilMap: null,
  indexToColor: [[0], [0], [0], [0]],
};

export function toByte(value: number): number {
  return (clamp(value) * 255 + 0.5) | 0;
}

export function leavesColors(transfer: Transfer): boolean {
  if (transfer === NO_TRANSFER) return true;
  const { scale, bias, colorMaps } = transfer;
  return colorMaps === null && scale.every((factor) => factor === 1) && bias.every((term) => term === 0);
}

/** Only a colour map clamps. */
export function transferFloat({ scale, bias, colorMaps }: Transfer, channel: number, value: number): number {
  const scaled = value * scale[channel] + bias[channel];
  if (!colorMaps) return scaled || 0;
  const map = colorMaps[channel];
  return map[Math.round(clamp(scaled) * (map.length - 1))];
}

/** The result lies in [0, 1]. */
export function transferComponent(transfer: Transfer, channel: number, value: number): number {
  return clamp(transferFloat(transfer, channel, value));
}

export function transferDepth({ depthScale, depthBias }: Transfer, depth: number): number {
  return clamp(depth * depthScale + depthBias);
}

/** An index is a fixed-point number: a float's fraction counts until the shift is done. */
function shiftIndex({ indexShift, indexOffset }: Transfer, index: number): number {
  const bits = Math.abs(indexShift);
  const factor = bits < 32 ? (1 << bits) >>> 0 : Number.POSITIVE_INFINITY;
  return (Math.floor(indexShift < 0 ? index / factor : index * factor) + indexOffset) | 0;
}

/** The maps that take an index have a power of two as their size. */
function lookUp(map: PixelMap, index: number): number {
  return map[index & (map.length - 1)];
}

export function transferIndex(transfer: Transfer, map: PixelMap | null, index: number): number {
  const shifted = shiftIndex(transfer, index);
  return map ? Math.round(lookUp(map, shifted)) | 0 : shifted;
}

export function indexToComponent(transfer: Transfer, channel: number, index: number): number {
  return lookUp(transfer.indexToColor[channel], shiftIndex(transfer, index));
}

export function indexToPackedColor(transfer: Transfer, index: number): number {
  let pixel = 0;
  for (let channel = 0; channel < 4; channel++)
    pixel |= toByte(indexToComponent(transfer, channel, index)) << (8 * channel);
  return pixel;
}

/** For packed colours. Works in place. */
export function transferPackedColors(transfer: Transfer, pixels: Uint32Array): void {
  if (leavesColors(transfer)) return;
  const table = new Uint8Array(1024).map((_, i) => toByte(transferComponent(transfer, i >> 8, (i & 255) / 255)));
  const bytes = new Uint8Array(pixels.buffer, pixels.byteOffset, pixels.byteLength);
  for (let i = 0; i < bytes.length; i++) bytes[i] = table[((i & 3) << 8) | bytes[i]];
}
