import { encodePng as encode } from '../image/png.js';
import { wholeNumber, wrongArgument } from './arguments.js';
import { guarded } from './guard.js';
import type { RgbaPicture } from './results.js';

/** The bytes of a PNG file. It has no alpha, as a window shows none. */
export function encodePng(picture: Omit<RgbaPicture, 'digest'>): Uint8Array {
  return guarded(() => {
    const width = wholeNumber('picture.width', picture?.width, 1);
    const height = wholeNumber('picture.height', picture.height, 1);
    const { data } = picture;
    const stride = 4 * width;
    if (!(data instanceof Uint8Array) || data.length !== stride * height) {
      throw wrongArgument('picture.data', `a Uint8Array of ${stride * height} bytes`, data);
    }
    const bottomUp = new Uint8Array(data.length);
    for (let y = 0; y < height; y++)
      bottomUp.set(data.subarray(y * stride, (y + 1) * stride), (height - 1 - y) * stride);
    return Buffer.from(encode({ width, height, pixels: new Uint32Array(bottomUp.buffer) }));
  });
}
