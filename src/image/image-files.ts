// Pictures from PNG and BMP files.

import { readFileSync } from 'node:fs';
import { type Picture, pictureFromTopDown } from '../replay/picture.js';
import { describeError, errorCode, UserError, withFileErrors } from '../support/errors.js';
import type { Size } from '../support/geometry.js';
import { lazyImport } from '../support/lazy-import.js';
import { decodeBmp, readBmpHeader } from './bmp.js';
import { checkPngRows } from './png-rows.js';

const MOST_PIXELS = 1 << 26;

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
