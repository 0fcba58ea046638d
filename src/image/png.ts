// PNG files from scanlines. The rasterizer has filtered the rows, which pngjs cannot take.

import { type Picture, type Scanlines, scanlinesOf } from '../replay/picture.js';
import { lazyImport } from '../support/lazy-import.js';
import { deflateRuns } from './deflate.js';

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
const COLOR_TYPES = { 1: 0, 3: 2, 4: 6 } as const;

/** Checking this much by table takes as long as loading zlib, which is faster from then on. */
const BYTES_BEFORE_ZLIB = 1 << 19;
let bytesChecked = 0;
let crcTable: Int32Array | undefined;

function crcOfByte(_: number, byte: number): number {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
}

function crc32(bytes: Uint8Array): number {
  bytesChecked += bytes.length;
  // Node has it from 20.15 on.
  const native = bytesChecked > BYTES_BEFORE_ZLIB ? lazyImport('node:zlib').crc32 : undefined;
  if (native) return native(bytes);
  crcTable ??= new Int32Array(256).map(crcOfByte);
  const table = crcTable;
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = table[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

export function words(...values: readonly number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  for (const [index, value] of values.entries()) bytes.writeUInt32BE(value, 4 * index);
  return bytes;
}

export function chunk(type: string, ...parts: readonly Uint8Array[]): Buffer {
  const bytes = Buffer.concat([words(0), Buffer.from(type, 'latin1'), ...parts, words(0)]);
  bytes.writeUInt32BE(bytes.length - 12, 0);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
  return bytes;
}

export function pngHeader({ width, height, channels }: Omit<Scanlines, 'bytes'>): Buffer {
  return Buffer.concat([
    SIGNATURE,
    chunk('IHDR', words(width, height), Uint8Array.of(8, COLOR_TYPES[channels], 0, 0, 0)),
  ]);
}

export function pngFile(lines: Scanlines, deflate = deflateRuns): Buffer {
  return Buffer.concat([pngHeader(lines), chunk('IDAT', deflate(lines.bytes)), chunk('IEND')]);
}

export function encodePng(picture: Picture, channels: Scanlines['channels'] = 3): Buffer {
  return pngFile(scanlinesOf(picture, channels));
}
