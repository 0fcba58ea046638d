// Pictures from PNG and BMP files, and small PNG files from pictures.

import { readFileSync } from 'node:fs';
import { type Picture, pictureFromTopDown, topDownBytes } from '../replay/picture.js';
import { describeError, errorCode, UserError, withFileErrors } from '../support/errors.js';
import type { Size } from '../support/geometry.js';
import { lazyImport } from '../support/lazy-import.js';
import { decodeBmp, readBmpHeader } from './bmp.js';
import { pngFile } from './png.js';
import { checkPngRows } from './png-rows.js';

const MOST_PIXELS = 1 << 26;
const FILTER_PAETH = 4;

function checkSize({ width, height }: Size): void {
  if (width < 1 || height < 1 || width * height > MOST_PIXELS) throw new Error(`its size is ${width}x${height}`);
}

function decodePng(file: Buffer): Picture {
  checkSize({ width: file.readUInt32BE(16), height: file.readUInt32BE(20) });
  checkPngRows(file);
  const png = lazyImport('pngjs').PNG.sync.read(file);
  return pictureFromTopDown(png, png.data);
}

/** Goes by the content. `name` is for errors. */
export function decodeImage(bytes: Uint8Array, name: string): Picture {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  try {
    if (file.toString('latin1', 0, 4) === '\x89PNG') return decodePng(file);
    if (file.toString('latin1', 0, 2) !== 'BM') throw new Error('it is neither PNG nor BMP');
    checkSize(readBmpHeader(file));
    return decodeBmp(file);
  } catch (error) {
    const cut = /OUT_OF_(RANGE|BOUNDS)/.test(errorCode(error) ?? '') || /finished stream/.test(String(error));
    throw new UserError(`${name}: cannot read the picture: ${cut ? 'it is cut short' : describeError(error)}`);
  }
}

export function readImage(path: string): Picture {
  return decodeImage(
    withFileErrors(path, 'read', () => readFileSync(path)),
    path,
  );
}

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
