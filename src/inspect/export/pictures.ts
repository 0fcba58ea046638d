// Texture images as PNG files.
import { encodePng } from '../../image/png.js';
import type { Picture } from '../../replay/picture.js';
import { contentDigest } from '../../state/textures/content-digest.js';

export const pictureKey = ({ width, height, pixels }: Picture): string => `${width}x${height} ${contentDigest(pixels)}`;

const isOpaque = ({ pixels }: Picture): boolean => pixels.every((pixel) => pixel >>> 24 === 255);

function upsideDown({ width, height, pixels }: Picture): Picture {
  const flipped = new Uint32Array(pixels.length);
  for (let y = 0; y < height; y++) flipped.set(pixels.subarray(y * width, (y + 1) * width), (height - 1 - y) * width);
  return { width, height, pixels: flipped };
}

export function texturePng(picture: Picture, startsAtTop: boolean): Uint8Array {
  return encodePng(startsAtTop ? upsideDown(picture) : picture, isOpaque(picture) ? 3 : 4);
}
