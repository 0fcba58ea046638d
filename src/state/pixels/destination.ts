// Where a call that returns pixels puts them. A trace holds only an address, so a replay reads nothing.
import { GL } from '../../gl/constants.js';
import { boundBuffer, writableBytes } from '../buffers.js';
import type { Context } from '../context.js';
import type { Numbers } from '../entry.js';
import { checkBuffer, reservePixels, storeFor } from './client-memory.js';
import type { PixelEncoding } from './formats.js';
import { type ClientImage, type ImageSize, layoutOf } from './layout.js';
import { packStoreOf } from './store-state.js';

/** Bytes to fill, or an offset into the bound pack buffer. Anything else is an address that leads nowhere. */
export type Destination = Uint8Array | number | Numbers | null;

/** Calls `fill` only where there is memory of `length` bytes to fill. */
export function writeBytes(
  gl: Context,
  destination: Destination,
  length: number,
  fill: (bytes: Uint8Array) => void,
): void {
  if (destination instanceof Uint8Array) {
    if (destination.length >= length) return fill(destination);
    return gl.warn('short-data', `the pixels take ${length} bytes, and there is room for ${destination.length}`);
  }
  const buffer = boundBuffer(gl, GL.PIXEL_PACK_BUFFER);
  if (!buffer) return;
  const offset = typeof destination === 'number' ? destination : 0;
  const available = offset < 0 ? 0 : Math.max(0, buffer.bytes.length - offset);
  if (!checkBuffer(gl, GL.PIXEL_PACK_BUFFER, Boolean(buffer.mapping), available, length)) return;
  fill(writableBytes(gl, GL.PIXEL_PACK_BUFFER).subarray(offset));
}

export function writePixels(
  gl: Context,
  destination: Destination,
  encoding: PixelEncoding,
  size: ImageSize,
  dimensions: number,
  fill: (image: ClientImage) => void,
): void {
  const layout = layoutOf(encoding, size, storeFor(packStoreOf(gl), dimensions));
  writeBytes(gl, destination, layout.byteLength, (bytes) => {
    if (layout.byteLength === 0) return;
    reservePixels(gl, size);
    fill({ layout, bytes });
  });
}
