// A short digest of an image's or palette's contents, for telling whether two hold the same. Baselines store it.

function avalanche(lane: number): number {
  const first = Math.imul(lane ^ (lane >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return (second ^ (second >>> 16)) >>> 0;
}

/** Two lanes of multiply and rotate, each with constants of its own. */
function digestOfWords(words: Uint32Array): string {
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

const digests = new WeakMap<Uint32Array, { readonly revision: number; readonly digest: string }>();

/** Sixteen hex digits, computed once for each revision. The size and format are not part of it. */
export function contentDigest(texels: Uint32Array, revision = 0): string {
  const known = digests.get(texels);
  if (known?.revision === revision) return known.digest;
  const digest = digestOfWords(texels);
  digests.set(texels, { revision, digest });
  return digest;
}
