// Turns the part of the arrays that a draw refers to into vertices.

import { MATERIAL_BITS } from '../../raster/generic-attributes.js';
import { floatsPerVertex, type Vertices } from '../../raster/vertices.js';
import type { Context } from '../context.js';
import { storedAttribute } from '../current.js';
import { copyVertices } from '../draw.js';
import { GatherMemory, MOST_FLOATS, MOST_INDICES } from './gather-memory.js';
import { VERTEX_IDS, writeVertexIds } from './shader-sources.js';
import { checkReach, copyElements, type ElementSelection, type Source } from './source.js';

/** Indices that span more than this many elements each are followed one by one. */
const SPARSE = 2;
/** Up to this many numbers are not worth counting as GL memory. */
const SMALL = 1 << 16;

let made: GatherMemory | undefined;
/** For a draw that the gathering memory has no room for. */
let manyFloats = new Float32Array(0);
let manyIndices = new Uint32Array(0);

function gatherMemory(): GatherMemory {
  made ??= new GatherMemory();
  return made;
}

function readVertices(sources: readonly Source[], selection: ElementSelection): Float32Array {
  const memory = gatherMemory();
  const { first, count, order } = selection;
  const stride = sources.length * 4;
  if (count * stride <= MOST_FLOATS && (order === null || order === memory.indices)) {
    memory.readVertices(sources, selection);
    return memory.floats;
  }
  if (count * stride > manyFloats.length) manyFloats = new Float32Array(count * stride);
  if (order) for (let i = 0; i < sources.length; i++) copyElements(sources[i], selection, manyFloats, i * 4, stride);
  for (let done = 0; !order && done < count; ) {
    const part = Math.min(count - done, Math.floor(MOST_FLOATS / stride));
    memory.readVertices(sources, { first: first + done, count: part, order });
    manyFloats.set(memory.floats.subarray(0, part * stride), done * stride);
    done += part;
  }
  return manyFloats;
}

function gather(
  gl: Context,
  mode: number,
  all: readonly Source[],
  selection: ElementSelection,
  last: number,
  indices: Uint32Array | null,
  indexCount: number,
): Vertices | null {
  if (!checkReach(gl, all[0], last)) return null;
  let sources = all;
  let attributes = 0;
  for (let i = 0; i < all.length; i++) {
    if (checkReach(gl, all[i], last)) attributes |= 1 << storedAttribute(all[i].slot.bit, gl.colorIndex);
    else sources = sources.filter((source) => source !== all[i]);
  }
  const { count } = selection;
  const floats = count * sources.length * 4;
  if (floats > SMALL) gl.shared.memory.fill('vertices', floats * Float32Array.BYTES_PER_ELEMENT);
  const data = readVertices(sources, selection);
  if (sources.includes(VERTEX_IDS)) writeVertexIds(data, sources, selection);
  if ((attributes & MATERIAL_BITS) === 0) return { mode, attributes, data, count, indices, indexCount };
  return { mode, attributes, data, count, indices, indexCount, hasGenerics: true };
}

/** `sources` start with the position's. The result is valid until the next draw; null if the positions run out. */
export function gatherRange(
  gl: Context,
  mode: number,
  sources: readonly Source[],
  first: number,
  count: number,
): Vertices | null {
  return gather(gl, mode, sources, { first, count, order: null }, first + count - 1, null, 0);
}

/** A copy of what was gathered, for a list. The memory of a huge draw is handed over instead, so that it is not held twice. */
export function keepGathered(vertices: Vertices): Vertices {
  const { attributes, data, count, indices, indexCount } = vertices;
  if (data !== manyFloats || data.length !== count * floatsPerVertex(attributes)) return copyVertices(vertices);
  manyFloats = new Float32Array(0);
  return { ...vertices, indices: indices?.slice(0, indexCount) ?? null };
}

/** For `count` indices of `bytes` bytes each. */
export function greatestIndex(data: Uint8Array, bytes: number, count: number): number {
  const memory = gatherMemory();
  readManyIndices(memory, data, bytes, count, null);
  return memory.range[1];
}

/** Leaves the least and the greatest in the memory's `range`. */
function readManyIndices(
  memory: GatherMemory,
  data: Uint8Array,
  bytes: number,
  count: number,
  out: Uint32Array | null,
): void {
  let first = Infinity;
  let last = 0;
  for (let done = 0; done < count; done += MOST_INDICES) {
    const part = Math.min(count - done, MOST_INDICES);
    memory.readIndices(data, done * bytes, bytes, part);
    out?.set(memory.indices.subarray(0, part), done);
    first = Math.min(first, memory.range[0]);
    last = Math.max(last, memory.range[1]);
  }
  memory.range.set([first, last]);
}

/** As `gatherRange`, for `count` indices of `bytes` bytes each. */
export function gatherIndexed(
  gl: Context,
  mode: number,
  sources: readonly Source[],
  data: Uint8Array,
  bytes: number,
  count: number,
): Vertices | null {
  if (count > SMALL) gl.shared.memory.fill('indices', count * Uint32Array.BYTES_PER_ELEMENT);
  const memory = gatherMemory();
  const fits = count <= MOST_INDICES;
  if (!fits && count > manyIndices.length) manyIndices = new Uint32Array(count);
  const order = fits ? memory.indices : manyIndices;
  if (fits) memory.readIndices(data, 0, bytes, count);
  else readManyIndices(memory, data, bytes, count, order);
  const first = memory.range[0];
  const last = memory.range[1];
  const span = last - first + 1;
  if (span > count * SPARSE) return gather(gl, mode, sources, { first: 0, count, order }, last, null, 0);
  if (first > 0 && fits) memory.rebase(count, first);
  else if (first > 0) for (let i = 0; i < count; i++) order[i] -= first;
  return gather(gl, mode, sources, { first, count: span, order: null }, last, order, count);
}
