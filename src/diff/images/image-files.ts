// Pictures from PNG and BMP files, and small PNG files from pictures.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { type Picture, topDownBytes } from '../../replay/output/bytes.js';
import { describeError, errorCode, UserError, withFileErrors } from '../../support/errors.js';
import { decodeBmp, readBmpHeader } from './bmp.js';

const MOST_PIXELS = 1 << 26;
const RGB_COLOR_TYPE = 2;
const FILTER_PAETH = 4;

function pngjs(): typeof import('pngjs') {
  return createRequire(import.meta.url)('pngjs');
}

function checkSize({ width, height }: Pick<Picture, 'width' | 'height'>): void {
  if (width < 1 || height < 1 || width * height > MOST_PIXELS) throw new Error(`its size is ${width}x${height}`);
}

function decodePng(file: Buffer): Picture {
  checkSize({ width: file.readUInt32BE(16), height: file.readUInt32BE(20) });
  const { width, height, data } = pngjs().PNG.sync.read(file);
  const pixels = new Uint32Array(width * height);
  const bytes = new Uint8Array(pixels.buffer);
  const stride = 4 * width;
  for (let y = 0; y < height; y++) bytes.set(data.subarray(y * stride, (y + 1) * stride), (height - 1 - y) * stride);
  return { width, height, pixels };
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

/** Smaller than `encodePng` makes it, but zlib's bytes differ between builds of Node. */
export function compactPng(picture: Picture): Buffer {
  const { PNG } = pngjs();
  const image = { width: picture.width, height: picture.height, data: Buffer.from(topDownBytes(picture, 3).buffer) };
  return PNG.sync.write(image as InstanceType<typeof PNG>, {
    colorType: RGB_COLOR_TYPE,
    inputColorType: RGB_COLOR_TYPE,
    inputHasAlpha: false,
    filterType: FILTER_PAETH,
    deflateLevel: 6,
    deflateStrategy: 0,
  });
}
