// Pictures as rows of bytes. The thread that writes PNG files loads this, so it must not import the state machine.
import type { Size } from '../support/geometry.js';

export interface Picture extends Size {
  /** Rows from the bottom, red in the low byte. */
  readonly pixels: Uint32Array;
}

/** The first `channels` of red, green, blue and alpha, top row first, with `gap` spare bytes before each row. */
export function topDownBytes({ width, height, pixels }: Picture, channels: number, gap = 0): Uint8Array {
  const bytes = new Uint8Array((width * channels + gap) * height);
  let at = 0;
  for (let y = height - 1; y >= 0; y--) {
    at += gap;
    for (let x = 0; x < width; x++) {
      const pixel = pixels[y * width + x];
      for (let channel = 0; channel < channels; channel++) bytes[at++] = pixel >>> (8 * channel);
    }
  }
  return bytes;
}

/** The inverse of `topDownBytes` with four channels. */
export function pictureFromTopDown({ width, height }: Size, rgba: Uint8Array): Picture {
  const stride = 4 * width;
  const bytes = new Uint8Array(stride * height);
  for (let y = 0; y < height; y++) bytes.set(rgba.subarray(y * stride, (y + 1) * stride), (height - 1 - y) * stride);
  return { width, height, pixels: new Uint32Array(bytes.buffer) };
}

export interface Scanlines extends Size {
  /** Grey, RGB or RGBA. */
  readonly channels: 1 | 3 | 4;
  /** Top row first, each a filter byte and filtered pixels. */
  readonly bytes: Uint8Array;
}

const FILTER_UP = 2;

export function scanlinesOf(picture: Picture, channels: Scanlines['channels']): Scanlines {
  const bytes = topDownBytes(picture, channels, 1);
  const stride = picture.width * channels + 1;
  for (let at = bytes.length - 1; at >= stride; at--) bytes[at] -= bytes[at - stride];
  for (let at = 0; at < bytes.length; at += stride) bytes[at] = FILTER_UP;
  return { width: picture.width, height: picture.height, channels, bytes };
}
