// What Node's Buffer has built in, and a browser lacks.

export function equalBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  const count = (a.byteOffset | b.byteOffset) & 3 ? 0 : a.length >>> 2;
  if (count > 0) {
    const wordsA = new Int32Array(a.buffer, a.byteOffset, count);
    const wordsB = new Int32Array(b.buffer, b.byteOffset, count);
    for (let i = 0; i < count; i++) if (wordsA[i] !== wordsB[i]) return false;
  }
  for (let i = 4 * count; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

export function includesBytes(bytes: Uint8Array, part: Uint8Array): boolean {
  if (part.length === 0) return true;
  for (let start = bytes.indexOf(part[0]); start >= 0; start = bytes.indexOf(part[0], start + 1)) {
    let matched = 1;
    while (matched < part.length && bytes[start + matched] === part[matched]) matched++;
    if (matched === part.length) return true;
  }
  return false;
}
