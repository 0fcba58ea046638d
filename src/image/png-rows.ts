// Checks that a PNG file holds all the rows that its header promises. pngjs takes whatever lies in memory for the rest.
import { errorCode } from '../support/errors.js';
import { lazyImport } from '../support/lazy-import.js';

const FIRST_CHUNK = 8;
/** A chunk's length, type and checksum. */
const CHUNK_FRAME = 12;
/** By colour type. */
const CHANNELS: Readonly<Record<number, number>> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
/** The first column and row of each pass, and the steps to its next ones. */
const PLAIN = [[0, 0, 1, 1]];
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

function chunksOf(file: Buffer, type: string): Buffer[] {
  const chunks: Buffer[] = [];
  for (let at = FIRST_CHUNK; at + CHUNK_FRAME <= file.length; at += CHUNK_FRAME + file.readUInt32BE(at)) {
    if (file.toString('latin1', at + 4, at + 8) === type)
      chunks.push(file.subarray(at + 8, at + 8 + file.readUInt32BE(at)));
  }
  return chunks;
}

function promisedBytes(header: Buffer): number {
  const [width, height] = [header.readUInt32BE(0), header.readUInt32BE(4)];
  const [depth, colorType, , , interlaced] = header.subarray(8);
  if (![1, 2, 4, 8, 16].includes(depth) || !CHANNELS[colorType]) throw new Error('its header is damaged');
  return (interlaced ? ADAM7 : PLAIN).reduce((sum, [left, top, across, down]) => {
    const [columns, rows] = [Math.ceil((width - left) / across), Math.ceil((height - top) / down)];
    return columns > 0 ? sum + rows * (1 + Math.ceil((columns * CHANNELS[colorType] * depth) / 8)) : sum;
  }, 0);
}

/** Infinity where there are more than `most`. */
function unpackedBytes(data: Buffer, most: number): number {
  const { constants, inflateSync } = lazyImport('node:zlib');
  try {
    return inflateSync(data, { maxOutputLength: most, finishFlush: constants.Z_SYNC_FLUSH }).length;
  } catch (error) {
    if (errorCode(error) === 'ERR_BUFFER_TOO_LARGE') return Infinity;
    throw error;
  }
}

export function checkPngRows(file: Buffer): void {
  const headers = chunksOf(file, 'IHDR');
  if (headers.length > 1 || file.toString('latin1', 12, 16) !== 'IHDR') throw new Error('its header is damaged');
  const [header = Buffer.alloc(0)] = headers;
  const promised = promisedBytes(header);
  const found = unpackedBytes(Buffer.concat(chunksOf(file, 'IDAT')), promised);
  if (found < promised)
    throw new Error(`it is cut short: its data has too few rows for a height of ${header.readUInt32BE(4)}`);
  // pngjs passes over a surplus, but in an interlaced file it would first unpack all of it.
  if (found > promised && header[12] !== 0) throw new Error('its data has more rows than its header says');
}
