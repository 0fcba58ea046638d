// Turns the part of the arrays that a draw refers to into vertices.
import type { Vertices } from '../../raster/vertices.js';
import type { Context } from '../context.js';
import { storedAttribute } from '../current.js';
import { checkReach, copyElements, type ElementSelection, type Source } from './source.js';

/** Indices that span more than this many elements each are followed one by one. */
const SPARSE = 2;
/** Up to this many numbers are not worth counting as GL memory. */
const SMALL = 1 << 16;

let floats = new Float32Array(0);
let indices = new Uint32Array(0);

function gather(
  gl: Context,
  mode: number,
  all: readonly Source[],
  selection: ElementSelection,
  last: number,
  indexCount: number,
): Vertices | null {
  if (!checkReach(gl, all[0], last)) return null;
  const sources = all.filter((source) => checkReach(gl, source, last));
  const { count } = selection;
  const stride = sources.length * 4;
  if (count * stride > SMALL) gl.shared.memory.fill('vertices', count * stride * Float32Array.BYTES_PER_ELEMENT);
  if (count * stride > floats.length) floats = new Float32Array(Math.max(count * stride, 4096));
  let attributes = 0;
  for (let i = 0; i < sources.length; i++) {
    copyElements(sources[i], selection, floats, i * 4, stride);
    attributes |= 1 << storedAttribute(sources[i].slot.attribute, gl.colorIndex);
  }
  return { mode, attributes, data: floats, count, indices: indexCount > 0 ? indices : null, indexCount };
}

/** `sources` start with the position's. The result is valid until the next draw; null if the positions run out. */
export function gatherRange(
  gl: Context,
  mode: number,
  sources: readonly Source[],
  first: number,
  count: number,
): Vertices | null {
  return gather(gl, mode, sources, { first, count, order: null }, first + count - 1, 0);
}

function readIndices(view: DataView, bytes: number, count: number): void {
  if (count > indices.length) indices = new Uint32Array(Math.max(count, 4096));
  const out = indices;
  if (bytes === 4) for (let i = 0; i < count; i++) out[i] = view.getUint32(i * 4, true);
  else if (bytes === 2) for (let i = 0; i < count; i++) out[i] = view.getUint16(i * 2, true);
  else for (let i = 0; i < count; i++) out[i] = view.getUint8(i);
}

/** As `gatherRange`, for `count` indices of `bytes` bytes each. */
export function gatherIndexed(
  gl: Context,
  mode: number,
  sources: readonly Source[],
  view: DataView,
  bytes: number,
  count: number,
): Vertices | null {
  if (count > SMALL) gl.shared.memory.fill('indices', count * Uint32Array.BYTES_PER_ELEMENT);
  readIndices(view, bytes, count);
  const order = indices;
  let first = order[0];
  let last = first;
  for (let i = 1; i < count; i++) {
    const index = order[i];
    if (index < first) first = index;
    if (index > last) last = index;
  }
  const span = last - first + 1;
  if (span > count * SPARSE) return gather(gl, mode, sources, { first: 0, count, order }, last, 0);
  if (first > 0) for (let i = 0; i < count; i++) order[i] -= first;
  return gather(gl, mode, sources, { first, count: span, order: null }, last, count);
}
