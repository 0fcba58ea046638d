// What the S3TC decoder and encoder share: block sizes and palettes (EXT_texture_compression_s3tc).
import { OPAQUE } from '../pixels/packed-color.js';

/** `dxt1a` is DXT1 with its transparent black. */
export type S3tcFormat = 'dxt1' | 'dxt1a' | 'dxt3' | 'dxt5';

export const BLOCK_SIZE = 4;

export function blockBytes(format: S3tcFormat): number {
  return format === 'dxt1' || format === 'dxt1a' ? 8 : 16;
}

export function blocksAcross(texels: number): number {
  return Math.ceil(texels / BLOCK_SIZE);
}

export function compressedSize(format: S3tcFormat, width: number, height: number): number {
  return blocksAcross(width) * blocksAcross(height) * blockBytes(format);
}

function expand565(color: number): number {
  const red = color >> 11;
  const green = (color >> 5) & 63;
  const blue = color & 31;
  return (red << 3) | (red >> 2) | (((green << 2) | (green >> 4)) << 8) | (((blue << 3) | (blue >> 2)) << 16);
}

function mix(first: number, second: number, firstWeight: number, secondWeight: number): number {
  let mixed = OPAQUE;
  for (let shift = 0; shift < 24; shift += 8) {
    const sum = ((first >> shift) & 0xff) * firstWeight + ((second >> shift) & 0xff) * secondWeight;
    mixed |= (sum / (firstWeight + secondWeight)) << shift;
  }
  return mixed;
}

/** The four packed colours that two 5-6-5 endpoints stand for. */
export function colorPalette(format: S3tcFormat, color0: number, color1: number, out: Int32Array): void {
  const first = expand565(color0);
  const second = expand565(color1);
  out[0] = first | OPAQUE;
  out[1] = second | OPAQUE;
  if (color0 > color1 || blockBytes(format) === 16) {
    out[2] = mix(first, second, 2, 1);
    out[3] = mix(first, second, 1, 2);
  } else {
    out[2] = mix(first, second, 1, 1);
    out[3] = format === 'dxt1a' ? 0 : OPAQUE;
  }
}

/** The eight alphas that two DXT5 endpoints stand for. */
export function alphaPalette(alpha0: number, alpha1: number, out: Uint8Array): void {
  const steps = alpha0 > alpha1 ? 7 : 5;
  out[0] = alpha0;
  out[1] = alpha1;
  out[6] = 0;
  out[7] = 0xff;
  for (let step = 1; step < steps; step++) out[step + 1] = (alpha0 * (steps - step) + alpha1 * step) / steps;
}
