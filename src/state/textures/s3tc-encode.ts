// From packed colours to S3TC blocks: the endpoints are the two colours of a block that lie farthest apart.
import { alphaPalette, BLOCK_SIZE, blockBytes, colorPalette, compressedSize, type S3tcFormat } from './s3tc-blocks.js';

const colors = new Int32Array(4);
const alphas = new Uint8Array(8);
const block = new Int32Array(16);

/** Weighted as the eye weighs the channels. */
function distance(a: number, b: number): number {
  const red = (a & 0xff) - (b & 0xff);
  const green = ((a >> 8) & 0xff) - ((b >> 8) & 0xff);
  const blue = ((a >> 16) & 0xff) - ((b >> 16) & 0xff);
  return 3 * red * red + 6 * green * green + blue * blue;
}

/** Drops the low bits, as Mesa does. */
function to565(color: number): number {
  return ((color & 0xf8) << 8) | ((color & 0xfc00) >> 5) | ((color & 0xf80000) >> 19);
}

/** `holes` is a mask of the texels that do not count. */
function farthestFrom(color: number, holes: number): number {
  let farthest = color;
  let most = -1;
  for (let i = 0; i < 16; i++) {
    const apart = holes & (1 << i) ? -1 : distance(color, block[i]);
    if (apart > most) {
      most = apart;
      farthest = block[i];
    }
  }
  return farthest;
}

function nearestColor(color: number, choices: number): number {
  let nearest = 0;
  let least = distance(color, colors[0]);
  for (let code = 1; code < choices; code++) {
    const apart = distance(color, colors[code]);
    if (apart < least) {
      least = apart;
      nearest = code;
    }
  }
  return nearest;
}

function encodeColors(format: S3tcFormat, out: DataView, at: number): void {
  let holes = 0;
  if (format === 'dxt1a') for (let i = 0; i < 16; i++) if (block[i] >>> 24 < 128) holes |= 1 << i;
  const oneEnd = farthestFrom(block[0], holes);
  const first = to565(oneEnd);
  const second = to565(farthestFrom(oneEnd, holes));
  // The order of the endpoints picks between four colours, and three with a transparent one.
  const color0 = holes ? Math.min(first, second) : Math.max(first, second);
  const color1 = first + second - color0;
  colorPalette(format, color0, color1, colors);
  let codes = 0;
  for (let i = 0; i < 16; i++) {
    codes |= (holes & (1 << i) ? 3 : nearestColor(block[i], color0 > color1 ? 4 : 3)) << (2 * i);
  }
  out.setUint16(at, color0, true);
  out.setUint16(at + 2, color1, true);
  out.setInt32(at + 4, codes, true);
}

function encodeExplicitAlphas(out: DataView, at: number): void {
  const nibble = (texel: number): number => Math.round((block[texel] >>> 24) / 17);
  for (let i = 0; i < 8; i++) out.setUint8(at + i, nibble(2 * i) | (nibble(2 * i + 1) << 4));
}

function nearestAlpha(alpha: number): number {
  let nearest = 0;
  for (let code = 1; code < 8; code++) {
    if (Math.abs(alphas[code] - alpha) < Math.abs(alphas[nearest] - alpha)) nearest = code;
  }
  return nearest;
}

function encodeInterpolatedAlphas(out: DataView, at: number): void {
  let lowest = 0xff;
  let highest = 0;
  for (let i = 0; i < 16; i++) {
    lowest = Math.min(lowest, block[i] >>> 24);
    highest = Math.max(highest, block[i] >>> 24);
  }
  alphaPalette(highest, lowest, alphas);
  out.setUint8(at, highest);
  out.setUint8(at + 1, lowest);
  for (let half = 0; half < 2; half++) {
    let codes = 0;
    for (let i = 0; i < 8; i++) codes |= nearestAlpha(block[8 * half + i] >>> 24) << (3 * i);
    out.setUint16(at + 2 + 3 * half, codes, true);
    out.setUint8(at + 4 + 3 * half, codes >> 16);
  }
}

export function encodeS3tc(format: S3tcFormat, texels: Uint32Array, width: number, height: number): Uint8Array {
  const bytes = new Uint8Array(compressedSize(format, width, height));
  const out = new DataView(bytes.buffer);
  let at = 0;
  for (let top = 0; top < height; top += BLOCK_SIZE) {
    for (let left = 0; left < width; left += BLOCK_SIZE, at += blockBytes(format)) {
      for (let i = 0; i < 16; i++) {
        block[i] = texels[Math.min(top + (i >> 2), height - 1) * width + Math.min(left + (i & 3), width - 1)];
      }
      if (format === 'dxt3') encodeExplicitAlphas(out, at);
      if (format === 'dxt5') encodeInterpolatedAlphas(out, at);
      encodeColors(format, out, at + blockBytes(format) - 8);
    }
  }
  return bytes;
}
