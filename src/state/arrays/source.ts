// Reads an array's elements as floats.
import { Attribute } from '../../raster/vertices.js';
import { BUFFERS, checkUnmapped } from '../buffers.js';
import type { Context } from '../context.js';
import { checkArrayObject } from './array-binding.js';
import { type ArraySlot, GENERIC_ARRAY, IS_INTEGER, IS_NORMALIZED, slotName, slotsToTry } from './arrays.js';
import { type ElementFormat, elementFormat, IntegerReading } from './element-format.js';

export interface Source {
  readonly slot: ArraySlot;
  readonly bytes: Uint8Array;
  /** Of element 0, and between elements, in bytes. */
  readonly offset: number;
  readonly step: number;
  /** How many elements the data holds. */
  readonly length: number;
  readonly format: ElementFormat;
}

/** The elements to read: `count` of them from `first`, or those that `order` lists. */
export interface ElementSelection {
  readonly first: number;
  readonly count: number;
  readonly order: Uint32Array | null;
}

const NO_BYTES = new Uint8Array(0);

function readingOf(gl: Context, { array, unit }: ArraySlot): IntegerReading {
  if (array !== GENERIC_ARRAY) return IntegerReading.Plain;
  if (gl.get(IS_INTEGER, unit)) return IntegerReading.Integer;
  return gl.get(IS_NORMALIZED, unit) ? IntegerReading.Normalized : IntegerReading.Plain;
}

function sourceOf(gl: Context, slot: ArraySlot, bytes: Uint8Array, offset: number): Source {
  const { array, unit } = slot;
  const format = elementFormat(array, gl.get(array.type, unit), gl.get(array.size, unit), readingOf(gl, slot));
  const step = gl.get(array.stride, unit) || format.bytes;
  const length = offset < 0 ? 0 : Math.max(0, Math.floor((bytes.length - offset - format.bytes) / step) + 1);
  return { slot, bytes, offset, step, length, format };
}

/** The enabled arrays among `attributes`. Null, with the error raised, when they cannot be read. */
export function enabledSources(gl: Context, attributes: number): Source[] | null {
  const sources: Source[] = [];
  gl.relyOn('vertex arrays');
  if (!checkArrayObject(gl)) return null;
  const slots = slotsToTry(gl);
  for (let i = 0; i < slots.length; i++) {
    const slot = slots[i];
    const { array, unit } = slot;
    if (!gl.get(array.enabled, unit)) continue;
    const pointer = gl.get(array.pointer, unit);
    const buffer = typeof pointer === 'number' ? gl.shared.objects(BUFFERS).get(gl.get(array.buffer, unit)) : undefined;
    if (typeof pointer === 'number') gl.relyOnObject('buffer', gl.get(array.buffer, unit));
    if (buffer && !checkUnmapped(gl, buffer)) return null;
    if ((attributes & (1 << slot.bit)) === 0) continue;
    if (array === GENERIC_ARRAY && unit === 0) sources.length = 0;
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

let lastBuffer: ArrayBufferLike = NO_BYTES.buffer;
let lastView: DataView = new DataView(lastBuffer);

/** Small arrays share their buffers, and making a view costs more than reading a small draw. */
function viewOfWhole(buffer: ArrayBufferLike): DataView {
  if (buffer !== lastBuffer) lastView = new DataView(buffer);
  lastBuffer = buffer;
  return lastView;
}

/** Writes four floats for each element, `stride` floats apart. The source must hold every one of them. */
export function copyElements(
  { bytes, offset, step, format }: Source,
  { first, count, order }: ElementSelection,
  out: Float32Array,
  start: number,
  stride: number,
): void {
  const { type, size, scale, bias } = format;
  const words = format.isInteger ? new Int32Array(out.buffer, out.byteOffset, out.length) : null;
  const view = viewOfWhole(bytes.buffer);
  const base = bytes.byteOffset + offset;
  for (let i = 0, to = start; i < count; i++, to += stride) {
    const from = base + (order === null ? first + i : order[i]) * step;
    out[to + 1] = out[to + 2] = 0;
    out[to + 3] = 1;
    if (format.isVerbatim) {
      for (let k = 0; k < size; k++) out[to + k] = view.getFloat32(from + 4 * k, true);
      continue;
    }
    if (words !== null) {
      for (let k = 0; k < 4; k++) words[to + k] = k < size ? type.read(view, from + k * type.bytes) : Number(k === 3);
      continue;
    }
    for (let k = 0; k < size; k++) {
      const value = type.read(view, from + k * type.bytes) * scale + bias;
      out[to + (format.bgra && k < 3 ? 2 - k : k)] = format.isSymmetric && value < -1 ? -1 : value;
    }
    if (format.isFlag && out[to] !== 0) out[to] = 1;
  }
}
