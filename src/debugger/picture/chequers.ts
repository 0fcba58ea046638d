import type { Picture } from '../../replay/picture.js';

const GREYS = [112, 72];

/** Shows alpha as a chequerboard that shines through. */
export function overChequers({ width, height, pixels }: Picture): Picture {
  const square = Math.max(1, Math.max(width, height) >> 3);
  const blended = pixels.map((texel, at) => {
    const alpha = texel >>> 24;
    if (alpha === 255) return texel;
    const ground = GREYS[(Math.floor((at % width) / square) + Math.floor(at / width / square)) & 1] * (255 - alpha);
    const mix = (shift: number): number => ((((texel >> shift) & 255) * alpha + ground) / 255) << shift;
    return mix(0) | mix(8) | mix(16);
  });
  return { width, height, pixels: blended };
}
