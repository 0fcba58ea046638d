// Reads uncompressed BMP files: with a palette, of 24 bits, or of 16 and 32 bits with masks.
import type { Picture } from '../replay/picture.js';
import type { Size } from '../support/geometry.js';

const FILE_HEADER = 14;
const CORE_HEADER = 12;
const INFO_HEADER = 40;
const HEADER_WITH_ALPHA = 56;
const [PLAIN, MASKED] = [0, 3];
const OPAQUE = 0xff000000;

export interface BmpHeader extends Size {
  readonly topDown: boolean;
  readonly bits: number;
  readonly compression: number;
  readonly size: number;
}

export function readBmpHeader(file: Buffer): BmpHeader {
  const size = file.readUInt32LE(FILE_HEADER);
  if (size === CORE_HEADER) {
    const [width, height, bits] = [18, 20, 24].map((at) => file.readUInt16LE(at));
    return { width, height, topDown: false, bits, compression: PLAIN, size };
  }
  const [width, height, compression] = [18, 22, 30].map((at) => file.readInt32LE(at));
  return { width, height: Math.abs(height), topDown: height < 0, bits: file.readUInt16LE(28), compression, size };
}

/** Red, green, blue and alpha. */
function masksOf(file: Buffer, { bits, compression, size }: BmpHeader): number[] {
  if (compression === PLAIN) return bits === 16 ? [0x7c00, 0x3e0, 0x1f, 0] : [0xff0000, 0xff00, 0xff, 0];
  const mask = (index: number): number => file.readUInt32LE(FILE_HEADER + INFO_HEADER + 4 * index);
  return [mask(0), mask(1), mask(2), size >= HEADER_WITH_ALPHA ? mask(3) : 0];
}

/** Makes a function that gives the colour at `x` in the row that starts at byte `row`. */
function pixelReader(file: Buffer, header: BmpHeader): (row: number, x: number) => number {
  const { bits, size } = header;
  if (bits <= 8) {
    return (row, x) => {
      const index = (file[row + ((x * bits) >> 3)] >> (8 - bits - ((x * bits) & 7))) & ((1 << bits) - 1);
      return file.readUIntBE(FILE_HEADER + size + index * (size === CORE_HEADER ? 3 : 4), 3) | OPAQUE;
    };
  }
  const masks = masksOf(file, header);
  const level = (value: number, mask: number): number => Math.round((((value & mask) >>> 0) * 255) / mask);
  return (row, x) => {
    const value = file.readUIntLE(row + (x * bits) / 8, bits / 8);
    const alpha = masks[3] === 0 ? OPAQUE : level(value, masks[3]) << 24;
    return level(value, masks[0]) | (level(value, masks[1]) << 8) | (level(value, masks[2]) << 16) | alpha;
  };
}

export function decodeBmp(file: Buffer): Picture {
  const header = readBmpHeader(file);
  const { width, height, topDown, bits, compression } = header;
  if (compression !== PLAIN && compression !== MASKED) throw new Error('compressed BMP files are not supported');
  if (![1, 4, 8, 16, 24, 32].includes(bits)) throw new Error(`it has ${bits} bits a pixel`);
  const start = file.readUInt32LE(10);
  const stride = 4 * Math.ceil((width * bits) / 32);
  if (start + stride * height > file.length) throw new Error('it is cut short');
  const pixelAt = pixelReader(file, header);
  const pixels = new Uint32Array(width * height);
  for (let y = 0; y < height; y++) {
    const row = start + stride * (topDown ? height - 1 - y : y);
    for (let x = 0; x < width; x++) pixels[y * width + x] = pixelAt(row, x);
  }
  return { width, height, pixels };
}
