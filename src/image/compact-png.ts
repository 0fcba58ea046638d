import { type Picture, topDownBytes } from '../replay/picture.js';
import { lazyImport } from '../support/lazy-import.js';
import { pngFile } from './png.js';

const FILTER_PAETH = 4;

function paeth(left: number, above: number, corner: number): number {
  const [toLeft, toAbove] = [Math.abs(above - corner), Math.abs(left - corner)];
  const toCorner = Math.abs(left + above - 2 * corner);
  if (toLeft <= toAbove && toLeft <= toCorner) return left;
  return toAbove <= toCorner ? above : corner;
}

/** Slower and smaller than `encodePng`, and also the same bytes everywhere, which Node's zlib would not give. */
export function compactPng(picture: Picture): Uint8Array {
  const { width, height } = picture;
  const plain = topDownBytes(picture, 3, 1);
  const stride = 3 * width + 1;
  const bytes = plain.map((level, at) => {
    const column = at % stride;
    if (column === 0) return FILTER_PAETH;
    const [hasLeft, hasAbove] = [column > 3, at > stride];
    const corner = hasLeft && hasAbove ? plain[at - stride - 3] : 0;
    return level - paeth(hasLeft ? plain[at - 3] : 0, hasAbove ? plain[at - stride] : 0, corner);
  });
  return pngFile({ width, height, channels: 3, bytes }, (rows) => lazyImport('fflate').zlibSync(rows));
}
