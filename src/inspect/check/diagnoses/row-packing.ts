// Pixel rows that are evidently packed otherwise than GL_UNPACK_ALIGNMENT says. A picture read at its true stride is
// smoother than one that is sheared, and true padding is one repeated byte.
import { GL } from '../../../gl/constants.js';
import { knows } from '../../../state/excerpt.js';
import { variableOf } from '../../../state/find-variable.js';
import type { Context } from '../../../state/index.js';
import { type ClientImage, type ImageLayout, layoutOf, type PixelStore } from '../../../state/pixels/layout.js';
import { sourceOf } from '../../settings.js';
import type { Warn } from '../findings.js';

const ALIGNMENTS = [1, 2, 4, 8];
const ROWS_SAMPLED = 32;
const BYTES_SAMPLED = 256;
/** In anything smaller, a slanted glyph looks like a sheared one. */
const ROWS_OF_A_PICTURE = 32;
const COLUMNS_OF_A_PICTURE = 16;
const LEAST_ROUGHNESS = { bytes: 1, bits: 0.25 };

/** For about `wanted` samples. It shares no factor with a pixel's size, so that they meet every channel. */
const stepFor = (count: number, wanted: number): number => 6 * Math.floor(count / (6 * wanted)) + 1;

function bitsSet(byte: number): number {
  let count = 0;
  for (let rest = byte; rest !== 0; rest &= rest - 1) count++;
  return count;
}

/** The mean difference between a byte and its neighbour in the next row, and in the next pixel. */
function roughness(bytes: Uint8Array, layout: ImageLayout, rows: number): { down: number; across: number } {
  const { offset, rowStride, rowBytes, width } = layout;
  const isBitmap = layout.type.kind === 'bitmap';
  const pixelBytes = isBitmap ? rowBytes : rowBytes / width;
  const step = stepFor(rowBytes, BYTES_SAMPLED);
  let [down, across, count] = [0, 0, 0];
  for (let row = 1; row < rows; row += stepFor(rows, ROWS_SAMPLED)) {
    const start = offset + row * rowStride;
    for (let at = start; at < start + rowBytes; at += step, count++) {
      down += isBitmap ? bitsSet(bytes[at] ^ bytes[at - rowStride]) : Math.abs(bytes[at] - bytes[at - rowStride]);
      if (at - start >= pixelBytes) across += Math.abs(bytes[at] - bytes[at - pixelBytes]);
    }
  }
  return { down: down / count, across: across / count };
}

/** `certain` is one repeated byte that the pixels have too seldom for chance, and `plausible` one that they often have. */
function paddingOf(bytes: Uint8Array, layout: ImageLayout, rows: number): 'none' | 'plausible' | 'certain' {
  const { offset, rowStride, rowBytes } = layout;
  if (rowStride === rowBytes) return 'none';
  const filler = bytes[offset + rowBytes];
  let [fillers, alike, pixels] = [0, 0, 0];
  for (let row = 0; row < rows - 1; row += stepFor(rows, ROWS_SAMPLED)) {
    const start = offset + row * rowStride;
    const end = Math.min(rowStride, rowBytes + 8);
    for (let at = rowBytes; at < end; at++, fillers++) if (bytes[start + at] !== filler) return 'none';
    for (let at = 0; at < Math.min(rowBytes, BYTES_SAMPLED); at++, pixels++) if (bytes[start + at] === filler) alike++;
  }
  let chance = 1;
  for (let i = 0; i < fillers; i++) chance *= alike / pixels;
  return chance < 0.05 ? 'certain' : 'plausible';
}

function distinctRows(bytes: Uint8Array, { offset, rowStride, rowBytes }: ImageLayout, rows: number): number {
  const length = Math.min(rowBytes, BYTES_SAMPLED);
  const rowAt = (start: number): string => String.fromCharCode(...bytes.subarray(start, start + length));
  return new Set(Array.from({ length: rows }, (_, row) => rowAt(offset + row * rowStride))).size;
}

/** A chequer is rough at any stride, but only at the true one does it repeat a few rows. */
function repeatsRows(bytes: Uint8Array, tried: ImageLayout, stated: ImageLayout, held: number): boolean {
  const rows = Math.min(held, ROWS_SAMPLED);
  const distinct = distinctRows(bytes, tried, rows);
  return distinct <= Math.max(2, rows / 4) && 1.5 * distinct <= distinctRows(bytes, stated, rows);
}

const rowsHeld = (bytes: Uint8Array, { offset, rowBytes, rowStride, height }: ImageLayout): number =>
  Math.min(height, Math.floor((bytes.length - offset - rowBytes) / rowStride) + 1);

function isEvidently(other: ImageLayout, { layout, bytes }: ClientImage): boolean {
  const isTighter = other.rowStride < layout.rowStride;
  // The trace holds just the bytes that the other packing needs.
  if (isTighter && bytes.length === other.byteLength) return true;
  const rows = Math.min(rowsHeld(bytes, layout), rowsHeld(bytes, other));
  if (rows < 2) return false;
  const padding = paddingOf(bytes, isTighter ? layout : other, rows);
  const isSmall = rows < ROWS_OF_A_PICTURE || layout.width < COLUMNS_OF_A_PICTURE;
  if (isTighter ? padding === 'certain' : padding !== 'certain' && isSmall) return false;
  if (padding === (isTighter ? 'none' : 'certain') && repeatsRows(bytes, other, layout, rows)) return true;
  const [stated, tried] = [roughness(bytes, layout, rows), roughness(bytes, other, rows)];
  const isBitmap = layout.type.kind === 'bitmap';
  if (stated.down < (isBitmap ? LEAST_ROUGHNESS.bits : LEAST_ROUGHNESS.bytes)) return false;
  const share = isTighter && padding === 'plausible' && isSmall ? 0.1 : 0.5;
  if (tried.down <= share * stated.down) return true;
  // Rows of one colour each are as rough downwards either way.
  return rows > 2 && tried.across === 0 && stated.across >= LEAST_ROUGHNESS.bytes;
}

export function checkRowPacking(gl: Context, image: ClientImage, store: PixelStore, warn: Warn): void {
  const { layout } = image;
  if (layout.height < 2 || layout.width === 0 || !knows(gl, gl.writerOf(variableOf(GL.UNPACK_ALIGNMENT)))) return;
  if (layout.rowStride % 8 === 0 && layout.rowStride === layout.rowBytes) return;
  let lastStride = -1;
  for (const alignment of ALIGNMENTS) {
    const other = layoutOf(layout, layout, { ...store, alignment });
    const isNew = other.rowStride !== lastStride && other.rowStride !== layout.rowStride;
    lastStride = other.rowStride;
    if (!isNew || !isEvidently(other, image)) continue;
    const source = gl.listDepth > 0 ? `when call ${gl.callNo} was compiled` : sourceOf(gl, GL.UNPACK_ALIGNMENT);
    const stated = `GL_UNPACK_ALIGNMENT is ${store.alignment} (${source}), which makes them ${layout.rowStride}`;
    const rows = `the rows of the ${layout.width}x${layout.height} image are evidently ${other.rowStride} bytes apart`;
    const fix = `call glPixelStorei(GL_UNPACK_ALIGNMENT, ${alignment}) first`;
    warn('unpack-alignment', `${gl.functionName}: ${rows}, but ${stated}, so it is skewed; ${fix}`);
    return;
  }
}
