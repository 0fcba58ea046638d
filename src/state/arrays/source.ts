// Reads an array's elements as floats.
import { GL } from '../../gl/constants.js';
import { Attribute } from '../../raster/vertices.js';
import { viewOf } from '../../support/bytes.js';
import { BUFFERS, checkUnmapped } from '../buffers.js';
import type { Context } from '../context.js';
import { INDEX_ATTRIBUTE, INDEX_SCALE } from '../current.js';
import { type NumberType, numberType } from '../number-types.js';
import { ARRAY_SLOTS, type ArraySlot, slotName } from './arrays.js';

export interface Source {
  readonly slot: ArraySlot;
  readonly view: DataView;
  /** Of element 0, and between elements, in bytes. */
  readonly offset: number;
  readonly step: number;
  /** How many elements the data holds. */
  readonly length: number;
  readonly size: number;
  readonly type: NumberType;
  readonly bgra: boolean;
}

/** The elements to read: `count` of them from `first`, or those that `order` lists. */
export interface ElementSelection {
  readonly first: number;
  readonly count: number;
  readonly order: Uint32Array | null;
}

const FLOAT = numberType(GL.FLOAT);
const UNSIGNED_BYTE = numberType(GL.UNSIGNED_BYTE);
const UNIT_BYTES = Float32Array.from({ length: 256 }, (_, byte) => byte * UNSIGNED_BYTE.scale);
const NO_BYTES = new Uint8Array(0);

function sourceOf(gl: Context, slot: ArraySlot, bytes: Uint8Array, offset: number): Source {
  const { array, unit } = slot;
  const type = numberType(gl.get(array.type, unit));
  const bgra = gl.get(array.size, unit) === GL.BGRA;
  const size = bgra ? 4 : gl.get(array.size, unit);
  const step = gl.get(array.stride, unit) || size * type.bytes;
  const length = offset < 0 ? 0 : Math.max(0, Math.floor((bytes.length - offset - size * type.bytes) / step) + 1);
  return { slot, view: viewOf(bytes), offset, step, length, size, type, bgra };
}

/** The enabled arrays among `attributes`. Null, with the error raised, when one is in a mapped buffer. */
export function enabledSources(gl: Context, attributes: number): Source[] | null {
  const sources: Source[] = [];
  gl.relyOn('vertex arrays');
  for (const slot of ARRAY_SLOTS) {
    const { array, unit } = slot;
    if (!gl.get(array.enabled, unit)) continue;
    const pointer = gl.get(array.pointer, unit);
    const buffer = typeof pointer === 'number' ? gl.shared.objects(BUFFERS).get(gl.get(array.buffer, unit)) : undefined;
    if (typeof pointer === 'number') gl.relyOnObject('buffer', gl.get(array.buffer, unit));
    if (buffer && !checkUnmapped(gl, buffer)) return null;
    if ((attributes & (1 << slot.attribute)) === 0) continue;
    const inClient = typeof pointer !== 'number';
    sources.push(sourceOf(gl, slot, inClient ? pointer : (buffer?.bytes ?? NO_BYTES), inClient ? 0 : pointer));
  }
  return sources;
}

/** Whether a source has the element `last`; warns if not. */
export function checkReach(gl: Context, { slot, length }: Source, last: number): boolean {
  if (last < length) return true;
  const { array, unit } = slot;
  const outcome = slot.attribute === Attribute.position ? 'nothing is drawn' : 'the array is left out';
  const setBy = gl.writerOf(array.pointer, unit);
  if (typeof gl.get(array.pointer, unit) === 'number' && gl.get(array.buffer, unit) === 0) {
    gl.warn('missing-array-data', `${slotName(slot)} is enabled, but the trace holds no data for it; ${outcome}`);
  } else {
    const array = `${slotName(slot)}, which has ${length} since call ${setBy}`;
    gl.warn('array-out-of-range', `element ${last} is past the end of ${array}; ${outcome}`);
  }
  return false;
}

function copyFloats(
  source: Source,
  selection: ElementSelection,
  out: Float32Array,
  start: number,
  stride: number,
): void {
  const { view, offset, step, size } = source;
  const { first, count, order } = selection;
  for (let i = 0, to = start; i < count; i++, to += stride) {
    const from = offset + (order === null ? first + i : order[i]) * step;
    out[to] = view.getFloat32(from, true);
    out[to + 1] = size > 1 ? view.getFloat32(from + 4, true) : 0;
    out[to + 2] = size > 2 ? view.getFloat32(from + 8, true) : 0;
    out[to + 3] = size > 3 ? view.getFloat32(from + 12, true) : 1;
  }
}

function copyByteColors(
  source: Source,
  selection: ElementSelection,
  out: Float32Array,
  start: number,
  stride: number,
): void {
  const { view, offset, step, size } = source;
  const { first, count, order } = selection;
  const red = source.bgra ? 2 : 0;
  for (let i = 0, to = start; i < count; i++, to += stride) {
    const from = offset + (order === null ? first + i : order[i]) * step;
    out[to] = UNIT_BYTES[view.getUint8(from + red)];
    out[to + 1] = UNIT_BYTES[view.getUint8(from + 1)];
    out[to + 2] = UNIT_BYTES[view.getUint8(from + 2 - red)];
    out[to + 3] = size > 3 ? UNIT_BYTES[view.getUint8(from + 3)] : 1;
  }
}

function copyNumbers(
  source: Source,
  selection: ElementSelection,
  out: Float32Array,
  start: number,
  stride: number,
): void {
  const { view, offset, step, size, type, slot } = source;
  const { first, count, order } = selection;
  const unnormalized = slot.attribute === INDEX_ATTRIBUTE ? 1 / INDEX_SCALE : 1;
  // Drivers read a signed normal as c/127 and the like, so that 0 stays 0, although glNormal3b follows table 2.6.
  const symmetric = slot.attribute === Attribute.normal && type.bias !== 0;
  const normalizing = symmetric ? type.scale / (1 - type.bias) : type.scale;
  const scale = slot.array.normalized ? normalizing : unnormalized;
  const bias = slot.array.normalized && !symmetric ? type.bias : 0;
  for (let i = 0, to = start; i < count; i++, to += stride) {
    const from = offset + (order === null ? first + i : order[i]) * step;
    for (let k = 0; k < size; k++) out[to + k] = type.read(view, from + k * type.bytes) * scale + bias;
    for (let k = 0; symmetric && k < size; k++) if (out[to + k] < -1) out[to + k] = -1;
    for (let k = size; k < 4; k++) out[to + k] = k === 3 ? 1 : 0;
    if (slot.attribute === Attribute.edgeFlag && out[to] !== 0) out[to] = 1;
  }
}

/** Writes four floats for each element, `stride` floats apart. The source must hold every one of them. */
export function copyElements(
  source: Source,
  selection: ElementSelection,
  out: Float32Array,
  start: number,
  stride: number,
): void {
  const { type, slot } = source;
  if (type === FLOAT && slot.attribute !== INDEX_ATTRIBUTE) copyFloats(source, selection, out, start, stride);
  else if (type === UNSIGNED_BYTE && slot.array.normalized) copyByteColors(source, selection, out, start, stride);
  else copyNumbers(source, selection, out, start, stride);
}
