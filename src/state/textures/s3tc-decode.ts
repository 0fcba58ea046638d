// From S3TC blocks to packed colours.
import { alphaPalette, BLOCK_SIZE, blockBytes, colorPalette, type S3tcFormat } from './s3tc-blocks.js';

const colors = new Int32Array(4);
const alphas = new Uint8Array(8);
const block = new Int32Array(16);

function decodeColors(format: S3tcFormat, bytes: Uint8Array, at: number): void {
  colorPalette(format, bytes[at] | (bytes[at + 1] << 8), bytes[at + 2] | (bytes[at + 3] << 8), colors);
  for (let i = 0; i < 16; i++) block[i] = colors[(bytes[at + 4 + (i >> 2)] >> (2 * (i & 3))) & 3];
}

function setAlpha(texel: number, alpha: number): void {
  block[texel] = (block[texel] & 0xffffff) | (alpha << 24);
}

function decodeBlock(format: S3tcFormat, bytes: Uint8Array, at: number): void {
  decodeColors(format, bytes, at + blockBytes(format) - 8);
  if (format === 'dxt3') {
    for (let i = 0; i < 16; i++) setAlpha(i, ((bytes[at + (i >> 1)] >> (4 * (i & 1))) & 15) * 17);
  } else if (format === 'dxt5') {
    alphaPalette(bytes[at], bytes[at + 1], alphas);
    for (let i = 0; i < 16; i++) {
      const byte = at + 2 + ((3 * i) >> 3);
      setAlpha(i, alphas[((bytes[byte] | (bytes[byte + 1] << 8)) >> ((3 * i) & 7)) & 7]);
    }
  }
}

export function decodeS3tc(format: S3tcFormat, bytes: Uint8Array, width: number, height: number): Uint32Array {
  const texels = new Uint32Array(width * height);
  let at = 0;
  for (let top = 0; top < height; top += BLOCK_SIZE) {
    const rows = Math.min(BLOCK_SIZE, height - top);
    for (let left = 0; left < width; left += BLOCK_SIZE, at += blockBytes(format)) {
      const columns = Math.min(BLOCK_SIZE, width - left);
      decodeBlock(format, bytes, at);
      for (let y = 0; y < rows; y++) {
        for (let x = 0; x < columns; x++) texels[(top + y) * width + left + x] = block[BLOCK_SIZE * y + x];
      }
    }
  }
  return texels;
}
