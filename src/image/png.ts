// PNG files from scanlines. The rasterizer has filtered the rows, which pngjs cannot take.

import { type Picture, type Scanlines, scanlinesOf } from '../replay/scanlines.js';
import { concatBytes, latin1Bytes, viewOf } from '../support/bytes.js';
import { platform } from '../support/platform.js';
import { deflateRuns } from './deflate.js';

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
const COLOR_TYPES = { 1: 0, 3: 2, 4: 6 } as const;

let crcTable: Int32Array | undefined;

function crcOfByte(_: number, byte: number): number {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
}

function crc32(bytes: Uint8Array): number {
  const native = platform.crc32?.(bytes);
  if (native !== undefined) return native;
  crcTable ??= new Int32Array(256).map(crcOfByte);
  const table = crcTable;
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = table[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

export function words(...values: readonly number[]): Uint8Array {
  const bytes = new Uint8Array(4 * values.length);
  for (const [index, value] of values.entries()) viewOf(bytes).setUint32(4 * index, value);
  return bytes;
}

export function chunk(type: string, ...parts: readonly Uint8Array[]): Uint8Array {
  const bytes = concatBytes([words(0), latin1Bytes(type), ...parts, words(0)]);
  bytes.set(words(bytes.length - 12));
  bytes.set(words(crc32(bytes.subarray(4, -4))), bytes.length - 4);
  return bytes;
}

export function pngHeader({ width, height, channels }: Omit<Scanlines, 'bytes'>): Uint8Array {
  return concatBytes([
    SIGNATURE,
    chunk('IHDR', words(width, height), Uint8Array.of(8, COLOR_TYPES[channels], 0, 0, 0)),
  ]);
}

export function pngFile(lines: Scanlines, deflate = deflateRuns): Uint8Array {
  return concatBytes([pngHeader(lines), chunk('IDAT', deflate(lines.bytes)), chunk('IEND')]);
}

export function encodePng(picture: Picture, channels: Scanlines['channels'] = 3): Uint8Array {
  return pngFile(scanlinesOf(picture, channels));
}
