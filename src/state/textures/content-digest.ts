// A short digest of an image's or palette's contents, for telling whether two hold the same. Baselines store it.
import type { TextureImage } from '../../raster/texture.js';

function avalanche(lane: number): number {
  const first = Math.imul(lane ^ (lane >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return (second ^ (second >>> 16)) >>> 0;
}

/** Sixteen hex digits, from two lanes of multiply and rotate. The size and format are not part of it. */
export function contentDigest(words: Uint32Array): string {
  let a = 0x9e3779b1 | 0;
  let b = words.length | 0;
  for (let i = 0; i < words.length; i++) {
    a = Math.imul(a ^ words[i], 0x85ebca77);
    a = (a << 13) | (a >>> 19);
    b = Math.imul(b + (words[i] | 0), 0xc2b2ae3d);
    b = (b << 17) | (b >>> 15);
  }
  return [avalanche(a), avalanche(b)].map((lane) => lane.toString(16).padStart(8, '0')).join('');
}

/** Makes a function of an image's texels that runs once for each revision. */
export function oncePerRevision<T>(compute: (texels: Uint32Array) => T): (image: TextureImage) => T {
  const results = new WeakMap<TextureImage, readonly [revision: number, result: T]>();
  return (image) => {
    const known = results.get(image);
    const result = known?.[0] === image.revision ? known[1] : compute(image.texels);
    results.set(image, [image.revision, result]);
    return result;
  };
}

export const imageDigest = oncePerRevision(contentDigest);
