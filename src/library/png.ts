import { encodePng as encode } from '../image/png.js';
import { pictureFromTopDown } from '../replay/picture.js';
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
    return Buffer.from(encode(pictureFromTopDown({ width, height }, data)));
  });
}
